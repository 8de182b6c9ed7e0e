// What pupils type. Letters in a row are a product, unless they spell a
// function, a Greek letter or a declared name.

#include "runtime/support/Greek.h"
#include "runtime/support/Unicode.h"
#include "runtime/term/read/Bounds.h"
#include "runtime/term/read/Messages.h"
#include "runtime/term/read/Words.h"

#include "llvm/ADT/StringExtras.h"

namespace rulec {

static StringRef takeDigits(StringRef &Text) {
  StringRef Digits = Text.take_while(llvm::isDigit);
  Text = Text.drop_front(Digits.size());
  return Digits;
}

/// For the 1/3 of 2 1/3.
static std::optional<Token> withFraction(StringRef Whole, StringRef After,
                                         Builder Make) {
  After = startsWith(After, " ") ? After.ltrim(' ') : "";
  StringRef Top = takeDigits(After);
  if (Top.empty() || !(After = After.ltrim(' ')).consume_front("/"))
    return std::nullopt;
  StringRef Bottom = takeDigits(After = After.ltrim(' '));
  if (Bottom.empty() || startsWith(After, ".") || startsWith(After, "^"))
    return std::nullopt;
  return mixedNumber({Whole.begin(), size_t(Bottom.end() - Whole.begin())},
                     Whole, Top, Bottom, Make);
}

/// 5.1e-2 and 2e3 are numbers. 2e-3 could be one, or 2*e - 3.
static Token scanNumber(StringRef Text, Wanted What, const Vocabulary &V) {
  Token Own = scanDecimal(Text, V);
  if (Own.Kind == TokenKind::Fault)
    return Own;
  StringRef After = Text.drop_front(Own.Text.size()), Later = After;
  bool IsDecimal = Own.Meaning.contains('.');
  auto Ambiguous = [&] {
    return V.fault(
        Own.Text,
        ambiguousNumberMessage(Own.Meaning, After)
            .value_or("this number is ambiguous; write '*' in a product"));
  };
  if (Own.Text == "0" && After.size() > 1 && After[0] == 'x' &&
      llvm::isHexDigit(After[1]))
    return Ambiguous();
  if (Later.consume_front("("))
    return IsDecimal && !takeDigits(Later).empty() && startsWith(Later, ")")
               ? Ambiguous()
               : Own;
  if (!Later.consume_front_insensitive("e"))
    return IsDecimal || What == Wanted::OneItem
               ? Own
               : withFraction(Own.Text, After, V.Make).value_or(Own);
  bool IsNegative = Later.consume_front("-"),
       HasSign = IsNegative || Later.consume_front("+");
  StringRef Exponent = takeDigits(Later);
  if (Exponent.empty())
    return Own;
  if (HasSign && !IsDecimal && Own.Text != "1")
    return Ambiguous();
  Term Scale = V.Make.power(Term::small(10), numeralOf(Exponent, V.Make));
  return {.Kind = TokenKind::Literal,
          .Text = Text.drop_back(Later.size()),
          .Value = V.Make.apply(IsNegative ? sym::Div : sym::Mul,
                                {numeralOf(Own.Meaning, V.Make), Scale})};
}

/// Functions that must not be taken for products, even where no module has
/// them.
static bool isKnownElsewhere(StringRef Word) {
  constexpr StringRef Names[] = {"diff", "int",      "solve",  "cbrt", "sum",
                                 "lim",  "binomial", "matrix", "sec",  "csc",
                                 "cot",  "sin",      "cos",    "tan"};
  if (llvm::is_contained(Names, Word))
    return true;
  Word.consume_back("h");
  return llvm::any_of(std::array{"", "a", "ar", "arc"}, [&](StringRef Prefix) {
    return startsWith(Word, Prefix) &&
           llvm::is_contained(arrayRef(Names).take_back(6),
                              Word.drop_front(Prefix.size()));
  });
}

/// Nobody means a product by Sin, PI or "no solution". Returns what to write.
static std::optional<std::string> meantBy(StringRef Run,
                                          const SymbolTable &Symbols) {
  std::string Lower = Run.lower();
  if (Lower != Run &&
      (isAlwaysFunction(Lower, Symbols) ||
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

/// The function that some letters spell, if they are meant as one. After is the
/// text that follows them.
static std::optional<Token> asFunction(StringRef Word, bool IsWhole,
                                       StringRef After, const Vocabulary &V) {
  bool IsCalled = startsWith(After, "("),
       IsDeclared = isFunction(Word, V.Symbols);
  bool IsMeant =
      IsCalled ||
      (IsWhole && (Word.size() > 2 || (After.size() > 1 && After[0] == ' ' &&
                                       llvm::isAlnum(After[1]))));
  bool IsInTable = Word == "lg" || !functionSpelt(Word).empty();
  // Neither sinhx nor tgx is an accident.
  bool IsOfX = startsWord(Word, V) &&
               After.take_front(2).take_while(llvm::isAlpha) == "x";
  bool IsLong =
      Word.size() > 3 && (IsInTable || (IsDeclared && isKnownElsewhere(Word) &&
                                        startsWith(Word, "a")));
  if (isAlwaysFunction(Word, V.Symbols) || IsLong || (IsOfX && IsInTable) ||
      (IsMeant && (IsInTable || (IsDeclared && isKnownElsewhere(Word)))))
    return functionNamed(Word, Word, V);
  if (IsMeant && isKnownElsewhere(Word))
    return V.fault(Word, undeclaredFunctionMessage(Word, "(...)", 1, V.Symbols,
                                                   V.HasModule));
  if (IsCalled && IsWhole && SymbolTable::builtin(Word))
    return Token{TokenKind::Function, Word};
  return std::nullopt;
}

/// The longest start of a run of letters that is one name.
static Token scanWord(StringRef Text, const Vocabulary &V) {
  constexpr size_t MaxLength = 24;
  StringRef Run = Text.take_front(MaxLength).take_while(llvm::isAlpha);
  bool StartsWord = startsWord(Text, V);
  bool IsOwnCall = startsWith(Text.drop_front(Run.size()), "(") &&
                   (isKnownElsewhere(Run) || !V.Symbols.lookup(Run).empty());
  if (auto Meant =
          StartsWord && !IsOwnCall ? meantBy(Run, V.Symbols) : std::nullopt)
    return V.fault(Run, "'" + Run + "' is not read; write " + *Meant);
  for (StringRef Word = Run; Word.size() > 1; Word = Word.drop_back()) {
    bool IsWhole = StartsWord && Word == Run;
    if (std::optional<Token> Called =
            asFunction(Word, IsWhole, Text.drop_front(Word.size()), V))
      return *Called;
    if ((IsWhole || Word.size() > 3 || Word == "pi") &&
        std::ranges::count(GreekLetters, Word, &GreekLetter::Command))
      return {TokenKind::Name, Word};
  }
  StringRef Letter = Text.take_front(firstCharacter(Text).Bytes);
  return {isFunction(Letter, V.Symbols) ? TokenKind::Function : TokenKind::Name,
          Letter};
}

/// Adds what follows the letter in x_1, x_n, x_{n+1}, x₁ and f'.
static Token withIndex(StringRef Name, StringRef Text) {
  StringRef After = Text.drop_front(Name.size());
  if (StringRef Later = Text;
      startsWith(After, "_{") && takeToken(Later).Text.contains('}'))
    After = After.split('}').second;
  else if (After.size() > 1 && After[0] == '_' && llvm::isAlnum(After[1]))
    After = After.drop_front().drop_while(
        llvm::isDigit(After[1]) ? llvm::isDigit : llvm::isAlpha);
  while (!After.empty() && firstCharacter(After).Code - U'₀' < 10)
    After = After.drop_front(firstCharacter(After).Bytes);
  Name = Text.drop_back(After.ltrim('\'').size());
  return {.Kind = TokenKind::Name,
          .Text = Name,
          .LooksLikeCall = isUsualFunctionName(Name)};
}

static Token scanName(StringRef Text, const Vocabulary &V) {
  Token Word = scanWord(Text, V);
  if (std::optional<Token> Known = scanKnownWord(Text, V);
      Known && Known->Text.size() >= Word.Text.size())
    Word = *Known;
  return Word.Kind == TokenKind::Name ? withIndex(Word.Text, Text) : Word;
}

/// The dx that starts Text, if no further letter follows it.
static std::optional<Token> differentialAt(StringRef Text,
                                           const Vocabulary &V) {
  if (Text.size() < 2 || Text[0] != 'd' ||
      !startsName(firstCharacter(Text.drop_front()).Code))
    return std::nullopt;
  StringRef Run = Text.drop_front().take_while(llvm::isAlpha);
  Token Name = std::ranges::count(GreekLetters, Run, &GreekLetter::Command)
                   ? Token{TokenKind::Name, Run}
                   : scanName(Text.drop_front(), V);
  if (Name.Kind != TokenKind::Name || Name.Text.size() < Run.size())
    return std::nullopt;
  return Token{TokenKind::Differential, Text.take_front(Name.Text.size() + 1),
               Name.Meaning};
}

/// d/dx, or d^2/dx^2.
static std::optional<Token> derivativeAt(StringRef Text, const Vocabulary &V) {
  auto TakeOrder = [](StringRef &From) -> StringRef {
    return From.consume_front("²")   ? "2"
           : From.consume_front("³") ? "3"
           : From.consume_front("^") ? takeDigits(From)
                                     : "";
  };
  StringRef Later = Text.drop_front(), Order = TakeOrder(Later);
  std::optional<Token> Below = Text[0] == 'd' && Later.consume_front("/")
                                   ? differentialAt(Later, V)
                                   : std::nullopt;
  if (!Below ||
      TakeOrder(Later = Later.drop_front(Below->Text.size())) != Order)
    return std::nullopt;
  return Token{.Kind = TokenKind::Derivative,
               .Text = Text.drop_back(Later.size()),
               .Meaning = Below->Meaning,
               .Value = Order.empty() ? Zero : numeralOf(Order, V.Make)};
}

/// The signs of calculus, and those that stand for a constant.
static std::optional<Token> scanAdvanced(StringRef Text, Wanted What,
                                         const Vocabulary &V) {
  StringRef Sign = llvm::isAlpha(Text[0])
                       ? Text.take_front(8).take_while(llvm::isAlpha)
                       : Text.take_front(firstCharacter(Text).Bytes),
            After = Text.drop_front(Sign.size());
  bool HasBound = startsWith(After, "_");
  if (Sign == "∫" ||
      (Sign == "int" && (HasBound || (startsWith(After, " ") &&
                                      !startsWith(After.ltrim(), "(")))))
    return scanIntegral(Sign, V);
  if (Sign == "∑" || ((Sign == "Σ" || Sign == "sum") && HasBound &&
                      After.take_front(16).contains('=')))
    return scanSum(Sign, V);
  if (Sign == "lim" && startsWord(Text, V) && !isFunction(Sign, V.Symbols))
    return scanLimit(Sign, V);
  if (Sign == "∞" || Sign == "°" || Sign == "%")
    return declaredConstant(Sign,
                            Sign == "∞"   ? "infinity"
                            : Sign == "°" ? "degree"
                                          : "percent",
                            V);
  if (std::optional<Token> Found =
          startsWord(Text, V) ? derivativeAt(Text, V) : std::nullopt)
    return Found;
  return What == Wanted::Integrand ? differentialAt(Text, V) : std::nullopt;
}

Token scanSchool(StringRef Text, Wanted What, const Vocabulary &V) {
  using enum TokenKind;
  constexpr std::pair<StringRef, StringRef> Advice[] = {
      {"-+", "'+-', or the cases with 'or'"},
      {"-/+", "'+-', or the cases with 'or'"},
      {"∓", "'+-', or the cases with 'or'"},
      {"½", "'(1/2)'"},
      {"⅓", "'(1/3)'"},
      {"⅔", "'(2/3)'"},
      {"¼", "'(1/4)'"},
      {"¾", "'(3/4)'"},
      {"∛", "'root(a, 3)'"},
      {"∅", "'{}'"},
      {"°", "'*pi/180'"},
      {"%", "'/100'"},
      {":", "'/' or 'ratio(a, b)'"}};
  static const Token Signs[] = {{PlusMinus, "+-"},
                                {PlusMinus, "+/-"},
                                {PlusMinus, "±"},
                                {Relation, "<>", "!="},
                                {Relation, "!="},
                                {Factorial, "!"},
                                {Function, "√", "sqrt"},
                                {Bar, "|", "|", Bracket::Bars},
                                {Underscore, "_"},
                                {Open, "[", "[", Bracket::Square},
                                {Close, "]", "]", Bracket::Square},
                                {Open, "{", "{", Bracket::Curly},
                                {Close, "}", "}", Bracket::Curly},
                                {Open, "⌊", "⌊", Bracket::Floor},
                                {Close, "⌋", "⌋", Bracket::Floor},
                                {Open, "⌈", "⌈", Bracket::Ceiling},
                                {Close, "⌉", "⌉", Bracket::Ceiling}};
  if (Text = skipSpaces(Text); Text.empty())
    return {End, Text};
  if (llvm::isDigit(Text[0]) || hasDecimal(Text.take_front(2)))
    return scanNumber(Text, What, V);
  if (std::optional<Token> Found = scanAdvanced(Text, What, V))
    return *Found;
  for (auto [Sign, Meant] : Advice)
    if (startsWith(Text, Sign))
      return V.fault(Text.take_front(Sign.size()),
                     "'" + Sign + "' is not read; write " + Meant);
  for (Token Sign : Signs)
    if (startsWith(Text, Sign.Text))
      return Sign.Text = Text.take_front(Sign.Text.size()), Sign;
  return startsName(firstCharacter(Text).Code) ? scanName(Text, V)
                                               : takeToken(Text);
}

} // namespace rulec
