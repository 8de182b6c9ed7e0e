

#include "runtime/syntax/LatexReader.h"

#include "runtime/syntax/Translator.h"
#include "runtime/text/Greek.h"
#include "runtime/text/Unicode.h"

#include "llvm/ADT/StringExtras.h"

#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/Regex.h"
#include "llvm/Support/SaveAndRestore.h"

namespace rulec {
namespace {

class LatexTranslator : public Translator {
public:
  using Translator::Translator;
  /// Returns whether it has a comma.
  bool row(StringRef End);

private:
  /// The next command or character that is not there for layout alone.
  StringRef peek() {
    for (;;) {
      Rest = skipSpaces(Rest);
      size_t Size = Rest.empty() ? 0 : firstCharacter(Rest).Bytes;
      if (startsWith(Rest, "\\"))
        Size += std::max<size_t>(
            Rest.drop_front().take_while(llvm::isAlpha).size(), 1);
      StringRef Token = Rest.take_front(Size);
      constexpr StringRef Layout[] = {"\\qquad",  "\\bigg",
                                      "\\Bigg",   "\\mleft",
                                      "\\mright", "\\,",
                                      "\\;",      "\\:",
                                      "\\!",      "\\ ",
                                      "~",        "$",
                                      "\\quad",   "\\left",
                                      "\\right",  "\\big",
                                      "\\bigl",   "\\bigr",
                                      "\\Big",    "\\Bigl",
                                      "\\Bigr",   "\\displaystyle",
                                      "\\(",      "\\)",
                                      "\\[",      "\\]"};
      if (!llvm::is_contained(Layout, Token)) {
        Next = Token;
        return usualToken(Token);
      }
      Rest = Rest.drop_front(Token.size());
    }
  }
  StringRef take() {
    StringRef Token = peek();
    Rest = Rest.drop_front((Taken = Next).size());
    return Token;
  }
  /// Editors have their own names for some characters.
  static StringRef usualToken(StringRef Token) {
    return llvm::StringSwitch<StringRef>(Token)
        .Case("\\lbrack", "[")
        .Case("\\rbrack", "]")
        .Case("\\lparen", "(")
        .Case("\\rparen", ")")
        .Case("\\lbrace", "\\{")
        .Case("\\rbrace", "\\}")
        .Cases("\\lvert", "\\rvert", "\\vert", "|")
        .Case("\\exponentialE", "e")
        .Case("\\imaginaryI", "i")
        .Default(Token);
  }
  /// Takes the start of the input if it matches, and gives the first group.
  std::optional<StringRef> consume(const llvm::Regex &Pattern) {
    SmallVector<StringRef, 4> Groups;
    peek();
    if (!Pattern.match(Rest.take_front(96), &Groups))
      return std::nullopt;
    Rest = Rest.drop_front((Taken = Groups[0]).size());
    return Groups[1];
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
        "^.[dt]?frac *[{] *(d|.differentialD|.mathrm[{] "
        "*d[^{}]*[}])([^{}]|[{][^{}]*[}])*[}] "
        "*[{] *((.mathrm[{])?d|.differentialD)[} ]*([a-z]|.theta)");
    return Rest.take_front(32).contains('d') && isAt(Pattern);
  }

  static StringRef operatorOf(StringRef Token) {
    if (Token == "\\cdot" || Token == "\\times" || Token == "·" || Token == "×")
      return "*";
    if (Token == "\\div" || Token == "÷" || Token == ":")
      return "/";
    if (Token == "−")
      return "-";
    if (Token == "\\pm" || Token == "±")
      return "±";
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

  /// The name of a built-in function is one only before its arguments.
  bool isCall(StringRef Name) {
    return isFunction(Name) || (peek() == "(" && SymbolTable::builtin(Name));
  }

  static bool isUpright(StringRef Token) {
    return Token == "\\operatorname" || Token == "\\mathrm" ||
           Token == "\\mathit" || Token == "\\textit" || Token == "\\text";
  }

  std::optional<std::string> missingCommand() const;
  bool connective();
  bool mixedNumber();
  bool atDifferential();
  void group();
  void radical();
  void derivative();
  void integral();
  void factor();
  void atom(bool IsOneToken);
  void argument();
  std::string word();
  std::string index();
  void name(std::string Name, bool IsOperator = false);
  void unknown(const std::string &Name, bool IsOperator);

  /// What peek() saw, as it is written.
  StringRef Next;
  unsigned OpenIntegrals = 0;
};

} // namespace

/// The command for a function or a constant whose name the next letters spell.
std::optional<std::string> LatexTranslator::missingCommand() const {
  StringRef Word = Rest.take_front(16).take_while(llvm::isAlpha);
  if (Word == "pi")
    return "\\pi";
  for (; Word.size() > 1; Word = Word.drop_back())
    if (isFunction(Word))
      return "\\operatorname{" + Word.str() + "}";
  return std::nullopt;
}

bool LatexTranslator::connective() {
  static const llvm::Regex Word(R"(^\\text *[{] *(and|or) *[}])");
  std::optional<StringRef> Found =
      peek() == "\\text" ? consume(Word) : std::nullopt;
  put(Found ? " " + Found->str() + " " : "");
  return Found.has_value();
}

bool LatexTranslator::atDifferential() {
  static const llvm::Regex Pattern(
      R"(^(d|\\differentialD|\\(mathrm|operatorname|text) *[{] *d *[}]) *([a-zA-Z]|\\theta))");
  return OpenIntegrals && isAt(Pattern);
}

/// An integrand, whose End is "d", ends before its differential.
bool LatexTranslator::row(StringRef End) {
  StringRef Operator = "+", Previous;
  bool HasComma = false;
  // A bar that stands where an operand is due opens another pair.
  while (!peek().empty() &&
         (End == "d" ? !atDifferential()
                     : peek() != End || (End == "|" && !Operator.empty()))) {
    if (connective()) {
      Operator = "+";
      continue;
    }
    if (StringRef Sign = operatorOf(peek()); !Sign.empty()) {
      take();
      put((Operator = Sign) == "±" ? "+" + PlusMinus.str() + "*" : Sign.str());
      HasComma |= Sign == ",";
      continue;
    }
    if (Operator.empty()) {
      if (Previous == "/")
        fail("a product after '/' is ambiguous; write it with \\frac");
      if (startsWith(Rest, "{,}") && isDigit(Taken))
        fail("a decimal comma is not read: write a point");
      bool TouchesDigit = isDigit(Taken) && Taken.end() == Rest.begin();
      if ((isDigit(Previous) || TouchesDigit) &&
          (isDigit(peek()) || peek() == "."))
        fail("expected an operator between two numbers; several digits "
             "of an exponent need braces");
      if (isDigit(Previous) && atFractionOfNumbers())
        fail(
            "this could be a mixed number or a product; write '+' or '\\cdot'");
      put("*");
    }
    Previous = Operator == "/" ? Operator : peek();
    Operator = "";
    factor();
  }
  if (End != "d" && take() != End)
    fail("expected '" + End + "'");
  return HasComma;
}

/// A whole number before a proper fraction of whole numbers.
bool LatexTranslator::mixedNumber() {
  static const llvm::Regex Pattern(
      R"(^([0-9]+) *\\[dt]?frac *([{] *([0-9]+) *[}]|([0-9])) *([{] *([0-9]+) *[}]|([0-9])))");
  SmallVector<StringRef, 8> Parts;
  if (!isDigit(peek()) || !startsWith(Rest.ltrim("0123456789 "), "\\") ||
      !Pattern.match(Rest.take_front(96), &Parts))
    return false;
  std::string Top = (Parts[3] + Parts[4]).str(),
              Bottom = (Parts[6] + Parts[7]).str();
  if (Integer::fromDigits(Top) >= Integer::fromDigits(Bottom) ||
      startsWith(skipSpaces(Rest.drop_front(Parts[0].size())), "^"))
    return false;
  Rest = Rest.drop_front((Taken = Parts[0]).size());
  put("(" + Parts[1].str() + "+" + Top + "/" + Bottom + ")");
  return true;
}

void LatexTranslator::factor() {
  size_t Start = Out.size();
  if (!mixedNumber())
    atom(false);
  if (peek() == "!") {
    size_t End = Out.size();
    take(), put("factorial(");
    swapOutput(Start, End);
    put(")");
  }
  if (peek() == "^") {
    put(take());
    argument();
  }
}

/// A group in braces or a single token, in brackets.
void LatexTranslator::argument() {
  put("(");
  atom(true);
  put(")");
}

/// The name that such an argument spells.
std::string LatexTranslator::word() {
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
std::string LatexTranslator::index() {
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

/// Letters in a row are a product, and so is a(b + c). But nobody means one by
/// f(x + h), by P(x) or by an operator's name before its operand.
void LatexTranslator::unknown(const std::string &Name, bool IsOperator) {
  static const llvm::Regex Simple(
      R"(^(.left)?[(] *(-?[0-9.]+|[a-zA-Z]|\\[a-zA-Z]+)(_.)? *(.right)?[)])");
  static const llvm::Regex Raised(R"(^\^([0-9]|[{]-?[0-9][}]) *(.left)?[(])");
  const char *Start = Taken.data();
  StringRef After = peek();
  put(Name);
  bool HasOperand = !After.empty() && operatorOf(After).empty() &&
                    !StringRef(")]}|").contains(After);
  StringRef Stem = StringRef(Name).split('_').first;
  bool IsWord = countCharacters(Stem) > 1;
  bool IsUsual =
      IsWord || Name.ends_with('\'') || StringRef("fgh").contains(Stem);
  if (IsOperator && HasOperand)
    refuseCall(Name, Start);
  else if ((After == "(" && (IsUsual || isAt(Simple))) ||
           (After == "^" && IsUsual && isAt(Raised)))
    Doubtful.emplace_back(Name, Start);
  else
    Alone.insert(Name);
}

void LatexTranslator::name(std::string Name, bool IsOperator) {
  Name = usualName(Name).str();
  // The base of \log_2 x and the exponent of \sin^2 x are written last.
  size_t Start = Out.size();
  bool HasBase = Name == "log" && peek() == "_";
  if (HasBase)
    take(), put(","), argument(), put(")");
  if (peek() == "_" && isFunction(Name))
    return fail("a function takes no index");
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
  size_t Raised = Out.size();
  if (peek() == "^")
    put(take()), argument();
  if (Out.find('-', Raised) != std::string::npos)
    return fail("a negative power of a function is ambiguous; write \\arcsin "
                "or \\frac");
  size_t Call = Out.size();
  put(Name + (HasBase ? "(" : ""));
  if (!closerOf(peek()).empty()) {
    StringRef Open = take();
    put("("), row(closerOf(Open)), put(")");
  } else {
    put("(");
    factor();
    while (!letterOf(peek()).empty() && !atDifferential())
      put("*"), factor();
    if (!closerOf(peek()).empty() || isFraction(peek()))
      fail("it is unclear where the argument of '" + Name +
           "' ends; put it in brackets");
    put(")");
  }
  swapOutput(Start, Call);
}

void LatexTranslator::group() {
  StringRef Open = take();
  size_t Start = Out.size();
  put(Open == "|" ? "abs(" : "(");
  bool IsCollection = Open == "[" || Open == "\\{", HasComma = false;
  {
    llvm::SaveAndRestore<bool> Inside(IsInCollection, IsCollection);
    HasComma = row(Open == "|" ? Open : closerOf(Open));
  }
  put(")");
  // Square brackets around a whole term only group it.
  if (Open == "\\{" || (IsCollection && HasComma))
    nameCollection(Start, Open != "[", HasComma, peek());
}

void LatexTranslator::radical() {
  if (take(), peek() != "[")
    return put("sqrt"), argument();
  take(), put("root(");
  size_t Start = Out.size();
  put(","), row("]");
  size_t Radicand = Out.size();
  argument();
  swapOutput(Start, Radicand);
  put(")");
}

/// It covers the product after it.
void LatexTranslator::derivative() {
  static const llvm::Regex Pattern(
      R"(^\\[dt]?frac *[{] *(d|\\differentialD|\\mathrm[{]d[}]) *[}] *[{] *(d|\\differentialD|\\mathrm[{]d[}]))");
  if (!consume(Pattern))
    return fail(
        "this looks like a derivative; write \\frac{d}{dx} before the term");
  std::string Variable = letterOf(take()).str();
  if (Variable.empty() || take() != "}")
    return fail("expected one letter after the 'd'");
  put("diff("), factor();
  while (!peek().empty() && operatorOf(peek()).empty() &&
         !StringRef(")]\\}").contains(peek()))
    put("*"), factor();
  if (StringRef Sign = operatorOf(peek()); Sign == "*" || Sign == "/")
    return fail(
        "it is unclear where the derivative ends; put its term in brackets");
  put("," + Variable + ")");
}

void LatexTranslator::integral() {
  static const llvm::Regex Differential(
      R"(^(d|\\differentialD|\\[a-z]+ *[{] *d *[}]))");
  if (take(), peek() == "_" || peek() == "^")
    return fail("an integral with limits is not read");
  llvm::SaveAndRestore<unsigned> Inside(OpenIntegrals, OpenIntegrals + 1);
  put(atDifferential() ? "int(1" : "int(");
  row("d");
  if (!consume(Differential))
    return fail("expected the integral's 'dx'");
  put("," + letterOf(take()).str() + ")");
}

void LatexTranslator::atom(bool IsOneToken) {

  Poll();
  llvm::SaveAndRestore<unsigned> Deeper(Depth, Depth + 1);
  checkDepth();
  StringRef Token = peek();
  if (isDigit(Token) || Token == ".") {
    put(take());
    while (!IsOneToken && !Rest.empty() &&
           (llvm::isDigit(Rest[0]) || Rest[0] == '.'))
      put(take());
  } else if (!closerOf(Token).empty() || Token == "|") {
    group();
  } else if (Token == "\\int") {
    integral();
  } else if (isFraction(Token)) {
    if (atDerivative())
      return derivative();
    take(), put("("), argument(), put("/"), argument(), put(")");
  } else if (Token == "\\sqrt") {
    radical();
  } else if (isUpright(Token) && Token != "\\text") {
    take();
    name(word(), Token == "\\operatorname");
  } else if (StringRef Letter = letterOf(Token); !Letter.empty()) {
    for (const std::string &Unknown : Unknowns)
      if (!IsOneToken && Unknown.size() > 1 && Rest.consume_front(Unknown))
        return Alone.insert(Unknown), put(Unknown);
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
                               Builder Make, const ReadOptions &Options) {
  LatexTranslator Plain(Text, Symbols, Options);
  Plain.row("");
  return Plain.finish(Make);
}

} // namespace rulec
