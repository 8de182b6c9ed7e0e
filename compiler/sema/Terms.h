// From a row of operands to a term: names, arities and precedence.

#pragma once

#include "compiler/sema/Context.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/MapVector.h"

namespace rulec {

/// The pattern variables of one rule.
struct Variables {
  std::vector<std::string> Names;
  /// Each one in square brackets, as the node that stands for it there.
  SmallVector<std::pair<Term, Position>, 4> Optional;
  /// Those that stand right before a bracket, and those that do not.
  llvm::MapVector<uint32_t, Position> Multipliers;
  llvm::SmallDenseSet<uint32_t, 8> StandsAlone;
};

/// Where a term stands.
enum class TermUse {
  /// A left side, which binds variables.
  Pattern,
  /// A right side or a guard, which uses them and may apply rulesets.
  Template,
  /// A test, which has none.
  Ground,
};

/// After an error, which is reported, the result is a stand-in.
Term lowerTerm(const ast::Expr &Row, TermUse Use, Variables &Scope,
               const SemaContext &Context);

/// A name with brackets that is not a term's: a predicate or an operation.
struct NamedCall {
  const ast::Name &Callee;
  ArrayRef<ast::Expr> Arguments;
};
std::optional<NamedCall> asNamedCall(ArrayRef<ast::Operand> Row);

} // namespace rulec
