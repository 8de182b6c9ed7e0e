// Proving that a term is zero: by cases, until one identity holds in each.

#include "runtime/prove/Situation.h"

#include "runtime/algebra/Attempt.h"
#include "runtime/algebra/Constants.h"
#include "runtime/algebra/NormalForm.h"
#include "runtime/algebra/Numerals.h"
#include "runtime/algebra/Radicals.h"
#include "runtime/prove/BaseFunctions.h"
#include "runtime/prove/Decide.h"
#include "runtime/prove/Identities.h"
#include "runtime/term/Equality.h"
#include "runtime/term/Traversal.h"
#include "llvm/Support/SaveAndRestore.h"

namespace rulec {

namespace {

class CaseSplitter : Formulas {
public:
  explicit CaseSplitter(const Situation &S) : Formulas(S) {}

  bool vanishes(Situation S);

private:
  /// Where these hold, a subterm has this value.
  struct Case {
    Terms Facts;
    Term Value;
  };

  bool isSplit(Term T, const Situation &S) const;
  std::optional<Term> innermostPiece(const Situation &S) const;
  bool byCases(const Situation &S, Term Piece, ArrayRef<Case> Cases);
  bool byPieces(const Situation &S, Term Piece);
  bool byWholePower(Situation S, Term Power);
  bool byRemainder(Situation S, Term Division);
  bool byIdentity(const Situation &S, bool UsesBounds);
  bool onEdge(const Situation &S, Term Boundary);
  bool where(Situation S, Term Unknown, Term Value) {
    S.replace(Unknown, Value);
    return vanishes(std::move(S));
  }

  /// The powers whose bases are not zero in the present case.
  Terms Kept;
  unsigned Depth = 0;
};

} // namespace

/// Whether the laws of a subterm depend on the case.
bool CaseSplitter::isSplit(Term T, const Situation &S) const {
  if (T.is(sym::Min) || T.is(sym::Max) ||
      Symbols.is(T.symbol(), Function::Sign))
    return true;
  return (T.is(sym::Pow) || T.is(sym::Root)) && !rationalExponent(T, Symbols) &&
         !hasImaginaryUnit(T, Symbols) &&
         llvm::none_of(Kept, [&](Term Own) { return equal(Own, T); }) &&
         !S.plainlyImplies(is(T[0], sym::Greater));
}

std::optional<Term> CaseSplitter::innermostPiece(const Situation &S) const {
  std::optional<Term> Found;
  forEachSubterm(S.Subject, [&](Term T) {
    if (T.is(sym::Pow))
      forEachSubterm(T[1], [&](Term Part) {
        if ((Part.is(sym::IntegerDiv) || Part.is(sym::Mod)) &&
            Part[0].isName() &&
            !llvm::is_contained(unknownsOf(Part[1], S.workspace()), Part[0]))
          Found = Part;
      });
  });
  foldShared<char>(S.Subject, [&](Term T, ArrayRef<char>) {
    if (!Found && isSplit(T, S))
      Found = T;
    return char();
  });
  return Found;
}

bool CaseSplitter::byCases(const Situation &S, Term Piece,
                           ArrayRef<Case> Cases) {
  return llvm::all_of(Cases, [&](const Case &Own) {
    if (llvm::any_of(Own.Facts, [&](Term Fact) {
          return decide(Fact, S.workspace()) == false;
        }))
      return true;
    llvm::SaveAndRestore<Terms> Outer(Kept);
    Kept.push_back(Own.Value.is(sym::Mul) ? Own.Value.args().back()
                                          : Own.Value);
    return where(S.with(Own.Facts), Piece, Own.Value);
  });
}

/// A negative base needs the parity of the exponent.
bool CaseSplitter::byWholePower(Situation S, Term Power) {
  Term Base = Power[0], Two = Term::small(2);
  auto IsEven = [&](Term T) {
    return isPlainlyWhole(Make.quotient(T, Two), S.workspace());
  };
  bool IsOdd = IsEven(Make.sum({Power[1], One}));
  if (IsOdd || IsEven(Power[1]))
    return byCases(
        S, Power,
        Case{{is(Base, sym::Less)},
             Make.product({IsOdd ? MinusSign : One,
                           Make.power(Make.negation(Base), Power[1])})});
  if (decide(is(Base, sym::Less), S.workspace()) == false)
    return true;
  for (Term Unknown : unknownsOf(Power[1], S.workspace())) {
    Term Double = Make.product({Two, S.freshInteger()});
    if (IsEven(Make.difference(
            replaceAll(Power[1], Unknown, Make.sum({Unknown, One}), Make),
            Power[1])))
      continue;
    S.assume(is(Base, sym::Less));
    return where(S, Unknown, Double) &&
           where(S, Unknown, Make.sum({Double, One}));
  }
  return false;
}

/// In an exponent, n becomes q*d + r.
bool CaseSplitter::byRemainder(Situation S, Term Division) {
  Term N = Division[0], D = Division[1], Q = S.freshInteger(),
       R = S.freshInteger();
  if (!S.plainlyImplies(is(D, sym::Greater)))
    return false;
  S.replace(Make.raw(sym::IntegerDiv, {N, D}), Q);
  S.replace(Make.raw(sym::Mod, {N, D}), R);
  return where(S.with({is(R, sym::GreaterOrEqual), is(R, sym::Less, D)}), N,
               Make.sum({Make.product({Q, D}), R}));
}

bool CaseSplitter::byPieces(const Situation &S, Term T) {
  if (isWholeOperation(T.symbol()))
    return byRemainder(S, T);
  if (T.is(sym::Min) || T.is(sym::Max))
    return byCases(S, T,
                   {{{is(T[0], sym::LessOrEqual, T[1])}, T[T.is(sym::Max)]},
                    {{is(T[0], sym::Greater, T[1])}, T[T.is(sym::Min)]}});
  Term IsZero = is(T[0], sym::Equal);
  if (T.args().size() == 1)
    return byCases(S, T,
                   {{{is(T[0], sym::Greater)}, One},
                    {{is(T[0], sym::Less)}, MinusSign},
                    {{IsZero}, Zero}});
  bool IsWhole = T.is(sym::Pow) && isPlainlyWhole(T[1], S.workspace());
  return byCases(S, T,
                 {{{is(T[0], IsWhole ? sym::Greater : sym::NotEqual)}, T},
                  {{IsZero, is(T[1], sym::Greater)}, Zero},
                  {{IsZero, is(T[1], sym::Equal)}, One}}) &&
         (!IsWhole || byWholePower(S, T));
}

/// On the zeros of an irreducible polynomial. Each way eliminates an unknown.
bool CaseSplitter::onEdge(const Situation &S, Term Boundary) {
  Workspace W = S.workspace();
  if (S.plainlyImplies(is(Boundary, sym::NotEqual)))
    return true;
  Situation There = S.with(is(Boundary, sym::Equal));
  std::vector<LinearSolution> Ways = linearSolutionsOf(Boundary, W);
  llvm::erase_if(
      Ways, [](const LinearSolution &Own) { return !Own.Variable.isName(); });
  std::ranges::stable_sort(Ways, {}, [](const LinearSolution &Own) {
    return countSubterms(Own.Coefficient);
  });
  if (!Ways.empty())
    return where(S.with(is(Ways[0].Coefficient, sym::NotEqual)),
                 Ways[0].Variable, Ways[0].Value) &&
           llvm::all_of(factorsOf(Ways[0].Coefficient, W),
                        [&](Term Own) { return onEdge(There, Own); });
  std::optional<std::vector<Algebraic>> Roots = realRootsOf(Boundary, W);
  if (!Roots)
    return There.with(is(S.Subject, sym::NotEqual)).isImpossible();
  return llvm::all_of(*Roots, [&](const Algebraic &Root) {
    std::optional<Term> Value = bySquareRoots(Root, W);
    return Value && where(S, unknownsOf(Boundary, W)[0], *Value);
  });
}

/// provesZero() speaks for the inside of a region. A point on its edge need not
/// be a limit of those, as 0 is not for sqrt(x^2*(x - 1)).
bool CaseSplitter::byIdentity(const Situation &S, bool UsesBounds) {
  auto IsClosed = [](Term T) {
    return T.is(sym::LessOrEqual) || T.is(sym::GreaterOrEqual);
  };
  Terms Open, Used, Closed = domainOf(S.Subject, S.workspace());
  llvm::erase_if(Closed, std::not_fn(IsClosed));
  for (Term Fact : S.Facts) {
    if (Fact.is(sym::Less) || Fact.is(sym::Greater) || Fact.is(sym::NotEqual))
      Used.push_back(Open.emplace_back(Fact));
    else if (UsesBounds && IsClosed(Fact))
      Used.push_back(Closed.emplace_back(Fact));
  }
  if ((UsesBounds && Used.size() == Open.size()) ||
      !provesZero(S.Subject, S.workspaceWith(Used)))
    return false;
  TermSet Seen;
  for (Term Bound : Closed) {
    if (decide(Bound, S.workspaceWith(Open)) == true)
      continue;
    for (Term Boundary : factorsOf(gapOf(Bound), S.workspace()))
      if (hasUnknown(Boundary, Symbols) && !Seen.count(Boundary) &&
          (Seen.insert(Boundary), !onEdge(S, Boundary)))
        return false;
  }
  return true;
}

bool CaseSplitter::vanishes(Situation S) {
  llvm::SaveAndRestore<unsigned> Deeper(Depth, Depth + 1);
  ProofState &State = S.State;
  if (Depth > 60 || State.IsRefuted)
    return false;
  try {
    checkDenominators(S.Subject, S.workspace());
  } catch (const TermFault &) {
    return true;
  }
  withinShare(0.2, [&] { S.settle(); });
  bool IsZero = false;
  auto Try = [&](Method Used, double Share, function_ref<bool()> Way) {
    if (!IsZero)
      withinShare(Share, [&] { IsZero = State.by(Used, Way()); });
  };
  Workspace W = S.workspace();
  Try(Method::NormalForms, 0.5,
      [&] { return normalFraction(S.Subject, W) == Zero; });
  bool HasOperations = anySubterm(
      S.Subject, [](Term T) { return isWholeOperation(T.symbol()); });
  if (HasOperations)
    Try(Method::NormalForms, 0.2, [&] {
      return normalFraction(inBaseFunctions(S.Subject, W), W) == Zero;
    });
  bool IsForSolver =
      State.Options.Smt && !anySubterm(S.Subject, [&](Term T) {
        return isKernel(T) ? T.is(sym::Pow) || Symbols.function(T.symbol())
                           : Symbols.standardConstant(T).has_value();
      });
  if (std::optional<Term> Piece =
          IsZero || IsForSolver ? std::nullopt : innermostPiece(S)) {
    Try(Method::Cases, 0.9, [&] { return byPieces(S, *Piece); });
  } else if (!IsForSolver) {
    Try(Method::Identities, 0.6,
        [&] { return byIdentity(S, false) || byIdentity(S, true); });
  }
  Try(Method::Ranges, 1,
      [&] { return S.with(is(S.Subject, sym::NotEqual)).isImpossible(); });
  return IsZero;
}

bool vanishes(const Situation &S) { return CaseSplitter(S).vanishes(S); }

} // namespace rulec
