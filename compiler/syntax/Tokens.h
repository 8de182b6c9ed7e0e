// The tokens of a source text, comments included, for tools that keep its
// layout.

#pragma once

#include "compiler/source/Source.h"

namespace rulec {

struct SourceToken {
  enum class Role {
    Operand,
    Keyword,
    Comment,
    /// Brackets and braces.
    Open,
    Close,
    /// Plus and minus; the operators that bind tighter; a superscript.
    Sign,
    Tight,
    Suffix,
    /// A comma, colon or semicolon.
    Separator,
    /// Arrows, comparisons and the like.
    Relation,
  };

  Role Kind;
  std::string Text;
  Position Where;
};

std::vector<SourceToken> tokensOf(const Source &Input);

} // namespace rulec
