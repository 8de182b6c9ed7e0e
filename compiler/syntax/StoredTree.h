// Syntax trees as bytes, so that the standard library is parsed only when rulec
// is built. The bytes are trusted, and no other program reads them.

#pragma once

#include "compiler/syntax/Ast.h"

namespace rulec {

std::string storeTree(ast::File Tree, const Source &Text);
ast::File loadTree(StringRef Bytes, const Source &Text);

} // namespace rulec
