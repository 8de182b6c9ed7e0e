// The numbers and words that the lexers of several notations share.

#pragma once

#include "runtime/term/read/Lexer.h"

namespace rulec {

/// The number that starts Text, with a point or a decimal comma.
Token scanDecimal(StringRef Text, const Vocabulary &V);

/// Whole and Top/Bottom, given as digits.
Token mixedNumber(StringRef Text, StringRef Whole, StringRef Top,
                  StringRef Bottom, Builder Make);

/// Whether no letter stands right before Text.
bool startsWord(StringRef Text, const Vocabulary &V);

/// "and" or "or" for a word of the reader's language, or else the word.
StringRef inEnglish(StringRef Word, const InputNotation &From);

/// A connective, or a longer name that the module or the user has declared, if
/// one starts Text.
std::optional<Token> scanKnownWord(StringRef Text, const Vocabulary &V);

/// Whether the module has a function of this name.
bool isFunction(StringRef Name, const SymbolTable &Symbols);
/// Whether it is one of the functions that every module has by this name.
bool isAlwaysFunction(StringRef Name, const SymbolTable &Symbols);

/// The function that a name or another spelling of it stands for, if any.
std::optional<Token> functionNamed(StringRef Text, StringRef Name,
                                   const Vocabulary &V);

/// A name that could be followed by arguments, as f and y' could.
bool isUsualFunctionName(StringRef Name);

} // namespace rulec
