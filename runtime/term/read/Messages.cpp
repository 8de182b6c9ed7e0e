#include "runtime/term/read/Messages.h"

#include "runtime/support/Diagnostic.h"
#include "runtime/support/Unicode.h"
#include "runtime/term/Traversal.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/FormatVariadic.h"

namespace rulec {

/// Text, or a stand-in if it would swamp the message.
static std::string brief(StringRef Text) {
  return countCharacters(Text) > 40 || Text.contains("\\right")
             ? "(...)"
             : Text.trim().str();
}

std::optional<Symbol> symbolTaking(ArrayRef<Symbol> Candidates,
                                   size_t Arguments) {
  for (Symbol S : llvm::reverse(Candidates))
    if (S.isAssociative() ? Arguments >= 2
                          : S.shape() == Arguments ||
                                (S.shape() == Symbol::Sequence && Arguments))
      return S;
  return std::nullopt;
}

Symbol connectiveNamed(StringRef Word, const SymbolTable &Symbols) {
  return symbolTaking(Symbols.lookup(Word), Word == "not" ? 1 : 2)
      .value_or(*SymbolTable::builtin(Word));
}

bool startsNegatedOperand(StringRef After) {
  StringRef Later = After;
  Token Next = takeToken(Later);
  if (Next.Kind == TokenKind::Minus || Next.Kind == TokenKind::Plus)
    return Next.Text.begin() != After.begin() && skipSpaces(Later) == Later;
  return Next.Kind == TokenKind::Name
             ? Next.Text != "and" && Next.Text != "or"
             : Next.Kind == TokenKind::Number || Next.Kind == TokenKind::Open ||
                   Next.Kind == TokenKind::String || Next.Text == "?" ||
                   Next.Text == "[";
}

std::string wrongArityMessage(StringRef Name, ArrayRef<Symbol> Candidates,
                              size_t Given) {
  Symbol S = Candidates.back();
  if (!Given && S.shape() == 1)
    return llvm::formatv("'{0}' takes 1 argument, but has none here; write "
                         "'{0}(x)', or '{0}(x)^2' for its square",
                         Name);
  return "'" + Name.str() + "' takes " +
         (S.isAssociative() ? "2 or more arguments"
                            : countOf(S.shape(), "argument")) +
         ", but has " + (Given ? std::to_string(Given) : "none") + " here";
}

std::string undeclaredFunctionMessage(StringRef Name, StringRef Brackets,
                                      size_t Arguments,
                                      const SymbolTable &Symbols,
                                      bool CanDeclare) {
  if (StringRef Base = Name; Base.consume_front("log") && Arguments == 1) {
    if (Base = Base.ltrim('_');
        !Base.empty() && llvm::all_of(Base, llvm::isDigit))
      return llvm::formatv("unknown function '{0}': write 'log({1}, {2})'",
                           Name, brief(Brackets.drop_front().drop_back()),
                           brief(Base));
  }
  std::vector<StringRef> Functions;
  for (uint32_t I = sym::FirstNamed; I < Symbols.size(); ++I) {
    if (const SymbolDetails *Own = Symbols.details(Symbols[I]);
        Own && Own->Function == Name)
      return "'" + Name.str() +
             "' is a function, which only the rules and tests that see it can "
             "call";
    if (!Symbols[I].isConstant())
      Functions.push_back(Symbols.name(Symbols[I]));
  }
  SmallVector<std::string, 2> Remedies;
  if (Arguments == 1)
    Remedies.push_back(
        llvm::formatv("write '{0}*{1}' for a product", Name, brief(Brackets)));
  if (CanDeclare)
    Remedies.push_back(
        llvm::formatv("declare 'symbol {0}/{1};' to write '{0}{2}'", Name,
                      Arguments, brief(Brackets)));
  return "unknown function '" + Name.str() + (Remedies.empty() ? "'" : "': ") +
         llvm::join(Remedies, ", or ") + didYouMean(Name, Functions);
}

std::string ambiguousDivisionMessage(StringRef Numerator, StringRef Divisor,
                                     StringRef Factor) {
  std::string Top = brief(Numerator), Bottom = brief(Divisor),
              Next = brief(Factor);
  return "ambiguous division: write '" + Top + "/(" + Bottom + "*" + Next +
         ")' or '(" + Top + "/" + Bottom + ")*" + Next + "'";
}

static std::optional<std::string> exponentNotationMessage(StringRef Number,
                                                          StringRef After) {
  StringRef Digits = After;
  if (!Digits.consume_front_insensitive("e"))
    return std::nullopt;
  bool IsNegative = !Digits.consume_front("+") && Digits.consume_front("-");
  Digits = Digits.take_while(llvm::isDigit);
  if (Digits.empty())
    return std::nullopt;
  return "ambiguous 'e': write '" + brief(Number) + "*10^" +
         (IsNegative ? "-" : "") + brief(Digits) + "' or '" + brief(Number) +
         "*" + brief(After.take_front(Digits.end() - After.begin())) + "'";
}

/// For a name after 0 that programmers would read as a base and its digits.
static std::optional<std::string> otherBaseMessage(StringRef After) {
  StringRef Name = takeToken(After).Text;
  size_t Prefix = StringRef("bBoOxX").find(Name[0]);
  std::string Digits = Name.drop_front().str();
  std::erase(Digits, '_');
  unsigned Base = Prefix < 2 ? 2 : Prefix < 4 ? 8 : 16;
  if (Prefix == StringRef::npos || Digits.empty() ||
      llvm::any_of(Digits,
                   [&](char C) { return llvm::hexDigitValue(C) >= Base; }))
    return std::nullopt;
  uint64_t Value = 0;
  bool IsLong = StringRef(Digits).getAsInteger(Base, Value);
  return llvm::formatv("ambiguous '0{0}': write {1} or '0*{2}'", Name[0],
                       IsLong ? "it in decimal"
                              : "'" + std::to_string(Value) + "'",
                       brief(Name))
      .str();
}

std::optional<std::string> ambiguousNumberMessage(StringRef Number,
                                                  StringRef After) {
  if (Number == "0" && !After.empty())
    if (std::optional<std::string> Message = otherBaseMessage(After))
      return Message;
  StringRef Digits = After.drop_front().take_while(llvm::isDigit),
            Later = After.substr(1 + Digits.size());
  if (Digits.empty() || startsWithAnyCase(After, "e"))
    return exponentNotationMessage(Number, After);
  if (After[0] == '(' && startsWith(Later, ")") && Number.contains('.'))
    return "ambiguous brackets: write a recurring decimal as a fraction, or '" +
           brief(Number) + "*" + brief(Digits) + "' for a product";
  if (startsWithAnyCase(After, "x10^") && Number.contains('.'))
    return "ambiguous 'x': write '" + brief(Number) + "*10^' or '" +
           brief(Number) + "*x10^'";
  if (After[0] == '_')
    return std::string("a number has no '_' between thousands, and no base");
  return std::nullopt;
}

std::string missingOperatorMessage(StringRef Before, StringRef After) {
  return ("expected an operator between '" + shortened(Before) + "' and '" +
          shortened(After) + "'")
      .str();
}

std::string decimalCommaMessage(StringRef Before, StringRef After,
                                bool HasOption) {
  StringRef Digits = After.take_while(llvm::isDigit).take_front(20);
  return ("a decimal comma is not read" +
          StringRef(HasOption ? " without '--decimal-comma'" : "") +
          ": write a point, as in '" + Before.take_back(20) + "." + Digits +
          "'" + (Digits.size() == 3 ? ", and no comma between thousands" : ""))
      .str();
}

std::string ambiguityMessage(const llvm::Twine &First,
                             const llvm::Twine &Second) {
  return ("this is ambiguous; write '" + First + "' or '" + Second + "'").str();
}

std::string foreignWordMessage(StringRef Word) {
  return ("'" + Word + "' is read only with '--lang de'; write '" +
          (Word == "und" ? "and'" : "or'"))
      .str();
}

std::string strangerMessage(StringRef Text) {
  return ("'" + shortened(Text) + "' is not part of a term here").str();
}

std::optional<std::string> joinedNameMessage(Term T, const SymbolTable &Symbols,
                                             uint32_t FirstUnknown) {
  auto IsWord = [&](Symbol S) {
    return S.index() >= FirstUnknown && !S.isString() &&
           Symbols.name(S).size() > 1;
  };
  if (!anySubterm(
          T, [&](Term Part) { return Part.isName() && IsWord(Part.symbol()); }))
    return std::nullopt;
  std::string Letters;
  llvm::SmallSetVector<StringRef, 4> Words;
  forEachSubterm(T, [&](Term Part) {
    StringRef Name = Part.isName() ? Symbols.name(Part.symbol()) : "";
    if (Name.size() == 1 && !StringRef(Letters).contains(Name))
      Letters += Name;
    else if (!Name.empty() && IsWord(Part.symbol()))
      Words.insert(Name);
  });
  for (StringRef Word : Words) {
    if (Word.find_first_not_of(Letters) != StringRef::npos)
      continue;
    std::string Product;
    for (char Letter : Word)
      (Product += Product.empty() ? "" : "*") += Letter;
    return "'" + Word.str() + "' is one name; for a product write '" + Product +
           "', or use '--from school'";
  }
  return std::nullopt;
}

std::string latexMessage(bool HasFromOption) {
  return HasFromOption ? "this looks like LaTeX, which '--from latex' reads"
                       : "this looks like LaTeX; write it as plain text";
}

std::string unexpectedCharacterMessage(StringRef Text) {
  char32_t Code = firstCharacter(Text).Code;
  std::string Number = llvm::formatv("U+{0:X-4}", uint32_t(Code));
  if (Code < ' ' || (Code >= 0x7F && Code < 0xA0))
    return "unexpected control character " + Number;
  return "unexpected character '" + Text.str() + "'" +
         (Code < 0x80 ? "" : " (" + Number + ")");
}

/// How to write what a character means in school mathematics.
static StringRef adviceFor(StringRef Character) {
  return llvm::StringSwitch<StringRef>(Character)
      .Case("√", "; write a root as 'sqrt(x)'")
      .Case("|", "; write an absolute value as 'abs(x)'")
      .Case("%", "; write 50% as '50/100'")
      .Case(":", "; write '/' to divide")
      .Cases("½", "⅓", "⅔", "¼", "¾", "; write a fraction with '/'")
      .Default("");
}

std::string unexpectedTokenMessage(Token Previous, Token Current,
                                   StringRef Rest, bool WantsOperand,
                                   bool IsPlain) {
  StringRef Text = Current.Text;
  if (Text == "," && Previous.Text.end() == Text.begin() &&
      Previous.Kind == TokenKind::Number && !Rest.empty() &&
      llvm::isDigit(Rest[0]))
    return decimalCommaMessage(Previous.Text, Rest);
  if (Text == "/" && Previous.Text == "/")
    return "write one '/' to divide, or a space before a '//' comment";
  if (Previous.Text == "=" && Previous.Text.end() == Text.begin() &&
      Current.Kind == TokenKind::Relation)
    return Text == "=" ? "an equation has one '='"
                       : ("write '" + Text + "='").str();
  if (IsPlain && (Text == "[" || Text == "]" || Text == "{" || Text == "}"))
    return "only round brackets group a term";
  if (Current.Kind == TokenKind::Other)
    return unexpectedCharacterMessage(Text) + adviceFor(Text).str();
  if (WantsOperand && Current.Kind == TokenKind::End)
    return (Previous.Text.empty()
                ? "expected a term"
                : "expected a term after '" + Previous.Text + "'")
        .str();
  if (WantsOperand)
    return ("expected a term before '" + Text + "'").str();
  bool IsWord =
      Current.Kind == TokenKind::Name || Current.Kind == TokenKind::Number;
  if (IsWord && Previous.Kind == TokenKind::Name)
    return missingOperatorMessage(Previous.Text, Text) +
           (countCharacters(Previous.Text) > 2
                ? "; a title or remark needs '//' before it"
                : "; a product needs '*'");
  if (IsWord && Previous.Kind == TokenKind::Number && startsWith(Rest, "/"))
    return missingOperatorMessage(Previous.Text, Text) +
           "; write a mixed number as a sum, as in '(2 + 1/2)'";
  if (IsWord)
    return ("expected an operator before '" + shortened(Text) + "'").str();
  return (Current.Kind == TokenKind::Close
              ? "this '" + Text + "' closes nothing"
              : "unexpected '" + Text + "'")
      .str();
}

} // namespace rulec
