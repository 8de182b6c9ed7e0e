#include "compiler/syntax/Parser.h"

#include "compiler/syntax/SyntaxErrors.h"
#include "runtime/support/Unicode.h"

#include "RulesLexer.h"
#include "compiler/syntax/AntlrGuard.h"
#include "runtime/support/Budget.h"
#include "runtime/term/Traversal.h"

namespace rulec {

using P = grammar::RulesParser;
using Joint = ast::Operand::Joint;

namespace {

/// Turns a parse tree without errors into the syntax tree.
class TreeBuilder {
public:
  TreeBuilder(const Source &Input, antlr4::CommonTokenStream &Tokens);
  ast::File file(P::SourceFileContext *Tree);

private:
  static ast::Name name(const antlr4::Token *T) {
    return {T->getText(), positionOf(T)};
  }
  static ast::Name name(antlr4::tree::TerminalNode *T) {
    return name(T->getSymbol());
  }
  static ast::Name name(antlr4::ParserRuleContext *Tree) {
    return name(Tree->getStart());
  }
  static ast::Name variable(antlr4::tree::TerminalNode *T);
  static ast::Name quoted(antlr4::tree::TerminalNode *T);
  static ast::Name text(P::TextContext *Tree);
  static std::vector<ast::Attribute> attributes(P::AttributeListContext *List);

  std::string commentBefore(antlr4::Token *Start, StringRef Marker) const;
  ast::Header header(antlr4::Token *Start, P::NameContext *Title,
                     P::AttributeListContext *List) const;
  template <typename Context>
  ast::Operand operand(Context *Tree, Joint After) const;
  ast::Expr term(P::TermContext *Tree) const;
  template <typename Context>
  std::vector<ast::Expr> terms(Context *Tree) const {
    std::vector<ast::Expr> All;
    if (Tree)
      for (P::TermContext *Each : Tree->term())
        All.push_back(term(Each));
    return All;
  }
  std::vector<ast::Expr> terms(P::ConditionsContext *Tree) const;
  static std::vector<ast::Name> names(const std::vector<P::NameContext *> &All);

  ast::Symbol symbol(antlr4::Token *Start, P::SymbolSpecContext *Tree) const;
  ast::Case oneCase(P::CaseDeclContext *Tree) const;
  void declaration(P::DeclarationContext *Tree, ast::File &To) const;
  ast::Rule rule(P::RuleDeclContext *Tree) const;
  ast::Ruleset ruleset(ast::Header Head,
                       const std::vector<P::MemberContext *> &Members) const;
  ast::Reverse reverse(P::ReverseDeclContext *Tree) const;
  ast::NamedStrategy strategy(P::StrategyDeclContext *Tree) const;
  ast::Strategy strategy(P::SearchContext *Tree) const;
  template <typename Context>
  ast::Strategy list(ast::Strategy::Form Kind,
                     const std::vector<Context *> &Parts) const;
  ast::Strategy strategy(P::ChoiceContext *Tree) const {
    return list(ast::Strategy::Form::Choice, Tree->sequence());
  }
  ast::Strategy strategy(P::SequenceContext *Tree) const {
    return list(ast::Strategy::Form::Sequence, Tree->guarded());
  }
  ast::Strategy strategy(P::GuardedContext *Tree) const;
  ast::Strategy strategy(P::SimpleContext *Tree) const;

  StringRef Text;
  antlr4::CommonTokenStream &Tokens;
  /// ANTLR counts characters; this gives the byte of each.
  std::vector<uint32_t> Bytes;
};

} // namespace

TreeBuilder::TreeBuilder(const Source &Input, antlr4::CommonTokenStream &Tokens)
    : Text(Input.text()), Tokens(Tokens), Bytes{0} {
  while (Bytes.back() < Text.size())
    Bytes.push_back(Bytes.back() +
                    firstCharacter(Text.drop_front(Bytes.back())).Bytes);
}

ast::Name TreeBuilder::variable(antlr4::tree::TerminalNode *T) {
  return {T->getText().substr(1), positionOf(T->getSymbol())};
}

ast::Name TreeBuilder::quoted(antlr4::tree::TerminalNode *T) {
  ast::Name Whole = name(T);
  Whole.Text.erase(0, firstCharacter(Whole.Text).Bytes);
  Whole.Text.resize(Whole.Text.size() - (Whole.Text.back() == '"' ? 1 : 3));
  return Whole;
}

ast::Name TreeBuilder::text(P::TextContext *Tree) {
  ast::Name Joined = quoted(Tree->STRING(0));
  for (antlr4::tree::TerminalNode *Part : Tree->STRING())
    if (Part->getSymbol() != Tree->getStart())
      Joined.Text += " " + quoted(Part).Text;
  return Joined;
}

std::vector<ast::Attribute>
TreeBuilder::attributes(P::AttributeListContext *List) {
  std::vector<ast::Attribute> All;
  if (!List)
    return All;
  for (P::AttributeContext *Entry : List->attribute()) {
    All.push_back({name(Entry), {}});
    for (antlr4::tree::ParseTree *Value : llvm::drop_begin(Entry->children)) {
      auto *Word = dynamic_cast<P::NameContext *>(Value);
      auto *Leaf = dynamic_cast<antlr4::tree::TerminalNode *>(Value);
      ast::Name &Own =
          All.back().Values.emplace_back(Word ? name(Word) : name(Leaf));
      if (Leaf && Leaf->getSymbol()->getType() == P::STRING)
        Own.Text = '"' + quoted(Leaf).Text + '"';
    }
  }
  return All;
}

/// The comment lines that start with Marker right before a token, as one text.
std::string TreeBuilder::commentBefore(antlr4::Token *Start,
                                       StringRef Marker) const {
  std::string Doc;
  for (antlr4::Token *Comment :
       Tokens.getHiddenTokensToLeft(Start->getTokenIndex())) {
    std::string Whole = Comment->getText();
    StringRef Line = Whole;
    if (!Line.consume_front(Marker) || startsWith(Line, "/"))
      continue;
    Line = Line.trim();
    Doc += Line.empty()
               ? "\n"
               : (Doc.empty() || Doc.back() == '\n' ? "" : " ") + Line.str();
  }
  return StringRef(Doc).trim().str();
}

ast::Header TreeBuilder::header(antlr4::Token *Start, P::NameContext *Title,
                                P::AttributeListContext *List) const {
  return {name(Title), commentBefore(Start, "///"), attributes(List)};
}

static Joint jointOf(P::ArithmeticContext *Tree) {
  switch (Tree->getStart()->getType()) {
  case P::PLUS:
    return Joint::Plus;
  case P::MINUS:
    return Joint::Minus;
  case P::TIMES:
    return Joint::Times;
  case P::POWER:
    return Joint::Power;
  case P::OBELUS:
    return Joint::Obelus;
  default:
    return Joint::Divide;
  }
}

template <typename Context>
ast::Operand TreeBuilder::operand(Context *Tree, Joint After) const {
  using Form = ast::Operand::Form;
  ast::Operand Result;
  Result.After = After;
  Result.Text = Text.slice(Bytes[Tree->getStart()->getStartIndex()],
                           Bytes[Tree->getStop()->getStopIndex() + 1]);

  for (antlr4::tree::ParseTree *Child : Tree->children) {
    auto *Leaf = dynamic_cast<antlr4::tree::TerminalNode *>(Child);
    size_t Type = Leaf ? Leaf->getSymbol()->getType() : size_t(P::NAME);
    if (auto *Group = dynamic_cast<P::GroupContext *>(Child)) {
      Result.Kind = Form::Group;
      Result.Token.Where = positionOf(Group->getStart());
      Result.Parts = terms(Group);
      Result.Body = terms(Group->body());
    } else if (auto *Square = dynamic_cast<P::SquareContext *>(Child)) {
      Result.Kind = Form::Square;
      for (P::ElementContext *Element : Square->element())
        Result.Parts.emplace_back(term(Element->term())).IsRest =
            Element->DOTS();
      Result.Token.Where = positionOf(Square->getStart());
    } else if (Type == P::STRING || Type == P::SIGN) {
      Result.Kind = Type == P::STRING ? Form::String : Form::Signs;
      Result.Token = Type == P::STRING ? quoted(Leaf) : name(Leaf);
    } else if (Type == P::VARIABLE) {
      Result.Kind = Form::Variable;
      Result.Token = variable(Leaf);
    } else if (Type == P::SUPERSCRIPT) {
      Result.Superscript = Leaf->getText();
    } else if (Type == P::MINUS || Type == P::PLUS) {
      Result.Minuses += Type == P::MINUS;
    } else {
      Result.Kind = Type == P::NUMBER ? Form::Number : Form::Name;
      Result.Token =
          Leaf ? name(Leaf) : name(dynamic_cast<P::NameContext *>(Child));
    }
  }
  return Result;
}

ast::Expr TreeBuilder::term(P::TermContext *Tree) const {
  ast::Expr Result;
  Joint After = Joint::First;
  ast::Name Relation;
  for (antlr4::tree::ParseTree *Child : Tree->children) {
    if (auto *Operand = dynamic_cast<P::OperandContext *>(Child))
      Result.Operands.emplace_back(operand(Operand, After)).Relation =
          std::exchange(Relation, {});
    else if (auto *Adjacent = dynamic_cast<P::AdjacentContext *>(Child))
      Result.Operands.push_back(operand(Adjacent, Joint::Adjacent));
    else if (auto *Sign = dynamic_cast<P::RelationContext *>(Child))
      std::tie(After, Relation) = std::pair(Joint::Relation, name(Sign));
    else
      After = jointOf(dynamic_cast<P::ArithmeticContext *>(Child));
  }
  return Result;
}

std::vector<ast::Expr> TreeBuilder::terms(P::ConditionsContext *Tree) const {
  std::vector<ast::Expr> All;
  for (P::GuardContext *Each :
       Tree ? Tree->guard() : std::vector<P::GuardContext *>()) {
    All.push_back(term(Each->term()));
    if (Each->STRING())
      All.back().Title = quoted(Each->STRING());
  }
  return All;
}

std::vector<ast::Name>
TreeBuilder::names(const std::vector<P::NameContext *> &All) {
  std::vector<ast::Name> Names;
  Names.reserve(All.size());
  for (P::NameContext *Each : All)
    Names.push_back(name(Each));
  return Names;
}

ast::Symbol TreeBuilder::symbol(antlr4::Token *Start,
                                P::SymbolSpecContext *Tree) const {
  ast::Symbol Result{header(Start, Tree->name(0), Tree->attributeList()),
                     Tree->NUMBER() ? name(Tree->NUMBER()) : ast::Name()};
  if (Tree->parameters())
    Result.Sorts = names(Tree->parameters()->name());
  if (Tree->COLON())
    Result.Sorts.push_back(name(Tree->name(1)));
  return Result;
}

ast::Case TreeBuilder::oneCase(P::CaseDeclContext *Tree) const {
  return {header(Tree->getStart(), Tree->name(0), Tree->attributeList()),
          Tree->VIEW() ? ast::Case::Of::View : ast::Case::Of::Function,
          terms(Tree->arguments()),
          terms(Tree->conditions()),
          Tree->term() ? term(Tree->term()) : ast::Expr(),
          Tree->COLON() ? name(Tree->name(1)) : ast::Name()};
}

ast::Rule TreeBuilder::rule(P::RuleDeclContext *Tree) const {
  return {header(Tree->getStart(), Tree->name(), Tree->attributeList()),
          Tree->STRING() ? quoted(Tree->STRING()).Text : "",
          term(Tree->term(0)),
          term(Tree->term(1)),
          Tree->IMPLIES() != nullptr,
          terms(Tree->conditions()),
          terms(Tree->assumptions())};
}

static std::string spellingOf(P::CalculationContext *Tree) {
  if (Tree->arithmetic())
    return {" +-*//^"[size_t(jointOf(Tree->arithmetic()))]};
  std::string Text = Tree->getText();
  return Text == "≠" ? "!=" : Text == "≤" ? "<=" : Text == "≥" ? ">=" : Text;
}

ast::Ruleset
TreeBuilder::ruleset(ast::Header Head,
                     const std::vector<P::MemberContext *> &Members) const {
  ast::Ruleset Result{std::move(Head), {}};
  for (P::MemberContext *Member : Members) {
    if (Member->ruleDecl())
      Result.Members.emplace_back(rule(Member->ruleDecl()));
    for (P::NameContext *Used : Member->name())
      Result.Members.emplace_back(
          ast::Use{name(Used), attributes(Member->attributeList())});
    for (P::CalculationContext *Operator : Member->calculation())
      Result.Members.emplace_back(
          ast::Calc{{spellingOf(Operator), positionOf(Operator->getStart())},
                    attributes(Member->attributeList())});
  }
  return Result;
}

ast::Reverse TreeBuilder::reverse(P::ReverseDeclContext *Tree) const {
  ast::Reverse Result{
      header(Tree->getStart(), Tree->name(), Tree->attributeList()), {}};
  for (P::ClauseContext *Clause : Tree->clause()) {
    if (Clause->ruleDecl()) {
      Result.Rules.push_back(rule(Clause->ruleDecl()));
      continue;
    }
    ast::Clause &Next = Result.Clauses.emplace_back();
    Next.Keyword = name(Clause);
    for (antlr4::tree::TerminalNode *Bound : Clause->VARIABLE())
      Next.Results.push_back(variable(Bound));
    if (Clause->term())
      Next.Term = term(Clause->term());
    else
      Next.Body = strategy(Clause->choice());
    Next.Guards = Clause->assumptions() ? terms(Clause->assumptions())
                                        : terms(Clause->conditions());
  }
  return Result;
}

template <typename Context>
ast::Strategy TreeBuilder::list(ast::Strategy::Form Kind,
                                const std::vector<Context *> &Parts) const {
  if (Parts.size() == 1)
    return strategy(Parts[0]);
  ast::Strategy Result{Kind, name(Parts[0])};
  for (Context *Part : Parts)
    Result.Operands.push_back(strategy(Part));
  return Result;
}

static ast::Strategy wrap(ast::Strategy::Form Kind, ast::Name Token,
                          ast::Strategy Operand) {
  ast::Strategy Result{Kind, std::move(Token)};
  Result.Operands.push_back(std::move(Operand));
  return Result;
}

ast::Strategy TreeBuilder::strategy(P::SearchContext *Tree) const {
  ast::Strategy Result = wrap(ast::Strategy::Form::Search, name(Tree->NUMBER()),
                              list(ast::Strategy::Form::Union, Tree->simple()));
  Result.Pattern = term(Tree->term(0));
  Result.Guards = terms(Tree->conditions());
  if (Tree->MINIMIZING())
    Result.Cost = term(Tree->term(1));
  return Result;
}

ast::NamedStrategy TreeBuilder::strategy(P::StrategyDeclContext *Tree) const {
  ast::NamedStrategy Result{
      header(Tree->getStart(), Tree->name(), Tree->attributeList()),
      {},
      strategy(Tree->choice())};
  if (Tree->parameters())
    Result.Parameters = names(Tree->parameters()->name());
  return Result;
}

ast::Strategy TreeBuilder::strategy(P::GuardedContext *Tree) const {
  ast::Strategy Result = Tree->search()
                             ? strategy(Tree->search())
                             : list(ast::Strategy::Form::Union, Tree->simple());
  if (Tree->STRING())
    Result = wrap(ast::Strategy::Form::Phase, quoted(Tree->STRING()),
                  std::move(Result));
  if (Tree->term()) {
    Result = wrap(ast::Strategy::Form::When, name(Tree), std::move(Result));
    Result.Pattern = term(Tree->term());
    Result.Guards = terms(Tree->conditions());
  }
  return Result;
}

ast::Strategy TreeBuilder::strategy(P::SimpleContext *Tree) const {
  if (!Tree->choice())
    return {ast::Strategy::Form::Reference, name(Tree)};
  ast::Strategy Inner = strategy(Tree->choice());
  return Tree->name() ? wrap(ast::Strategy::Form::Combinator, name(Tree),
                             std::move(Inner))
                      : Inner;
}

void TreeBuilder::declaration(P::DeclarationContext *Tree,
                              ast::File &To) const {
  antlr4::Token *Start = Tree->getStart();
  if (auto *Import = Tree->importDecl())
    To.Imports.push_back(
        {Import->STRING() ? quoted(Import->STRING()) : name(Import->name(0)),
         Import->STRING() != nullptr,
         Import->AS() ? name(Import->name().back()) : ast::Name()});
  if (auto *Export = Tree->exportDecl())
    llvm::append_range(To.Exports, names(Export->name()));
  if (auto *Sorts = Tree->sortDecl())
    for (P::SortSpecContext *Spec : Sorts->sortSpec())
      To.Sorts.push_back(header(Start, Spec->name(), Spec->attributeList()));
  if (auto *Symbols = Tree->symbolDecl())
    for (P::SymbolSpecContext *Spec : Symbols->symbolSpec())
      To.Symbols.push_back(symbol(Start, Spec));
  if (auto *Rule = Tree->ruleDecl())
    To.Rules.push_back(rule(Rule));
  if (auto *Set = Tree->rulesetDecl())
    To.Rulesets.emplace_back(ruleset(
        header(Start, Set->name(), Set->attributeList()), Set->member()));
  if (auto *Reverse = Tree->reverseDecl())
    To.Rulesets.emplace_back(reverse(Reverse));
  if (auto *Named = Tree->strategyDecl())
    To.Rulesets.emplace_back(strategy(Named));
  if (auto *More = Tree->extendDecl())
    To.Extensions.push_back(
        {ruleset(header(Start, More->name(), nullptr), More->member()),
         More->choice() ? std::optional(strategy(More->choice()))
                        : std::nullopt});
  if (auto *Tidy = Tree->tidyDecl())
    To.Tidying.push_back(name(Tidy->name()));
  if (auto *Meant = Tree->meaningDecl())
    To.Meanings.push_back({term(Meant->term()), terms(Meant->conditions())});
  if (auto *Predicate = Tree->predicateDecl())
    To.Cases.push_back(
        {header(Start, Predicate->name(), Predicate->attributeList()),
         ast::Case::Of::Predicate, terms(Predicate->arguments()),
         terms(Predicate->conditions())});
  if (auto *Case = Tree->caseDecl())
    To.Cases.push_back(oneCase(Case));
  if (auto *Language = Tree->languageDecl())
    for (P::TranslationContext *Entry : Language->translation())
      To.Translations.push_back(
          {name(Language->name()), text(Entry->text(0)), text(Entry->text(1))});
  if (auto *Test = Tree->testDecl())
    To.Tests.push_back({Test->name() ? name(Test->name()) : ast::Name(),
                        term(Test->term(0)), term(Test->term(1)),
                        terms(Test->conditions())});
}

ast::File TreeBuilder::file(P::SourceFileContext *Tree) {
  ast::File Result;
  Result.Doc = commentBefore(Tree->getStart(), "//");
  for (P::DeclarationContext *Next : Tree->declaration())
    declaration(Next, Result);
  return Result;
}

namespace {
/// Lets a time limit end the parse, however far ANTLR looks ahead.
class TimedTokens : public antlr4::CommonTokenStream {
public:
  using CommonTokenStream::CommonTokenStream;
  void consume() override {
    Poll();
    CommonTokenStream::consume();
  }

private:
  DeadlinePoll Poll;
};
} // namespace

/// The first bracket that is nested too deeply, if any.
static const char *findDeepBracket(StringRef Text) {
  size_t Depth = 0;
  for (size_t At = 0; At < Text.size(); ++At) {
    if (Text[At] == '"' || startsWith(Text.substr(At), "//"))
      At = std::min(Text.find_first_of(Text[At] == '"' ? "\"\n" : "\n", At + 1),
                    Text.size() - 1);
    else if ((Text[At] == ')' || Text[At] == ']') && Depth)
      --Depth;
    else if ((Text[At] == '(' || Text[At] == '[') && ++Depth > MaxSourceNesting)
      return Text.data() + At;
  }
  return nullptr;
}

std::optional<ast::File> parse(const Source &Input, Diagnostics &Messages) {
  if (const char *Bracket = findDeepBracket(Input.text())) {
    Messages.error(Input, Input.positionOf(Bracket),
                   "nesting limit of " + llvm::Twine(MaxSourceNesting) +
                       " brackets in a rules file reached");
    return std::nullopt;
  }
  if (Input.text().size() > MaxSourceBytes) {
    Messages.error(Input, {},
                   "size limit of " + llvm::Twine(MaxSourceBytes >> 20) +
                       " MB for a rules file reached; split it with 'import'");
    return std::nullopt;
  }
  // For the tokens and the parse tree, which go, and the syntax tree, which
  // stays.
  constexpr size_t PassingTokenBytes = 700, LastingTokenBytes = 250;
  AntlrGuard Guard;
  antlr4::ANTLRInputStream Characters(Input.text().str());
  grammar::RulesLexer Lexer(&Characters);
  TimedTokens Tokens(&Lexer);
  Tokens.fill();
  chargeCompiler(Tokens.size() * LastingTokenBytes);
  PassingCharges ForParseTree;
  chargeCompiler(Tokens.size() * PassingTokenBytes);
  P Parser(&Tokens);
  Parser.setErrorHandler(std::make_shared<SyntaxErrors>(Input, Messages));
  size_t Errors = Messages.errorCount();
  P::SourceFileContext *Tree = Parser.sourceFile();
  if (Messages.errorCount() > Errors)
    return std::nullopt;
  return TreeBuilder(Input, Tokens).file(Tree);
}

} // namespace rulec
