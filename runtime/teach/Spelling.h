// The outer shape of an answer as text, in the school and LaTeX notations: its
// brackets, its commas, and the phrases that stand for a value. The pieces are
// parts of the text, so a fault in one has its place.

#pragma once

#include "runtime/term/read/Reader.h"

namespace rulec {

using Pieces = SmallVector<StringRef, 4>;

/// Without the spaces, dollars and full stop around it.
StringRef trimmed(StringRef Text);

/// Cuts at the separators that stand outside all brackets. One that starts or
/// ends with a letter is a whole word there.
Pieces splitAt(StringRef Text, ArrayRef<StringRef> Separators);
/// At commas and semicolons, but not at a decimal comma.
Pieces splitItems(StringRef Text, const InputNotation &From);

/// Text between two brackets, which may be of different kinds. A mark is one
/// of ( ) [ ] { } < >.
struct Enclosed {
  char Open, Close;
  StringRef Inside;

  bool is(StringRef Marks) const {
    return Marks[0] == Open && Marks[1] == Close;
  }
};
std::optional<Enclosed> enclosed(StringRef Text, const InputNotation &From);

/// In small letters, with single spaces, and without LaTeX's commands for text.
std::string asWords(StringRef Text);

enum class Phrase {
  None,
  NoSolution,
  AllNumbers,
  Undefined,
  Infinity,
  MinusInfinity
};
Phrase phraseOf(StringRef Text);

/// Whether a run of letters is more likely a word than a product.
bool looksLikeWord(StringRef Letters);

/// The digits of 1,234.5 or 1 234, if the text is such a number.
std::optional<std::string> withoutGrouping(StringRef Text,
                                           const InputNotation &From);

/// The numerals of a text, but for exponents, indices, and the 10 of 10^3.
Pieces numeralsIn(StringRef Text, const InputNotation &From);

} // namespace rulec
