// The tokens of terms, and a lexer for each notation.

#pragma once

#include "runtime/term/read/Reader.h"

#include "llvm/Support/StringSaver.h"

namespace rulec {

enum class TokenKind : uint8_t {
  End,
  Number,
  Name,
  Plus,
  Minus,
  Times,
  Divide,
  /// The sign ÷, which divides by a whole fraction.
  Obelus,
  Power,
  /// An integer exponent in raised digits.
  Superscript,
  Open,
  Close,
  Comma,
  /// = != < <= > >=
  Relation,
  /// A text in quotes.
  String,
  /// An operator that the module has declared. It means its spelling.
  Own,
  /// The two dots before the rest of a list.
  Dots,
  /// A character that no term has.
  Other,

  // Plain text has none of the rest.

  /// A number that has its Value already, such as 2 1/3.
  Literal,
  /// Its argument needs no brackets. The Value of lg is its base.
  Function,
  Connective,
  PlusMinus,
  /// It divides as ÷ does.
  Colon,
  /// It may open an absolute value, or close one.
  Bar,
  Factorial,
  Underscore,
  Fraction,
  Radical,
  Integral,
  /// These mean the text of their variable. The Upper of a limit is its side.
  Limit,
  Sum,
  /// dx and d/dx, which mean x. The Value of a higher derivative is its order.
  Differential,
  Derivative,
  /// What cannot be read. It means the message.
  Fault,
};

enum class Bracket : uint8_t {
  Round,
  Square,
  Curly,
  /// The braces of LaTeX, which do not show.
  Group,
  Bars,
  Floor,
  Ceiling,
  /// Environments, in which a comma is & or ends a row.
  Matrix,
  Determinant,
};

struct Token {
  TokenKind Kind = TokenKind::End;
  /// As it is written, which is also its place.
  StringRef Text;
  /// A name or a relation as plain text has it.
  StringRef Meaning = Text;
  Bracket Shape = Bracket::Round;
  /// For a name: before a bracket it is a factor only if it also stands alone.
  bool LooksLikeCall = true;
  Term Value;
  /// The text of its bounds.
  StringRef Lower, Upper;
};

/// What the lexers of the school and LaTeX notations go by.
struct Vocabulary {
  StringRef Whole;
  const SymbolTable &Symbols;
  const InputNotation &From;
  Builder Make;
  llvm::StringSaver &Texts;
  bool HasModule;

  Token fault(StringRef Where, const llvm::Twine &Message) const {
    return {TokenKind::Fault, Where, Texts.save(Message)};
  }
};

/// What the parser wants next.
enum class Wanted : uint8_t {
  Anything,
  /// An exponent or an argument: no mixed number, and in LaTeX one character.
  OneItem,
  /// Anything, and dx is a differential.
  Integrand,
};

/// Each gives the first token of Text, and is safe to call on any part of it.
Token scanSchool(StringRef Text, Wanted What, const Vocabulary &V);
Token scanLatex(StringRef Text, Wanted What, const Vocabulary &V);
/// Takes the next token of plain text off Text.
TokenKind takeToken(StringRef &Text, StringRef &Taken);
inline Token takeToken(StringRef &Text) {
  StringRef Taken;
  TokenKind Kind = takeToken(Text, Taken);
  return {Kind, Taken};
}

/// A line up to its // comment. Without a space beside it, as in 6//2, that is
/// more likely a slip, and stays.
StringRef withoutComment(StringRef Line);

/// Whether a point, or else a comma, stands before a digit.
bool hasDecimal(StringRef Line, bool OrComma = false);

/// For a Relation token.
Symbol relationOf(StringRef Spelling);

/// The exact value of a Number or Superscript token: 0.25 is 1/4.
Term numeralOf(StringRef Spelling, Builder Make);

} // namespace rulec
