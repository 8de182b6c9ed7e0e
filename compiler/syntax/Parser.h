// From a source text to its syntax tree. Nothing outside this folder sees
// ANTLR.

#pragma once

#include "compiler/syntax/Ast.h"

namespace rulec {

/// The generated parser recurses, and takes about half a kilobyte for a token.
constexpr size_t MaxSourceNesting = 1000, MaxSourceBytes = 4 << 20;

/// Nothing if there is a syntax error. The tree refers to the source's text.
std::optional<ast::File> parse(const Source &Input, Diagnostics &Messages);

} // namespace rulec
