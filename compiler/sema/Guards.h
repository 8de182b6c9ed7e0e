// From the guards of a rule as they are written to the tests that it makes.

#pragma once

#include "compiler/sema/Terms.h"

namespace rulec {

/// A predicate; or two rows around a comparison or `:=`; or an `oracle` clause.
struct Atom {
  Row Left, Right;
  bool IsNegated = false;
  const ast::Clause *Oracle = nullptr;
};

/// Guards hold if all atoms of some alternative do.
using Alternatives = std::vector<std::vector<Atom>>;

/// Both, as alternatives again.
Alternatives operator*(const Alternatives &First, const Alternatives &Second);
Alternatives alternativesOf(ArrayRef<ast::Expr> Guards,
                            const SemaContext &Context);

/// It may add variables to Scope.
Guard lowerGuard(const Atom &Written, Variables &Scope,
                 const SemaContext &Context);

/// Those after `assuming`, or those of a test.
std::vector<Term> lowerConditions(ArrayRef<ast::Expr> Written, TermUse Use,
                                  Variables &Scope, const SemaContext &Context);

/// Without line breaks and comments.
std::string onOneLine(StringRef Source);

} // namespace rulec
