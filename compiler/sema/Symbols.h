// The declarations of sorts and symbols.

#pragma once

#include "compiler/sema/Context.h"

namespace rulec {

/// Adds a file's sorts and symbols to the module.
void declareSymbols(const ast::File &Written, SemaContext &Context);

/// The latest sort of this name.
std::optional<Sort> sortNamed(StringRef Name, const SemaContext &Context);

/// The last name is the sort of the result. Any stands in for an error.
Signature signatureOf(ArrayRef<ast::Name> Sorts, const SemaContext &Context);

} // namespace rulec
