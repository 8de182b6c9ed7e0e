#include "runtime/verify/Meanings.h"

#include "runtime/algebra/Attempt.h"
#include "runtime/algebra/Constants.h"
#include "runtime/prove/Compare.h"
#include "runtime/prove/Conditions.h"
#include "runtime/prove/Derivative.h"
#include "runtime/term/Printer.h"
#include "runtime/term/Traversal.h"
#include "runtime/verify/NaiveRewriter.h"

namespace rulec {

Term withMeanings(const Module &M, Term T, const Workspace &W) {
  std::optional<RulesetId> Id = M.Roles.Meanings;
  if (!Id || !anySubterm(T, [&](Term Part) {
        return llvm::any_of(M[*Id].Rules,
                            [&](RuleId Own) { return Part.is(M[Own].head()); });
      }))
    return T;
  return NaiveRewriter(M, W).normalize(*Id, T);
}

namespace {

class Calculus {
public:
  Calculus(const Module &M, const Workspace &W,
           function_ref<bool(Term, Term)> Varies)
      : M(M), W(W), Varies(Varies) {}

  Reading read(Term Before, Term After);

private:
  bool has(Term T, std::optional<Symbol> Role) const {
    return T.symbol() == Role && isUnknown(T[1], W.Symbols);
  }
  std::optional<Term> derive(Term F, Term X);
  Term withIntegrands(Term F) const;
  /// A derivative has a value only where its function has one.
  Term within(Term F, Term Slope) const {
    return W.Make.sum({Slope, W.Make.product({Zero, withIntegrands(F)})});
  }
  Term withoutDerivatives(Term T);

  const Module &M;
  const Workspace &W;
  function_ref<bool(Term, Term)> Varies;
  bool IsUsed = false;
};

} // namespace

std::optional<Term> Calculus::derive(Term F, Term X) {
  IsUsed = true;
  return derivativeOf(F, X, W, [&](Term T) -> std::optional<Term> {
    if (has(T, M.Roles.Integral) && T[1] == X)
      return T[0];
    if (!T.isName() || !Varies || !Varies(T, X))
      return std::nullopt;
    return W.Symbols.internConstant(
        (W.Symbols.name(T.symbol()) + "'" + W.Symbols.name(X.symbol())).str());
  });
}

Term Calculus::withIntegrands(Term F) const {
  return foldShared<Term>(F, [&](Term T, ArrayRef<Term> Parts) {
    return has(T, M.Roles.Integral) ? Parts[0] : W.Make.rebuild(T, Parts);
  });
}

Term Calculus::withoutDerivatives(Term Root) {
  return foldShared<Term>(
      withMeanings(M, Root, W), [&](Term T, ArrayRef<Term> Parts) {
        T = W.Make.rebuild(T, Parts);
        std::optional<Term> Slope =
            has(T, M.Roles.Derivative) ? derive(T[0], T[1]) : std::nullopt;
        return Slope ? within(T[0], *Slope) : T;
      });
}

Reading Calculus::read(Term Before, Term After) {
  Before = withoutDerivatives(Before), After = withoutDerivatives(After);
  std::optional<Term> Variable, First, Second;
  auto IsIntegral = [&](Term T) { return has(T, M.Roles.Integral); };
  forEachSubterm(Before,
                 [&](Term T) { Variable = IsIntegral(T) ? T[1] : Variable; });
  if (Variable && !isClaim(Before, W.Symbols))
    First = derive(Before, *Variable), Second = derive(After, *Variable);
  // An integral that is still there has a constant that matters. A rule must
  // hold whatever that is.
  for (std::optional<Term> *Slope : {&First, &Second})
    if (*Slope && Varies)
      *Slope = foldShared<Term>(**Slope, [&](Term T, ArrayRef<Term> Parts) {
        return IsIntegral(T) ? W.Symbols.internConstant(toString(T, W.Symbols))
                             : W.Make.rebuild(T, Parts);
      });
  if (!First || !Second ||
      anySubterm(W.Make.sum({*First, *Second}), IsIntegral))
    return {Before, After, std::nullopt, IsUsed};
  return {within(Before, *First), within(After, *Second), withIntegrands(After),
          true};
}

Reading readingOf(const Module &M, Term Before, Term After, const Workspace &W,
                  function_ref<bool(Term, Term)> Varies) {
  return Calculus(M, W, Varies).read(Before, After);
}

/// It says nothing that two terms agree if they have no point in common.
static Proof proveSameValue(Term A, Term B, const Workspace &W, uint64_t Work) {
  Proof Found = proveAgreement(A, B, W, {Work});
  return Found.Outcome != Verdict::Yes ||
                 !anySubterm(W.Make.sum({A, B}), isKernel) ||
                 shareDomain(A, B, W)
             ? Found
             : Proof{.Reason = "no point was found where both have a value"};
}

Proof proveLine(const Module &M, Term Before, Term After, Claimed How,
                ArrayRef<Term> Conditions, const Workspace &Outer,
                uint64_t Work) {
  if ((Before.is(sym::Gcd) || Before.is(sym::Lcm)) &&
      hasUnknown(Before, Outer.Symbols))
    return {.Reason = "a divisor of polynomials is none of their values"};
  Proof Result{.Reason = "the limit of work is reached"};
  Workspace W{Outer.Symbols, Outer.Make};
  withinWork(Work, [&] {
    Terms Facts(Outer.Facts.begin(), Outer.Facts.end());
    for (Term Condition : Conditions)
      Facts.push_back(asStatement(Condition, W.Make));
    for (Term &Fact : Facts)
      Fact = withMeanings(M, Fact, W);
    Reading Read = readingOf(M, Before, After, W);
    Term A = Read.Before, B = Read.After;
    if (How == Claimed::Converse)
      std::swap(A, B);
    bool IsStatement = isClaim(A, W.Symbols) && isClaim(B, W.Symbols);
    if (IsStatement && How != Claimed::Equivalence)
      Facts.push_back(A);
    W.Facts = Facts;
    if (!IsStatement && (isClaim(A, W.Symbols) || isClaim(B, W.Symbols)))
      Result.Reason = "only one of the two is a statement";
    else if (!IsStatement)
      Result =
          proveSameValue(withImaginaryRoots(A, W.Symbols, W.Make),
                         withImaginaryRoots(B, W.Symbols, W.Make), W, Work);
    else
      Result = How == Claimed::Equivalence ? proveEquivalent(A, B, W, {Work})
                                           : prove(B, W, {Work});
  });
  return Result;
}

} // namespace rulec
