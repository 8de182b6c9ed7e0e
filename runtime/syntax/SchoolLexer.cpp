#include "runtime/syntax/SchoolLexer.h"

#include "runtime/syntax/Lexer.h"
#include "runtime/text/Greek.h"
#include "runtime/text/Unicode.h"

#include "llvm/ADT/StringExtras.h"

namespace rulec {

using SchoolKind = SchoolToken::Kind;

/// 5.1e-2 and 2e3 are numbers. 2e-3 could be one, or 2*e - 3.
static SchoolToken scanNumber(StringRef Text) {
  StringRef Digits = Text.take_while(llvm::isDigit);
  if (StringRef After = Text.drop_front(Digits.size());
      After.consume_front("."))
    Digits = Text.take_front(Digits.size() + 1 +
                             After.take_while(llvm::isDigit).size());
  std::string Plain = (Digits[0] == '.' ? "0" : "") + Digits.rtrim('.').str();
  StringRef After = Text.drop_front(Digits.size());
  bool IsDecimal = Digits.contains('.');
  if ((Digits == "0" && After.size() > 1 && After[0] == 'x' &&
       llvm::isHexDigit(After[1])) ||
      (IsDecimal && After.size() > 2 && After[0] == '(' &&
       llvm::isDigit(After[1]) &&
       startsWith(After.drop_front().drop_while(llvm::isDigit), ")")))
    return {SchoolKind::Number, Digits, ""};
  if (!After.consume_front("e") && !After.consume_front("E"))
    return {SchoolKind::Number, Digits, Plain};
  bool IsNegative = After.consume_front("-"),
       HasSign = IsNegative || After.consume_front("+");
  StringRef Exponent = After.take_while(llvm::isDigit);
  if (Exponent.empty())
    return {SchoolKind::Number, Digits, Plain};
  if (HasSign && !IsDecimal && Digits != "1")
    return {SchoolKind::Number, Digits, ""};
  return {SchoolKind::Number, Text.take_front(Exponent.end() - Text.begin()),
          "(" + Plain + (IsNegative ? "/" : "*") + "10^" + Exponent.str() +
              ")"};
}

/// Functions that must not be taken for products, even where no module has
/// them.
static bool isKnownElsewhere(StringRef Word) {
  constexpr StringRef Names[] = {"cosec", "tg",   "ctg",      "cotg",   "cotan",
                                 "arctg", "lg",   "sgn",      "sign",   "floor",
                                 "ceil",  "diff", "int",      "solve",  "cbrt",
                                 "sum",   "lim",  "binomial", "matrix", "sec",
                                 "csc",   "cot",  "sin",      "cos",    "tan"};
  if (llvm::is_contained(Names, Word))
    return true;
  (void)(Word.consume_front("arc") || Word.consume_front("ar") ||
         Word.consume_front("a"));
  Word.consume_back("h");
  return llvm::is_contained(arrayRef(Names).take_back(6), Word);
}

/// Nobody means a product by Sin, PI or "no solution". Returns what to write.
static std::optional<std::string> meantBy(StringRef Run,
                                          const SymbolTable &Symbols) {
  std::string Lower = Run.lower();
  if (Lower != Run &&
      (Symbols.elementary(Lower) ||
       llvm::is_contained(
           std::array<StringRef, 5>{"and", "or", "not", "true", "false"},
           Lower) ||
       Lower == "pi"))
    return "'" + Lower + "'";
  constexpr StringRef Answers[] = {"solution", "solutions", "none", "undefined",
                                   "infinity", "inf",       "all",  "real",
                                   "reals",    "numbers"};
  if (llvm::is_contained(Answers, Lower))
    return "a term, 'false' for no solution, or 'true' for all numbers";
  if (Lower == "sqr")
    return "'sqrt' or '^2'";
  constexpr StringRef Prose[] = {
      "simplify", "expand",        "factor",    "factorise", "factorize",
      "solve",    "evaluate",      "calculate", "compute",   "find",
      "derive",   "differentiate", "integrate", "divide",    "for",
      "when",     "where",         "with",      "then",      "mod",
      "plus",     "minus",         "times",     "over",      "squared"};
  if (llvm::is_contained(Prose, Lower))
    return "the term alone, without words";
  return std::nullopt;
}

/// The longest start of a run of letters that is one name.
static SchoolToken scanWord(StringRef Text, bool StartsWord,
                            const SymbolTable &Symbols) {
  constexpr size_t MaxLength = 24;
  StringRef Run = Text.take_front(MaxLength).take_while(llvm::isAlpha);
  bool IsOwnCall = startsWith(Text.drop_front(Run.size()), "(") &&
                   (isKnownElsewhere(Run) || !Symbols.lookup(Run).empty());
  if (auto Meant =
          StartsWord && !IsOwnCall ? meantBy(Run, Symbols) : std::nullopt)
    return {SchoolKind::Other, Run, *Meant};
  for (StringRef Word = Run; Word.size() > 1; Word = Word.drop_back()) {
    bool IsWhole = StartsWord && Word == Run,
         IsCalled = startsWith(Text.drop_front(Word.size()), "(");
    if (IsWhole && (Word == "and" || Word == "or" || Word == "not"))
      return {SchoolKind::Operator, Word, " " + Word.str() + " "};
    if (IsWhole && (Word == "true" || Word == "false"))
      return {SchoolKind::Name, Word, Word.str()};
    bool IsDeclared = llvm::any_of(Symbols.lookup(Word),
                                   [](Symbol S) { return !S.isConstant(); });
    if (Symbols.elementary(Word) ||
        (IsDeclared && isKnownElsewhere(Word) && Word.size() > 3 &&
         Word != "diff" && Word != "solve") ||
        ((IsCalled || (IsWhole && Word.size() > 2)) &&
         isKnownElsewhere(Word)) ||
        (IsWhole && (Word == "tg" || Word == "lg") &&
         startsWith(Text.drop_front(2), " ") && Text.size() > 3 &&
         llvm::isAlnum(Text[3])) ||
        (IsCalled && IsWhole && (IsDeclared || SymbolTable::builtin(Word))))
      return {SchoolKind::Function, Word, Word.str()};
    if ((IsWhole || Word.size() > 3 || Word == "pi") &&
        llvm::any_of(GreekLetters,
                     [&](const GreekLetter &G) { return G.Command == Word; }))
      return {SchoolKind::Name, Word, Word.str()};
  }
  StringRef Letter = Text.take_front(firstCharacter(Text).Bytes);
  bool IsDeclared = llvm::any_of(Symbols.lookup(Letter),
                                 [](Symbol S) { return !S.isConstant(); });
  return {IsDeclared ? SchoolKind::Function : SchoolKind::Name, Letter,
          Letter.str()};
}

/// Adds what follows the letter in x_1, x_n, x_{n+1}, x₁ and f'.
static SchoolToken withIndex(SchoolToken Name, StringRef Text) {
  StringRef After = Text.drop_front(Name.Text.size());
  if (startsWith(After, "_{") && After.contains('}'))
    After = After.split('}').second;
  else if (After.size() > 1 && After[0] == '_' && llvm::isAlnum(After[1]))
    After = After.drop_front().drop_while(
        llvm::isDigit(After[1]) ? llvm::isDigit : llvm::isAlpha);
  while (!After.empty() && firstCharacter(After).Code - U'₀' < 10)
    After = After.drop_front(firstCharacter(After).Bytes);
  Name.Text = Text.drop_back(After.ltrim('\'').size());
  Name.Plain = Name.Text.str();
  return Name;
}

SchoolToken scanSchoolToken(StringRef Text, StringRef Previous,
                            const SymbolTable &Symbols,
                            ArrayRef<std::string> Unknowns) {
  if (Text.empty())
    return {SchoolKind::Nothing, Text};
  auto [Code, Bytes] = firstCharacter(Text);
  StringRef First = Text.take_front(Bytes);
  if (llvm::isDigit(Text[0]) || (Code == '.' && hasDecimal(Text.take_front(2))))
    return scanNumber(Text);
  if (startsWith(Text, "d/dx"))
    return {SchoolKind::Other, Text.take_front(4), "'diff(term, x)'"};
  if (startsName(Code) && Code != '_') {
    SchoolToken Word =
        scanWord(Text,
                 Previous.empty() || Previous.end() < Text.begin() ||
                     !llvm::isAlpha(Previous.back()),
                 Symbols);
    for (const std::string &Name : Unknowns)
      if (Name.size() >= Word.Text.size() && startsWith(Text, Name))
        Word = {SchoolKind::Name, Text.take_front(Name.size())};
    return Word.Is == SchoolKind::Name ? withIndex(Word, Text) : Word;
  }
  for (StringRef Spelling : {"+-", "+/-", "±"})
    if (startsWith(Text, Spelling))
      return {SchoolKind::Operator, Text.take_front(Spelling.size()), "±"};
  for (StringRef Spelling : {"-+", "-/+", "∓"})
    if (startsWith(Text, Spelling))
      return {SchoolKind::Other, Text.take_front(Spelling.size()),
              "'+-', or the cases with 'or'"};
  constexpr std::pair<StringRef, StringRef> Signs[] = {
      {"½", "(1/2)"}, {"⅓", "(1/3)"},       {"⅔", "(2/3)"},
      {"¼", "(1/4)"}, {"¾", "(3/4)"},       {"∛", "root(a, 3)"},
      {"∅", "{}"},    {"°", "*pi/180"},     {"%", "/100"},
      {":", "/"},     {"∫", "int(term, x)"}};
  for (auto [Sign, Meant] : Signs)
    if (First == Sign)
      return {SchoolKind::Other, First, "'" + Meant.str() + "'"};
  if (startsWith(Text, "<>"))
    return {SchoolKind::Operator, Text.take_front(2), "!="};
  if (Code == U'√')
    return {SchoolKind::Function, First, "sqrt"};
  if (StringRef("([{|").contains(First))
    return {SchoolKind::Open, First};
  if (Code == '_')
    return {SchoolKind::Other, First};
  auto [Kind, Own] = takeToken(Text);
  switch (Kind) {
  case TokenKind::Power:
    return {SchoolKind::Power, Own};
  case TokenKind::Superscript:
    return {SchoolKind::Superscript, Own};
  case TokenKind::Minus:
  case TokenKind::Divide:
    return {SchoolKind::Operator, Own, Kind == TokenKind::Minus ? "-" : "/"};
  case TokenKind::Plus:
  case TokenKind::Times:
  case TokenKind::Comma:
  case TokenKind::Relation:
    return {SchoolKind::Operator, Own, Own.str()};
  default:
    return {SchoolKind::Other, Own};
  }
}

} // namespace rulec
