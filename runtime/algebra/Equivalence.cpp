#include "runtime/algebra/Equivalence.h"

#include "runtime/algebra/Constants.h"
#include "runtime/algebra/Fingerprint.h"
#include "runtime/algebra/Fraction.h"
#include "runtime/algebra/HighPowers.h"
#include "runtime/algebra/NormalForm.h"
#include "runtime/oracle/modular/Random.h"
#include "runtime/term/Traversal.h"

#include "llvm/ADT/StringExtras.h"
namespace rulec {

static Terms unknownsOf(Term Root, const Workspace &W) {
  Terms Names;
  forEachSubterm(Root, [&](Term T) {
    if (isUnknown(T, W.Symbols))
      Names.push_back(T);
  });
  return llvm::to_vector<8>(Ring(Names, W).variables());
}

using Point = decltype(Comparison::Point);

static Term valueAt(const Point &At, Term Root, const Workspace &W) {
  llvm::DenseMap<Node *, Term> Values;
  for (auto [Unknown, Value] : At)
    Values[Unknown.node()] = Value;
  return foldTerm<Term>(Root, [&](Term T, ArrayRef<Term> Arguments) {
    return isUnknown(T, W.Symbols) ? Values[T.node()]
                                   : W.Make.rebuild(T, Arguments);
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
  if (!Value)
    return anySubterm(Ground, isKernel) ? normalFraction(Ground, W) : Ground;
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

Comparison compareFunctions(Term First, Term Second, const Workspace &W) {
  Term Written = W.Make.sum({First, W.Make.negation(Second)});
  Term Difference = differenceOf(Written, W);
  if (Difference == Zero) {
    Terms ByFirst = excludedFactors(First, W),
          BySecond = excludedFactors(Second, W);
    return {Comparison::Verdict::Equal, without(ByFirst, BySecond),
            without(BySecond, ByFirst)};
  }

  Terms Unknowns = unknownsOf(Written, W);
  Random Rng;
  std::exception_ptr TooLarge;
  int64_t Tries = Unknowns.empty() ? 1 : 200;
  // Small values come first, as they are the easiest to check by hand.
  for (int64_t Try = 0; Try < Tries; ++Try) {
    Point At;
    for (Term Unknown : Unknowns) {
      // A high power may have a value only at 0, 1 and -1.
      int64_t Value = TooLarge  ? int64_t(Rng.below(3)) - 1
                      : Try < 8 ? Try + 1 + int64_t(At.size())
                                : int64_t(Rng.below(2 * Try)) - Try;
      At.emplace_back(Unknown, Term::small(Value));
    }
    try {
      if (differAt(At, Written, Difference, W))
        return {.Outcome = Comparison::Verdict::Different,
                .Point = At,
                .FirstValue = readableValue(valueAt(At, First, W), W),
                .SecondValue = readableValue(valueAt(At, Second, W), W)};
    } catch (const LimitReached &) {
      checkDeadline();
      if (std::exchange(TooLarge, std::current_exception()))
        break;
    }
  }
  if (TooLarge)
    std::rethrow_exception(TooLarge);
  return {};
}

std::string describeDifference(const Comparison &C, const SymbolTable &Symbols,
                               StringRef FirstName, StringRef SecondName) {
  std::string Text;
  for (auto [Unknown, Value] : C.Point)
    Text += (Text.empty() ? "at " : "") + toString(Unknown, Symbols) + " = " +
            toString(Value, Symbols) + ", ";
  return Text + FirstName.str() + " is " + toString(C.FirstValue, Symbols) +
         " and " + SecondName.str() + " is " + toString(C.SecondValue, Symbols);
}

std::string describe(const Comparison &C, const SymbolTable &Symbols,
                     StringRef FirstName, StringRef SecondName) {
  if (C.Outcome == Comparison::Verdict::Undecided)
    return "undecided: they differ as rational functions of their kernels, but "
           "kernels may be related";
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
