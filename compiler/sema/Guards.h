// From the guards of a rule as they are written to the tests that it makes.

#pragma once

#include "compiler/sema/Terms.h"

namespace rulec {

/// A predicate; or two rows around a comparison or `:=`; or an `oracle` clause.
struct Atom {
  Row Left, Right;
  bool IsNegated = false;
  const ast::Clause *Oracle = nullptr;
  /// The title of a side calculation or a table.
  const ast::Name *Title = nullptr;
};

/// Guards hold if all atoms of some alternative do.
using Alternatives = std::vector<std::vector<Atom>>;

/// Both, as alternatives again.
Alternatives operator*(const Alternatives &First, const Alternatives &Second);
Alternatives alternativesOf(ArrayRef<ast::Expr> Guards,
                            const SemaContext &Context);

/// Appends the tests that it makes. It may add variables to Scope.
void lowerGuard(const Atom &Written, std::vector<Guard> &To, Variables &Scope,
                const SemaContext &Context);

/// T with a new variable for each call, which a guard appended to To binds.
Term withCallsNamed(Term T, std::vector<Guard> &To, Variables &Scope,
                    const SemaContext &Context);

/// Those after `assuming`, or those of a test.
std::vector<Term> lowerConditions(ArrayRef<ast::Expr> Written, TermUse Use,
                                  Variables &Scope, const SemaContext &Context);

/// Without line breaks and comments.
std::string onOneLine(StringRef Source);

} // namespace rulec
