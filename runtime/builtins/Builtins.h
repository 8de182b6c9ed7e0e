// What the language has built in: the questions of guards, the calculations and
// the oracle's operations. Images store these numbers, so new ones go last.

#pragma once

#include "runtime/term/Term.h"

#include <optional>

namespace rulec {

enum class Question : uint8_t {
  Equal,
  Less,
  LessOrEqual,
  /// Whether it may be assumed not to be zero.
  Assumable,
  IsInteger,
  IsNatural,
  IsNumber,
  IsUnknown,
  IsKernel,
  IsSum,
  IsFraction,
  IsMonomial,
  IsPolynomial,
  IsNegative,
  FreeOf,
  Before,
  Coprime,
  /// Holds, or ends the run if the power would pass the expansion limit.
  Expandable,
  /// Whether a relation follows from the facts.
  Known,
  /// Whether it is one element of a list or set of an author's.
  IsItem,
  IsProduct,
  /// Whether it has no unknown.
  IsConstant,
  /// Whether it is a numeral that is shown as a decimal.
  IsDecimal,
  /// Whether an author's predicate has given `true`.
  Satisfied,
  /// Whether it is one operand of the associative symbol whose bits are the
  /// second argument.
  IsSingle,
  IsString,
  /// Whether it has no unknowns but the parameters of the exercise.
  IsFixed,
  /// Whether it is the name of the method that the user has chosen.
  IsMethod,
};
constexpr Question FirstPredicate = Question::IsInteger,
                   LastPredicate = Question::IsDecimal,
                   LastQuestion = Question::IsMethod;

struct QuestionInfo {
  const char *Name;
  unsigned Arity;
};
const QuestionInfo &infoOf(Question Q);
inline bool isComparison(Question Q) { return Q <= Question::LessOrEqual; }

enum class Calculation : uint8_t {
  Sum,
  /// The signs and the one numeral of a product.
  Negation,
  Product,
  Quotient,
  Power,
  /// The same where the product has no other factor, as in -0 and -(-2).
  Sign,

  // Functions, whose symbols may be an author's own.
  IntegerDiv,
  Mod,
  Gcd,
  Lcm,
  Min,
  Max,
  Abs,
  ShiftLeft,
  ShiftRight,
  BitAnd,
  BitOr,
  BitXor,
  BitNot,
  // Relations.
  Equal,
  NotEqual,
  Less,
  LessOrEqual,
  Greater,
  GreaterOrEqual,
};
constexpr Calculation FirstFunction = Calculation::IntegerDiv,
                      LastCalculation = Calculation::GreaterOrEqual;

struct CalculationInfo {
  /// What follows `calc`.
  const char *Name;
  unsigned Arity;
};
const CalculationInfo &infoOf(Calculation Kind);
/// The head of the terms that it works on. Requires Kind < FirstFunction.
Symbol operatorOf(Calculation Kind);

enum class Operation : uint8_t {
  Gcd,
  Lcm,
  Expand,
  Divide,
  PseudoRemainder,
  Content,
  ExtendedGcd,
  Resultant,
  SquareFree,
  Factor,
  FactorOut,
  FactorDenominators,
  CommonDenominator,
  Groebner,
  Reduce,
  Reduction,
  // On numbers and real roots.
  MinimalPolynomial,
  Guess,
  Sign,
  Compare,
  CountRoots,
  Isolate,
  CompareRoots,
  RealRoot,
  PrimeFactors,
  PowerPart,
  // Over a number field.
  GcdOver,
  FactorOver,
  // On the parts of terms.
  Degree,
  Coefficient,
  FractionParts,
  Substitute,
  Argument,
  Size,
  FirstUnknown,
  // On lists and strings.
  Summands,
  Factors,
  Operands,
  Arguments,
  Parts,
  SumOf,
  ProductOf,
  TermOf,
  Concat,
  /// A name like its first operand that neither the others nor the exercise
  /// have. It stands for the second operand, unless that is the first again.
  Fresh,
  /// The value of this number among those that a reverse ruleset shares with
  /// its `then`.
  Given,
};
constexpr Operation LastCallable = Operation::Concat,
                    LastOperation = Operation::Given;

inline bool usesLists(Operation Op) {
  return Op >= Operation::Summands && Op <= Operation::TermOf;
}

struct OperationInfo {
  static constexpr unsigned Any = UINT32_MAX;

  const char *Name;
  unsigned MinOperands, MaxOperands;
  /// With Any, one more than it has operands. With 0 the number varies, so no
  /// rule can bind them.
  unsigned Results;

  size_t resultsFor(size_t Operands) const {
    return Results == Any ? Operands + 1 : Results;
  }
  bool takes(size_t Operands) const {
    return Operands >= MinOperands && Operands <= MaxOperands;
  }
  /// "2 operands", "1 or 2 operands" or "1 or more operands".
  std::string describeOperands() const;
};
const OperationInfo &infoOf(Operation Op);

/// The members of an enumeration from First to Last.
template <typename Enum>
SmallVector<Enum, 16> enumRange(Enum First, Enum Last) {
  SmallVector<Enum, 16> All;
  for (auto Value = unsigned(First); Value <= unsigned(Last); ++Value)
    All.push_back(Enum(Value));
  return All;
}

/// The one of them that has this name.
template <typename Enum>
std::optional<Enum> builtinNamed(StringRef Name, Enum First, Enum Last) {
  for (Enum Candidate : enumRange(First, Last))
    if (Name == infoOf(Candidate).Name)
      return Candidate;
  return std::nullopt;
}

} // namespace rulec
