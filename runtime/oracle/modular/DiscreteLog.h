// Discrete logarithms by Pohlig and Hellman, modulo primes c * 2^k + 1 with a
// small odd c.

#pragma once

#include "runtime/oracle/modular/Field.h"

#include "llvm/ADT/DenseMap.h"

#include <vector>

namespace rulec {

class DiscreteLog {
public:
  static bool isCheapIn(const Field &F);
  /// Requires isCheapIn(F). The tables last until this thread asks for another
  /// field's.
  static const DiscreteLog &of(const Field &F);

  uint64_t generator() const { return Generator; }
  /// The exponent in [0, p - 1) that gives X, which is not zero.
  uint64_t operator()(uint64_t X) const;

private:
  explicit DiscreteLog(const Field &F);

  Field F;
  uint64_t Generator = 1;
  unsigned Twos;
  uint64_t Odd;
  unsigned WindowBits;
  /// Logarithms in the subgroups of order 2^WindowBits and Odd.
  llvm::DenseMap<uint64_t, uint32_t> WindowLogs, OddLogs;
  /// Entry [i][d] is Generator to the -d * 2^(i * WindowBits).
  std::vector<Residues> Undo;
};

} // namespace rulec
