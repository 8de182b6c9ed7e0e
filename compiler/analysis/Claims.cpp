#include "compiler/analysis/Claims.h"

#include "runtime/algebra/Constants.h"
#include "runtime/algebra/NormalForm.h"
#include "runtime/algebra/Numerals.h"
#include "runtime/support/Unicode.h"
#include "runtime/term/Sorts.h"
#include "runtime/term/Traversal.h"
#include "runtime/verify/Meanings.h"
#include "llvm/ADT/StringExtras.h"

#include <set>

namespace rulec {

Claims::Claims(Analysis &A, const Obligation &Own, bool IsImplication)
    : Formulas(A.W), A(A), IsImplication(IsImplication) {
  Terms Sides = {Own.Left, Own.Right};
  if (std::optional<Symbol> Observer = A.M.Roles.Observer;
      Observer && sortOf(Own.Left, Symbols) != Sort::Any &&
      isSubsort(sortOf(Own.Left, Symbols), argumentSort(*Observer, 0, Symbols),
                Symbols)) {
    IsObserved = true;
    Terms Arguments = {Zero};
    while (Arguments.size() < Observer->shape())
      Arguments.push_back(A.freshConstant(variableName(Arguments.size() - 1)));
    for (Term &Side : Sides)
      Arguments[0] = Side, Side = Make.raw(*Observer, Arguments);
  }
  // The variable of a derivative may stand for any letter of the rule.
  auto Varies = [&](Term Unknown, Term X) {
    return !Own.IsInstance && llvm::any_of(std::array{Unknown, X}, [&](Term T) {
      return startsWith(Symbols.name(T.symbol()), "?");
    }) && llvm::none_of(Own.Constant, [&](const Equation &Known) {
      return (Known.Right == Zero || Known.Right == X) && Known.Left == Unknown;
    });
  };
  Reading Read = readingOf(A.M, Sides[0], Sides[1], A.W, Varies);
  HasCalculus = Read.HasCalculus;
  if (Read.Antiderivative) {
    // It must have a value wherever the integrand has, though its slope need
    // not.
    Pairs.push_back({Make.product({Zero, Read.Before}),
                     Make.product({Zero, *Read.Antiderivative})});
    Read.Before = Make.sum({Read.Before, Make.product({Zero, Read.After})});
  }
  split(Read.Before, Read.After);
  auto AsFact = [&](Term Fact) {
    return asClaim(readingOf(A.M, Fact, Fact, A.W, Varies).After, false);
  };
  for (Term Fact : Own.Facts) {
    Facts.push_back(Fact = AsFact(Fact));
    if (Fact.is(sym::Equal) && Fact[1].isName() &&
        equal(Fact, isWholeNumber(Fact[1], A.W)))
      Integers.push_back(Facts.pop_back_val()[1]);
  }
  for (Term Fact : Own.WhereDefined) {
    Terms Needs = domainOf(Fact = AsFact(Fact), under({}));
    Facts.push_back(Needs.empty() ? Fact : onlyIf(allOf(Needs), Fact));
  }
  for (Term T : Own.Needed)
    llvm::append_range(
        Needed, domainOf(readingOf(A.M, T, T, A.W, Varies).After, under({})));
  if (Pairs.empty() && !Needed.empty())
    Pairs.push_back({Read.Before, Read.After});
}

/// An unknown in the place of a statement is true if it is not zero.
Term Claims::asClaim(Term Root, bool NotesTruths) {
  return foldTerm<Term>(
      Root, connectedParts, [&](Term T, ArrayRef<Term> Parts) {
        if (isClaim(T, Symbols))
          return Parts.empty() ? T : Make.rebuild(T, Parts);
        return is(NotesTruths ? Truths.emplace_back(T) : T, sym::NotEqual);
      });
}

/// Equal arguments give equal values, whatever a symbol means.
void Claims::split(Term Left, Term Right) {
  if (equal(Left, Right))
    return;
  if (isUninterpreted(Left, Symbols) && Left.is(Right.symbol()) &&
      Left.args().size() == Right.args().size() && !isCall(Left)) {
    IsExact &= IsObserved && !hasPromise(A.M, Left.symbol());
    IsImplication = false;
    for (auto [Before, After] : llvm::zip(Left.args(), Right.args()))
      split(Before, After);
  } else if (isClaim(Left, Symbols) || isClaim(Right, Symbols)) {
    Pairs.push_back({asClaim(Left), asClaim(Right)});
  } else {
    Pairs.push_back({Left, Right});
  }
}

std::optional<Term> Claims::opaquePart() const {
  std::optional<Term> Found;
  for (auto [Left, Right] : Pairs)
    for (Term Side : {Left, Right})
      forEachSubterm(Side, [&](Term T) {
        Found = !Found && isUninterpreted(T, Symbols) ? T : Found;
      });
  return Found;
}

static bool isArithmetic(const Equation &Sides) {
  auto IsOther = [](Term T) {
    return !T.args().empty() && !sym::isOperator(T.symbol());
  };
  return !anySubterm(Sides.Left, IsOther) && !anySubterm(Sides.Right, IsOther);
}

bool Claims::isArithmetic() const {
  return llvm::all_of(
      Pairs, [](const Equation &Sides) { return rulec::isArithmetic(Sides); });
}

bool Claims::mayDefineLetter() const {
  auto NamesIn = [&](Term Side) {
    std::set<StringRef> Names;
    forEachSubterm(Side, [&](Term T) {
      if (isUnknown(T, Symbols) && T.symbol().index() < A.M.Symbols.size())
        Names.insert(Symbols.name(T.symbol()));
    });
    return Names;
  };
  auto IsSpecial = [](StringRef Name) {
    return countCharacters(Name) > 1 || Name == "e" || Name == "i" ||
           Name == "π";
  };
  return llvm::any_of(Pairs, [&](const Equation &Sides) {
    std::set<StringRef> Names = NamesIn(Sides.Left);
    return Names != NamesIn(Sides.Right) ||
           (!Names.empty() &&
            (llvm::any_of(Names, IsSpecial) || Sides.Right.isName() ||
             !anySubterm(Sides.Left, [](Term T) {
               return T.is(sym::Add) || T.is(sym::Div);
             })));
  });
}

/// A relation is false where a real function has no value, so it has a value
/// there. It has none where an operation on integers has none.
static Terms wholeDomainOf(Term Statement, const Workspace &W) {
  Terms Needs;
  walkTerm(Statement, [&](Term T) {
    if (!isWholeOperation(T.symbol()))
      return Visit::Descend;
    llvm::append_range(Needs, domainOf(T, W));
    return Visit::Skip;
  });
  return Needs;
}

void Claims::discharge(Terms &Given) const {
  constexpr uint64_t Work = 20'000;
  for (Term &Fact : Given)
    if (Fact.is(sym::Or) && Fact[0].is(sym::Not) &&
        prove(Fact[0][0], under(Given), {.Work = Work, .Refutes = false})
                .Outcome == Verdict::Yes)
      Fact = anyOf(Fact.args().drop_front());
}

std::pair<Terms, Term> Claims::questionFor(const Equation &Sides) const {
  auto [Left, Right] = Sides;
  Terms Given = Facts, Wanted = Needed;
  if (!isClaim(Left, Symbols)) {
    Given.push_back(hasValue(Left, Make));
    if (TrustsRightSide)
      Given.push_back(hasValue(Right, Make));
    Wanted.push_back(is(Left, sym::Equal, Right));
  } else {
    llvm::append_range(Given, wholeDomainOf(Left, under({})));
    llvm::append_range(Wanted, wholeDomainOf(Right, under({})));
    if (IsImplication)
      Given.push_back(Left), Wanted.push_back(Right);
  }
  return {Given, allOf(Wanted)};
}

Flaw Claims::explain(const Equation &Sides, const Point &At) const {
  auto Show = [&](Term T) { return toString(T, Symbols); };
  Term Left = valueAt(At, Sides.Left, A.W),
       Right = valueAt(At, Sides.Right, A.W);
  if (!isClaim(Left, Symbols))
    return {At, "the left side is " + Show(readableValue(Left, A.W)) +
                    " and the right side " +
                    (isDefined(Right, A.W) == false
                         ? "has no value"
                         : "is " + Show(readableValue(Right, A.W)))};
  if (holdsAt({}, allOf(wholeDomainOf(Right, A.W)), A.W) == false)
    return {At, "the right side has no value"};
  return {At, holdsAt({}, Left, A.W) == true
                  ? "the left side holds and the right side does not, so it "
                    "loses solutions"
                  : "the right side holds and the left side does not, so it "
                    "adds solutions; an implication is written '=>'"};
}

/// A rule over + - * / ^ states each factor that it cancels.
Claims::Judgement Claims::findLostCondition(const Equation &Sides,
                                            const ProofOptions &Options,
                                            ArrayRef<Term> More) const {
  Terms Given = Facts;
  llvm::append_range(Given, More);
  bool HasFacts = !Given.empty();
  Given.push_back(hasValue(Sides.Right, Make));
  discharge(Given);
  Judgement Result{prove(hasValue(Sides.Left, Make), under(Given), Options)};
  Terms Lost = without(excludedFactors(Sides.Left, A.W),
                       excludedFactors(Sides.Right, A.W));
  llvm::erase_if(Lost, [&](Term T) {
    return !hasUnknown(T, Symbols) || anySubterm(T, isKernel);
  });
  if (Result.Outcome != Verdict::No && (HasFacts || Lost.empty()))
    return Result;
  Terms Needs;
  for (Term T : Lost)
    if (!HasFacts || holdsAt(Result.Witness, is(T, sym::Equal), A.W) == true ||
        prove(is(T, sym::NotEqual), under(Given), Options).Outcome !=
            Verdict::Yes)
      Needs.push_back(T);
  forEachSubterm(Sides.Left, [&](Term T) {
    if (Needs.empty() && T.is(sym::Pow) &&
        holdsAt(Result.Witness, is(T[0], sym::Equal), A.W) == true)
      Needs.push_back(T[0]);
  });
  Result.Outcome = Verdict::No;
  Result.Found = {Result.Witness, "it loses a condition", true};
  if (!Needs.empty())
    Result.Found.Text +=
        "; add 'assuming " +
        llvm::join(
            llvm::map_range(
                Needs, [&](Term T) { return toString(T, Symbols) + " != 0"; }),
            ", ") +
        "'";
  return Result;
}

Claims::Judgement Claims::judge(const Equation &Sides,
                                const ProofOptions &Options,
                                ArrayRef<Term> More) const {
  auto [Given, Claim] = questionFor(Sides);
  llvm::append_range(Given, More);
  discharge(Given);
  Judgement Result{prove(Claim, under(Given), Options)};
  if (isClaim(Sides.Left, Symbols) && !IsImplication &&
      Result.Outcome != Verdict::No)
    if (Proof Same =
            proveEquivalent(Sides.Left, Sides.Right, under(Given), Options);
        Result.Outcome == Verdict::Yes || Same.Outcome == Verdict::No)
      Result = {Same};
  if (Result.Outcome == Verdict::No) {
    for (Term Unknown : unknownsOf(together({Sides.Left, Sides.Right}), A.W))
      if (!llvm::is_contained(llvm::make_first_range(Result.Witness), Unknown))
        Result.Witness.emplace_back(Unknown, One);
    Result.Found = explain(Sides, Result.Witness);
  }
  if (Result.Outcome == Verdict::Yes && !HasCalculus &&
      rulec::isArithmetic(Sides) &&
      !anySubterm(together({Sides.Left, Sides.Right}), [&](Term T) {
        return T.is(sym::Pow) && !isPlainlyWhole(T[1], under({}));
      }))
    if (Judgement Lost = findLostCondition(Sides, Options, More);
        Lost.Outcome != Verdict::Yes)
      return Lost;
  return Result;
}

Claims::Judgement Claims::judge(const ProofOptions &Options,
                                ArrayRef<Term> More) const {
  Judgement All{{Verdict::Yes, "by normal forms"}};
  ProofOptions Own = Options;
  Own.Refutes &= IsExact;
  if (!A.M.Roles.Meanings && opaquePart())
    Own.Smt = nullptr;
  for (const Equation &Sides : Pairs) {
    // Only the left side could show that such a symbol has a value.
    Judgement One =
        isUninterpreted(Sides.Right, Symbols) &&
                !anySubterm(Sides.Left,
                            [&](Term T) { return T.is(Sides.Right.symbol()); })
            ? Judgement{{.Reason = "nothing is known of the right side"}}
            : judge(Sides, Own, More);
    if (One.Outcome == Verdict::No && IsExact)
      return One;
    if (All.Outcome == Verdict::Yes)
      All = One.Outcome == Verdict::No
                ? Judgement{{.Reason = "it changes an argument of a symbol "
                                       "without a meaning"}}
                : One;
  }
  return All;
}

std::optional<Term> Claims::findMending(const Flaw &Found,
                                        const ProofOptions &Options) const {
  if (Pairs.size() != 1 || Found.IsLostCondition || HasCalculus ||
      !Truths.empty())
    return std::nullopt;
  Terms Given = questionFor(Pairs[0]).first,
        Unknowns = unknownsOf(Pairs[0].Left, A.W), Candidates, Missing;
  for (Term Need : domainOf(Pairs[0].Right, under({})))
    if (sym::isRelation(Need.symbol()) &&
        !anySubterm(Need, [](Term T) { return T.is(sym::Pair); }) &&
        prove(Need, under(Given), {Options.Work / 16}).Outcome != Verdict::Yes)
      Missing.push_back(Need);
  if (!Missing.empty())
    Candidates.push_back(allOf(Missing));
  for (Symbol Relation : {sym::NotEqual, sym::GreaterOrEqual, sym::Greater})
    for (Term Unknown : Unknowns)
      Candidates.push_back(is(Unknown, Relation));
  for (Symbol Relation : {sym::GreaterOrEqual, sym::Greater})
    for (const Term &Unknown : Unknowns)
      for (const Term *Other = Unknowns.begin(); Other != &Unknown; ++Other)
        Candidates.push_back(
            allOf({is(*Other, Relation), is(Unknown, Relation)}));
  for (Term Candidate : Candidates)
    if (holdsAt(Found.At, Candidate, A.W) == false &&
        prove(opposite(Candidate), under(Given),
              {.Work = Options.Work / 16, .Proves = false})
                .Outcome == Verdict::No &&
        judge({.Work = Options.Work / 16, .Proves = false}, Candidate)
                .Outcome != Verdict::No &&
        judge(Options, Candidate).Outcome == Verdict::Yes)
      return Candidate;
  return std::nullopt;
}

std::string Claims::asSmt() const {
  std::string Text;
  for (const Equation &Sides : Pairs) {
    auto [Given, Claim] = questionFor(Sides);
    if (isClaim(Sides.Left, Symbols) && !IsImplication)
      Claim = allOf({Claim, onlyIf(Sides.Left, Sides.Right),
                     onlyIf(Sides.Right, Sides.Left)});
    Text += rulec::asSmt(Claim, under(Given)) + "(reset)\n";
  }
  return Text;
}

} // namespace rulec
