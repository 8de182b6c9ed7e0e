#include "runtime/rewrite/Step.h"

#include "runtime/term/Equality.h"
#include "runtime/term/ListLiterals.h"
#include "runtime/term/Signs.h"
#include "runtime/term/Traversal.h"

namespace rulec {

SmallVector<ArrayRef<Step>, 16> linesOf(ArrayRef<Step> Steps) {
  SmallVector<ArrayRef<Step>, 16> Lines;
  bool HasIdea = false;
  for (const Step &S : Steps) {
    bool IsIdea = S.Group || !S.IsMinor;
    if (Lines.empty() ||
        (HasIdea && IsIdea && (!S.Group || S.Group != (&S)[-1].Group)))
      Lines.emplace_back(S);
    else
      Lines.back() = {Lines.back().begin(), &S + 1};
    HasIdea |= IsIdea;
  }
  return Lines;
}

std::optional<Term> valueIn(const Step &S, StringRef Variable,
                            const Module &M) {
  for (auto [Name, Value] : llvm::zip(M[S.Rule].Variables, S.Bindings))
    if (Name == Variable)
      return Value;
  for (const auto &[Name, Value] : M[S.Rule].Missing)
    if (Name == Variable)
      return Value;
  for (size_t I = 0; S.Shown && I < S.Shown->Given.size(); ++I)
    if (S.Shown->Given[I].first == Variable)
      return S.Shown->Given[I].second;
  return std::nullopt;
}

Table tableOf(const Guard &G, ArrayRef<Term> Bindings, const Workspace &W) {
  auto Items = [&](Term T) {
    return listItems(T, W.Symbols).value_or(Terms{T});
  };
  Table Out{G.Title};
  for (Term Row : Items(substitute(G.Arguments[0], Bindings, W.Make)))
    Out.Rows.push_back(Items(Row));
  return Out;
}

/// An implication turns round under `not`, and when it is played backwards.
static bool losesSolutions(const Step &S) {
  bool Turned = S.IsReversed;
  Term T = S.IsReversed ? S.After : S.Before;
  for (uint32_t Index : S.Where) {
    Turned ^= T.is(sym::Not);
    T = Index < T.args().size() ? T[Index] : T;
  }
  return Turned;
}

Link linkOf(const Module &M, ArrayRef<Step> Line) {
  for (const Step &S : Line)
    if (M[S.Rule].IsImplication)
      return losesSolutions(S) ? Link::FollowsFrom : Link::Implies;
  // A task such as solve(r, x) stands for its statement.
  auto Claims = [](Term T) {
    return sym::isStatement(T.symbol()) ||
           (T.args().size() == 2 && sym::isStatement(T[0].symbol()) &&
            T[1].isName());
  };
  return Claims(Line.front().Before) || Claims(Line.back().After)
             ? Link::Equivalent
             : Link::Equal;
}

/// The path to Where, in the argument at Hole, once the parent has been built:
/// flattening and folding a sign move operands. Paths are read from the back.
static void liftPath(Path &Where, Symbol S, ArrayRef<Term> Arguments,
                     size_t Hole, Term Parent) {
  if (S.keepsArguments()) {
    Where.push_back(Hole);
    return;
  }
  auto Width = [&](Term T) {
    return isIdentityOf(S, T)  ? 0
           : S.isAssociative() ? operandsOf(S, T).size()
                               : 1;
  };
  size_t Index = 0, Count = 0;
  for (size_t I = 0; I < Arguments.size(); ++I) {
    if (I == Hole)
      Index = Count;
    Count += Width(Arguments[I]);
  }
  if (S.hasIdentity() && (Count < 2 || !Width(Arguments[Hole])))
    return;
  if (Arguments[Hole].is(S) && S.isAssociative()) {
    if (Where.empty())
      return;
    Index += Where.pop_back_val();
  }
  if (Parent.is(S))
    Where.push_back(Index -
                    (Parent.args().size() < Count &&
                     Index > countLeadingSigns(Parent.args().drop_back())));
}

void lift(Step &Inner, ArrayRef<Surroundings> Parents, Builder Make) {
  std::ranges::reverse(Inner.Where);
  for (const auto &[S, Arguments, Hole] : Parents) {
    Terms Filled(Arguments.begin(), Arguments.end());
    for (Term *Side : {&Inner.Before, &Inner.After}) {
      Filled[Hole] = *Side;
      *Side = Make.apply(S, Filled);
      if (Side == (Inner.IsReversed ? &Inner.After : &Inner.Before))
        liftPath(Inner.Where, S, Filled, Hole, *Side);
    }
  }
  std::ranges::reverse(Inner.Where);
}

/// The path in To of the subterm that Where names in From. The terms are equal
/// but for the order of operands.
static Path translatePath(Term From, ArrayRef<uint32_t> Where, Term To) {
  Path Result;
  for (uint32_t Index : Where) {
    Term Wanted = From[Index];
    if (From.symbol().isCommutative() &&
        (Index >= To.args().size() || !equalByHash(To[Index], Wanted)))
      Index = llvm::find_if(To.args(),
                            [&](Term T) { return equalByHash(T, Wanted); }) -
              To.args().begin();
    // A numeral that has taken over a sign has no place of its own.
    if (Index >= To.args().size())
      break;
    Result.push_back(Index);
    From = Wanted;
    To = To[Index];
  }
  return Result;
}

void appendStep(std::vector<Step> &Steps, Term Start, Step Next) {
  Term Last = Steps.empty() ? Start : Steps.back().After;
  if (!Next.IsReversed && !identical(Next.Before, Last))
    Next.Where = translatePath(Next.Before, Next.Where, Last);
  Next.Before = Last;
  Steps.push_back(std::move(Next));
}

void endWith(std::vector<Step> &Steps, Term Result) {
  if (Steps.empty())
    return;
  Step &Last = Steps.back();
  if (Last.IsReversed)
    Last.Where = translatePath(Last.After, Last.Where, Result);
  Last.After = Result;
}

static bool hasLateNumber(Term T) {
  return T.is(sym::Mul) && !std::ranges::is_partitioned(T.args(), isNumeral);
}

/// The parts of a conjunction that have not changed stay where they were.
static Term inPlacesOf(Term Before, Term After, Builder Make) {
  if (!Before.is(sym::And) || !After.is(sym::And))
    return After;
  Terms All = llvm::to_vector<8>(After.args()),
        New = without(All, Before.args()), Kept = without(All, New), Placed;
  const Term *Next = New.begin();
  for (Term Old : Before.args())
    if (Term *Own = llvm::find_if(Kept, [&](Term T) { return equal(T, Old); });
        Own != Kept.end())
      Placed.push_back(*Own), Kept.erase(Own);
    else if (Next != New.end())
      Placed.push_back(*Next++);
  return Kept.empty() && Next == New.end() ? Make.rebuild(After, Placed)
                                           : After;
}

void tidyUp(std::vector<Step> &Steps, bool KeepsRemarks, const Workspace &W) {
  std::vector<Step> Written = std::exchange(Steps, {});
  Steps.reserve(Written.size());
  Term Start = Written.empty() ? Term() : Written[0].Before;
  // How many steps lead to each term at the latest.
  llvm::SmallDenseMap<Term, size_t, 32, EqualTerms> Latest = {{Start, 0}};
  for (size_t I = 0; I < Written.size(); ++I)
    Latest[Written[I].After] = I + 1;
  bool IsRemark = KeepsRemarks && Latest[Start] == Written.size() &&
                  linesOf(Written).size() == 1;
  auto NumbersFirst = [&](Term T, MutableArrayRef<Term> Arguments) {
    if (hasLateNumber(T))
      std::ranges::stable_partition(Arguments, isNumeral);
    return W.Make.rebuild(T, Arguments);
  };
  for (size_t I = IsRemark ? 0 : Latest[Start]; I < Written.size();) {
    Step &Next = Written[I];
    I = Latest[Next.After];
    appendStep(Steps, Start, std::move(Next));
    Term After = Steps.back().After;
    if (W.Order == MonomialOrder::Textbook) {
      endWith(Steps,
              arrangeProducts(inPlacesOf(Steps.back().Before, After, W.Make),
                              W.Symbols, W.Make));
      if (auto &Apart = Steps.back().Apart)
        Apart->second = arrangeProducts(Apart->second, W.Symbols, W.Make);
    } else if (anySubterm(After, hasLateNumber)) {
      endWith(Steps, foldTerm<Term>(After, NumbersFirst));
    }
  }
}

} // namespace rulec
