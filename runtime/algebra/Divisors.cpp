#include "runtime/algebra/Divisors.h"

#include "runtime/algebra/Fraction.h"
#include "runtime/oracle/poly/Arithmetic.h"
#include "runtime/term/Traversal.h"

namespace rulec {

/// Without repeats. Enters(T) tells whether to look at T's arguments.
static Terms collectDivisors(Term Root, function_ref<bool(Term)> Enters) {
  TermSet Divisors;
  walkTerm(Root, [&](Term T) {
    if (T.is(sym::Div))
      Divisors.insert(T[1]);
    else if (T.is(sym::Pow) && T[1].isInteger() && T[1].sign() < 0)
      Divisors.insert(T[0]);
    return Enters(T) ? Visit::Descend : Visit::Skip;
  });
  return Divisors.takeVector();
}

Terms divisorsOf(Term Root) {
  return collectDivisors(Root, [](Term) { return true; });
}

Terms factorsAsWritten(ArrayRef<Term> Products) {
  TermSet Factors;
  for (Terms Pending(Products.rbegin(), Products.rend()); !Pending.empty();) {
    Term T = Pending.pop_back_val();
    if (T.is(sym::Mul))
      Pending.append(T.args().rbegin(), T.args().rend());
    else if (T.is(sym::Pow) && T[1].isInteger() && T[1].sign() > 0)
      Pending.push_back(T[0]);
    else if (!T.isInteger() && !isStatement(T))
      Factors.insert(T);
  }
  return Factors.takeVector();
}

/// A without any power of a factor of B. Factoring would take far longer.
static Polynomial coprimePart(Polynomial A, Polynomial B) {
  while (!A.isConstant()) {
    GcdResult Common = gcdWithCofactors(A, B);
    if (Common.Gcd.isConstant())
      break;
    A = std::move(Common.CofactorA);
    // The power of an unknown may be far too high to count up to.
    B = std::move(Common.Gcd);
    B = B * Polynomial::term(1, B.lowDegrees());
    checkDeadline();
  }
  return A;
}

Terms coprimeParts(ArrayRef<Term> Wanted, ArrayRef<Term> Known,
                   const Workspace &W) {
  Terms All(Wanted.begin(), Wanted.end()), Parts;
  if (Wanted.empty())
    return Parts;
  llvm::append_range(All, Known);
  Ring R(All, W);
  std::vector<Polynomial> NonZero;
  for (Term T : Known)
    NonZero.push_back(evaluate(T, R).Num);
  for (Term T : Wanted) {
    checkDeadline();
    Polynomial Rest = evaluate(T, R).Num;
    for (size_t I = 0; I < NonZero.size() && !Rest.isConstant(); ++I)
      Rest = coprimePart(std::move(Rest), NonZero[I]);
    if (!Rest.isConstant())
      Parts.push_back(R.toTerm(Rest));
  }
  return Parts;
}

Terms droppedDivisors(Term Before, Term After, ArrayRef<Term> Stated,
                      const Workspace &W) {
  if (Before == After)
    return {};
  Terms Gone = collectDivisors(Before, [&](Term T) {
    return sym::isOperator(T.symbol()) || W.Symbols.isElementary(T.symbol());
  });
  Terms Kept = divisorsOf(After);
  llvm::append_range(Kept, Stated);
  Gone = without(std::move(Gone), Kept);
  llvm::erase_if(
      Gone, [](Term T) { return isNumeral(T) || anySubterm(T, isKernel); });
  return coprimeParts(factorsAsWritten(Gone), factorsAsWritten(Kept), W);
}

} // namespace rulec
