#include "runtime/verify/Meanings.h"

#include "runtime/algebra/Attempt.h"
#include "runtime/algebra/Constants.h"
#include "runtime/prove/Compare.h"
#include "runtime/prove/Conditions.h"
#include "runtime/prove/Derivative.h"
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

Reading readingOf(const Module &M, Term Before, Term After, const Workspace &W,
                  function_ref<bool(Term, Term)> Varies) {
  Builder Make = W.Make;
  Reading Out;
  auto Has = [&](Term T, std::optional<Symbol> Role) {
    return Role && T.is(*Role) && isUnknown(T[1], W.Symbols);
  };
  auto Derive = [&](Term F, Term X) {
    Out.HasCalculus = true;
    return derivativeOf(F, X, W, [&](Term T) -> std::optional<Term> {
      if (Has(T, M.Roles.Integral) && T[1] == X)
        return T[0];
      if (!T.isName() || !Varies || !Varies(T, X))
        return std::nullopt;
      return W.Symbols.internConstant(W.Symbols.name(T.symbol()).str() + "'" +
                                      W.Symbols.name(X.symbol()).str());
    });
  };
  // A derivative has a value only where its function has one.
  auto Within = [&](Term F, Term Slope) {
    F = foldShared<Term>(F, [&](Term T, ArrayRef<Term> Parts) {
      return Has(T, M.Roles.Integral) ? Parts[0] : Make.rebuild(T, Parts);
    });
    return Make.sum({Slope, Make.product({Zero, F})});
  };
  std::optional<Term> Variable;
  auto Read = [&](Term Side) {
    return foldShared<Term>(
        withMeanings(M, Side, W), [&](Term T, ArrayRef<Term> Parts) {
          T = Make.rebuild(T, Parts);
          Variable = Has(T, M.Roles.Integral) ? T[1] : Variable;
          std::optional<Term> Slope =
              Has(T, M.Roles.Derivative) ? Derive(T[0], T[1]) : std::nullopt;
          return Slope ? Within(T[0], *Slope) : T;
        });
  };
  Out.Before = Read(Before);
  Out.After = Read(After);
  if (!Variable || isClaim(Out.Before, W.Symbols))
    return Out;
  std::optional<Term> First = Derive(Out.Before, *Variable),
                      Second = Derive(Out.After, *Variable);
  return First && Second ? Reading{Within(Out.Before, *First),
                                   Within(Out.After, *Second), Second, true}
                         : Out;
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
