// The characters of terms and rules, in UTF-8.

#pragma once

#include "runtime/support/LLVM.h"

#include <string>

namespace rulec {

struct Character {
  char32_t Code;
  unsigned Bytes;
};

/// The first character of a text that is not empty. A byte that starts no
/// character gives U+FFFD.
Character firstCharacter(StringRef Text);
void appendCharacter(std::string &Out, char32_t Code);
size_t countCharacters(StringRef Text);

/// The grammar of rule files lists the same classes.
bool isSpace(char32_t Code);
bool isMinusSign(char32_t Code);
bool startsName(char32_t Code);
bool continuesName(char32_t Code);
/// Inside the braces of a name such as a_{n+1}.
bool continuesIndex(char32_t Code);
/// The digit or minus sign that a superscript stands for, or else zero.
char fromSuperscript(char32_t Code);

/// Name with plain letters for the italic ones that equation editors write, if
/// it has any.
std::optional<std::string> withoutItalics(StringRef Name);

/// As much of a token as a message shows. It ends with a whole character.
StringRef shortened(StringRef Token);

/// Text without the spaces at its start.
StringRef skipSpaces(StringRef Text);

} // namespace rulec
