#include "runtime/oracle/factor/Zassenhaus.h"

#include "runtime/oracle/Budget.h"
#include "runtime/oracle/factor/CantorZassenhaus.h"
#include "runtime/oracle/factor/Hensel.h"
#include "runtime/oracle/interpolation/Slices.h"
#include "runtime/oracle/modular/ChineseRemainder.h"
#include "runtime/oracle/modular/Primes.h"
#include "runtime/oracle/poly/Arithmetic.h"
#include "runtime/oracle/poly/Divide.h"
#include "runtime/oracle/poly/Recursive.h"

#include "llvm/ADT/BitVector.h"

namespace rulec {
namespace {

/// Searches the subsets of the lifted factors, smallest first.
class Recombination {
public:
  Recombination(const Polynomial &A, unsigned Var, LiftedFactors Lifted,
                const llvm::BitVector &Possible);
  std::vector<Polynomial> run();

private:
  struct Piece {
    Polynomial Value;
    size_t Degree;
    /// The second coefficient times A's leading one, over the modulus, in units
    /// of 2^-64. Over a true factor these add up to nearly a whole number.
    uint64_t Trace;
  };

  bool search(size_t From, size_t Missing, size_t Degree, uint64_t Trace);
  bool tryChosen();

  Polynomial Rest;
  Integer Modulus;
  const llvm::BitVector &Possible;
  uint64_t Tolerance = UINT64_MAX;
  std::vector<Piece> Pieces;
  SmallVector<size_t, 8> Chosen;
  std::vector<Polynomial> Found;
  uint64_t Tried = 0;
};

} // namespace

Recombination::Recombination(const Polynomial &A, unsigned Var,
                             LiftedFactors Lifted,
                             const llvm::BitVector &Possible)
    : Rest(A), Modulus(std::move(Lifted.Modulus)), Possible(Possible) {
  Integer Unit = power(2, 64);
  for (Polynomial &Value : Lifted.Factors) {
    size_t Degree = Value.degree(Var);
    Polynomial Second = coefficientOf(Value, Var, Degree - 1);
    Integer Scaled = Second.isZero()
                         ? 0
                         : mod(Second.leading() * A.leading(), Modulus) * Unit;
    auto Trace =
        uint64_t(exactQuotient(Scaled - mod(Scaled, Modulus), Modulus).wide());
    Pieces.push_back({std::move(Value), Degree, Trace});
  }
  // A sum of roots, times the leading coefficient, is at most n times the norm.
  auto Bits =
      int64_t(A.coefficientBits() + 2 * std::bit_width(A.degree(Var)) + 65) -
      int64_t(Modulus.bits());
  if (Bits < 62)
    Tolerance = (uint64_t(1) << std::max<int64_t>(Bits, 0)) + Pieces.size();
}

bool Recombination::tryChosen() {
  // The last coefficients alone refute most subsets.
  Integer Last = Rest.leading();
  for (size_t I : Chosen)
    Last = mod(Last * Pieces[I].Value.coefficients().back(), Modulus);
  if (!tryDivide(Rest.leading() * Rest.coefficients().back(),
                 symmetricMod(Last, Modulus)))
    return false;
  Polynomial Guess = Polynomial::constant(Rest.packing(), Rest.leading());
  for (size_t I : Chosen)
    Guess = mod(Guess * Pieces[I].Value, Modulus);
  for (Integer &C : Guess.coefficients())
    C = symmetricMod(C, Modulus);
  Guess = primitivePart(std::move(Guess));
  std::optional<Polynomial> Quotient = tryDivide(Rest, Guess);
  if (!Quotient)
    return false;
  Rest = std::move(*Quotient);
  Found.push_back(std::move(Guess));
  for (; !Chosen.empty(); Chosen.pop_back())
    Pieces.erase(Pieces.begin() + ptrdiff_t(Chosen.back()));
  return true;
}

bool Recombination::search(size_t From, size_t Missing, size_t Degree,
                           uint64_t Trace) {
  if (Missing == 0) {
    if (++Tried % 1024 == 0)
      checkDeadline();
    return std::min(Trace, -Trace) <= Tolerance && Possible[Degree] &&
           tryChosen();
  }
  for (size_t I = From; I + Missing <= Pieces.size(); ++I) {
    Chosen.push_back(I);
    if (search(I + 1, Missing - 1, Degree + Pieces[I].Degree,
               Trace + Pieces[I].Trace))
      return true;
    Chosen.pop_back();
  }
  return false;
}

std::vector<Polynomial> Recombination::run() {
  for (size_t Size = 1; 2 * Size <= Pieces.size();)
    if (!search(0, Size, 0, 0))
      ++Size;
  Found.push_back(std::move(Rest));
  return std::move(Found);
}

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

std::vector<Polynomial> zassenhaus(const Polynomial &A, unsigned Var) {
  size_t Degree = A.degree(Var);
  if (Degree == 1)
    return {A};
  checkPolynomialWords(double(Degree) * double(Degree));
  auto Bits = uint64_t(factorBitsBound(A)) + 2;

  // A prime past the bound saves the lifting. More primes are worth trying only
  // while the search would be long; each also rules out some degrees.
  PrimeSequence Primes(uint64_t(1)
                       << std::min<uint64_t>(Bits, KernelPrimeBits - 1));
  llvm::BitVector Possible(Degree + 1, true);
  std::optional<DistinctDegrees> Best;
  size_t Fewest = SIZE_MAX;
  for (size_t Tries = 0; Tries < 12 && Fewest > 8 + Tries;) {
    Field F(Primes.next());
    univariate::Poly Image = toUnivariate(F, A, Var);
    if (Image.size() <= Degree || !Image[0] ||
        univariate::gcd(F, Image, univariate::derivative(F, Image)).size() > 1)
      continue;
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
  return Recombination(A, Var,
                       liftInPrime(Best->field(), A, Var, Best->split(), Bits),
                       Possible)
      .run();
}

} // namespace rulec
