#include "runtime/oracle/poly/Divide.h"

#include "runtime/oracle/poly/Arithmetic.h"
#include "runtime/oracle/poly/Kronecker.h"
#include "runtime/oracle/poly/Recursive.h"
#include "runtime/oracle/poly/TermTable.h"
#include "runtime/support/Budget.h"

#include <queue>

namespace rulec {
namespace {

/// One division, on operands of one packing whose degrees allow it.
class Division {
public:
  /// Prime is zero over Z.
  Division(const Polynomial &A, const Polynomial &B, const Integer &Prime,
           Exponents Degrees, ArrayRef<uint64_t> QuotientDegrees)
      : A(A), B(B), Prime(Prime), Layout(A.packing()),
        Degrees(std::move(Degrees)), Ceiling(Layout.words()) {
    Layout.pack(QuotientDegrees, Ceiling.data());
    if (!Prime.isZero())
      Inverse = inverseMod(B.leading(), Prime);
    // The quotient is taken to be as dense in its box as the dividend.
    double Share = boxVolume(QuotientDegrees) / boxVolume(this->Degrees);
    Products = double(B.size()) * double(A.size()) * (Share > 0 ? Share : 1);
  }

  std::optional<Polynomial> run();

private:
  enum class Verdict { Divides, DoesNotDivide, Undecided };

  Verdict bySubtraction();
  Verdict byKronecker();
  template <typename Sums> Verdict inTable(uint64_t MaxQuotientBits);
  bool appendQuotientTerm(const Integer &Coefficient, const uint64_t *Monomial);

  const Polynomial &A, &B;
  const Integer &Prime;
  Packing Layout;
  Exponents Degrees;
  /// Every monomial of an exact quotient divides this one.
  PackedMonomial Ceiling;
  Integer Inverse;
  double Products;
  Polynomial Quotient;
};

} // namespace

/// Divides a term by the divisor's leading term, if an exact quotient allows
/// it.
bool Division::appendQuotientTerm(const Integer &Coefficient,
                                  const uint64_t *Monomial) {
  if (!Layout.divides(B.monomial(0), Monomial))
    return false;
  std::optional<Integer> Factor = Prime.isZero()
                                      ? tryDivide(Coefficient, B.leading())
                                      : mod(Coefficient * Inverse, Prime);
  if (!Factor)
    return false;
  uint64_t *Power = Quotient.append(std::move(*Factor), Monomial);
  for (unsigned W = 0; W < Layout.words(); ++W)
    Power[W] -= B.monomial(0)[W];
  return Layout.divides(Power, Ceiling.data());
}

/// Schoolbook division without allocating, for as long as the quotient is
/// short.
Division::Verdict Division::bySubtraction() {
  Quotient = Polynomial(Layout);
  for (Polynomial Rest = A; !Rest.isZero();) {
    if (Quotient.size() == 8)
      return Verdict::Undecided;
    if (!appendQuotientTerm(Rest.leading(), Rest.monomial(0)))
      return Verdict::DoesNotDivide;
    Polynomial Term(Layout);
    Term.append(Quotient.coefficients().back(),
                Quotient.monomial(Quotient.size() - 1));
    Rest = Rest - Term * B;
    Rest.repack(Layout);
  }
  return Verdict::Divides;
}

Division::Verdict Division::byKronecker() {
  // Without cancellation the factors' sizes add up to the product's; the margin
  // lets holdsProduct() prove the usual case.
  uint64_t Bits = std::max(A.coefficientBits(), B.coefficientBits()) +
                  std::bit_width(B.size()) + 8;
  if (!kroneckerPays(Degrees, Bits, Products))
    return Verdict::Undecided;
  Kronecker Substitution(Box(Layout, Degrees), Bits);
  std::optional<PackedInteger> Packed =
      tryDivide(Substitution.pack(A), Substitution.pack(B));
  if (!Packed)
    return Verdict::DoesNotDivide;
  std::optional<Polynomial> Guess = Substitution.unpack(*Packed);
  if (!Guess || !Substitution.holdsProduct(*Guess, B, Degrees))
    return Verdict::Undecided;
  Quotient = std::move(*Guess);
  return Verdict::Divides;
}

/// Keeps the remainder in a table. Its terms are visited in descending order by
/// merging the dividend's own, which are sorted, with a heap of the others.
template <typename Sums>
Division::Verdict Division::inTable(uint64_t MaxQuotientBits) {
  std::optional<Box> Dense =
      boxIfDense(Layout, Degrees, std::max(Products, 8.0 * double(A.size())));
  TermTable<Sums> Rest(Layout, Dense, A.size());
  Rest.assign(A);
  std::vector<uint64_t> Keys = Rest.keysOf(B);
  auto Below = [&](size_t I, size_t J) {
    return Layout.compare(Rest.monomial(I), Rest.monomial(J)) < 0;
  };
  std::priority_queue<size_t, std::vector<size_t>, decltype(Below)> Others(
      Below);

  Quotient = Polynomial(Layout);
  for (size_t Next = 0; Next < A.size() || !Others.empty();) {
    size_t Entry = Next;
    if (Next == A.size() || (!Others.empty() && Below(Next, Others.top()))) {
      Entry = Others.top();
      Others.pop();
    } else {
      ++Next;
    }
    Integer Coefficient = Sums::take(Rest.sum(Entry));
    if (!Prime.isZero())
      Coefficient = mod(Coefficient, Prime);
    if (Coefficient.isZero())
      continue;
    if (!appendQuotientTerm(Coefficient, Rest.monomial(Entry)))
      return Verdict::DoesNotDivide;
    Integer Factor = -Quotient.coefficients().back();
    if (Factor.bits() > MaxQuotientBits)
      return Verdict::Undecided;
    size_t Known = Rest.size();
    Rest.addMultiple(Factor, Quotient.monomial(Quotient.size() - 1), B, Keys,
                     1);
    for (; Known < Rest.size(); ++Known)
      Others.push(Known);
  }
  return Verdict::Divides;
}

std::optional<Polynomial> Division::run() {
  Verdict Found = Verdict::Undecided;
  if (Prime.isZero())
    Found = A.size() <= 8 && B.size() <= 8 ? bySubtraction() : byKronecker();
  if (Found == Verdict::Undecided && A.coefficientBits() < 126 &&
      B.coefficientBits() <= 62)
    Found = inTable<WideSums>(std::min<uint64_t>(
        62, 125 - B.coefficientBits() - std::bit_width(B.size())));
  if (Found == Verdict::Undecided)
    Found = inTable<BigSums>(UINT64_MAX);
  if (Found != Verdict::Divides)
    return std::nullopt;
  return std::move(Quotient);
}

std::optional<Polynomial> tryDivide(const Polynomial &A, const Polynomial &B,
                                    const Integer &Prime) {
  if (A.isZero() || B.isOne())
    return A;
  Exponents Degrees = A.degrees(), QuotientDegrees = B.degrees();
  for (auto [InA, Degree] : llvm::zip(Degrees, QuotientDegrees)) {
    if (Degree > InA)
      return std::nullopt;
    Degree = InA - Degree;
  }
  // The last terms divide as the first ones do; most failures show here.
  Repacked Divisor(B, A.packing());
  if (!A.packing().divides(Divisor->monomial(B.size() - 1),
                           A.monomial(A.size() - 1)) ||
      (Prime.isZero() &&
       !tryDivide(A.coefficients().back(), B.coefficients().back())))
    return std::nullopt;
  return Division(A, *Divisor, Prime, std::move(Degrees), QuotientDegrees)
      .run();
}

uint64_t divideOut(Polynomial &A, const Polynomial &Base) {
  uint64_t Exponent = 0;
  // That of an unknown may be far too high to count up to.
  if (Base.size() == 1) {
    Exponent = A.lowDegrees()[*firstVariable(Base)];
    A = exactQuotient(A, power(Base, Exponent));
    return Exponent;
  }
  for (; auto Quotient = tryDivide(A, Base); ++Exponent) {
    checkDeadline();
    A = std::move(*Quotient);
  }
  return Exponent;
}

} // namespace rulec
