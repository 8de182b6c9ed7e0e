#include "compiler/syntax/Tokens.h"

#include "RulesLexer.h"
#include "compiler/syntax/AntlrGuard.h"

namespace rulec {

static SourceToken::Role roleOf(size_t Type, StringRef Text) {
  using enum SourceToken::Role;
  using L = grammar::RulesLexer;
  switch (Type) {
  case L::NAME:
  case L::VARIABLE:
  case L::NUMBER:
  case L::STRING:
  case L::SIGN:
  case L::DOTS:
  case L::EXPORT:
  case L::SORT:
  case L::FUNCTION:
  case L::VIEW:
  case L::EXTEND:
  case L::TIDY:
  case L::MEANING:
  case L::MINIMIZING:
  case L::OTHER:
    return Operand;
  case L::COMMENT:
    return Comment;
  case L::PLUS:
  case L::MINUS:
    return Sign;
  case L::TIMES:
  case L::SLASH:
  case L::OBELUS:
  case L::POWER:
    return Tight;
  case L::SUPERSCRIPT:
    return Suffix;
  case L::COMMA:
  case L::COLON:
  case L::SEMICOLON:
    return Separator;
  default:
    return StringRef("([{").contains(Text)    ? Open
           : StringRef(")]}").contains(Text)  ? Close
           : Text[0] >= 'a' && Text[0] <= 'z' ? Keyword
                                              : Relation;
  }
}

std::vector<SourceToken> tokensOf(const Source &Input) {
  AntlrGuard Guard;
  antlr4::ANTLRInputStream Characters(Input.text().str());
  grammar::RulesLexer Lexer(&Characters);
  std::vector<SourceToken> All;
  for (const std::unique_ptr<antlr4::Token> &Next : Lexer.getAllTokens())
    All.push_back({roleOf(Next->getType(), Next->getText()),
                   Next->getText(),
                   {uint32_t(Next->getLine()),
                    uint32_t(Next->getCharPositionInLine() + 1)}});
  return All;
}

} // namespace rulec
