// Where tokens could mean two things, or nothing: the parser decides, or
// refuses with both spellings.

#include "runtime/support/Unicode.h"
#include "runtime/term/read/Messages.h"
#include "runtime/term/read/Parser.h"
#include "runtime/term/read/Words.h"

#include "llvm/ADT/StringExtras.h"

namespace rulec {

void Parser::unexpected(bool WantsOperand) const {
  const char *Where = Current.Text.begin();
  if (Current.Kind == TokenKind::Fault)
    fail(Where, Current.Meaning.str());
  if (Current.Text == "\\" && From.Form != InputNotation::Latex)
    fail(Where, latexMessage(Options.From.has_value()));
  if (Current.Text == "," && touches() && Previous.Kind == TokenKind::Number &&
      !Rest.empty() && llvm::isDigit(Rest[0]))
    fail(Where, From.HasDecimalComma
                    ? "a number of several digits needs braces here"
                    : decimalCommaMessage(Previous.Text, Rest,
                                          Options.From.has_value()));
  if (isPlain())
    fail(Where, unexpectedTokenMessage(Previous, Current, Rest, WantsOperand));
  if (Current.Kind == TokenKind::Comma && Levels.size() == 1 &&
      Whole.contains('='))
    fail(Where, ambiguityMessage("... or ...", "... and ..."));
  if (Current.Kind == TokenKind::Differential)
    fail(Where, "write the integral's '" + Current.Text.str() +
                    "' after the whole term");
  fail(Where, Current.Kind == TokenKind::Other
                  ? strangerMessage(Current.Text)
                  : unexpectedTokenMessage(Previous, Current, Rest,
                                           WantsOperand, false));
}

/// The bracket that opens Text, up to its partner, and how many parts it has.
static std::pair<StringRef, size_t> bracketAt(StringRef Text) {
  size_t Depth = 0, Parts = 1, End = 0;
  do {
    Depth += (Text[End] == '(') - (Text[End] == ')');
    Parts += Text[End] == ',' && Depth == 1;
  } while (++End < Text.size() && Depth);
  return {Text.take_front(End), Parts};
}

/// The name, call or bracket that starts here, with its exponents.
StringRef Parser::factorAt(const char *Start) {
  using enum TokenKind;
  const char *Done = Start;
  size_t Depth = 0;
  for (Token Last{Power}, Later;; Last = Later, Done = Later.Text.end()) {
    checkDeadline();
    Later = scan(from(Done), Wanted::Anything);
    bool WantsOperand = Last.Kind == Power || Last.Kind == Minus ||
                        Last.Kind == Function || Last.Kind == Radical ||
                        Last.Kind == Fraction;
    bool IsCall = Later.Kind == Open &&
                  (Last.Kind == Name || Later.Shape == Bracket::Group);
    if (Later.Kind == End || Later.Text.empty() ||
        !(Depth || WantsOperand || IsCall || Later.Kind == Power ||
          Later.Kind == Superscript))
      return {Start, size_t(Done - Start)};
    bool Opens =
        Later.Kind == Open || (Later.Kind == Bar && OpeningBars &&
                               OpeningBars->contains(Later.Text.begin()));
    Depth +=
        Opens - (Depth && !Opens && (Later.Kind == Close || Later.Kind == Bar));
  }
}

void Parser::undeclared(StringRef Name, const char *Where,
                        const char *Opener) const {
  auto [Text, Parts] = bracketAt(from(Opener));
  fail(Where, undeclaredFunctionMessage(Name, isPlain() ? Text : "(...)", Parts,
                                        Symbols, Options.HasModule));
}

/// The name of a built-in function can be an unknown, as in max(max + 1).
bool Parser::callsBuiltin(StringRef Name) {
  if (!SymbolTable::builtin(Name))
    return false;
  if (!Unbracketed) {
    Unbracketed.emplace();
    StringRef Text = Whole;
    for (Token Last, Later = takeToken(Text); Later.Kind != TokenKind::End;) {
      Last = std::exchange(Later, takeToken(Text));
      if (Last.Kind == TokenKind::Name && Later.Kind != TokenKind::Open)
        Unbracketed->insert(Last.Text);
    }
  }
  return !Unbracketed->contains(Name) ||
         bracketAt(from(Current.Text.begin())).second > 1;
}

/// After an operand of plain text. Before an operator `and` and `or` are
/// unknowns, and a module's own function may be a factor, as in 2 or(a, b).
bool Parser::atConnective() const {
  StringRef Word = inEnglish(Current.Text, From), Later = Rest;
  if (Word != "and" && Word != "or")
    return false;
  TokenKind After = takeToken(Later).Kind;
  if (startsWith(Rest, "(") && Previous.Kind != TokenKind::Name &&
      !sym::isStatement(connectiveNamed(Word, Symbols)))
    return false;
  return After == TokenKind::Number || After == TokenKind::Name ||
         After == TokenKind::Open || After == TokenKind::Minus ||
         After == TokenKind::Plus || After == TokenKind::String ||
         scanDeclared(Rest).value_or(Token()).Kind == TokenKind::Own ||
         (Symbols.hasLists() && startsWith(skipSpaces(Rest), "["));
}

void Parser::checkJuxtaposedNumber() const {
  const char *Where = Current.Text.begin();
  StringRef Before = Previous.Text, Own = Current.Text;
  if (Previous.Kind == TokenKind::Close ||
      Previous.Kind == TokenKind::Factorial)
    return;
  if (From.Form == InputNotation::School)
    fail(Where, llvm::isDigit(Before.back()) || !touches()
                    ? missingOperatorMessage(Before, Own)
                    : ("'" + Before + Own + "' is ambiguous; write '" + Before +
                       "*" + Own + "', '" + Before + "^" + Own + "' or '" +
                       Before + "_" + Own + "'")
                          .str());
  bool IsExponent = Stack.size() > Levels.back().Chain + 1;
  if ((touches() && llvm::isDigit(Before.back())) ||
      (Previous.Kind != TokenKind::Name && !IsExponent))
    fail(Where, "expected an operator between two numbers; several digits of "
                "an exponent need braces");
}

void Parser::checkJuxtaposedName() {
  const Level &F = Levels.back();
  StringRef Later = from(Current.Text.begin()), Word = Current.Text;
  // An editor that drops spaces makes x=1orx=2 of two relations.
  for (StringRef Joint : {StringRef("or"), StringRef("and"), StringRef("oder"),
                          StringRef("und")}) {
    if (!F.Relation || !startsWith(Later, Joint))
      continue;
    if (!LastRelation)
      LastRelation = Whole.find_last_of("=<>") + 1;
    if (Whole.begin() + *LastRelation > Later.begin() ||
        Later.take_front(64).contains("\\le") ||
        Later.take_front(64).contains("\\ge"))
      fail(Later.begin(), "these letters would be a product; write '" +
                              Joint.str() + "' between spaces");
  }
  // Whoever types e^2x may well mean e^(2x).
  if (From.Form != InputNotation::School || Stack.size() != F.Chain + 2 ||
      !touches() || Word == "e" || startsWith(Rest, "^") ||
      (Previous.Kind != TokenKind::Number && Previous.Kind != TokenKind::Name))
    return;
  Term Base = Stack[F.Chain];
  if (!isNumeral(Base) &&
      !(Base.isName() && Symbols.name(Base.symbol()) == "e"))
    return;
  StringRef Power = since(F.FactorText),
            Lead = Power.take_front(Power.find_last_of("^*") + 1),
            Exponent = Power.drop_front(Lead.size());
  if (!Lead.contains(')'))
    fail(Later.begin(), ambiguityMessage(shortened(Lead) + "(" +
                                             shortened(Exponent) + Word + ")",
                                         shortened(Power) + "*" + Word));
}

/// An operand follows another with no operator between them.
void Parser::juxtapose() {
  Level &F = Levels.back();
  const char *Where = Current.Text.begin();
  bool IsNumber =
      Current.Kind == TokenKind::Number || Current.Kind == TokenKind::Literal;
  if (isPlain() && (IsNumber || (Previous.Kind == TokenKind::Name &&
                                 Current.Kind == TokenKind::Name)))
    unexpected(false);
  if (isPlain() && Previous.Kind == TokenKind::Number && touches())
    if (std::optional<std::string> Message =
            ambiguousNumberMessage(Previous.Text, from(Where)))
      fail(Previous.Text.begin(), *Message);
  // No one means 1/2 ∫ x dx to have the integral below the line.
  if ((F.Divides || F.DividesWhole) &&
      !(Current.Kind == TokenKind::Integral && isNumeral(Stack.back())))
    fail(Where, ambiguousDivisionMessage(
                    {F.ProductText, size_t(F.DivisionText - F.ProductText)},
                    since(F.FactorText), factorAt(Where)));
  if (Current.Text == "√" && Previous.Kind == TokenKind::Superscript &&
      touches() && isNumeral(Stack.back()[0]))
    fail(Previous.Text.begin(), ambiguityMessage("a*root(b, n)", "a^n*√b"));
  if (IsNumber)
    checkJuxtaposedNumber();
  else if (!isPlain() && Current.Kind == TokenKind::Name)
    checkJuxtaposedName();
  endFactor();
  F.FactorText = Where;
}

} // namespace rulec
