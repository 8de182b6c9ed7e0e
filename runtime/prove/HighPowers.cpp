#include "runtime/prove/HighPowers.h"

#include "runtime/algebra/Fraction.h"
#include "runtime/algebra/NormalForm.h"
#include "runtime/oracle/poly/Arithmetic.h"
#include "runtime/oracle/poly/Divide.h"
#include "runtime/term/Traversal.h"

namespace rulec {

static bool isHighPower(Term T) {
  constexpr int MaxLowExponent = 16;
  return T.is(sym::Pow) && T[1].isInteger() && isArithmetic(T[0]) &&
         abs(T[1].integer()) > MaxLowExponent;
}

/// Changes the subterms that Is picks, outside kernels and outside each other.
static Term replaceOutermost(Term Root, function_ref<bool(Term)> Is,
                             function_ref<Term(Term)> Change, Builder Make) {
  return foldTerm<Term>(
      Root,
      [&](Term T) {
        return Is(T) || !isArithmetic(T) ? ArrayRef<Term>() : T.args();
      },
      [&](Term T, ArrayRef<Term> Arguments) {
        return Is(T)               ? Change(T)
               : Arguments.empty() ? T
                                   : Make.rebuild(T, Arguments);
      });
}

Term withoutSharedPowers(Term T, const Workspace &W) {
  if (!anySubterm(T, isHighPower))
    return T;
  // In a pair an irreducible sum is a kernel, so its powers stay as they are.
  auto Seal = [&](Term Power) {
    Term Factored = normalForm(Power[0], DirectForm::Factored, W).Value;
    return W.Make.power(replaceOutermost(
                            Factored,
                            [](Term Part) { return Part.is(sym::Add); },
                            [&](Term Sum) {
                              return W.Make.raw(sym::Pair, {Sum, Zero});
                            },
                            W.Make),
                        Power[1]);
  };
  Term Sealed = replaceOutermost(T, isHighPower, Seal, W.Make);
  Ring R(Sealed, W);
  Polynomial Numerator = evaluate(Sealed, R).Num;
  if (Numerator.isZero())
    return Zero;
  Exponents Shared = Numerator.lowDegrees();
  for (auto [Variable, Exponent] : llvm::zip(R.variables(), Shared))
    Exponent = Variable.is(sym::Pair) ? Exponent : 0;
  return replaceOutermost(
      R.toTerm(divideByMonomial(std::move(Numerator), Shared)),
      [](Term Part) { return Part.is(sym::Pair); },
      [](Term Pair) { return Pair[0]; }, W.Make);
}

} // namespace rulec
