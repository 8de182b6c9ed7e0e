// The coefficients of a small polynomial, and its scaled value at the number,
// make a short vector.

#include "runtime/oracle/number/Guess.h"

#include "runtime/oracle/factor/Factor.h"
#include "runtime/oracle/lattice/Lattice.h"

namespace rulec {

static bool hasRootNear(ArrayRef<Integer> A, const Rational &Value,
                        const Integer &Scale) {
  auto IsNegativeAt = [&](int64_t Side) {
    Rational X = Value + Rational(Side, Scale);
    return dense::evaluate(A, X.numerator(), X.denominator()).isNegative();
  };
  return IsNegativeAt(-1) != IsNegativeAt(1);
}

static uint64_t bitsIn(ArrayRef<Integer> A) {
  uint64_t Bits = 0;
  for (const Integer &Coefficient : A)
    Bits += Coefficient.bits();
  return Bits;
}

std::optional<dense::Poly>
guessPolynomial(const Rational &Value, const Integer &Scale, size_t Degree) {
  // The lattice's entries must stay exact as doubles.
  constexpr double MaxSquare = 0x1p64;
  uint64_t KnownBits = abs((Value * Scale).numerator()).bits();
  Lattice Relations(Degree + 1);
  std::vector<Integer> Powers;
  for (size_t I = 0; I <= Degree; ++I)
    Powers.push_back(power(Value.numerator(), I) *
                     power(Value.denominator(), Degree - I));
  Relations.addForm(Powers, std::max(Powers[0], abs(Powers.back())), KnownBits,
                    false, MaxSquare, [&] { return Relations.rank() == 1; });

  std::optional<dense::Poly> Best;
  for (size_t Row = 0; Row < Relations.rank(); ++Row) {
    dense::Poly Candidate;
    for (double Entry : Relations[Row])
      Candidate.emplace_back(int64_t(Entry));
    for (const Factor &Part :
         factor(dense::toPolynomial(Candidate, 1, 0)).Factors)
      if (dense::Poly A = dense::from(Part.Base, 0);
          hasRootNear(A, Value, Scale) &&
          bitsIn(A) < (Best ? bitsIn(*Best) : KnownBits * 4 / 5))
        Best = std::move(A);
  }
  return Best;
}

} // namespace rulec
