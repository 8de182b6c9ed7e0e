// ANTLR's syntax errors, in an author's words.

#pragma once

#include "compiler/source/Source.h"

#include "RulesParser.h"

namespace rulec {

/// Reports an error, and goes on with the next statement. ANTLR's own way,
/// which guesses at missing tokens, makes several errors of one.
class SyntaxErrors : public antlr4::DefaultErrorStrategy {
public:
  SyntaxErrors(const Source &Input, Diagnostics &Messages)
      : Input(Input), Messages(Messages) {}

  void reportError(antlr4::Parser *Parser,
                   const antlr4::RecognitionException &) override;
  void recover(antlr4::Parser *Parser, std::exception_ptr Thrown) override;
  antlr4::Token *recoverInline(antlr4::Parser *Parser) override;
  void sync(antlr4::Parser *Parser) override;

private:
  const Source &Input;
  Diagnostics &Messages;
};

inline Position positionOf(const antlr4::Token *T) {
  return {uint32_t(T->getLine()), uint32_t(T->getCharPositionInLine() + 1)};
}

} // namespace rulec
