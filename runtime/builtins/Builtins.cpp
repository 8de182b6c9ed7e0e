#include "runtime/builtins/Builtins.h"

#include "runtime/support/Diagnostic.h"

namespace rulec {

const QuestionInfo &infoOf(Question Q) {
  static constexpr QuestionInfo All[] = {
      {"==", 2},         {"<", 2},          {"<=", 2},       {"assumable", 1},
      {"integer", 1},    {"natural", 1},    {"number", 1},   {"unknown", 1},
      {"kernel", 1},     {"sum", 1},        {"fraction", 1}, {"monomial", 1},
      {"polynomial", 1}, {"negative", 1},   {"free_of", 2},  {"before", 2},
      {"coprime", 2},    {"expandable", 2}, {"known", 1},    {"item", 1},
      {"product", 1},    {"constant", 1},   {"decimal", 1},  {"satisfied", 1},
      {"single", 2},     {"string", 1},     {"fixed", 1},    {"method", 1}};
  static_assert(std::size(All) == size_t(LastQuestion) + 1);
  return All[size_t(Q)];
}

const CalculationInfo &infoOf(Calculation Kind) {
  static constexpr CalculationInfo All[] = {
      {"+", 2},       {"-", 2},      {"*", 2},       {"/", 2},       {"^", 2},
      {"+", 2},       {"div", 2},    {"mod", 2},     {"gcd", 2},     {"lcm", 2},
      {"min", 2},     {"max", 2},    {"abs", 1},     {"shl", 2},     {"shr", 2},
      {"bit_and", 2}, {"bit_or", 2}, {"bit_xor", 2}, {"bit_not", 1}, {"=", 2},
      {"!=", 2},      {"<", 2},      {"<=", 2},      {">", 2},       {">=", 2}};
  static_assert(std::size(All) == size_t(LastCalculation) + 1);
  return All[size_t(Kind)];
}

Symbol operatorOf(Calculation Kind) {
  constexpr Symbol All[] = {sym::Add, sym::Mul, sym::Mul,
                            sym::Div, sym::Pow, sym::Mul};
  return All[size_t(Kind)];
}

const OperationInfo &infoOf(Operation Op) {
  constexpr unsigned Any = OperationInfo::Any;
  static constexpr OperationInfo All[] = {{"gcd", 1, Any, Any},
                                          {"lcm", 1, Any, 1},
                                          {"expand", 1, 1, 1},
                                          {"divide", 2, 3, 2},
                                          {"prem", 2, 3, 1},
                                          {"content", 1, 2, 2},
                                          {"xgcd", 2, 3, 3},
                                          {"resultant", 2, 3, 1},
                                          {"sqfree", 1, 1, 1},
                                          {"factor", 1, 1, 1},
                                          {"factor_out", 2, 2, 1},
                                          {"factor_denominators", 1, 1, 1},
                                          {"common_denominator", 1, 1, 1},
                                          {"groebner", 1, Any, 0},
                                          {"reduce", 2, Any, 1},
                                          {"reduction", 2, 2, 1},
                                          {"minpoly", 2, 2, 1},
                                          {"guess", 3, 3, 1},
                                          {"sign", 1, 1, 1},
                                          {"compare", 2, 2, 1},
                                          {"count_roots", 1, 3, 1},
                                          {"isolate", 2, 2, 2},
                                          {"compare_roots", 4, 4, 1},
                                          {"real_root", 2, 2, 1},
                                          {"prime_factors", 1, 1, 1},
                                          {"power_part", 2, 2, 2},
                                          {"gcd_over", 2, 2, 3},
                                          {"factor_over", 1, 2, 1},
                                          {"degree", 2, 2, 1},
                                          {"coefficient", 3, 3, 1},
                                          {"fraction_parts", 1, 1, 2},
                                          {"substitute", 3, 3, 1},
                                          {"argument", 2, 2, 1},
                                          {"size", 1, 1, 1},
                                          {"first_unknown", 1, 1, 1},
                                          {"summands", 1, 1, 1},
                                          {"factors", 1, 1, 1},
                                          {"operands", 2, 2, 1},
                                          {"arguments", 1, 1, 1},
                                          {"parts", 1, 1, 1},
                                          {"sum_of", 1, 1, 1},
                                          {"product_of", 1, 1, 1},
                                          {"term_of", 2, 2, 1},
                                          {"concat", 1, Any, 1},
                                          {"fresh", 2, Any, 1},
                                          {"given", 1, 1, 1}};
  static_assert(std::size(All) == size_t(LastOperation) + 1);
  return All[size_t(Op)];
}

std::string OperationInfo::describeOperands() const {
  if (MinOperands == MaxOperands)
    return countOf(MinOperands, "operand");
  return std::to_string(MinOperands) + " or " +
         (MaxOperands == Any ? "more" : std::to_string(MaxOperands)) +
         " operands";
}

} // namespace rulec
