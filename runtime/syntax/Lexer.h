// The tokens of a term.

#pragma once

#include "runtime/term/Builder.h"

namespace rulec {

enum class TokenKind : uint8_t {
  End,
  Number,
  Name,
  Plus,
  Minus,
  Times,
  Divide,
  Power,
  /// An integer exponent in raised digits.
  Superscript,
  Open,
  Close,
  Comma,
  /// = != < <= > >=
  Relation,
  /// A character that no term has.
  Other,
};

struct Token {
  TokenKind Kind = TokenKind::End;
  StringRef Text;
};

/// A line up to its // comment. Without a space beside it, as in 6//2, that is
/// more likely a slip, and stays.
StringRef withoutComment(StringRef Line);

/// Whether a point stands before a digit.
bool hasDecimal(StringRef Line);

/// Takes the next token off Text.
Token takeToken(StringRef &Text);

/// For a Relation token.
Symbol relationOf(StringRef Spelling);

/// The exact value of a Number or Superscript token: 0.25 is 1/4.
Term numeralOf(StringRef Spelling, Builder Make);

} // namespace rulec
