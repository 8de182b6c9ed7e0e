// The LaTeX is translated into plain notation, which the term reader then
// reads.

#include "runtime/syntax/LatexReader.h"

#include "runtime/oracle/Budget.h"
#include "runtime/syntax/Messages.h"
#include "runtime/term/Traversal.h"
#include "runtime/text/Diagnostic.h"
#include "runtime/text/Greek.h"
#include "runtime/text/Unicode.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/Regex.h"
#include "llvm/Support/SaveAndRestore.h"

namespace rulec {
namespace {

class Translator {
public:
  Translator(StringRef Text, const SymbolTable &Symbols, bool CanDeclare)
      : Whole(Text), Rest(Text), Taken(Text.take_front(0)), Symbols(Symbols),
        CanDeclare(CanDeclare) {}

  void run();

  std::string Out;
  /// For each byte of Out, where it came from.
  std::vector<uint32_t> Origins;
  std::optional<TextError> Fault;

private:
  void put(StringRef Text) {
    Out += Text;
    Origins.resize(Out.size(), Taken.data() - Whole.data());
  }
  void fail(const llvm::Twine &Message) {
    if (!Fault)
      Fault.emplace(Rest.data() - Whole.data(), Message.str());
    Rest = Rest.drop_front(Rest.size());
  }

  /// The next command or character that is not there for layout alone.
  StringRef peek() {
    for (;;) {
      Rest = skipSpaces(Rest);
      size_t Size = Rest.empty() ? 0 : firstCharacter(Rest).Bytes;
      if (startsWith(Rest, "\\"))
        Size += std::max<size_t>(
            Rest.drop_front().take_while(llvm::isAlpha).size(), 1);
      StringRef Token = Rest.take_front(Size);
      constexpr StringRef Layout[] = {"\\,",
                                      "\\;",
                                      "\\:",
                                      "\\!",
                                      "\\ ",
                                      "~",
                                      "$",
                                      "\\quad",
                                      "\\left",
                                      "\\right",
                                      "\\big",
                                      "\\bigl",
                                      "\\bigr",
                                      "\\Big",
                                      "\\Bigl",
                                      "\\Bigr",
                                      "\\displaystyle",
                                      "\\(",
                                      "\\)",
                                      "\\[",
                                      "\\]"};
      if (!llvm::is_contained(Layout, Token))
        return Token;
      Rest = Rest.drop_front(Token.size());
    }
  }
  StringRef take() {
    StringRef Token = peek();
    Rest = Rest.drop_front(Token.size());
    return Taken = Token;
  }

  bool isAt(const llvm::Regex &Pattern) const {
    constexpr size_t Lookahead = 64;
    return Pattern.match(Rest.take_front(Lookahead));
  }
  bool atFractionOfNumbers() const {
    static const llvm::Regex Pattern(
        R"(^[{ ]*\\[dt]?frac[{ ]*[0-9]+[{} ]*[0-9])");
    return startsWith(Rest.ltrim("{ "), "\\") && isAt(Pattern);
  }
  bool atDerivative() const {
    static const llvm::Regex Pattern(
        "^.[dt]?frac *[{] *(d|.mathrm[{] *d[^{}]*[}])([^{}]|[{][^{}]*[}])*[}] "
        "*[{] *(.mathrm[{])?d[} ]*[a-z]");
    return Rest.take_front(32).contains('d') && isAt(Pattern);
  }

  static StringRef operatorOf(StringRef Token) {
    if (Token == "\\cdot" || Token == "\\times" || Token == "·" || Token == "×")
      return "*";
    if (Token == "\\div" || Token == "÷" || Token == ":")
      return "/";
    if (Token == "−")
      return "-";
    if (Token.size() == 1)
      return StringRef("+-*/,=<>").contains(Token) ? Token : "";
    return llvm::StringSwitch<StringRef>(Token)
        .Cases("\\ne", "\\neq", "≠", "≠")
        .Cases("\\le", "\\leq", "\\leqslant", "≤", "≤")
        .Cases("\\ge", "\\geq", "\\geqslant", "≥", "≥")
        .Case("\\lt", "<")
        .Case("\\gt", ">")
        .Cases("\\land", "\\wedge", " and ")
        .Cases("\\lor", "\\vee", " or ")
        .Cases("\\lnot", "\\neg", " not ")
        .Default("");
  }
  static StringRef closerOf(StringRef Token) {
    return Token == "("     ? ")"
           : Token == "{"   ? "}"
           : Token == "["   ? "]"
           : Token == "\\{" ? "\\}"
                            : "";
  }
  static bool isFraction(StringRef Token) {
    return Token == "\\frac" || Token == "\\dfrac" || Token == "\\tfrac";
  }
  static bool isDigit(StringRef Token) {
    return Token.size() == 1 && llvm::isDigit(Token[0]);
  }
  /// The unknown that a token is, or nothing.
  static StringRef letterOf(StringRef Token) {
    for (auto [Command, Letter] : GreekLetters)
      if (startsWith(Token, "\\") && Token.drop_front() == Command)
        return Letter;
    return !Token.empty() && Token != "_" &&
                   startsName(firstCharacter(Token).Code)
               ? Token
               : "";
  }
  bool isFunction(StringRef Name) const {
    return llvm::any_of(Symbols.lookup(Name),
                        [](Symbol S) { return !S.isConstant(); });
  }
  /// The name of a built-in function is one only before its arguments.
  bool isCall(StringRef Name) {
    return isFunction(Name) || (peek() == "(" && SymbolTable::builtin(Name));
  }

  static bool isUpright(StringRef Token) {
    return Token == "\\operatorname" || Token == "\\mathrm" ||
           Token == "\\mathit" || Token == "\\textit" || Token == "\\text";
  }
  /// The usual name of a function that some countries spell in another way.
  StringRef usualName(StringRef Name) const {
    return isFunction(Name) ? Name
                            : llvm::StringSwitch<StringRef>(Name)
                                  .Case("cosec", "csc")
                                  .Case("tg", "tan")
                                  .Cases("ctg", "cotg", "cotan", "cot")
                                  .Case("arctg", "arctan")
                                  .Default(Name);
  }

  std::optional<std::string> missingCommand() const;
  void refuseCall(StringRef Name, const char *Where);

  void row(StringRef End);
  void factor();
  void atom(bool IsOneToken);
  void argument();
  std::string word();
  std::string index();
  void name(std::string Name, bool IsOperator = false);
  void unknown(const std::string &Name, bool IsOperator);

  /// Taken is the token before Rest.
  StringRef Whole, Rest, Taken;
  const SymbolTable &Symbols;
  bool CanDeclare;
  /// Names that look like functions, which they are unless they also stand
  /// alone.
  std::vector<std::pair<std::string, const char *>> Doubtful;
  llvm::StringSet<> Alone;
  unsigned Depth = 0;
  DeadlinePoll Poll;
};

} // namespace

/// The command for a function or a constant whose name the next letters spell.
std::optional<std::string> Translator::missingCommand() const {
  StringRef Word = Rest.take_front(16).take_while(llvm::isAlpha);
  if (Word == "pi")
    return "\\pi";
  for (; Word.size() > 1; Word = Word.drop_back())
    if (isFunction(Word))
      return "\\operatorname{" + Word.str() + "}";
  return std::nullopt;
}

void Translator::row(StringRef End) {
  StringRef Operator = "+", Previous;
  // A bar that stands where an operand is due opens another pair.
  while (!peek().empty() &&
         (peek() != End || (End == "|" && !Operator.empty()))) {
    if (StringRef Next = operatorOf(peek()); !Next.empty()) {
      take();
      put(Operator = Next);
      continue;
    }
    if (Operator.empty()) {
      if (Previous == "/")
        return fail("a product after '/' is ambiguous; write it with \\frac");
      if (startsWith(Rest, "{,}") && isDigit(Taken))
        return fail("a decimal comma is not read: write a point");
      bool TouchesDigit = isDigit(Taken) && Taken.end() == Rest.begin();
      if ((isDigit(Previous) || TouchesDigit) &&
          (isDigit(peek()) || peek() == "."))
        return fail("expected an operator between two numbers; several digits "
                    "of an exponent need braces");
      if (isDigit(Previous) && atFractionOfNumbers())
        return fail(
            "this could be a mixed number or a product; write '+' or '\\cdot'");
      put("*");
    }
    Previous = Operator == "/" ? Operator : peek();
    Operator = "";
    factor();
  }
  if (take() != End)
    fail("expected '" + End + "'");
}

void Translator::factor() {
  atom(false);
  if (peek() == "^") {
    put(take());
    argument();
  }
}

/// A group in braces or a single token, in brackets.
void Translator::argument() {
  put("(");
  atom(true);
  put(")");
}

/// The name that such an argument spells.
std::string Translator::word() {
  bool HasBraces = peek() == "{";
  std::string Text;
  if (HasBraces)
    take();
  do {
    StringRef Token = peek(), Letter = letterOf(Token);
    if (Letter.empty() &&
        (Text.empty() || !(isDigit(Token) || Token == "'" || Token == "\\_")))
      break;
    Text += Letter.empty() ? Token.ltrim('\\') : Letter;
    take();
  } while (HasBraces);
  if (Text.empty() || (HasBraces && take() != "}"))
    fail("expected a name and '}'");
  return Text;
}

/// An index as the term reader spells it. Its letters make no product.
std::string Translator::index() {
  std::string Text;
  // For each open brace, whether it groups an exponent or an inner index.
  SmallVector<bool, 4> Groups;
  do {
    Poll();
    StringRef Token = peek(), Letter = letterOf(Token);
    if (Token == "{") {
      Groups.push_back(!Groups.empty() && (Taken == "^" || Taken == "_"));
      Text.append(Groups.back(), '(');
    } else if (Token == "}" && !Groups.empty()) {
      Text.append(Groups.pop_back_val(), ')');
    } else if (!Letter.empty() || (operatorOf(Token).size() == 1 &&
                                   continuesIndex(operatorOf(Token)[0]))) {
      Text += Letter.empty() ? operatorOf(Token) : Letter;
    } else if (Token.size() == 1 && continuesIndex(Token[0])) {
      Text += Token;
    } else if (Token == "\\wedge" || Token == "\\_") {
      Text += Token == "\\_" ? '_' : '^';
    } else if (Token == "\\max" || Token == "\\min") {
      Text += Token.drop_front();
    } else if (!isUpright(Token)) {
      fail(Token.empty() ? "expected an index and '}'"
                         : "'" + Token + "' is not read in an index");
    }
    take();
  } while (!Fault && (!Groups.empty() || isUpright(Taken)));
  if (Text.empty())
    fail("expected an index");
  return "{" + Text + "}";
}

void Translator::refuseCall(StringRef Name, const char *Where) {
  if (!Fault)
    Rest = Whole.drop_front(Where - Whole.data());
  fail(undeclaredFunctionMessage(Name, "(...)", 1, Symbols, CanDeclare));
}

/// Letters in a row are a product, and so is a(b + c). But nobody means one by
/// f(x + h), by P(x) or by an operator's name before its operand.
void Translator::unknown(const std::string &Name, bool IsOperator) {
  static const llvm::Regex Simple(
      R"(^(.left)?[(] *(-?[0-9.]+|[a-zA-Z]|\\[a-zA-Z]+)(_.)? *(.right)?[)])");
  static const llvm::Regex Raised(R"(^\^([0-9]|[{]-?[0-9][}]) *(.left)?[(])");
  const char *Start = Taken.data();
  StringRef Next = peek();
  put(Name);
  bool HasOperand = !Next.empty() && operatorOf(Next).empty() &&
                    !StringRef(")]}|").contains(Next);
  StringRef Stem = StringRef(Name).split('_').first;
  bool IsWord = countCharacters(Stem) > 1;
  bool IsUsual =
      IsWord || Name.back() == '\'' || StringRef("fgh").contains(Stem);
  if (IsOperator && HasOperand)
    refuseCall(Name, Start);
  else if ((Next == "(" && (IsUsual || isAt(Simple))) ||
           (Next == "^" && IsUsual && isAt(Raised)))
    Doubtful.emplace_back(Name, Start);
  else
    Alone.insert(Name);
}

void Translator::run() {
  row("");
  for (const auto &[Name, Where] : Doubtful)
    if (!Alone.contains(Name))
      return refuseCall(Name, Where);
}

void Translator::name(std::string Name, bool IsOperator) {
  Name = usualName(Name).str();
  if (peek() == "_" && isFunction(Name))
    return fail("a function takes no index; write a logarithm to another base "
                "as \\log(x, base)");
  if (peek() == "_") {
    take();
    std::string Index = index();
    StringRef Inside = StringRef(Index).drop_front().drop_back();
    Name += "_" + (llvm::all_of(Inside, llvm::isAlnum) ? Inside.str() : Index);
  }
  while (peek() == "'")
    Name += take();
  if (!isCall(Name))
    return unknown(Name, IsOperator);
  // In \sin^2 x the exponent comes first, and is written last.
  size_t Start = Out.size();
  if (peek() == "^")
    put(take()), argument();
  if (Out.find('-', Start) != std::string::npos)
    return fail("a negative power of a function is ambiguous; write \\arcsin "
                "or \\frac");
  size_t Call = Out.size();
  put(Name);
  if (!closerOf(peek()).empty()) {
    atom(false);
  } else {
    put("(");
    factor();
    while (!letterOf(peek()).empty())
      put("*"), factor();
    if (!closerOf(peek()).empty() || isFraction(peek()))
      fail("it is unclear where the argument of '" + Name +
           "' ends; put it in brackets");
    put(")");
  }
  std::rotate(&Out[Start], &Out[Call], Out.data() + Out.size());
  std::rotate(&Origins[Start], &Origins[Call], Origins.data() + Origins.size());
}

void Translator::atom(bool IsOneToken) {
  constexpr unsigned MaxDepth = 1000;
  Poll();
  llvm::SaveAndRestore<unsigned> Deeper(Depth, Depth + 1);
  if (Depth > MaxDepth + 1)
    throw LimitReached("nesting limit of 1000 groups in LaTeX reached");
  StringRef Token = peek();
  if (isDigit(Token) || Token == ".") {
    put(take());
    while (!IsOneToken && !Rest.empty() &&
           (llvm::isDigit(Rest[0]) || Rest[0] == '.'))
      put(take());
  } else if (!closerOf(Token).empty() || Token == "|") {
    put(take() == "|" ? "abs(" : "(");
    row(Token == "|" ? Token : closerOf(Token));
    put(")");
  } else if (isFraction(Token)) {
    if (atDerivative())
      return fail(
          "this looks like a derivative; write \\operatorname{diff}(f, x)");
    take(), put("("), argument(), put("/"), argument(), put(")");
  } else if (Token == "\\sqrt") {
    if (take(), peek() == "[")
      return fail("write a higher root as \\operatorname{root}(x, n)");
    put("sqrt"), argument();
  } else if (isUpright(Token) && Token != "\\text") {
    take();
    name(word(), Token == "\\operatorname");
  } else if (StringRef Letter = letterOf(Token); !Letter.empty()) {
    if (std::optional<std::string> Command = missingCommand())
      return fail("these letters would be a product; write '" + *Command + "'");
    take();
    IsOneToken ? (Alone.insert(Letter), put(Letter)) : name(Letter.str());
  } else if (startsWith(Token, "\\") &&
             isFunction(usualName(Token.drop_front()))) {
    name(take().drop_front().str());
  } else {
    fail(Token.empty() ? "expected a term"
                       : "'" + Token + "' is not part of a term here");
  }
}

llvm::Expected<Term> readLatex(StringRef Text, SymbolTable &Symbols,
                               Builder Make, ReadOptions Options) {
  Translator Plain(Text, Symbols, Options.HasModule);
  Plain.run();
  if (Plain.Fault)
    return llvm::make_error<TextError>(Plain.Fault->Offset,
                                       Plain.Fault->Message);
  Options.From.reset();
  llvm::Expected<Term> Read = readTerm(Plain.Out, Symbols, Make, Options);
  if (Read)
    return Read;
  TextError Fault = TextError::take(Read.takeError());
  return llvm::make_error<TextError>(Fault.Offset < Plain.Origins.size()
                                         ? Plain.Origins[Fault.Offset]
                                         : Text.size(),
                                     Fault.Message);
}

} // namespace rulec
