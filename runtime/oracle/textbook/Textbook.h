// Algorithms as textbooks give them, which can tell what they are doing. They
// are slow, work over the integers only, and are no part of the fast path.

#pragma once

#include "runtime/oracle/factor/Factor.h"
#include "runtime/oracle/gcd/RemainderSequence.h"

#include "llvm/ADT/Twine.h"

namespace rulec {

/// Hears one line at a time. Each "{}" in the text stands for a polynomial.
class Narrator {
public:
  using Listener =
      function_ref<void(unsigned Depth, StringRef Text, ArrayRef<Polynomial>)>;

  /// Without a listener it is silent.
  explicit Narrator(Listener Hear = nullptr, unsigned Depth = 0)
      : Hear(Hear), Depth(Depth) {}
  void operator()(const llvm::Twine &Text,
                  ArrayRef<Polynomial> Values = {}) const {
    if (Hear)
      Hear(Depth, Text.str(), Values);
  }
  Narrator nested() const { return Narrator(Hear, Depth + 1); }

private:
  Listener Hear;
  unsigned Depth;
};

enum class TextbookGcd {
  Euclid,
  Primitive,
  Subresultant,
  Modular,
  Groebner,
  SeriesSubresultant,
  SeriesRemainders,
};

/// The same result as gcd().
Polynomial textbookGcd(const Polynomial &A, const Polynomial &B,
                       TextbookGcd Method, Narrator Say);

/// The same result as factor(), by trying the divisors of values. Throws
/// LimitReached unless A is small.
Factorization kroneckerFactor(const Polynomial &A);

} // namespace rulec
