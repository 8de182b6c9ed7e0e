#include "runtime/algebra/Equivalence.h"

#include "runtime/algebra/Constants.h"
#include "runtime/algebra/Decide.h"
#include "runtime/algebra/Fingerprint.h"
#include "runtime/algebra/Fraction.h"
#include "runtime/algebra/HighPowers.h"
#include "runtime/algebra/Identities.h"
#include "runtime/algebra/NormalForm.h"

#include "runtime/term/Traversal.h"

#include "llvm/ADT/StringExtras.h"
namespace rulec {

Terms unknownsOf(Term Root, const Workspace &W) {
  Terms Names;
  forEachSubterm(Root, [&](Term T) {
    if (isUnknown(T, W.Symbols))
      Names.push_back(T);
  });
  return llvm::to_vector<8>(Ring(Names, W).variables());
}

Term valueAt(const Point &At, Term Root, const Workspace &W) {
  return foldTerm<Term>(Root, [&](Term T, ArrayRef<Term> Arguments) {
    const auto *Own =
        T.isName() ? std::ranges::find(At, T, &std::pair<Term, Term>::first)
                   : At.end();
    return Own != At.end() ? Own->second : W.Make.rebuild(T, Arguments);
  });
}

/// A numeral shows its sign without being reduced, which takes long if it is
/// large.
static bool isNonZeroConstant(Term T, const SymbolTable &Symbols) {
  if (isNumeral(T))
    return numeralSign(T) != 0;
  if (std::optional<Rational> Value = constantValue(T))
    return !Value->isZero();
  return encloseWithoutZero(T, Symbols).has_value();
}

/// Written as a normal form, which is 0 if the terms are equal. Without kernels
/// a fingerprint can show that they are not, and then nothing is expanded.
static Term differenceOf(Term Written, const Workspace &W) {
  checkDenominators(Written, W);
  if (fingerprint(Written).value_or(0) == 0) {
    if (normalFraction(withoutSharedPowers(Written, W), W) == Zero)
      return Zero;
  } else if (!anySubterm(Written, isKernel)) {
    return Written;
  }
  Term Normal = normalFraction(Written, W);
  return hasZeroCoefficients(Normal.is(sym::Div) ? Normal[0] : Normal, W)
             ? Zero
             : Normal;
}

/// A number of thousands of digits says less than the term that it comes from.
static Term readableValue(Term Ground, const Workspace &W) {
  constexpr uint64_t MaxBits = 4096;
  std::optional<Rational> Value = constantValue(Ground);
  if (!Value) {
    try {
      std::optional<Algebraic> Exact = algebraicValue(Ground, W.Symbols);
      if (!Exact || !(Value = Exact->rational()))
        return normalFraction(Ground, W);
    } catch (const TermFault &) {
      return Ground;
    }
  }
  return Value->numerator().bits() + Value->denominator().bits() > MaxBits
             ? Ground
             : W.Make.numeral(*Value);
}

/// Difference has the value of Written, which may be defined in fewer places.
static bool differAt(const Point &At, Term Written, Term Difference,
                     const Workspace &W) {
  Term Gap = valueAt(At, Difference, W);
  // Exact numbers can be too close for the enclosures.
  if (!isNonZeroConstant(Gap, W.Symbols) &&
      !(At.empty() && signOfConstant(Gap, W.Symbols).value_or(0)))
    return false;
  if (Difference == Written && !anySubterm(Written, isKernel))
    return true;
  Term Whole = valueAt(At, Written, W);
  return constantValue(Whole) || enclose(Whole, 256, W.Symbols).isBounded();
}

/// Small integers come first, as they are the easiest to check by hand.
Point samplePoint(ArrayRef<Term> Unknowns, int64_t Try, Random &Rng,
                  Builder Make) {
  Point At;
  for (Term Unknown : Unknowns) {
    int64_t Size = 2 + Try / 8,
            Top = Try < 8 ? Try + 1 + int64_t(At.size())
                          : int64_t(Rng.below(2 * Size + 1)) - Size;
    int64_t Bottom =
        Try < 20 || Try % 3 == 0 ? 1 : 1 + int64_t(Rng.below(Size));
    At.emplace_back(
        Unknown,
        Make.numeral({Try % 16 == 15 ? Top * Top * Top : Top, Bottom}));
  }
  return At;
}

bool satisfiesFacts(const Point &At, const Workspace &W) try {
  return llvm::all_of(W.Facts, [&](Term Fact) {
    Term There = valueAt(At, Fact, W);
    return decide(There, {W.Symbols, W.Make}) == true;
  });
} catch (const TermFault &) {
  return false;
}

Comparison compareFunctions(Term First, Term Second, const Workspace &W) {
  Term Written = W.Make.sum({First, W.Make.negation(Second)});
  Term Difference = differenceOf(Written, W);
  auto Equal = [&]() -> Comparison {
    Terms ByFirst = excludedFactors(First, W),
          BySecond = excludedFactors(Second, W);
    return {Comparison::Verdict::Equal, without(ByFirst, BySecond),
            without(BySecond, ByFirst)};
  };
  if (Difference == Zero)
    return Equal();

  Terms Everything(W.Facts.begin(), W.Facts.end());
  Everything.push_back(Written);
  Terms Unknowns = unknownsOf(W.Make.raw(sym::Tuple, Everything), W);
  Random Rng;
  Comparison Open;
  std::exception_ptr TooLarge;
  // A proof passes over single points, so some are tried before it.
  constexpr int64_t BeforeProof = 24;
  int64_t Tries = Unknowns.empty() ? 1 : 200;
  for (int64_t Try = 0; Try < Tries; ++Try) {
    Point At = samplePoint(Unknowns, Try, Rng, W.Make);
    // A high power may have a value only at 0, 1 and -1.
    for (Term &Value : llvm::make_second_range(At))
      Value = TooLarge   ? Term::small(int64_t(Rng.below(3)) - 1)
              : Try == 8 ? Zero
                         : Value;
    try {
      if (satisfiesFacts(At, W) && differAt(At, Written, Difference, W))
        return {.Outcome = Comparison::Verdict::Different,
                .Point = At,
                .FirstValue = readableValue(valueAt(At, First, W), W),
                .SecondValue = readableValue(valueAt(At, Second, W), W)};
      Open.IsClose =
          Open.IsClose ||
          (satisfiesFacts(At, W) &&
           enclose(valueAt(At, Written, W), 64, W.Symbols).isBounded());
    } catch (const LimitReached &) {
      checkDeadline();
      if (std::exchange(TooLarge, std::current_exception()))
        break;
    }
    if (Try + 1 == std::min(Tries, BeforeProof) && provesZero(Written, W))
      return Equal();
  }
  if (TooLarge)
    std::rethrow_exception(TooLarge);
  return Open;
}

std::string describe(const Point &At, const SymbolTable &Symbols) {
  std::string Text;
  for (auto [Unknown, Value] : At)
    Text += (Text.empty() ? "" : ", ") + toString(Unknown, Symbols) + " = " +
            toString(Value, Symbols);
  return Text;
}

std::string describeDifference(const Comparison &C, const SymbolTable &Symbols,
                               StringRef FirstName, StringRef SecondName) {
  return (C.Point.empty() ? "" : "at " + describe(C.Point, Symbols) + ", ") +
         FirstName.str() + " is " + toString(C.FirstValue, Symbols) + " and " +
         SecondName.str() + " is " + toString(C.SecondValue, Symbols);
}

std::string describe(const Comparison &C, const SymbolTable &Symbols,
                     StringRef FirstName, StringRef SecondName) {
  if (C.Outcome == Comparison::Verdict::Undecided)
    return "undecided: there is no proof that they are equal, and no point "
           "where they differ";
  if (C.Outcome == Comparison::Verdict::Different)
    return "different: " +
           describeDifference(C, Symbols, FirstName, SecondName);
  std::string Text = "equal";
  const char *Lead = ", but only ";
  for (auto [Name, Excluded] : {std::pair(FirstName, &C.ExcludedByFirst),
                                {SecondName, &C.ExcludedBySecond}})
    if (!Excluded->empty())
      Text +=
          std::exchange(Lead, ", and only ") + Name.str() + " needs " +
          llvm::join(llvm::map_range(*Excluded,
                                     [&](Term T) {
                                       return toString(T, Symbols) + " != 0";
                                     }),
                     ", ");
  return Text;
}

} // namespace rulec
