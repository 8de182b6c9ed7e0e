#include "runtime/oracle/poly/Arithmetic.h"

#include "runtime/support/Budget.h"

#include <cmath>

namespace rulec {

Polynomial operator-(Polynomial A) {
  for (Integer &C : A.coefficients())
    C.negate();
  return A;
}

/// A + Sign * B.
static Polynomial merge(const Polynomial &A, const Polynomial &B,
                        const Integer &Sign) {
  const Packing &Layout = wider(A.packing(), B.packing());
  Repacked Left(A, Layout), Right(B, Layout);
  Polynomial Sum(Layout);
  size_t I = 0, J = 0;
  while (I < A.size() || J < B.size()) {
    int Order = I == A.size() ? -1
                : J == B.size()
                    ? 1
                    : Layout.compare(Left->monomial(I), Right->monomial(J));
    const uint64_t *Monomial =
        Order >= 0 ? Left->monomial(I) : Right->monomial(J);
    Integer C = Order >= 0 ? A.coefficient(I++) : 0;
    if (Order <= 0)
      C.addProduct(B.coefficient(J++), Sign);
    if (!C.isZero())
      Sum.append(std::move(C), Monomial);
  }
  return Sum;
}

Polynomial operator+(const Polynomial &A, const Polynomial &B) {
  return merge(A, B, 1);
}

Polynomial operator-(const Polynomial &A, const Polynomial &B) {
  return merge(A, B, -1);
}

Polynomial operator*(Polynomial A, const Integer &Factor) {
  if (Factor.isZero())
    return Polynomial(A.packing());
  if (!Factor.isOne())
    for (Integer &C : A.coefficients())
      C *= Factor;
  return A;
}

/// The fewer of the multisets of terms and the monomials in the box.
void checkPowerSize(const Polynomial &Base, uint64_t Exponent) {
  auto E = double(Exponent), Terms = double(Base.size());
  double Box = 1, Multisets = 1;
  for (uint64_t Degree : Base.degrees())
    Box *= double(Degree) * E + 1;
  for (size_t I = 1; I < Base.size() && Multisets < Box; ++I)
    Multisets *= (E + double(I)) / double(I);
  double Bits = E * (double(Base.coefficientBits() - 1) + std::log2(Terms));
  checkPolynomialWords(std::min(Box, Multisets) *
                       (Base.packing().words() + 1 + Bits / 64));
}

Polynomial power(const Polynomial &Base, uint64_t Exponent) {
  if (Exponent == 0)
    return Polynomial::constant(Base.packing(), 1);
  if (Exponent == 1 || Base.isZero())
    return Base;
  if (Base.size() == 1) {
    Exponents Powers = Base.exponents(0);
    for (uint64_t &Power : Powers)
      Power = llvm::SaturatingMultiply(Power, Exponent);
    return Polynomial::term(power(Base.leading(), Exponent), Powers);
  }
  checkPowerSize(Base, Exponent);
  // In several variables the square of a large power costs more than all the
  // multiplications by the short base that it would replace.
  if (llvm::count_if(Base.degrees(), [](uint64_t D) { return D > 0; }) > 1) {
    Polynomial Result = Base;
    while (--Exponent)
      Result = Result * Base;
    return Result;
  }
  Polynomial Half = power(Base, Exponent / 2);
  return Exponent % 2 ? Half * Half * Base : Half * Half;
}

Polynomial exactQuotient(Polynomial A, const Integer &Divisor) {
  if (!Divisor.isOne())
    for (Integer &C : A.coefficients())
      C = exactQuotient(C, Divisor);
  return A;
}

Polynomial mod(Polynomial A, const Integer &Modulus) {
  for (Integer &C : A.coefficients())
    C = mod(C, Modulus);
  A.dropZeros();
  return A;
}

Integer content(const Polynomial &A) {
  Integer Common;
  for (size_t I = 0; I < A.size() && !Common.isOne(); ++I)
    Common = gcd(Common, A.coefficient(I));
  if (!A.isZero() && A.leading().isNegative())
    Common.negate();
  return Common;
}

Polynomial primitivePart(Polynomial A) {
  Integer Content = content(A);
  return exactQuotient(std::move(A), Content);
}

Polynomial divideByMonomial(Polynomial A, ArrayRef<uint64_t> Powers) {
  PackedMonomial Divisor(A.packing().words());
  A.packing().pack(Powers, Divisor.data());
  for (size_t W = 0; W < Divisor.size(); ++W)
    for (size_t I = 0; Divisor[W] && I < A.size(); ++I)
      A.monomial(I)[W] -= Divisor[W];
  return A;
}

Polynomial derivative(const Polynomial &A, unsigned Var) {
  Packing::Field Place = A.packing().field(Var);
  Polynomial Result(A.packing());
  for (size_t I = 0; I < A.size(); ++I)
    if (uint64_t Power = Place.get(A.monomial(I)))
      Place.add(Result.append(A.coefficient(I) * int64_t(Power), A.monomial(I)),
                -uint64_t(1));
  return Result;
}

} // namespace rulec
