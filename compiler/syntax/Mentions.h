// The names that a syntax tree mentions.

#pragma once

#include "compiler/syntax/Ast.h"

namespace rulec::ast {

struct Mentions {
  explicit Mentions(const File &Tree);

  /// Terms and guards.
  std::vector<const Expr *> Exprs;
  /// All names, in terms too, but for those that a declaration gives.
  std::vector<const Name *> Used;
  std::vector<const Header *> Declared;
  std::vector<const Rule *> Rules;
};

} // namespace rulec::ast
