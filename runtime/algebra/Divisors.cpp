#include "runtime/algebra/Divisors.h"

#include "runtime/algebra/Fraction.h"
#include "runtime/oracle/poly/Arithmetic.h"
#include "runtime/term/Traversal.h"

#include "llvm/ADT/SetVector.h"

namespace rulec {

/// Without repeats. Enters(T) tells whether to look at T's arguments.
static Terms collectDivisors(Term Root, function_ref<bool(Term)> Enters) {
  llvm::SetVector<Term, Terms, llvm::DenseSet<Term, EqualTerms>> Divisors;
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

Terms droppedDivisors(Term Before, Term After, ArrayRef<Term> Stated,
                      const Workspace &W) {
  Terms Gone = collectDivisors(Before, [&](Term T) {
    return sym::isOperator(T.symbol()) || W.Symbols.isElementary(T.symbol());
  });
  Terms Kept = divisorsOf(After);
  llvm::append_range(Kept, Stated);
  Gone = without(std::move(Gone), Kept);
  llvm::erase_if(
      Gone, [](Term T) { return isNumeral(T) || anySubterm(T, isKernel); });
  if (Gone.empty())
    return Gone;

  Terms All = Gone, Dropped;
  All.append(Kept);
  Ring R(All, W);
  std::vector<Polynomial> NonZero;
  for (Term T : Kept)
    NonZero.push_back(evaluate(T, R).Num);
  for (Term T : Gone) {
    checkDeadline();
    Polynomial Rest = evaluate(T, R).Num;
    for (size_t I = 0; I < NonZero.size() && !Rest.isConstant(); ++I)
      Rest = coprimePart(std::move(Rest), NonZero[I]);
    if (!Rest.isConstant())
      Dropped.push_back(R.toTerm(Rest));
  }
  return Dropped;
}

} // namespace rulec
