#include "compiler/syntax/SyntaxErrors.h"

#include "runtime/syntax/Messages.h"
#include "runtime/text/Unicode.h"

#include "llvm/ADT/StringExtras.h"

namespace rulec {

using P = grammar::RulesParser;
using antlr4::misc::IntervalSet;

/// What could have come next. A complete term could always go on, so operators
/// are left out where anything else would do.
static std::vector<std::string> describe(const IntervalSet &Expected,
                                         const antlr4::dfa::Vocabulary &Words) {
  auto Has = [&](size_t Type) { return Expected.contains(Type); };
  if (Has(P::NUMBER))
    return {Has(P::VARIABLE) ? "a term" : "a number"};
  if (Has(P::TIMES) && !Has(P::NAME))
    return {"an operator"};
  if (Has(P::NAME) && Has(P::IMPORT))
    return {Has(P::STRING) ? "a module's name or a path in quotes" : "a name"};
  if (Has(P::IMPORT))
    return {"'import'",  "'symbol'",   "'rule'", "'ruleset'",
            "'reverse'", "'strategy'", "'test'"};
  std::vector<std::string> Names;
  for (ssize_t Type : Expected.toList()) {
    if (Type == P::ARROW)
      Names.emplace_back("'->'");
    else if (Type == P::VARIABLE && !Has(P::NAME))
      Names.emplace_back("a pattern variable");
    else if (Type == P::STRING)
      Names.emplace_back("a text in quotes");
    else if (Type > 0 &&
             !(Has(P::TIMES) &&
               llvm::is_contained(
                   std::array{P::PLUS, P::SLASH, P::OBELUS, P::OPEN}, Type)))
      // From ANTLR 4.10 on this is a view.
      if (std::string Literal{Words.getLiteralName(Type)}; !Literal.empty())
        Names.push_back(Literal);
  }
  return Names;
}

static std::string alternatives(ArrayRef<std::string> Names) {
  if (Names.size() <= 1)
    return Names.empty() ? "something else" : Names[0];
  return llvm::join(Names.drop_back(), ", ") + " or " + Names.back();
}

/// Skips to the end of a statement, or of its block if it has one.
static void skipStatement(antlr4::Parser &Parser, bool InBlock) {
  for (size_t Depth = 0;
       Parser.getCurrentToken()->getType() != antlr4::Token::EOF;) {
    std::string Text = Parser.getCurrentToken()->getText();
    if (Text == "}" && Depth == 0 && InBlock)
      return;
    Parser.getTokenStream()->consume();
    Depth += Text == "{";
    if (Text == "}" ? Depth-- <= 1 : Text == ";" && Depth == 0)
      return;
  }
}

void SyntaxErrors::recover(antlr4::Parser *Parser, std::exception_ptr Thrown) {
  size_t Rule = Parser->getContext()->getRuleIndex();
  if (Rule != P::RuleMember && Rule != P::RuleClause &&
      Rule != P::RuleDeclaration && Rule != P::RuleSourceFile)
    std::rethrow_exception(Thrown);
  skipStatement(*Parser, Rule == P::RuleMember || Rule == P::RuleClause);
  endErrorCondition(Parser);
}

antlr4::Token *SyntaxErrors::recoverInline(antlr4::Parser *Parser) {
  throw antlr4::InputMismatchException(Parser);
}

/// In a list of statements, passes over whatever cannot start one.
void SyntaxErrors::sync(antlr4::Parser *Parser) {
  size_t Rule = Parser->getContext()->getRuleIndex();
  bool InBlock =
      (Rule == P::RuleRulesetDecl || Rule == P::RuleReverseDecl) &&
      llvm::is_contained(std::array{"{", ";"},
                         Parser->getTokenStream()->LT(-1)->getText());
  while ((InBlock || Rule == P::RuleSourceFile) &&
         !Parser->isExpectedToken(Parser->getCurrentToken()->getType()) &&
         Parser->getCurrentToken()->getType() != antlr4::Token::EOF) {
    reportError(Parser, antlr4::InputMismatchException(Parser));
    skipStatement(*Parser, InBlock);
    endErrorCondition(Parser);
  }
}

/// An 'and' since the last comparison, which was taken for a factor.
static antlr4::Token *findAnd(antlr4::TokenStream &Tokens) {
  for (ssize_t Back = -1; Back > -32; --Back) {
    antlr4::Token *Earlier = Tokens.LT(Back);
    if (!Earlier || Earlier->getType() == P::COMPARISON ||
        Earlier->getType() == P::SEMICOLON)
      break;
    if (Earlier->getText() == "and")
      return Earlier;
  }
  return nullptr;
}

void SyntaxErrors::reportError(antlr4::Parser *Parser,
                               const antlr4::RecognitionException &) {
  if (inErrorRecoveryMode(Parser))
    return;
  beginErrorCondition(Parser);
  antlr4::TokenStream &Tokens = *Parser->getTokenStream();
  antlr4::Token *Found = Parser->getCurrentToken();
  std::string Text = Found->getText();
  if (antlr4::Token *Start = Tokens.LT(-2);
      Start && Start->getType() == P::IMPORT && (Text == "." || Text == "/"))
    return Messages.error(Input, positionOf(Tokens.LT(-1)),
                          "a path needs quotes, as in 'import \"lib.rules\";'");
  if (antlr4::Token *And =
          Found->getType() == P::COMPARISON ? findAnd(Tokens) : nullptr)
    return Messages.error(Input, positionOf(And),
                          "guards are separated by ',', not by 'and'");
  if (Found->getType() == P::OTHER)
    return Messages.error(
        Input, positionOf(Found),
        Text == "\""  ? "this quote is never closed"
        : Text == "?" ? "expected a name right after '?'"
        : Text == "#" ? "unexpected character '#'; a comment starts with '//'"
                      : unexpectedCharacterMessage(Text));
  antlr4::Token *Last = Tokens.LT(-1), *Next = Tokens.LT(2);
  if (Text == "," && Last && Last->getType() == P::NUMBER &&
      Next->getType() == P::NUMBER &&
      Last->getStopIndex() + 2 == Next->getStartIndex())
    return Messages.error(
        Input, positionOf(Found),
        decimalCommaMessage(Last->getText(), Next->getText()));

  IntervalSet Expected = Parser->getExpectedTokens();
  std::vector<std::string> Names = describe(Expected, Parser->getVocabulary());
  bool AtEnd = Found->getType() == antlr4::Token::EOF;
  // What is missing at the end of a line is shown there, not on the next.
  if (Last && (AtEnd || (Last->getLine() < Found->getLine() &&
                         Expected.contains(size_t(P::SEMICOLON))))) {
    Position After = positionOf(Last);
    After.Column += countCharacters(Last->getText());
    if (Expected.contains(size_t(P::SEMICOLON)))
      Names = {"';'"};
    return Messages.error(Input, After,
                          "expected " + alternatives(Names) + " after '" +
                              shortened(Last->getText()) + "'");
  }
  std::vector<StringRef> Keywords;
  for (const std::string &Name : Names)
    if (Name.front() == '\'' && Found->getType() == P::NAME)
      Keywords.push_back(StringRef(Name).trim('\''));
  std::string Hint = Text == "=" && Expected.contains(size_t(P::SEMICOLON))
                         ? "; did you mean '=='?"
                         : didYouMean(Text, Keywords);
  Messages.error(Input, positionOf(Found),
                 "expected " + alternatives(Names) + ", but found '" +
                     shortened(Text) + "'" + Hint);
}

} // namespace rulec
