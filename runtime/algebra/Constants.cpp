#include "runtime/algebra/Constants.h"

#include "runtime/algebra/Fraction.h"
#include "runtime/oracle/poly/Recursive.h"
#include "runtime/term/Binders.h"
#include "runtime/term/Traversal.h"

namespace rulec {

bool hasUnknown(Term Root, const SymbolTable &Symbols) {
  auto IsUnknown = [&](Term T) { return isUnknown(T, Symbols); };
  return Symbols.hasBinders() ? anyFreeSubterm(Root, IsUnknown)
                              : anySubterm(Root, IsUnknown);
}

bool hasImaginaryUnit(Term Root, const SymbolTable &Symbols) {
  return anySubterm(Root, [&](Term T) { return isImaginaryUnit(T, Symbols); });
}

std::optional<Rational> rationalExponent(Term T, const SymbolTable &Symbols) {
  if (Symbols.is(T.symbol(), Function::Sqrt))
    return Rational(1, 2);
  std::optional<Rational> Value =
      T.is(sym::Pow) || T.is(sym::Root) ? constantValue(T[1]) : std::nullopt;
  if (Value && T.is(sym::Root))
    Value = Value->isInteger() && Value->numerator() > 0
                ? std::optional(Rational(1) / *Value)
                : std::nullopt;
  return Value && Value->denominator().isSmall() ? Value : std::nullopt;
}

static std::optional<Integer> factorialOf(Term T) {
  std::optional<Rational> N =
      T.is(sym::Factorial) ? constantValue(T[0]) : std::nullopt;
  if (!N || !N->isInteger() || N->numerator().isNegative() ||
      N->numerator().bits() > 32)
    return std::nullopt;
  uint64_t Bits = N->numerator().small() * N->numerator().bits() + 64;
  checkNumberBits(double(Bits));
  ensureTime(Effort::Digits, Bits / 64, Bits / 64);
  return Integer::compute(
      Bits, [&](mpz_ptr Out) { mpz_fac_ui(Out, N->numerator().small()); });
}

static Enclosure enclosePart(Term T, ArrayRef<Enclosure> X, uint64_t Precision,
                             const SymbolTable &Symbols) {
  chargeWork(1 + Precision / 64);
  auto Unit = [&] { return Interval(Rational(1), Precision); };
  if (T.isInteger())
    return Interval(T.integer(), Precision);
  if (std::optional<StandardConstant> Which = Symbols.standardConstant(T))
    return Which == StandardConstant::Pi ? Interval::pi(Precision)
           : Which == StandardConstant::Euler
               ? Unit().apply(mpfi_exp)
               : Enclosure({Rational(0), Precision}, Unit());
  if (T.is(sym::Add) || T.is(sym::Mul)) {
    Enclosure Result = X[0];
    for (const Enclosure &Next : X.drop_front())
      Result = T.is(sym::Add) ? Result + Next : Result * Next;
    return Result;
  }
  if (T.is(sym::Div))
    return X[0] * inverse(X[1]);
  if (std::optional<Integer> Value = factorialOf(T))
    return Interval(*Value, Precision);
  std::optional<Rational> Exponent = rationalExponent(T, Symbols);
  if (Exponent && Exponent->isInteger())
    return power(X[0], Exponent->numerator());
  if (Symbols.is(T.symbol(), Function::Abs))
    return abs(X[0]);
  if (Symbols.is(T.symbol(), Function::Exp))
    return exp(X[0]);
  if (X.empty() || !X[0].isReal())
    return Interval::undefined(Precision);
  if ((T.is(sym::Min) || T.is(sym::Max)) && X[1].isReal()) {
    Interval Gap = abs(Enclosure(X[0].Re - X[1].Re)), Sum = X[0].Re + X[1].Re;
    return (T.is(sym::Min) ? Sum - Gap : Sum + Gap) /
           Interval(Rational(2), Precision);
  }
  if (Exponent)
    return power(X[0].Re.root(Exponent->denominator().small()),
                 Exponent->numerator());
  if (T.is(sym::Pow))
    return exp(X[1] * X[0].Re.apply(mpfi_log));
  if (T.is(sym::Log) && X[1].isReal())
    return X[0].Re.apply(mpfi_log) / X[1].Re.apply(mpfi_log);
  const FunctionInfo *F = Symbols.function(T.symbol());
  return F && F->Enclose ? F->Enclose(X[0].Re) : Interval::undefined(Precision);
}

Enclosure enclose(Term Root, uint64_t Precision, const SymbolTable &Symbols) {
  return foldShared<Enclosure>(Root, [&](Term T, ArrayRef<Enclosure> X) {
    return enclosePart(T, X, Precision, Symbols);
  });
}

std::optional<Enclosure> encloseWithoutZero(Term T,
                                            const SymbolTable &Symbols) {
  for (uint64_t Precision : {64, 256, 2048}) {
    Enclosure Value = enclose(T, Precision, Symbols);
    if (!Value.mayBeZero())
      return Value;
    if (Value.isReal() && Value.Re.isZero())
      break;
  }
  return std::nullopt;
}

static Integer floorOf(const Algebraic &X) {
  for (uint64_t Precision = 64;; Precision *= 2, checkDeadline()) {
    Interval Close = X.enclose(Precision).Re;
    if (!Close.isBounded())
      continue;
    auto [Low, High] = floor(Close).rounded();
    if (High - Low <= 1)
      return (X + Rational(-High)).sign() < 0 ? Low : High;
  }
}

/// Of floor, ceil or sign.
static std::optional<Algebraic> stepValue(Function F, const Algebraic &X) {
  std::optional<Algebraic> Real = X.real();
  if (!Real)
    return std::nullopt;
  if (F == Function::Sign)
    return Rational(Real->sign());
  return Rational(F == Function::Floor ? floorOf(*Real)
                                       : -floorOf(*Real * Rational(-1)));
}

static std::optional<Algebraic> algebraicPart(Term T, ArrayRef<Algebraic> X,
                                              const SymbolTable &Symbols,
                                              Roots Kind) {
  if (T.isInteger())
    return Rational(T.integer());
  if (isImaginaryUnit(T, Symbols) ||
      (Kind == Roots::Complex && Symbols.name(T.symbol()) == "i" && T.isName()))
    return Algebraic::imaginaryUnit();
  if (T.is(sym::Add) || T.is(sym::Mul)) {
    Algebraic Result = X[0];
    for (const Algebraic &Next : X.drop_front())
      Result = T.is(sym::Add) ? Result + Next : Result * Next;
    return Result;
  }
  if (std::optional<Integer> Value = factorialOf(T))
    return Rational(*Value);
  if (T.is(sym::Div) && !X[1].isZero())
    return X[0] * X[1].power(-1);
  if (Symbols.is(T.symbol(), Function::Abs)) {
    std::optional<Algebraic> Real = X[0].real();
    return Real ? *Real * Rational(Real->sign())
                : (X[0] * X[0].conjugate()).root(2);
  }
  for (Function F : {Function::Floor, Function::Ceil, Function::Sign})
    if (Symbols.is(T.symbol(), F))
      return stepValue(F, X[0]);
  std::optional<Rational> Exponent = rationalExponent(T, Symbols);
  if (!Exponent || (X[0].isZero() && Exponent->numerator().isNegative()))
    return std::nullopt;
  if (Exponent->isInteger())
    return X[0].power(Exponent->numerator());
  int64_t Index = Exponent->denominator().small();
  if (std::optional<Algebraic> Real = X[0].real();
      Kind == Roots::Real && !(Real && (Index % 2 || Real->sign() >= 0)))
    return std::nullopt;
  return X[0].root(Index).power(Exponent->numerator());
}

std::optional<Algebraic> algebraicValue(Term Root, const SymbolTable &Symbols,
                                        Roots Kind) {
  using Value = std::optional<Algebraic>;
  return foldShared<Value>(Root, [&](Term T, ArrayRef<Value> Parts) -> Value {
    SmallVector<Algebraic, 4> X;
    for (const Value &Part : Parts) {
      if (!Part)
        return std::nullopt;
      X.push_back(*Part);
    }
    return algebraicPart(T, X, Symbols, Kind);
  });
}

std::optional<int> signOfConstant(Term T, const SymbolTable &Symbols) {
  if (std::optional<Enclosure> Value = encloseWithoutZero(T, Symbols)) {
    if (Value->isReal() || !Value->Im.mayBeZero())
      return Value->isReal() ? Value->Re.sign() : std::nullopt;
  }
  std::optional<Algebraic> Exact = algebraicValue(T, Symbols);
  Exact = Exact ? Exact->real() : Exact;
  return Exact ? std::optional(Exact->sign()) : std::nullopt;
}

std::optional<std::vector<Algebraic>> realRootsOf(Term T, const Workspace &W) {
  Ring R(T, W);
  if (!isPolynomial(T) || R.variables().size() > 1 ||
      (R.variables().size() == 1 && !isUnknown(R.variables()[0], W.Symbols)))
    return std::nullopt;
  Polynomial P = toPolynomial(T, R).Numerator;
  return P.isZero() ? std::nullopt : std::optional(Algebraic::realRoots(P, 0));
}

bool hasZeroCoefficients(Term Expanded, const Workspace &W) {
  Ring R(Expanded, W);
  SmallVector<unsigned, 8> Free;
  for (const auto &Variable : llvm::enumerate(R.variables()))
    if (hasUnknown(Variable.value(), W.Symbols) ||
        !algebraicValue(Variable.value(), W.Symbols))
      Free.push_back(Variable.index());
  return Free.size() < R.variables().size() &&
         llvm::all_of(coefficientsIn(toPolynomial(Expanded, R).Numerator, Free),
                      [&](const Polynomial &Coefficient) {
                        return signOfConstant(R.toTerm(Coefficient),
                                              W.Symbols) == 0;
                      });
}

} // namespace rulec
