// From a row of operands to a term: names, arities and precedence.

#pragma once

#include "compiler/sema/Formula.h"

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
  /// The calculations of the ruleset that the rule stands in, which make `gcd`
  /// and `lcm` symbols in place of the oracle's operations.
  ArrayRef<std::string> Calculated;
  /// What `~` stands for in this form of the rule, and whether a pattern has
  /// it.
  Symbol AnyRelation = sym::Equal;
  bool MatchesAnyRelation = false;
  /// Whether it is a case of a function or a view, whose arithmetic is worked
  /// out.
  bool Calculates = false;
  /// The sorts of the places where each one has stood.
  std::map<uint32_t, SmallVector<Sort, 2>> Sorts;
};

/// Where a term stands.
enum class TermUse {
  /// A left side, which binds variables.
  Pattern,
  /// A right side or a guard, which uses them and may call rulesets and the
  /// oracle.
  Template,
  /// A test, which has none.
  Ground,
};

/// The name of the term that stands in after an error.
constexpr StringRef ErrorName = "<error>";

/// After an error, which is reported, the result is a stand-in.
Term lowerTerm(Row Operands, TermUse Use, Variables &Scope,
               const SemaContext &Context);

/// The relation that a sign other than `==` and `:=` stands for.
Symbol lowerRelation(const ast::Name &Sign, TermUse Use, Variables &Scope,
                     const SemaContext &Context);

/// Adds a variable without a name of the author's, and returns its number.
uint32_t addAnonymous(std::vector<std::string> &Names);

/// Reports an error unless an operation of the oracle takes this many operands
/// and has this many results.
void checkOperation(Operation Op, size_t Operands, size_t Results,
                    Position Where, const SemaContext &Context);

/// Head applied to the patterns of a case.
Term lowerHead(Symbol Head, ArrayRef<ast::Expr> Arguments, Variables &Scope,
               const SemaContext &Context);

} // namespace rulec
