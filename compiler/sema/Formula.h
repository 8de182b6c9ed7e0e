// The logic of a row of operands: its relations, and `and`, `or` and `not`.

#pragma once

#include "compiler/sema/Context.h"

namespace rulec {

using Row = ArrayRef<ast::Operand>;

struct Formula {
  /// From the loosest. A chain has the sums of a row such as a < b <= c, and
  /// each but the first starts with its relation.
  enum class Form : uint8_t { Or, And, Not, Chain, Sum };

  Form Kind;
  std::vector<Formula> Parts;
  /// Only a sum has them.
  Row Operands;
};

/// The words are operators where the reader of terms takes them for such.
Formula formulaOf(Row Operands, const SemaContext &Context);

/// Whether a row starts with a name and a bracket.
bool startsCall(Row Operands);

/// A name with brackets that is not a term's: a predicate or an operation.
struct NamedCall {
  const ast::Name &Callee;
  ArrayRef<ast::Expr> Arguments;
  bool IsLoop;
};
std::optional<NamedCall> asNamedCall(Row Operands);
/// What is in the brackets, if the row is nothing else.
ArrayRef<ast::Expr> asBracket(Row Operands);

} // namespace rulec
