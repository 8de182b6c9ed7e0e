// The LaTeX of school algebra, as editors and people write it. Each letter is
// an unknown of its own.

#include "runtime/support/Greek.h"
#include "runtime/support/Unicode.h"
#include "runtime/term/read/Bounds.h"
#include "runtime/term/read/Messages.h"
#include "runtime/term/read/Words.h"

#include "llvm/ADT/StringExtras.h"

namespace rulec {
namespace {

/// Goes through the commands and characters that are not there for layout
/// alone.
class Commands {
public:
  explicit Commands(StringRef Text) : Rest(Text) { take(); }

  StringRef take();
  bool take(StringRef Expected) { return Next == Expected && (take(), true); }
  /// From Start to the end of what has been taken.
  StringRef since(StringRef Start) const {
    return {Start.begin(), size_t(End - Start.begin())};
  }
  /// From the next command on.
  StringRef rest() const { return {Next.begin(), Next.size() + Rest.size()}; }

  StringRef Next;
  /// Whether \left or \right, or one of their kind, stands before it.
  bool IsLeft = false, IsRight = false;

private:
  StringRef Rest;
  const char *End = nullptr;
};

} // namespace

/// Whether a list of words, with a space before and after each, has this one.
static bool isAmong(StringRef Word, StringRef Words) {
  for (size_t At = 0;
       !Word.empty() && (At = Words.find(Word, At + 1)) != Words.npos;)
    if (Words[At - 1] == ' ' && Words.substr(At + Word.size(), 1) == " ")
      return true;
  return false;
}

StringRef Commands::take() {
  StringRef Taken = Next;
  End = Taken.end();
  for (IsLeft = IsRight = false;;) {
    Rest = skipSpaces(Rest);
    size_t Size = Rest.empty() ? 0 : firstCharacter(Rest).Bytes;
    if (Rest.size() > 1 && Rest[0] == '\\')
      Size +=
          std::max<size_t>(Rest.drop_front().take_while(llvm::isAlpha).size(),
                           firstCharacter(Rest.drop_front()).Bytes);
    Next = Rest.take_front(Size);
    Rest = Rest.drop_front(Size);
    if (Size < 2 && Next != "~" && Next != "$")
      return Taken;
    if (isAmong(Next, R"( \left \mleft \bigl \Bigl \biggl \Biggl )"))
      IsLeft = true;
    else if (isAmong(Next, R"( \right \mright \bigr \Bigr \biggr \Biggr )"))
      IsRight = true;
    else if (
        Next != "\\ " &&
        !isAmong(
            Next,
            R"( \, \; \: \! ~ $ \quad \qquad \big \Big \bigg \Bigg \displaystyle \( \) \[ \] )"))
      return Taken;
  }
}

static bool isDigitCommand(StringRef Command) {
  return Command.size() == 1 && llvm::isDigit(Command[0]);
}
static bool isFraction(StringRef Command) {
  return isAmong(Command, R"( \frac \dfrac \tfrac \cfrac )");
}
static bool isUpright(StringRef Command) {
  return isAmong(Command, R"( \operatorname \mathrm \mathit \textit \text )");
}

/// The unknown that a command is, or nothing.
static StringRef letterOf(StringRef Command) {
  if (Command == "\\exponentialE" || Command == "\\imaginaryI")
    return Command[1] == 'e' ? "e" : "i";
  if (Command.consume_front("\\")) {
    const auto *Greek =
        std::ranges::find(GreekLetters, Command, &GreekLetter::Command);
    return Greek == std::end(GreekLetters) ? "" : Greek->Letter;
  }
  return !Command.empty() && Command != "_" &&
                 startsName(firstCharacter(Command).Code)
             ? Command
             : "";
}

/// An operator, a bracket or another sign, if the command is one.
static std::optional<Token> signOf(StringRef Command) {
  using enum TokenKind;
  using enum Bracket;
  static const Token Signs[] = {{Plus, " + "},
                                {Minus, " - − "},
                                {Times, R"( * \cdot \times · × )", "*"},
                                {Divide, " / "},
                                {Obelus, R"( \div ÷ )", "/"},
                                {Colon, " : ", "/"},
                                {PlusMinus, R"( \pm ± )"},
                                {Power, " ^ "},
                                {Underscore, " _ "},
                                {Factorial, " ! "},
                                {Comma, " , "},
                                {Radical, R"( \sqrt )"},
                                {Relation, " = ", "="},
                                {Relation, R"( \ne \neq ≠ )", "!="},
                                {Relation, R"( < \lt )", "<"},
                                {Relation, R"( > \gt )", ">"},
                                {Relation, R"( \le \leq \leqslant ≤ )", "<="},
                                {Relation, R"( \ge \geq \geqslant ≥ )", ">="},
                                {Connective, R"( \land \wedge )", "and"},
                                {Connective, R"( \lor \vee )", "or"},
                                {Connective, R"( \lnot \neg )", "not"},
                                {Open, R"( ( \lparen )", "", Round},
                                {Close, R"( ) \rparen )", "", Round},
                                {Open, R"( [ \lbrack )", "", Square},
                                {Close, R"( ] \rbrack )", "", Square},
                                {Open, R"( \{ \lbrace )", "", Curly},
                                {Close, R"( \} \rbrace )", "", Curly},
                                {Open, " { ", "", Group},
                                {Close, " } ", "", Group},
                                {Open, R"( \lvert )", "", Bars},
                                {Close, R"( \rvert )", "", Bars},
                                {Bar, R"( | \vert )", "", Bars},
                                {Open, R"( \lfloor )", "", Floor},
                                {Close, R"( \rfloor )", "", Floor},
                                {Open, R"( \lceil )", "", Ceiling},
                                {Close, R"( \rceil )", "", Ceiling}};
  for (Token Sign : Signs)
    if (isAmong(Command, Sign.Text))
      return Sign.Text = Command, Sign;
  return std::nullopt;
}

/// The digits of an argument that has nothing else.
static StringRef takeNumberArgument(Commands &In) {
  if (!In.take("{"))
    return isDigitCommand(In.Next) ? In.take() : "";
  StringRef Digits = In.rest().take_while(llvm::isDigit);
  In = Commands(In.rest().drop_front(Digits.size()));
  return In.take("}") ? Digits : "";
}

/// A whole number before a proper fraction of whole numbers is a mixed number.
static Token scanLatexNumber(StringRef Text, const Vocabulary &V) {
  Token Own = scanDecimal(Text, V);
  Commands In(Text.drop_front(Own.Text.size()));
  bool IsGrouped = In.take("{");
  StringRef Fraction = In.take(),
            Top = isFraction(Fraction) ? takeNumberArgument(In) : "",
            Bottom = Top.empty() ? "" : takeNumberArgument(In);
  if (Own.Kind == TokenKind::Fault || Bottom.empty())
    return Own;
  if (IsGrouped || Own.Meaning.contains('.') || In.Next == "^" ||
      Integer::fromDigits(Top) >= Integer::fromDigits(Bottom))
    return V.fault(
        Fraction,
        "this could be a mixed number or a product; write '+' or '\\cdot'");
  return mixedNumber(In.since(Text), Own.Text, Top, Bottom, V.Make);
}

/// The name that an argument spells, in any upright type. Empty if it spells
/// none.
static std::string takeWord(Commands &In) {
  std::string Word;
  size_t Depth = 0;
  do {
    while (isUpright(In.Next))
      In.take();
    StringRef Command = In.take(), Letter = letterOf(Command);
    if (Command == "{" || (Command == "}" && Depth))
      Depth += Command == "{" ? 1 : -1;
    else if (!Letter.empty() ||
             (!Word.empty() &&
              (isDigitCommand(Command) || Command == "'" || Command == "\\_")))
      Word += Letter.empty() ? Command.ltrim('\\') : Letter;
    else
      return "";
  } while (Depth);
  return Word;
}

/// Appends an index as plain text spells it. Its letters make no product.
static std::optional<Token> takeIndex(Commands &In, std::string &Name,
                                      const Vocabulary &V) {
  std::string Index;
  // For each open brace, whether it groups an exponent or an inner index.
  SmallVector<bool, 4> Groups;
  for (StringRef Last; Last.empty() || !Groups.empty() || isUpright(Last);
       Last = In.take()) {
    StringRef Command = In.Next, Letter = letterOf(Command);
    std::optional<Token> Sign = signOf(Command);
    if (Command == "{") {
      Groups.push_back(!Groups.empty() && (Last == "^" || Last == "_"));
      Index.append(Groups.back(), '(');
    } else if (Command == "}" && !Groups.empty()) {
      Index.append(Groups.pop_back_val(), ')');
    } else if (!Letter.empty() ||
               (Command.size() == 1 && continuesIndex(Command[0]))) {
      Index += Letter.empty() ? Command : Letter;
    } else if (Sign && (Sign->Kind == TokenKind::Times ||
                        Sign->Kind == TokenKind::Obelus)) {
      Index += Sign->Meaning;
    } else if (isAmong(Command, R"( \wedge \_ \max \min )")) {
      Index += Command == "\\wedge" ? "^" : Command.drop_front();
    } else if (!isUpright(Command)) {
      return V.fault(Command,
                     Command.empty()
                         ? "expected an index and '}'"
                         : "'" + Command.str() + "' is not read in an index");
    }
  }
  if (Index.empty())
    return V.fault(In.Next, "expected an index");
  Name += llvm::all_of(Index, llvm::isAlnum) ? "_" + Index : "_{" + Index + "}";
  return std::nullopt;
}

/// Primes may be raised, as in f^{\prime}.
static void takePrimes(Commands &In, std::string &Name) {
  for (Commands Later = In;; In = Later) {
    bool IsRaised = Later.take("^"), IsGrouped = IsRaised && Later.take("{");
    size_t Count = 0;
    while (Later.take(IsRaised ? "\\prime" : "'"))
      ++Count;
    if (!Count || (IsGrouped && !Later.take("}")))
      return;
    Name.append(Count, '\'');
  }
}

/// Letters in a row are a product, and so is a(b + c). But nobody means one by
/// f(x + h), by P(x) or by f^2(x).
static Token unknownBefore(Commands In, StringRef Text, StringRef Name) {
  StringRef Stem = Name.split('_').first;
  bool IsUsual = countCharacters(Stem) > 1 || isUsualFunctionName(Stem) ||
                 Name.back() == '\'';
  Token Own{TokenKind::Name, Text, Name, {}, IsUsual};
  if (IsUsual || Name == "π" || !In.take("("))
    return Own;
  In.take("-");
  bool IsLetter = !letterOf(In.Next).empty() && (In.take(), true),
       IsNumber = false;
  while (!IsLetter && (isDigitCommand(In.Next) || In.Next == "."))
    In.take(), IsNumber = true;
  if (In.take("_"))
    In.take();
  Own.LooksLikeCall = (IsLetter || IsNumber) && In.Next == ")";
  return Own;
}

/// The command for a function or a constant whose name the next letters spell.
static std::optional<std::string> missingCommand(StringRef Text,
                                                 const Vocabulary &V) {
  StringRef Word = Text.take_front(16).take_while(llvm::isAlpha);
  if (Word == "pi")
    return "\\pi";
  for (; Word.size() > 1; Word = Word.drop_back())
    if (isFunction(Word, V.Symbols) ||
        (Word.size() > 3 && !functionSpelt(Word).empty()))
      return "\\operatorname{" + Word.str() + "}";
  return std::nullopt;
}

/// A name with its index and its primes. Start is its first command, and In
/// comes after its stem.
static Token finishName(Commands In, StringRef Start, std::string Name,
                        const Vocabulary &V) {
  if (std::optional<Token> Called =
          functionNamed(In.since(Start), V.Texts.save(Name), V))
    return *Called;
  if (SymbolTable::builtin(Name) && In.Next == "(")
    return {TokenKind::Function, In.since(Start), V.Texts.save(Name)};
  if (In.take("_"))
    if (std::optional<Token> Fault = takeIndex(In, Name, V))
      return *Fault;
  takePrimes(In, Name);
  return unknownBefore(In, In.since(Start), V.Texts.save(Name));
}

static Token scanUpright(Commands In, const Vocabulary &V) {
  StringRef Start = In.Next;
  std::string Word = takeWord(In);
  if (StringRef Meant = inEnglish(Word, V.From);
      !Word.empty() && (Meant == "and" || Meant == "or"))
    return {TokenKind::Connective, In.since(Start),
            Meant == "or" ? "or" : "and"};
  if (Word == "und" || Word == "oder")
    return V.fault(Start, foreignWordMessage(Word));
  if (Start == "\\text")
    return {TokenKind::Other, Start};
  if (Word.empty())
    return V.fault(Start, "expected a name and '}'");
  Token Own = finishName(In, Start, Word, V);
  // An operator's name is no factor of its operand.
  StringRef After =
      Commands(V.Whole.drop_front(Own.Text.end() - V.Whole.begin())).Next;
  std::optional<Token> Sign = signOf(After);
  if (Start == "\\operatorname" && Own.Kind == TokenKind::Name &&
      !After.empty() &&
      (!Sign || Sign->Kind == TokenKind::Open ||
       Sign->Kind == TokenKind::Radical || Sign->Kind == TokenKind::Power))
    return V.fault(Start, undeclaredFunctionMessage(Word, "(...)", 1, V.Symbols,
                                                    V.HasModule));
  return Own;
}

static Token scanLatexName(Commands In, Wanted What, const Vocabulary &V) {
  StringRef Start = In.Next;
  if (isUpright(Start))
    return scanUpright(In, V);
  if (What != Wanted::OneItem)
    if (std::optional<Token> Known = scanKnownWord(In.rest(), V))
      return *Known;
  if (std::optional<std::string> Command = missingCommand(In.rest(), V))
    return V.fault(Start, "these letters would be a product; write '" +
                              *Command + "'");
  StringRef Letter = letterOf(In.take());
  if (What == Wanted::OneItem)
    return {TokenKind::Name, Start, Letter, {}, false};
  return finishName(In, Start, Letter.str(), V);
}

static bool takeD(Commands &In) {
  Commands Later = In;
  bool Found = isUpright(In.Next)
                   ? takeWord(Later) == "d"
                   : Later.take("d") || Later.take("\\differentialD");
  In = Found ? Later : In;
  return Found;
}

/// The name after the d of dx, if there is one.
static std::optional<Token> differentialAt(Commands In, const Vocabulary &V) {
  StringRef Start = In.Next;
  if (!takeD(In) || (letterOf(In.Next).empty() && !isUpright(In.Next)))
    return std::nullopt;
  Token Name = scanLatexName(In, Wanted::Anything, V);
  if (Name.Kind != TokenKind::Name)
    return std::nullopt;
  return Token{TokenKind::Differential,
               {Start.begin(), size_t(Name.Text.end() - Start.begin())},
               Name.Meaning};
}

/// \frac{d}{dx} is a derivative, and anything else with a d above and dx below
/// is refused.
static Token scanFraction(Commands In, const Vocabulary &V) {
  StringRef Start = In.take();
  Token Plain{TokenKind::Fraction, Start};
  bool IsGrouped = In.take("{");
  if (!takeD(In))
    return Plain;
  StringRef Order = IsGrouped && In.take("^") ? takeNumberArgument(In) : "";
  bool IsAlone = !IsGrouped || In.Next == "}";
  constexpr size_t Lookahead = 32;
  for (size_t Depth = IsGrouped, Count = 0; Depth && Count < Lookahead;
       ++Count) {
    StringRef Command = In.take();
    Depth += (Command == "{") - (Command == "}");
  }
  std::optional<Token> Below =
      In.take("{") ? differentialAt(In, V) : std::nullopt;
  if (!Below)
    return Plain;
  In = Commands(V.Whole.drop_front(Below->Text.end() - V.Whole.begin()));
  if (!IsAlone || (In.take("^") ? takeNumberArgument(In) : "") != Order ||
      !In.take("}"))
    return V.fault(
        Start,
        "this looks like a derivative; write \\frac{d}{dx} before the term");
  return {.Kind = TokenKind::Derivative,
          .Text = In.since(Start),
          .Meaning = Below->Meaning,
          .Value = Order.empty() ? Zero : numeralOf(Order, V.Make)};
}

/// \begin{pmatrix} and its kin, or their ends. The last row may end with \\.
static Token scanEnvironment(Commands In, const Vocabulary &V) {
  StringRef Start = In.Next;
  In.take("\\\\");
  bool Opens = In.take() == "\\begin";
  std::string Name = takeWord(In);
  if (!V.Symbols.hasLists() ||
      !isAmong(Name, " matrix pmatrix bmatrix vmatrix smallmatrix array ") ||
      (Opens && Name == "array" && takeWord(In).empty()))
    return V.fault(Start, "this environment is not read; matrices need a "
                          "module such as 'school'");
  return {.Kind = Opens ? TokenKind::Open : TokenKind::Close,
          .Text = In.since(Start),
          .Shape = Name == "vmatrix" ? Bracket::Determinant : Bracket::Matrix};
}

/// The signs of calculus and of matrices, and those that stand for a constant.
static std::optional<Token> scanAdvanced(Commands In, const Vocabulary &V) {
  Commands First = In;
  StringRef Command = In.take();
  if (Command == "\\int" || Command == "\\lim" || Command == "\\sum")
    return (Command == "\\int"   ? scanIntegral
            : Command == "\\lim" ? scanLimit
                                 : scanSum)(Command, V);
  if (Command == "\\begin" || Command == "\\end" ||
      (Command == "\\\\" && In.Next == "\\end"))
    return scanEnvironment(First, V);
  if (Command == "&" || Command == "\\\\")
    return Token{
        .Kind = TokenKind::Comma, .Text = Command, .Shape = Bracket::Matrix};
  if (bool IsGrouped = Command == "^" && In.take("{");
      isAmong(Command, R"( ° \degree )") ||
      (Command == "^" && In.take("\\circ") && (!IsGrouped || In.take("}"))))
    return declaredConstant(In.since(Command), "degree", V);
  if (isAmong(Command, R"( \infty ∞ \% % )"))
    return declaredConstant(Command,
                            Command.contains('%') ? "percent" : "infinity", V);
  if (isAmong(Command, R"( \gcd \lcm )"))
    return Token{TokenKind::Function, Command, Command.drop_front()};
  return std::nullopt;
}

Token scanLatex(StringRef Text, Wanted What, const Vocabulary &V) {
  Commands In(Text);
  StringRef Command = In.Next;
  if (Command.empty())
    return {TokenKind::End, Command};
  if (isDigitCommand(Command) || hasDecimal(In.rest().take_front(2)))
    return What == Wanted::OneItem && Command != "."
               ? Token{TokenKind::Number, Command}
               : scanLatexNumber(In.rest(), V);
  if (std::optional<Token> Found = scanAdvanced(In, V))
    return *Found;
  if (std::optional<Token> Sign = signOf(Command)) {
    if (Sign->Kind == TokenKind::Bar && (In.IsLeft || In.IsRight))
      Sign->Kind = In.IsLeft ? TokenKind::Open : TokenKind::Close;
    if (StringRef Two = In.rest().take_front(2); Two == "<=" || Two == ">=")
      return {TokenKind::Relation, Two};
    return In.take("{") && In.Next == "}" ? V.fault(Command, EmptyBoxMessage)
                                          : *Sign;
  }
  if (auto Found =
          What == Wanted::Integrand ? differentialAt(In, V) : std::nullopt)
    return *Found;
  if (isFraction(Command))
    return scanFraction(In, V);
  if (Command == "\\placeholder")
    return V.fault(Command, EmptyBoxMessage);
  if (Command == "\\emptyset" || Command == "\\varnothing")
    return {TokenKind::Name, Command, SymbolTable::nameOfEmpty(sym::Set)};
  if (isUpright(Command) || !letterOf(Command).empty())
    return scanLatexName(In, What, V);
  if (Command[0] == '\\' && Command.size() > 2)
    if (std::optional<Token> Called =
            functionNamed(Command, Command.drop_front(), V))
      return *Called;
  return {TokenKind::Other, Command};
}

} // namespace rulec
