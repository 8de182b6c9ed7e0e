#include "runtime/term/read/Lexer.h"

#include "runtime/support/Unicode.h"
#include "runtime/term/SymbolTable.h"

#include "llvm/ADT/StringExtras.h"

namespace rulec {

static Character characterAt(StringRef Text, size_t At) {
  return Text[At] & 0x80 ? firstCharacter(Text.drop_front(At))
                         : Character{char32_t(Text[At]), 1};
}

/// The length of Text's first Skip bytes and the characters after them that
/// fit.
template <typename Predicate>
static size_t span(StringRef Text, size_t Skip, Predicate Fits) {
  while (Skip < Text.size()) {
    Character Next = characterAt(Text, Skip);
    if (!Fits(Next.Code))
      break;
    Skip += Next.Bytes;
  }
  return Skip;
}

static bool isDigit(char32_t Code) { return Code >= '0' && Code <= '9'; }

/// With any indices in braces, as in a_{n+1}, and the name of a private
/// symbol's module, as in lists::merge.
static size_t nameLength(StringRef Text) {
  for (size_t Length = 0;;) {
    Length = span(Text, Length, [](char32_t Code) {
      return Code < 0x80
                 ? llvm::isAlnum(char(Code)) || Code == '_' || Code == '\''
                 : continuesName(Code);
    });
    if (StringRef After = Text.drop_front(Length);
        After.consume_front("::") && !After.empty() &&
        startsName(firstCharacter(After).Code)) {
      Length += 2;
      continue;
    }
    if (Text[Length - 1] != '_' || Text.substr(Length, 1) != "{")
      return Length;
    size_t End = span(Text, Length + 1, continuesIndex);
    if (Text.substr(End, 1) != "}" ||
        Text.slice(Length + 1, End).trim().empty())
      return Length;
    Length = End + 1;
  }
}

static std::pair<TokenKind, size_t> scan(StringRef Text) {
  auto [Code, Bytes] = characterAt(Text, 0);
  if (llvm::isAlpha(Text[0]))
    return {TokenKind::Name, nameLength(Text)};
  switch (Code) {
  case '+':
    return {TokenKind::Plus, 1};
  case '-':
    return {TokenKind::Minus, 1};
  case '*':
    return startsWith(Text, "**") ? std::pair(TokenKind::Power, 2)
                                  : std::pair(TokenKind::Times, 1);
  case U'·':
  case U'×':
  case U'⋅':
  case U'∙':
    return {TokenKind::Times, Bytes};
  case '/':
    return {TokenKind::Divide, 1};
  case U'÷':
    return {TokenKind::Obelus, Bytes};
  case '^':
    return {TokenKind::Power, startsWith(Text, "^^^") ? 3 : 1};
  case '(':
    return {TokenKind::Open, 1};
  case ')':
    return {TokenKind::Close, 1};
  case ',':
    return {TokenKind::Comma, 1};
  case '"':
    if (size_t End = Text.find('"', 1); End != Text.npos)
      return {TokenKind::String, End + 1};
    break;
  case '=':
  case U'≠':
  case U'≤':
  case U'≥':
    return {TokenKind::Relation, Bytes};
  case '<':
  case '>':
  case '!':
    if (bool HasEquals = Text.substr(1, 1) == "="; HasEquals || Code != '!')
      return {TokenKind::Relation, 1 + HasEquals};
    break;
  default:
    break;
  }
  size_t Length = span(Text, 0, isDigit);
  if (Length + 1 < Text.size() && Text[Length] == '.' &&
      isDigit(Text[Length + 1]))
    Length = span(Text, Length + 1, isDigit);
  if (Length)
    return {TokenKind::Number, Length};
  if (startsName(Code))
    return {TokenKind::Name, nameLength(Text)};
  if (isMinusSign(Code))
    return {TokenKind::Minus, Bytes};
  size_t Sign = fromSuperscript(Code) == '-' ? Bytes : 0;
  Length = span(Text, Sign, [](char32_t Raised) {
    return isDigit(fromSuperscript(Raised));
  });
  return Length > Sign ? std::pair(TokenKind::Superscript, Length)
                       : std::pair(TokenKind::Other, size_t(Bytes));
}

TokenKind takeToken(StringRef &Text, StringRef &Taken) {
  Text = Text.drop_front(span(Text, 0, [](char32_t Code) {
    return Code == ' ' || ((Code < ' ' || Code > '~') && isSpace(Code));
  }));
  auto [Kind, Length] =
      Text.empty() ? std::pair(TokenKind::End, size_t(0)) : scan(Text);
  Taken = Text.take_front(Length);
  Text = Text.drop_front(Length);
  return Kind;
}

StringRef withoutComment(StringRef Line) {
  // Unlike StringRef's search this one uses memchr, and lines can be long.
  size_t Start = std::string_view(Line).find("//");
  for (size_t From = 0, Quote;
       Start != Line.npos &&
       (Quote = Line.take_front(Start).find('"', From)) != Line.npos;) {
    From = std::min(Line.find('"', Quote + 1), Line.size() - 1) + 1;
    Start = From > Start ? std::string_view(Line).find("//", From) : Start;
  }
  if (Start == Line.npos)
    return Line;
  StringRef Before = Line.take_front(Start),
            After = Line.drop_front(Start).ltrim('/');
  size_t Last = Before.size();
  while (Last > 0 && (Before[--Last] & 0xC0) == 0x80)
    ;
  auto IsApart = [](StringRef Text) {
    return Text.empty() || isSpace(firstCharacter(Text).Code);
  };
  return IsApart(Before.drop_front(Last)) || IsApart(After) ? Before : Line;
}

bool hasDecimal(StringRef Line, bool OrComma) {
  auto BeforeDigit = [&](StringRef Mark) {
    // Unlike StringRef's search this one uses memchr, and lines can be long.
    std::string_view All = Line;
    for (size_t At = 0; (At = All.find(Mark, At)) != All.npos;)
      if ((At += Mark.size()) < All.size() && llvm::isDigit(All[At]))
        return true;
    return false;
  };
  return BeforeDigit(".") ||
         (OrComma && (BeforeDigit(",") || BeforeDigit("{,}")));
}

Symbol relationOf(StringRef Spelling) {
  return Spelling == "≠"   ? sym::NotEqual
         : Spelling == "≤" ? sym::LessOrEqual
         : Spelling == "≥"
             ? sym::GreaterOrEqual
             : SymbolTable::builtin(Spelling).value_or(sym::Equal);
}

Term numeralOf(StringRef Spelling, Builder Make) {
  if (llvm::all_of(Spelling, isDigit))
    return Spelling.size() == 1 ? Term::small(Spelling[0] - '0')
                                : Make.integer(Integer::fromDigits(Spelling));
  if (startsWithAnyCase(Spelling, "0x")) {
    Integer Value;
    for (char Digit : Spelling.drop_front(2))
      if (Digit != '_')
        Value = Value * 16 + llvm::hexDigitValue(Digit);
    return Make.integer(Value);
  }
  if (Spelling[0] & 0x80) {
    std::string Lowered;
    span(Spelling, 0,
         [&](char32_t Code) { return Lowered += fromSuperscript(Code), true; });
    Term Magnitude = numeralOf(StringRef(Lowered).ltrim('-'), Make);
    return Lowered[0] == '-' ? Make.negation(Magnitude) : Magnitude;
  }
  auto [Whole, Decimals] = Spelling.split('.');
  return Make.numeral({Integer::fromDigits((Whole + Decimals).str()),
                       power(10, Decimals.size())});
}

} // namespace rulec
