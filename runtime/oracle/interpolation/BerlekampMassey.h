// The shortest linear recurrence of a sequence that is still growing.

#pragma once

#include "runtime/oracle/modular/Univariate.h"

namespace rulec {

class BerlekampMassey {
public:
  /// Reads the values that it has not seen, until it is settled.
  void read(const Field &F, ArrayRef<uint64_t> Sequence);

  /// Whether a value beyond those that determine the recurrence has obeyed it.
  bool isSettled() const { return Seen > 2 * length(); }
  size_t length() const { return Current.size() - 1; }
  /// Monic. A sum of geometric sequences has their ratios as its roots.
  const univariate::Poly &characteristic() const { return Current; }

private:
  univariate::Poly Current = {1};
  /// The last recurrence that was shorter, where it failed, and 1 over its
  /// error.
  univariate::Poly Previous = {1};
  size_t PreviousSeen = 0;
  uint64_t PreviousInverse = 1;
  size_t Seen = 0;
};

} // namespace rulec
