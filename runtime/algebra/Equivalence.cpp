#include "runtime/algebra/Equivalence.h"

#include "runtime/algebra/Fingerprint.h"
#include "runtime/algebra/Fraction.h"
#include "runtime/algebra/HighPowers.h"
#include "runtime/algebra/NormalForm.h"
#include "runtime/oracle/modular/Random.h"
#include "runtime/term/Traversal.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"

#include <cmath>
#include <numeric>

namespace rulec {

/// NaN close to where the function has a pole or its domain ends, or where an
/// author's symbol hides the value.
static double approximate(StringRef Function, double X) {
  constexpr double Margin = 1e-6;
  auto Over = [](double A, double B) {
    return std::abs(B) < Margin ? NAN : A / B;
  };
  double Positive = X > Margin ? X : NAN,
         Inside = std::abs(X) < 1 - Margin ? X : NAN;
  return llvm::StringSwitch<double>(Function)
      .Case("sin", std::sin(X))
      .Case("cos", std::cos(X))
      .Case("tan", Over(std::sin(X), std::cos(X)))
      .Case("cot", Over(std::cos(X), std::sin(X)))
      .Case("sec", Over(1, std::cos(X)))
      .Case("csc", Over(1, std::sin(X)))
      .Cases("asin", "arcsin", std::asin(Inside))
      .Cases("acos", "arccos", std::acos(Inside))
      .Cases("atan", "arctan", std::atan(X))
      .Case("sinh", std::sinh(X))
      .Case("cosh", std::cosh(X))
      .Case("tanh", std::tanh(X))
      .Case("exp", std::exp(X))
      .Cases("log", "ln", std::log(Positive))
      .Case("sqrt", std::sqrt(Positive))
      .Case("abs", std::abs(X))
      .Default(NAN);
}

/// Whether a term without unknowns has a real value, by a margin that rounding
/// cannot explain.
static bool isClearlyDefined(Term Root, const SymbolTable &Symbols) {
  return std::isfinite(
      foldTerm<double>(Root, [&](Term T, ArrayRef<double> X) -> double {
        if (T.isInteger())
          return T.isSmall() ? double(T.smallValue()) : NAN;
        if (X.empty() || llvm::any_of(X, [](double Value) {
              return !(std::abs(Value) < 1e8);
            }))
          return NAN;
        if (T.is(sym::Div) || T.is(sym::Pow)) {
          bool IsPlainPower = T.is(sym::Pow) && T[1].isInteger() && X[1] >= 0;
          double Critical = T.is(sym::Div)     ? std::abs(X[1])
                            : T[1].isInteger() ? std::abs(X[0])
                                               : X[0];
          return Critical < 1e-6 && !IsPlainPower ? NAN
                 : T.is(sym::Div)                 ? X[0] / X[1]
                                                  : std::pow(X[0], X[1]);
        }
        if (!sym::isOperator(T.symbol()))
          return X.size() == 1 ? approximate(Symbols.name(T.symbol()), X[0])
                               : NAN;
        return T.is(sym::Add) ? std::accumulate(X.begin(), X.end(), 0.0)
                              : std::accumulate(X.begin(), X.end(), 1.0,
                                                std::multiplies<>());
      }));
}

static Terms unknownsOf(Term Root, const Workspace &W) {
  Terms Names;
  forEachSubterm(Root, [&](Term T) {
    if (T.isName())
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
    return T.isName() ? Values[T.node()] : W.Make.rebuild(T, Arguments);
  });
}

/// A numeral shows its sign without being reduced, which takes long if it is
/// large.
static bool isNonZeroConstant(Term T) {
  return isNumeral(T) ? numeralSign(T) != 0
                      : !constantValue(T).value_or(Rational()).isZero();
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
  return normalFraction(Written, W);
}

/// A number of thousands of digits says less than the term that it comes from.
static Term readableValue(Term Ground, const Workspace &W) {
  constexpr uint64_t MaxBits = 4096;
  std::optional<Rational> Value = constantValue(Ground);
  if (!Value)
    return normalFraction(Ground, W);
  return Value->numerator().bits() + Value->denominator().bits() > MaxBits
             ? Ground
             : W.Make.numeral(*Value);
}

/// Difference has the value of Written, which may be defined in fewer places.
static bool differAt(const Point &At, Term Written, Term Difference,
                     const Workspace &W) {
  if (!isNonZeroConstant(valueAt(At, Difference, W)))
    return false;
  if (Difference == Written)
    return true;
  Term Whole = valueAt(At, Written, W);
  return constantValue(Whole) || isClearlyDefined(Whole, W.Symbols);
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
