#include "runtime/algebra/Equivalence.h"

#include "runtime/algebra/Fraction.h"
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

static Terms without(Terms All, ArrayRef<Term> Others) {
  llvm::erase_if(All, [&](Term T) {
    return llvm::any_of(Others,
                        [&](Term Other) { return equalByHash(T, Other); });
  });
  return All;
}

static Terms unknownsOf(Term Root, const Workspace &W) {
  Terms Names;
  forEachSubterm(Root, [&](Term T) {
    if (T.isName())
      Names.push_back(T);
  });
  return llvm::to_vector<8>(Ring(Names, W).variables());
}

Comparison compareFunctions(Term First, Term Second, const Workspace &W) {
  Comparison Result;
  Term Written = W.Make.sum({First, W.Make.negation(Second)});
  Term Difference = normalForm(Written, DirectForm::Fraction, W).Value;
  if (Difference == Zero) {
    Terms ByFirst = excludedFactors(First, W),
          BySecond = excludedFactors(Second, W);
    return {Comparison::Verdict::Equal, without(ByFirst, BySecond),
            without(BySecond, ByFirst)};
  }

  Terms Unknowns = unknownsOf(Written, W);
  Random Rng;
  // Small values come first, as they are the easiest to check by hand.
  for (int64_t Try = 0; Try < 200; ++Try) {
    llvm::DenseMap<Node *, Term> Values;
    Result.Point.clear();
    for (Term Unknown : Unknowns) {
      auto Value = Try < 8 ? Try + 1 + int64_t(Values.size())
                           : int64_t(Rng.below(2 * Try)) - Try;
      Result.Point.emplace_back(Unknown,
                                Values[Unknown.node()] = Term::small(Value));
    }
    auto At = [&](Term Root) {
      return foldTerm<Term>(Root, [&](Term T, ArrayRef<Term> Arguments) {
        return T.isName() ? Values[T.node()] : W.Make.rebuild(T, Arguments);
      });
    };
    std::optional<Rational> Gap = constantValue(At(Difference));
    if (!Gap || Gap->isZero() ||
        !(constantValue(At(Written)) ||
          isClearlyDefined(At(Written), W.Symbols)))
      continue;
    Result.Outcome = Comparison::Verdict::Different;
    Result.FirstValue = normalForm(At(First), DirectForm::Fraction, W).Value;
    Result.SecondValue = normalForm(At(Second), DirectForm::Fraction, W).Value;
    return Result;
  }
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
