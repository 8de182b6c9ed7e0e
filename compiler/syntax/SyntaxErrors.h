// ANTLR's syntax errors, in an author's words.

#pragma once

#include "compiler/Source.h"

#include "RulesParser.h"

namespace rulec {

/// Reports at most one error for each statement.
class SyntaxErrors : public antlr4::BaseErrorListener {
public:
  SyntaxErrors(const Source &Input, Diagnostics &Messages,
               grammar::RulesParser &Parser)
      : Input(Input), Messages(Messages), Parser(Parser) {}

  void syntaxError(antlr4::Recognizer *, antlr4::Token *Found, size_t, size_t,
                   const std::string &, std::exception_ptr Thrown) override;

private:
  const Source &Input;
  Diagnostics &Messages;
  grammar::RulesParser &Parser;
  /// Tokens before this one belong to a statement that has its error.
  size_t Resume = 0;
};

inline Position positionOf(const antlr4::Token *T) {
  return {uint32_t(T->getLine()), uint32_t(T->getCharPositionInLine() + 1)};
}

} // namespace rulec
