#include "runtime/algebra/Sizes.h"

#include "runtime/oracle/interpolation/Slices.h"
#include "runtime/oracle/modular/Primes.h"
#include "runtime/oracle/poly/Recursive.h"

namespace rulec {

size_t bytesOf(const Integer &X) { return X.isSmall() ? 8 : 32 + X.bits() / 8; }

size_t bytesOf(const Polynomial &P) {
  size_t Bytes = 8 * P.size() * P.packing().words();
  for (const Integer &C : P.coefficients())
    Bytes += bytesOf(C);
  return Bytes;
}

namespace {
/// A low estimate of a product: its terms and bits add up.
class ProductSize {
public:
  void add(const Polynomial &Factor) {
    Terms += double(Factor.size() - 1);
    Bits += Factor.size() > 1 ? double(Factor.coefficientBits() - 1) : 0;
  }
  double words() const { return Terms * Bits / 64; }

private:
  double Terms = 1, Bits = 0;
};
} // namespace

/// Shorter lists reach a limit soon enough by themselves.
constexpr size_t MinEstimated = 64;

void checkProductSize(ArrayRef<Fraction> Factors) {
  if (Factors.size() < MinEstimated)
    return;
  ProductSize Size;
  for (const auto &[Num, Den] : Factors) {
    if (Num.isZero() || !Den.isConstant())
      return;
    Size.add(Num);
  }
  checkPolynomialWords(Size.words());
}

void checkSumSize(ArrayRef<Fraction> Summands) {
  if (Summands.size() < MinEstimated)
    return;
  ProductSize All, Coprime;
  std::optional<unsigned> Main;
  for (const Fraction &Next : Summands) {
    All.add(Next.Den);
    Main = Main ? Main : firstVariable(Next.Den);
  }
  if (All.words() <= double(currentBudget().PolynomialWords))
    return;
  // A denominator counts if its image in one unknown is coprime to those before
  // it.
  Field F(PrimeSequence().next());
  Random Rng;
  Residues Point = F.randomUnits(Summands[0].Den.numVars(), Rng);
  univariate::Poly Product = {1};
  for (const Fraction &Next : Summands) {
    if (uint64_t Degree = Next.Den.degree(*Main);
        Degree == 0 || Degree > 64 * Next.Den.size())
      continue;
    univariate::Poly Image = Slices(Next.Den, *Main).evaluate(F, Point);
    if (!Image.back() || univariate::gcd(F, Product, Image).size() > 1)
      continue;
    Product = univariate::multiply(F, Product, Image);
    Coprime.add(Next.Den);
    checkPolynomialWords(Coprime.words());
    checkDeadline();
  }
}

} // namespace rulec
