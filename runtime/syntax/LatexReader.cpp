// The LaTeX is translated into plain notation, which the term reader then
// reads.

#include "runtime/syntax/LatexReader.h"

#include "runtime/oracle/Budget.h"
#include "runtime/syntax/Greek.h"
#include "runtime/term/Traversal.h"
#include "runtime/text/Diagnostic.h"
#include "runtime/text/Unicode.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Regex.h"
#include "llvm/Support/SaveAndRestore.h"

namespace rulec {
namespace {

class Translator {
public:
  Translator(StringRef Text, const SymbolTable &Symbols)
      : Whole(Text), Rest(Text), Taken(Text.take_front(0)), Symbols(Symbols) {}

  void run() { row(""); }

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
      if (Rest.startswith("\\"))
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

  bool startsWith(const llvm::Regex &Pattern) const {
    constexpr size_t Lookahead = 64;
    return Pattern.match(Rest.take_front(Lookahead));
  }
  bool atFractionOfNumbers() const {
    static const llvm::Regex Pattern(
        R"(^[{ ]*\\[dt]?frac[{ ]*[0-9]+[{} ]*[0-9])");
    return Rest.ltrim("{ ").startswith("\\") && startsWith(Pattern);
  }
  bool atDerivative() const {
    static const llvm::Regex Pattern(
        "^.[dt]?frac *[{] *(d|.mathrm[{] *d[^{}]*[}])([^{}]|[{][^{}]*[}])*[}] "
        "*[{] *(.mathrm[{])?d[} ]*[a-z]");
    return Rest.take_front(32).contains('d') && startsWith(Pattern);
  }

  static StringRef operatorOf(StringRef Token) {
    if (Token == "\\cdot" || Token == "\\times" || Token == "·" || Token == "×")
      return "*";
    if (Token == "\\div" || Token == "÷" || Token == ":")
      return "/";
    if (Token == "−")
      return "-";
    return Token.size() == 1 && StringRef("+-*/,").contains(Token) ? Token : "";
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
      if (Token.startswith("\\") && Token.drop_front() == Command)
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

  std::optional<std::string> missingCommand() const;

  void row(StringRef End);
  void factor();
  void atom(bool IsOneToken);
  void argument();
  std::string word();
  void name(std::string Name);

  /// Taken is the token before Rest.
  StringRef Whole, Rest, Taken;
  const SymbolTable &Symbols;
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
      if (Rest.startswith("{,}") && isDigit(Taken))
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

/// The text of such an argument.
std::string Translator::word() {
  if (peek() != "{")
    return take().str();
  std::string Text;
  for (take(); peek() != "}" && !peek().empty();)
    Text += take().ltrim('\\');
  if (take().empty() || Text.empty())
    fail("expected a name and '}'");
  return Text;
}

void Translator::name(std::string Name) {
  if (peek() == "_" && isFunction(Name))
    return fail("a function takes no index; write a logarithm to another base "
                "as a quotient");
  if (peek() == "_")
    take(), Name += "_" + word();
  while (peek() == "'")
    Name += take();
  if (!isFunction(Name))
    return put(Name);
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
      return fail("write a higher root as a power");
    put("sqrt"), argument();
  } else if (Token == "\\operatorname" || Token == "\\mathrm" ||
             Token == "\\mathit" || Token == "\\textit") {
    take(), name(word());
  } else if (StringRef Letter = letterOf(Token); !Letter.empty()) {
    if (std::optional<std::string> Command = missingCommand())
      return fail("these letters would be a product; write '" + *Command + "'");
    take();
    IsOneToken ? put(Letter) : name(Letter.str());
  } else if (Token.startswith("\\") && isFunction(Token.drop_front())) {
    name(take().drop_front().str());
  } else {
    fail(Token.empty() ? "expected a term"
                       : "'" + Token + "' is not part of a term here");
  }
}

llvm::Expected<Term> readLatex(StringRef Text, SymbolTable &Symbols,
                               Builder Make, size_t MaxNesting) {
  Translator Plain(Text, Symbols);
  Plain.run();
  if (Plain.Fault)
    return llvm::make_error<TextError>(Plain.Fault->Offset,
                                       Plain.Fault->Message);
  llvm::Expected<Term> Read = readTerm(Plain.Out, Symbols, Make, MaxNesting);
  if (Read)
    return Read;
  TextError Fault = TextError::take(Read.takeError());
  return llvm::make_error<TextError>(Fault.Offset < Plain.Origins.size()
                                         ? Plain.Origins[Fault.Offset]
                                         : Text.size(),
                                     Fault.Message);
}

} // namespace rulec
