#include "runtime/teach/Values.h"

#include "runtime/algebra/Constants.h"
#include "runtime/algebra/Fraction.h"
#include "runtime/algebra/NormalForm.h"
#include "runtime/prove/Decide.h"
#include "runtime/prove/Domain.h"
#include "runtime/prove/Identities.h"
#include "runtime/prove/Prove.h"
#include "runtime/support/Diagnostic.h"
#include "runtime/term/ListLiterals.h"
#include "runtime/term/Printer.h"
#include "runtime/term/Traversal.h"

namespace rulec {
namespace {

enum class ValueKind { Expression, Statement, Set, List };

class ValueComparison {
public:
  ValueComparison(const Workspace &W, const ValueOptions &Options)
      : W(W), Options(Options), Key(Options.FirstName),
        Own(Options.SecondName) {}
  Agreement compare(Term A, Term B, unsigned Depth);

private:
  std::string show(Term T) const { return toString(T, W.Symbols); }
  ValueKind kindOf(Term T) const;
  Agreement sets(ArrayRef<Term> A, ArrayRef<Term> B, unsigned Depth);
  Agreement lists(ArrayRef<Term> A, ArrayRef<Term> B, unsigned Depth);
  Agreement onIntegers(const Proof &Found) const;
  Agreement statements(Term A, Term B) const;
  Agreement terms(Term A, Term B) const;
  bool isWithinTolerance(Term A, Term B, unsigned Depth) const;
  Term toleranceAt(Term Value) const;
  std::string nearness(Term A, Term B, Agreement &C) const;

  const Workspace &W;
  const ValueOptions &Options;
  std::string Key, Own;
};

} // namespace

static Agreement differing(Code Why, std::string Reason) {
  return {{Verdict::No}, std::move(Reason), Why};
}

ValueKind ValueComparison::kindOf(Term T) const {
  return isClaim(T, W.Symbols)                 ? ValueKind::Statement
         : W.Symbols.isCollection(T, sym::Set) ? ValueKind::Set
         : W.Symbols.isCollection(T, sym::List) || listItems(T, W.Symbols)
             ? ValueKind::List
             : ValueKind::Expression;
}

static const char *nameOf(ValueKind Kind) {
  return std::array{"an expression", "a statement", "a set",
                    "a list"}[size_t(Kind)];
}

Agreement ValueComparison::sets(ArrayRef<Term> A, ArrayRef<Term> B,
                                unsigned Depth) {
  Agreement Whole{{Verdict::Yes}};
  for (bool IsKeys : {true, false}) {
    for (Term Member : IsKeys ? A : B) {
      bool IsOpen = false;
      if (llvm::any_of(IsKeys ? B : A, [&](Term Other) {
            Verdict One = compare(Member, Other, Depth).Outcome;
            IsOpen |= One == Verdict::Unknown;
            return One == Verdict::Yes;
          }))
        continue;
      if (!IsOpen)
        return differing(IsKeys ? Code::MissingElement : Code::ExtraElement,
                         IsKeys
                             ? Own + " lacks the element " + show(Member)
                             : Own + " has the extra element " + show(Member));
      Whole = {};
    }
  }
  return Whole;
}

Agreement ValueComparison::lists(ArrayRef<Term> A, ArrayRef<Term> B,
                                 unsigned Depth) {
  if (A.size() != B.size())
    return differing(Code::OtherLength,
                     Key + " has " + countOf(A.size(), "element") + ", and " +
                         Own + " has " + std::to_string(B.size()));
  Agreement Whole{{Verdict::Yes}};
  for (size_t I = 0; I < A.size(); ++I) {
    Agreement One = compare(A[I], B[I], Depth);
    if (One.Outcome == Verdict::No) {
      One.Reason = "in element " + std::to_string(I + 1) + ", " + One.Reason;
      return One;
    }
    if (One.Outcome == Verdict::Unknown)
      Whole = One;
  }
  return Whole;
}

/// Only the prover knows of integer unknowns.
Agreement ValueComparison::onIntegers(const Proof &Found) const {
  Agreement Result{{.Outcome = Found.Outcome, .Point = Found.Witness}};
  if (Found.Outcome == Verdict::No)
    Result.Reason =
        "they differ" + (Found.Witness.empty()
                             ? ""
                             : " at " + describe(Found.Witness, W.Symbols));
  return Result;
}

Agreement ValueComparison::statements(Term A, Term B) const {
  if (!W.Integers.empty())
    return onIntegers(proveEquivalent(A, B, W));
  Agreement Result{compareStatements(A, B, W, Options.Solve)};
  if (Result.Outcome != Verdict::No)
    return Result;
  bool IsMissing = Result.FirstValue == W.Symbols.truth(true);
  Result.Why = IsMissing ? Code::MissingSolution : Code::ExtraSolution;
  Result.Reason = Result.Point.empty()
                      ? describeDifference(Result, W.Symbols, Key, Own)
                      : Own +
                            (IsMissing ? " lacks the solution "
                                       : " has the extra solution ") +
                            describe(Result.Point, W.Symbols);
  return Result;
}

/// The opposite sign, a constant factor or a constant summand.
std::string ValueComparison::nearness(Term A, Term B, Agreement &C) const try {
  if (Term Both = W.Make.sum({C.FirstValue, C.SecondValue});
      enclose(Both, 63, W.Symbols).mayBeZero() &&
      provesZero(W.Make.sum({A, B}), W))
    return C.Why = Code::OppositeSign, Own + " has the opposite sign; ";
  if (C.Point.empty() || !isNumeral(C.FirstValue) || !isNumeral(C.SecondValue))
    return "";
  Rational Wanted = numeralValue(C.FirstValue),
           Given = numeralValue(C.SecondValue);
  if (!Wanted.isZero() && !Given.isZero())
    if (Term Factor = W.Make.numeral(Given / Wanted);
        isIdenticallyZero(W.Make.difference(W.Make.product({Factor, A}), B), W))
      return C.Why = Code::ConstantFactor,
             Own + " is " + show(Factor) + " times " + Key + "; ";
  if (Term Gap = W.Make.numeral(Given - Wanted);
      isIdenticallyZero(W.Make.difference(W.Make.sum({A, Gap}), B), W))
    return C.Why = Code::ConstantSummand,
           Own + " is off by the constant " + show(Gap) + "; ";
  return "";
} catch (const LimitReached &) {
  return "";
}

Agreement ValueComparison::terms(Term A, Term B) const {
  for (auto [T, Name] : {std::pair(A, &Key), {B, &Own}})
    if (!hasUnknown(T, W.Symbols) && isDefined(T, W) == false)
      return {{equal(A, B)                         ? Verdict::Yes
               : T == B && isDefined(A, W) == true ? Verdict::No
                                                   : Verdict::Unknown},
              *Name + " has no real value",
              Code::NoValue};
  if (!W.Integers.empty())
    return onIntegers(proveAgreement(A, B, W));
  Agreement Result{compareFunctions(A, B, W)};
  if (Result.Outcome == Verdict::No)
    Result.Reason = nearness(A, B, Result) +
                    describeDifference(Result, W.Symbols, Key, Own);
  if (Result.Outcome != Verdict::Yes)
    return Result;
  Result.Reason = describeExclusions(Result, W.Symbols, Key, Own);
  if (Result.Reason.empty())
    Result.Reason = describeDomains(A, B, W, Key, Own);
  return Result;
}

/// The largest of the tolerances.
Term ValueComparison::toleranceAt(Term Value) const {
  constexpr int MaxPlaces = 400;
  Term Size = W.Make.raw(W.Symbols.symbolOf(Function::Abs), Value);
  auto Reaches = [&](const Rational &Bound) {
    return holdsAt(
               {},
               W.Make.raw(sym::GreaterOrEqual, {Size, W.Make.numeral(Bound)}),
               W) == true;
  };
  Rational Place(1), Ten(10), Fixed = Options.Tolerance.value_or(Rational(0));
  if (Options.Figures && Value != Zero) {
    for (int Count = 0; Count < MaxPlaces && Reaches(Place * Ten); ++Count)
      Place = Place * Ten;
    for (int Count = 0; Count < MaxPlaces && !Reaches(Place); ++Count)
      Place = Place / Ten;
    Fixed = std::max(
        Fixed, Place / Rational(power(10, Options.Figures - 1) * Integer(2)));
  }
  const std::optional<Rational> &Share = Options.RelativeTolerance;
  return Share && !Share->isZero() && Reaches(Fixed / *Share)
             ? W.Make.product({W.Make.numeral(*Share), Size})
             : W.Make.numeral(Fixed);
}

/// They are written alike, but for numbers that are close.
bool ValueComparison::isWithinTolerance(Term A, Term B, unsigned Depth) const {
  if (kindOf(A) == ValueKind::Expression && !hasUnknown(A, W.Symbols) &&
      !hasUnknown(B, W.Symbols)) {
    Term Gap =
        W.Make.raw(W.Symbols.symbolOf(Function::Abs), W.Make.difference(A, B));
    return holdsAt({}, W.Make.raw(sym::LessOrEqual, {Gap, toleranceAt(A)}),
                   W) == true;
  }
  if (A.symbol() != B.symbol() || A.args().size() != B.args().size() ||
      Depth > 20)
    return false;
  Terms Left(B.args().begin(), B.args().end());
  return llvm::all_of(A.args(), [&](Term Part) {
    Term *End = A.symbol().isCommutative() || A.is(sym::Equal)
                    ? Left.end()
                    : Left.begin() + 1;
    Term *Partner = std::find_if(Left.begin(), End, [&](Term Other) {
      return A.is(sym::Pow) && Part == A[1]
                 ? equal(Part, Other)
                 : isWithinTolerance(Part, Other, Depth + 1);
    });
    return Partner != End && Left.erase(Partner);
  });
}

Agreement ValueComparison::compare(Term A, Term B, unsigned Depth) {
  if (++Depth > 100)
    throw LimitReached("limit of 100 nested sets and lists reached");
  ValueKind Kind = kindOf(A);
  auto IsUnworked = [&](Term T) {
    return kindOf(T) == ValueKind::Expression &&
           anySubterm(T, [](Term Part) { return Part.is(sym::Cons); });
  };
  if (Kind != kindOf(B) && (IsUnworked(A) || IsUnworked(B)))
    return {{}, "a calculation with matrices is not worked out"};
  if (Kind != kindOf(B))
    return differing(Code::OtherKind, Key + " is " + nameOf(Kind) + ", and " +
                                          Own + " is " + nameOf(kindOf(B)));
  if (Kind == ValueKind::Set)
    return sets(A.args(), B.args(), Depth);
  if (Kind == ValueKind::List)
    return lists(listItems(A, W.Symbols).value_or(llvm::to_vector<8>(A.args())),
                 listItems(B, W.Symbols).value_or(llvm::to_vector<8>(B.args())),
                 Depth);
  if ((Options.Tolerance || Options.RelativeTolerance || Options.Figures) &&
      isWithinTolerance(A, B, 0))
    return {{Verdict::Yes}};
  return Kind == ValueKind::Statement ? statements(A, B) : terms(A, B);
}

Agreement compareValues(Term First, Term Second, const Workspace &W,
                        const ValueOptions &Options) {
  return ValueComparison(W, Options).compare(First, Second, 0);
}

} // namespace rulec
