#include "runtime/algebra/Fingerprint.h"

#include "runtime/term/Equality.h"
#include "runtime/term/Traversal.h"

namespace rulec {

const Field &fingerprintField() {
  static const Field F((uint64_t(1) << 61) - 1);
  return F;
}

namespace {
/// Kept as a fraction, to save inversions. A zero denominator spreads upwards.
struct Value {
  uint64_t Num, Den = 1;
};
} // namespace

static uint64_t resolve(const Field &F, Value X) {
  return X.Den == 1 ? X.Num : F.mul(X.Num, F.inverse(X.Den));
}

/// An exponent is taken as the integer nearest to zero that has its value.
static Value raise(const Field &F, Term Power, Value Base, uint64_t Exponent) {
  if (Power[1].isInteger() && Power[1].integer().bits() >= 60)
    return {0, 0};
  if (Exponent > F.size() / 2)
    return {F.pow(Base.Den, F.size() - Exponent),
            F.pow(Base.Num, F.size() - Exponent)};
  return {F.pow(Base.Num, Exponent), F.pow(Base.Den, Exponent)};
}

static Value combine(const Field &F, Term T, ArrayRef<Value> Operands) {
  if (T.isInteger())
    return {F.from(T.integer())};
  if (T.isName())
    return {Random::mix(hashOf(T)) % F.size()};
  if (llvm::any_of(Operands, [](Value X) { return X.Den == 0; }))
    return {0, 0};
  Value Result = Operands[0];
  if (T.is(sym::Pow))
    return raise(F, T, Result, resolve(F, Operands[1]));
  if (!sym::isOperator(T.symbol())) {
    uint64_t Mixed = 0;
    for (Value X : Operands)
      Mixed = T.symbol().isCommutative() ? Mixed + Random::mix(resolve(F, X))
                                         : Random::mix(Mixed + resolve(F, X));
    return {Random::mix(Mixed + T.symbol().bits()) % F.size()};
  }
  for (Value X : Operands.drop_front()) {
    if (T.is(sym::Div))
      std::swap(X.Num, X.Den);
    Result.Num = T.is(sym::Add)
                     ? F.add(F.mul(Result.Num, X.Den), F.mul(X.Num, Result.Den))
                     : F.mul(Result.Num, X.Num);
    Result.Den = F.mul(Result.Den, X.Den);
  }
  return Result;
}

std::optional<uint64_t> fingerprint(Term T) {
  const Field &F = fingerprintField();
  Value Result = foldTerm<Value>(T, [&](Term Sub, ArrayRef<Value> Operands) {
    return combine(F, Sub, Operands);
  });
  if (!Result.Den)
    return std::nullopt;
  return resolve(F, Result);
}

} // namespace rulec
