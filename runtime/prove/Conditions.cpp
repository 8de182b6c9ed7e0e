#include "runtime/prove/Conditions.h"

#include "runtime/algebra/Constants.h"
#include "runtime/algebra/Divisors.h"
#include "runtime/algebra/Fraction.h"
#include "runtime/algebra/NormalForm.h"
#include "runtime/prove/Domain.h"
#include "runtime/term/Traversal.h"

namespace rulec {

Terms asConditions(Term Statement, Builder Make) {
  Terms All;
  for (Term Part : operandsOf(sym::And, Statement))
    All.push_back(Part.is(sym::NotEqual) ? Make.difference(Part[0], Part[1])
                                         : Part);
  return All;
}

bool isTrivial(Term Condition) {
  return Condition.isInteger() ||
         (sym::isRelation(Condition.symbol()) && constantValue(Condition[0]) &&
          constantValue(Condition[1]));
}

bool follows(Term Condition, ArrayRef<Term> Given, const Workspace &W) {
  Terms Facts(W.Facts.begin(), W.Facts.end());
  for (Term Other : Given)
    Facts.push_back(asStatement(Other, W.Make));
  return decide(asStatement(Condition, W.Make),
                {W.Symbols, W.Make, W.Order, Facts}) == true;
}

bool contradicts(Term Statement, ArrayRef<Term> Given, const Workspace &W) {
  return follows(W.Make.raw(sym::Not, asStatement(Statement, W.Make)), Given,
                 W);
}

Terms conditionsOf(ArrayRef<Term> Assumed, const Workspace &W) {
  if (Assumed.empty())
    return {};
  Terms NonZero;
  TermSet Statements;
  for (Term Condition : Assumed) {
    if (isStatement(Condition))
      Statements.insert(Condition);
    else
      NonZero.push_back(Condition);
  }
  Terms All = vanishingFactors(NonZero, W);
  llvm::append_range(All, Statements);
  llvm::erase_if(All, [&](Term Condition) {
    return !W.Facts.empty() && follows(Condition, {}, W);
  });
  return All;
}

/// The term that a strict inequality says is positive.
static std::optional<Term> positiveTerm(Term Statement, Builder Make) {
  if (!Statement.is(sym::Less) && !Statement.is(sym::Greater))
    return std::nullopt;
  size_t Larger = Statement.is(sym::Less);
  return Statement[Larger] == Zero
             ? Make.negation(Statement[1 - Larger])
             : Make.difference(Statement[Larger], Statement[1 - Larger]);
}

/// X, if T is positive just where X is not zero.
static std::optional<Term> magnitudeOf(Term T, const Workspace &W) {
  if (W.Symbols.is(T.symbol(), Function::Abs) ||
      (T.is(sym::Pow) && T[1].isInteger() && !T[1].integer().residue(2)))
    return T[0];
  return std::nullopt;
}

Terms asNonZeroTerms(ArrayRef<Term> Conditions, const Workspace &W) {
  Terms All;
  for (Term Condition : Conditions) {
    std::optional<Term> Positive = positiveTerm(Condition, W.Make);
    if (!isStatement(Condition))
      All.push_back(Condition);
    if (!Positive || W.Symbols.is(Positive->symbol(), Function::Exp))
      continue;
    if (std::optional<Term> Inner = magnitudeOf(*Positive, W))
      All.push_back(*Inner);
    else if (W.Symbols.hasElementaryFunctions())
      All.push_back(
          W.Make.sum({*Positive, W.Make.raw(W.Symbols.symbolOf(Function::Abs),
                                            *Positive)}));
  }
  return All;
}

Terms nonZeroFactors(ArrayRef<Term> Conditions, const Workspace &W) {
  Terms All = asNonZeroTerms(Conditions, W);
  return llvm::any_of(Conditions, isStatement) ? vanishingFactors(All, W) : All;
}

/// A polynomial's relation to zero. One of two summands is moved over.
static Term solved(Symbol Relation, Term Polynomial, const Workspace &W) {
  Terms Summands = llvm::to_vector<8>(operandsOf(sym::Add, Polynomial));
  if (Summands.size() > 2 || Polynomial.isInteger())
    return W.Make.raw(Relation, {Polynomial, Zero});
  if (Summands.size() == 1)
    Summands.push_back(Zero);
  if (Summands[0].isInteger())
    std::swap(Summands[0], Summands[1]);
  Term Left = Summands[0], Right = Summands[1];
  auto Opposite = [&](Term T) {
    return hasMinus(T) ? withoutMinus(T, W.Make)
           : T == Zero ? T
                       : W.Make.negation(T);
  };
  if (hasMinus(Left))
    std::tie(Left, Relation) = std::pair(Opposite(Left), mirrored(Relation));
  else
    Right = Opposite(Right);
  if (Right.isInteger() && Left.is(sym::Mul) && Left[0].isInteger()) {
    Right = W.Make.numeral({Right.integer(), Left[0].integer()});
    Left = W.Make.product(Left.args().drop_front());
  }
  return W.Make.raw(Relation, {Left, Right});
}

static void write(Term Statement, const Workspace &W, TermSet &Out) {
  std::optional<Term> Positive = positiveTerm(Statement, W.Make);
  if (std::optional<Term> Inner =
          Positive ? magnitudeOf(*Positive, W) : std::nullopt) {
    Terms Written = asWritten(vanishingFactors(*Inner, W), W);
    return Out.insert(Written.begin(), Written.end());
  }
  if (sym::isRelation(Statement.symbol()) &&
      llvm::all_of(Statement.args(), isPolynomial)) {
    Term Difference =
        normalFraction(W.Make.difference(Statement[0], Statement[1]), W);
    Statement = solved(Statement.symbol(), numeratorOf(Difference), W);
  }
  Out.insert(Statement);
}

static bool hasNoRealRoot(Term T, const Workspace &W) {
  auto Roots = realRootsOf(T, W);
  return Roots && Roots->empty();
}

Terms asWritten(ArrayRef<Term> Conditions, const Workspace &W,
                bool KeepsTerms) {
  TermSet Written;
  for (Term Condition : Conditions) {
    if (isStatement(Condition)) {
      if (decide(Condition, W) != true)
        write(Condition, W, Written);
    } else if (KeepsTerms) {
      Written.insert(asStatement(Condition, W.Make));
    } else if (!isPlainlyNonZero(Condition, W)) {
      Written.insert(solved(sym::NotEqual, Condition, W));
    }
  }
  return Written.takeVector();
}

Terms inBrief(Terms All, const Workspace &W) {
  for (Term &Bound : All)
    if ((Bound.is(sym::GreaterOrEqual) || Bound.is(sym::LessOrEqual)) &&
        llvm::any_of(All, [&](Term T) {
          return equal(T, W.Make.raw(sym::NotEqual, Bound.args()));
        }))
      Bound = W.Make.raw(Bound.is(sym::LessOrEqual) ? sym::Less : sym::Greater,
                         Bound.args());
  for (size_t I = All.size(); I-- > 0;) {
    Terms Others = All;
    Others.erase(Others.begin() + I);
    if (follows(All[I], Others, W) ||
        (All[I].is(sym::NotEqual) &&
         hasNoRealRoot(W.Make.difference(All[I][0], All[I][1]), W)))
      All = Others;
  }
  return All;
}

Terms notImplied(ArrayRef<Term> Conditions, Term Defined, const Workspace &W,
                 ArrayRef<Term> Stated) {
  if (Conditions.empty())
    return {};
  Terms Given = divisorsOf(Defined);
  llvm::append_range(Given, Stated);
  Terms Known = factorsAsWritten(Given);
  Terms Open =
      coprimeParts(without(factorsAsWritten(Conditions), Known), Known, W);
  llvm::append_range(Open, llvm::make_filter_range(Conditions, isStatement));
  if (llvm::any_of(Open, isStatement) || llvm::any_of(Stated, isStatement))
    llvm::erase_if(
        Open, [&](Term Condition) { return follows(Condition, Given, W); });
  return Open;
}

Terms lostDomain(Term Before, Term After, ArrayRef<Term> Stated,
                 const Workspace &W) {
  if (!anySubterm(Before, isKernel) || anySubterm(Before, [&](Term T) {
        return isStatement(T) || isUninterpreted(T, W.Symbols);
      }))
    return {};
  auto IsLetter = [&](Term T) {
    return isUnknown(T, W.Symbols) && !W.Symbols.details(T.symbol());
  };
  auto ConditionsFor = [&](Term T) {
    Terms All;
    for (Term Need : domainOf(T, W))
      if (sym::isRelation(Need.symbol()) && !Need.is(sym::Equal) &&
          anySubterm(Need, IsLetter) && !hasImaginaryUnit(Need, W.Symbols) &&
          !anySubterm(Need, [](Term Part) { return Part.is(sym::Pair); }))
        All.append(asConditions(Need, W.Make));
    return All;
  };
  Terms Given = ConditionsFor(After),
        Lost =
            without(without(ConditionsFor(Before), Given), divisorsOf(Before));
  llvm::append_range(Given, Stated);
  llvm::erase_if(Lost, [&](Term Need) { return follows(Need, Given, W); });
  return Lost;
}

} // namespace rulec
