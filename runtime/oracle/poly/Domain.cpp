#include "runtime/oracle/poly/Domain.h"

#include "runtime/oracle/poly/Arithmetic.h"
#include "runtime/oracle/poly/Divide.h"

namespace rulec {

Domain::Domain(Integer Prime) : Prime(std::move(Prime)) {
  if (this->Prime <= int64_t(Extension::MaxPrime))
    Larger = std::make_shared<Extension>(this->Prime.small());
}

Polynomial Domain::reduce(Polynomial A) const {
  return isField() ? mod(std::move(A), Prime) : std::move(A);
}

Polynomial Domain::multiply(const Polynomial &A, const Polynomial &B) const {
  return reduce(A * B);
}

Polynomial Domain::power(const Polynomial &Base, uint64_t Exponent) const {
  if (!isField() || Exponent <= 1)
    return rulec::power(Base, Exponent);
  Polynomial Half = power(Base, Exponent / 2), Square = multiply(Half, Half);
  return Exponent % 2 ? multiply(Square, Base) : Square;
}

std::optional<Polynomial> Domain::tryDivide(const Polynomial &A,
                                            const Polynomial &B) const {
  return rulec::tryDivide(A, B, Prime);
}

Integer Domain::content(const Polynomial &A) const {
  return isField() && !A.isZero() ? A.leading() : rulec::content(A);
}

Polynomial Domain::divide(Polynomial A, const Integer &Divisor) const {
  if (!isField() || Divisor.isOne())
    return exactQuotient(std::move(A), Divisor);
  return reduce(std::move(A) * inverseMod(Divisor, Prime));
}

Polynomial Domain::normalize(Polynomial A) const {
  if (A.isZero())
    return A;
  Integer Unit = isField() ? A.leading() : A.leading().isNegative() ? -1 : 1;
  return divide(std::move(A), Unit);
}

} // namespace rulec
