#include "runtime/oracle/factor/LocalFactors.h"

#include "runtime/oracle/factor/CantorZassenhaus.h"
#include "runtime/oracle/factor/VanHoeij.h"
#include "runtime/oracle/factor/Zassenhaus.h"
#include "runtime/oracle/interpolation/ChineseRemainder.h"
#include "runtime/oracle/interpolation/Slices.h"
#include "runtime/oracle/modular/Primes.h"
#include "runtime/support/Budget.h"

#include "llvm/ADT/BitVector.h"

namespace rulec {

/// The degrees that a product of some of these factors can have.
static llvm::BitVector subsetSums(ArrayRef<size_t> Degrees, size_t Total) {
  llvm::BitVector Sums(Total + 1);
  Sums.set(0);
  for (size_t Degree : Degrees) {
    llvm::BitVector With = Sums;
    Sums |= With <<= Degree;
  }
  return Sums;
}

std::vector<Polynomial> factorByLocalFactors(const Polynomial &A, unsigned Var,
                                             Recombination How) {
  constexpr size_t FewFactors = 8, SmallPrime = 50;
  size_t Degree = A.degree(Var);
  if (Degree == 1)
    return {A};
  checkPolynomialWords(double(Degree) * 64);
  // A prime past the bound saves the lifting, and else a small one is the
  // cheapest to factor by. More primes are worth trying only while there are
  // many factors; each also rules out some degrees.
  auto Bits = uint64_t(factorBitsBound(A)) + 2;
  bool NeedsLifting = Bits >= KernelPrimeBits;
  PrimeSequence Primes(NeedsLifting ? SmallPrime : uint64_t(1) << Bits);
  llvm::BitVector Possible(Degree + 1, true);
  std::optional<DistinctDegrees> Best;
  size_t Fewest = SIZE_MAX;
  for (size_t Tries = 0;
       !Best || (Tries < 8 && Fewest > 2 * FewFactors + 3 * Tries * Tries);
       checkDeadline()) {
    Field F(Primes.next());
    univariate::Poly Image = toUnivariate(F, A, Var);
    if (Image.size() <= Degree || !Image[0] ||
        univariate::gcd(F, Image, univariate::derivative(F, Image)).size() >
            1) {
      Primes.enlarge();
      continue;
    }
    ++Tries;
    univariate::makeMonic(F, Image);
    DistinctDegrees Next(F, std::move(Image));
    std::vector<size_t> Degrees = Next.degrees();
    if ((Possible &= subsetSums(Degrees, Degree)).count() == 2)
      return {A};
    if (Degrees.size() < Fewest) {
      Fewest = Degrees.size();
      Best = std::move(Next);
    }
  }
  if (How == Recombination::Automatic && !NeedsLifting && Fewest <= FewFactors)
    How = Recombination::Subsets;
  return (How == Recombination::Subsets ? zassenhaus : vanHoeij)(
      A, Var, HenselTree(Best->field(), dense::from(A, Var), Best->split()));
}

} // namespace rulec
