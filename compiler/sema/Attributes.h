// What the lists in square brackets say about a symbol or a ruleset.

#pragma once

#include "compiler/sema/Context.h"

namespace rulec {

/// Adds a file's symbols to the module.
void declareSymbols(ArrayRef<ast::Symbol> Written, const SemaContext &Context);

/// Sets what the attributes say, and the name, place and doc comment.
void applyHeader(const ast::Header &Written, Ruleset &To,
                 const SemaContext &Context);

/// Whether other files cannot refer to it.
bool isPrivate(const ast::Header &Written);

/// Reports that Second has the name of an earlier declaration.
void reportDuplicate(StringRef Noun, const ast::Name &First,
                     const ast::Name &Second, const SemaContext &Context);

} // namespace rulec
