#include "compiler/syntax/SyntaxErrors.h"

#include "runtime/support/Unicode.h"
#include "runtime/term/read/Messages.h"

#include "llvm/ADT/StringExtras.h"

namespace rulec {

using P = grammar::RulesParser;
using antlr4::misc::IntervalSet;

/// The tokens of one spelling with which any term can go on.
constexpr std::array<ssize_t, 19> Continuations = {
    P::PLUS,   P::SLASH,      P::OBELUS,   P::OPEN,   P::EQUALS,
    P::BINDS,  P::PREDICATE,  P::LANGUAGE, P::SEARCH, P::WITHIN,
    P::EXPORT, P::SORT,       P::FUNCTION, P::VIEW,   P::EXTEND,
    P::TIDY,   P::MINIMIZING, P::MEANING,  P::AS};

static bool isStatementInBlock(size_t Rule) {
  return Rule == P::RuleMember || Rule == P::RuleClause ||
         Rule == P::RuleTranslation;
}

/// What could have come next. A complete term could always go on, so operators
/// are left out where anything else would do.
static std::vector<std::string> describe(const IntervalSet &Expected,
                                         const antlr4::dfa::Vocabulary &Words) {
  auto Has = [&](size_t Type) { return Expected.contains(Type); };
  bool EndsTerm = Has(P::TIMES) && Has(P::VARIABLE);
  if (Has(P::VARIABLE) && Has(P::IMPORT))
    return {"a term"};
  if (Has(P::NUMBER) && !EndsTerm)
    return {Has(P::NAME) ? "',' or ']'" : "a number"};
  if (Has(P::TIMES) && !EndsTerm)
    return {"an operator or a function"};
  if (Has(P::NAME) && Has(P::IMPORT))
    return {Has(P::STRING) ? "a module's name or a path in quotes" : "a name"};
  if (Has(P::IMPORT))
    return {"'import'",   "'export'", "'sort'", "'symbol'",  "'predicate'",
            "'function'", "'view'",   "'rule'", "'ruleset'", "'reverse'",
            "'strategy'", "'extend'", "'tidy'", "'test'",    "'language'"};
  std::vector<std::string> Names;
  for (ssize_t Type : Expected.toList()) {
    if (Type == P::ARROW)
      Names.emplace_back("'->'");
    else if (Type == P::VARIABLE && !Has(P::NAME))
      Names.emplace_back("a pattern variable");
    else if (Type == P::STRING && !Has(P::COLON) && !EndsTerm)
      Names.emplace_back("a text in quotes");
    else if (Type > 0 &&
             !(EndsTerm && llvm::is_contained(Continuations, Type)) &&
             !(Type == P::IMPLIES && Has(P::ARROW)))
      // From ANTLR 4.10 on this is a view.
      if (std::string Literal{Words.getLiteralName(Type)};
          !Literal.empty() &&
          (Literal != "'['" || !(EndsTerm || Has(P::COLON))))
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
  if (!isStatementInBlock(Rule) && Rule != P::RuleDeclaration &&
      Rule != P::RuleSourceFile)
    std::rethrow_exception(Thrown);
  skipStatement(*Parser, isStatementInBlock(Rule));
  endErrorCondition(Parser);
}

antlr4::Token *SyntaxErrors::recoverInline(antlr4::Parser *Parser) {
  throw antlr4::InputMismatchException(Parser);
}

/// In a list of statements, passes over whatever cannot start one.
void SyntaxErrors::sync(antlr4::Parser *Parser) {
  size_t Rule = Parser->getContext()->getRuleIndex();
  bool InBlock =
      (Rule == P::RuleRulesetDecl ||
       (Rule == P::RuleExtendDecl && Parser->isExpectedToken(P::USE) &&
        !Parser->isExpectedToken(P::NAME)) ||
       Rule == P::RuleReverseDecl || Rule == P::RuleLanguageDecl) &&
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

  if (Found->getType() == P::OTHER)
    return Messages.error(
        Input, positionOf(Found),
        Text == "\"" ? "this quote is never closed"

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
  Messages.error(Input, positionOf(Found),
                 "expected " + alternatives(Names) + ", but found '" +
                     shortened(Text) + "'" + didYouMean(Text, Keywords));
}

} // namespace rulec
