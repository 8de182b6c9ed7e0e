#include "runtime/term/read/Words.h"

#include "runtime/support/Unicode.h"
#include "runtime/term/read/Messages.h"

#include "llvm/ADT/StringExtras.h"

namespace rulec {

Token scanDecimal(StringRef Text, const Vocabulary &V) {
  StringRef Whole = Text.take_while(llvm::isDigit),
            After = Text.drop_front(Whole.size());
  auto TakeComma = [&] {
    StringRef Later = After;
    bool Found = (Later.consume_front("{,}") ||
                  (V.From.HasDecimalComma && Later.consume_front(","))) &&
                 !Later.empty() && llvm::isDigit(Later[0]);
    After = Found ? Later : After;
    return Found;
  };
  bool HasComma = TakeComma();
  if (!HasComma && !After.consume_front("."))
    return {TokenKind::Number, Whole};
  StringRef Places = After.take_while(llvm::isDigit),
            Own = Text.take_front(Places.end() - Text.begin());
  if (HasComma && !V.From.HasDecimalComma)
    return V.fault(Own.drop_front(Whole.size()),
                   decimalCommaMessage(Whole, Places, true));
  if (After = After.drop_front(Places.size());
      V.From.HasDecimalComma && TakeComma())
    return V.fault(Own,
                   "a number has one decimal comma; separate numbers with ';'");
  if (V.From.HasDecimalComma && !HasComma && Places.size() == 3 &&
      Whole.size() - 1 < 3 && Whole[0] != '0')
    return V.fault(Own, ambiguityMessage(Whole + Places, Whole + "," + Places));
  return {TokenKind::Number, Own,
          HasComma ? V.Texts.save(Whole + "." + Places) : Own};
}

Token mixedNumber(StringRef Text, StringRef Whole, StringRef Top,
                  StringRef Bottom, Builder Make) {
  return {.Kind = TokenKind::Literal,
          .Text = Text,
          .Value = Make.sum(
              {numeralOf(Whole, Make),
               Make.quotient(numeralOf(Top, Make), numeralOf(Bottom, Make))})};
}

bool startsWord(StringRef Text, const Vocabulary &V) {
  return Text.begin() == V.Whole.begin() || !llvm::isAlpha(Text.begin()[-1]);
}

StringRef inEnglish(StringRef Word, const InputNotation &From) {
  return Word == From.And ? "and" : Word == From.Or ? "or" : Word;
}

bool isFunction(StringRef Name, const SymbolTable &Symbols) {
  return llvm::any_of(Symbols.lookup(Name),
                      [](Symbol S) { return !S.isConstant(); });
}

bool isAlwaysFunction(StringRef Name, const SymbolTable &Symbols) {
  return llvm::any_of(Symbols.lookup(Name),
                      [&](Symbol S) { return Symbols.function(S); });
}

std::optional<Token> functionNamed(StringRef Text, StringRef Name,
                                   const Vocabulary &V) {
  if (isFunction(Name, V.Symbols))
    return Token{TokenKind::Function, Text, Name};
  if (Name == "lg")
    return Token{.Kind = TokenKind::Function,
                 .Text = Text,
                 .Meaning = infoOf(Function::Log).Names[0],
                 .Value = Term::small(10)};
  StringRef Usual = functionSpelt(Name);
  return Usual.empty() ? std::nullopt
                       : std::optional(Token{TokenKind::Function, Text, Usual});
}

bool isUsualFunctionName(StringRef Name) {
  return Name == "f" || Name == "g" || Name == "h" || Name.back() == '\'';
}

/// The longest name of the module that Text starts with, and that no letter
/// follows.
static std::optional<Token> scanDeclared(StringRef Text, const Vocabulary &V) {
  constexpr size_t MaxLength = 64;
  StringRef Run = Text.take_front(MaxLength).take_while(
      [](char C) { return llvm::isAlnum(C) || C == '_' || C == ':'; });
  for (; Run.size() > 1; Run = Run.drop_back()) {
    StringRef After = Text.drop_front(Run.size());
    if (!After.empty() && llvm::isAlpha(After[0]))
      continue;
    bool IsCalled = startsWith(After, "(") || startsWith(After, "\\left(");
    for (Symbol S : V.Symbols.lookup(Run))
      if (S.isConstant()
              ? V.Symbols.isDeclared(S) &&
                    !V.Symbols.standardConstant(V.Symbols.constant(S)) &&
                    !(IsCalled && isFunction(Run, V.Symbols))
              : IsCalled && !V.Symbols.function(S))
        return Token{S.isConstant() ? TokenKind::Name : TokenKind::Function,
                     Run};
  }
  return std::nullopt;
}

std::optional<Token> scanKnownWord(StringRef Text, const Vocabulary &V) {
  StringRef Word = startsWord(Text, V)
                       ? Text.take_front(16).take_while(llvm::isAlpha)
                       : "",
            Longest;
  for (const std::string &Name : V.From.Unknowns)
    if (Name.size() > std::max<size_t>(Longest.size(), 1) &&
        startsWith(Text, Name))
      Longest = Text.take_front(Name.size());
  if (Word.size() > Longest.size()) {
    if (StringRef Meant = inEnglish(Word, V.From);
        Meant == "and" || Meant == "or" || Meant == "not")
      return Token{TokenKind::Connective, Word, Meant};
    if (Word == "true" || Word == "false")
      return Token{TokenKind::Name, Word};
    if (std::optional<Token> Declared = scanDeclared(Text, V))
      return Declared;
    if (std::string Lower = Word.lower(); Lower == "und" || Lower == "oder")
      return V.fault(Word, Lower == Word
                               ? foreignWordMessage(Word)
                               : "write '" + Lower + "' in small letters");
  }
  return Longest.empty() ? std::nullopt
                         : std::optional(Token{.Kind = TokenKind::Name,
                                               .Text = Longest,
                                               .LooksLikeCall = false});
}

} // namespace rulec
