#include "runtime/teach/Spelling.h"

#include "runtime/support/Unicode.h"

#include "llvm/ADT/StringExtras.h"

namespace rulec {

static bool consumeAny(StringRef &Text, ArrayRef<StringRef> Starts) {
  return llvm::any_of(Starts, [&](StringRef Own) {
    return !Text.empty() && Text[0] == Own[0] && Text.consume_front(Own);
  });
}

StringRef trimmed(StringRef Text) {
  auto IsPlain = [](char C) {
    return llvm::isAlnum(C) || C == '(' || C == ')';
  };
  if (Text.empty() ||
      (IsPlain(Text.front()) && IsPlain(Text.back()) && !Text.contains('\\')))
    return Text;
  constexpr StringRef Spaces[] = {"\\,",     "\\;",    "\\:",
                                  "\\!",     "\\ ",    "~",
                                  "\\qquad", "\\quad", "\\displaystyle",
                                  "\u00A0"};
  for (size_t Size = 0; std::exchange(Size, Text.size()) != Text.size();) {
    consumeAny(Text = skipSpaces(Text), Spaces);
    for (StringRef Space : Spaces)
      Text.consume_back(Space);
    if (!endsWith(Text, "\\ "))
      Text = Text.rtrim();
    if (Text.size() > 2 && Text.front() == '$' && Text.back() == '$' &&
        Text.count('$') == 2 && !endsWith(Text, "\\$"))
      Text = Text.drop_front().drop_back();
    if (Text.size() > 1 && Text.back() == '.' && Text.end()[-2] != '.')
      Text = Text.drop_back();
  }
  return Text;
}

/// The bytes of the command or character that starts Text, and what it does to
/// the depth.
static std::pair<size_t, int> nextMark(StringRef Text) {
  if (char C = Text[0]; llvm::isASCII(C) && C != '\\')
    return {1, (C == '(' || C == '[' || C == '{') -
                   (C == ')' || C == ']' || C == '}')};
  size_t Size = firstCharacter(Text).Bytes;
  if (Text[0] == '\\' && Text.size() > 1)
    Size +=
        std::max<size_t>(Text.drop_front().take_while(llvm::isAlpha).size(), 1);
  constexpr StringRef Opening[] = {"⟨",        "\\{",      "\\lbrace",
                                   "\\lbrack", "\\langle", "\\begin"},
                      Closing[] = {"⟩",        "\\}",      "\\rbrace",
                                   "\\rbrack", "\\rangle", "\\end"};
  StringRef Mark = Text.take_front(Size);
  return {Size, llvm::is_contained(Opening, Mark) -
                    llvm::is_contained(Closing, Mark)};
}

/// Length gives that of the separator at the start of its text, or 0.
static Pieces splitBy(StringRef Text, function_ref<size_t(StringRef)> Length) {
  Pieces All;
  size_t Start = 0;
  int Depth = 0;
  for (size_t At = 0; At < Text.size();) {
    if (size_t Own = Depth ? 0 : Length(Text.drop_front(At))) {
      All.push_back(trimmed(Text.slice(Start, At)));
      Start = At += Own;
      continue;
    }
    auto [Size, Change] = nextMark(Text.drop_front(At));
    At += Size, Depth += Change;
  }
  All.push_back(trimmed(Text.substr(Start)));
  return All;
}

Pieces splitAt(StringRef Text, ArrayRef<StringRef> Separators) {
  return splitBy(Text, [&](StringRef Rest) -> size_t {
    char Before = Rest.begin() == Text.begin() ? ' ' : Rest.begin()[-1];
    for (StringRef Own : Separators) {
      char After = Rest.size() > Own.size() ? Rest[Own.size()] : ' ';
      if (Rest[0] == Own[0] && startsWith(Rest, Own) &&
          !(llvm::isAlpha(Own.front()) && llvm::isAlpha(Before)) &&
          !(llvm::isAlpha(Own.back()) && llvm::isAlpha(After)) &&
          !(Own == "=" && StringRef("<>!").contains(Before)))
        return Own.size();
    }
    return 0;
  });
}

Pieces splitItems(StringRef Text, const InputNotation &From) {
  return splitBy(Text, [&](StringRef Rest) {
    bool IsDecimal = From.HasDecimalComma && Rest.size() > 1 &&
                     llvm::isDigit(Rest[1]) && Rest.begin() != Text.begin() &&
                     llvm::isDigit(Rest.begin()[-1]);
    return Rest[0] == ';' || (Rest[0] == ',' && !IsDecimal);
  });
}

std::optional<Enclosed> enclosed(StringRef Text, const InputNotation &From) {
  constexpr std::pair<StringRef, char> Marks[] = {
      {"\\{", '{'},      {"\\}", '}'},      {"\\lbrace", '{'},
      {"\\rbrace", '}'}, {"\\lbrack", '['}, {"\\rbrack", ']'},
      {"\\langle", '<'}, {"\\rangle", '>'}, {"⟨", '<'},
      {"⟩", '>'},        {"(", '('},        {")", ')'},
      {"[", '['},        {"]", ']'},        {"<", '<'},
      {">", '>'},        {"{", '{'},        {"}", '}'}};
  Enclosed Found{0, 0, trimmed(Text)};
  StringRef &Inside = Found.Inside;
  Inside.consume_front("\\left");
  // The braces of LaTeX do not show.
  for (auto [Mark, Meant] :
       arrayRef(Marks).drop_back(From.Form == InputNotation::Latex ? 2 : 0)) {
    Found.Open = !Found.Open && Inside.consume_front(Mark) ? Meant : Found.Open;
    Found.Close =
        !Found.Close && Inside.consume_back(Mark) ? Meant : Found.Close;
  }
  Inside.consume_back("\\right");
  int Depth = 0;
  for (StringRef Rest = Inside; !Rest.empty() && Depth >= 0;) {
    auto [Size, Change] = nextMark(Rest);
    Rest = Rest.substr(Size), Depth += Change;
  }
  Inside = trimmed(Inside);
  return Found.Open && Found.Close && !Depth ? std::optional(Found)
                                             : std::nullopt;
}

std::string asWords(StringRef Text) {
  std::string Words;
  for (Text = trimmed(Text); !Text.empty();) {
    if (consumeAny(Text, {"\\textrm", "\\textit", "\\text", "\\mathrm",
                          "\\mbox", "\\operatorname", "{", "}"}))
      continue;
    bool IsSpace = consumeAny(Text, {" ", "\t", "\\ ", "\\,", "\\;", "~"});
    if (!IsSpace)
      Words += llvm::toLower(Text[0]), Text = Text.drop_front();
    else if (!Words.empty() && Words.back() != ' ')
      Words += ' ';
  }
  return StringRef(Words).rtrim(" .").str();
}

Phrase phraseOf(StringRef Text) {
  using enum Phrase;
  constexpr std::pair<StringRef, Phrase> Known[] = {
      {"no solution", NoSolution},
      {"no solutions", NoSolution},
      {"no real solution", NoSolution},
      {"no real solutions", NoSolution},
      {"none", NoSolution},
      {"empty set", NoSolution},
      {"keine lösung", NoSolution},
      {"∅", NoSolution},
      {"Ø", NoSolution},
      {"\\emptyset", NoSolution},
      {"\\varnothing", NoSolution},
      {"all real numbers", AllNumbers},
      {"all reals", AllNumbers},
      {"all numbers", AllNumbers},
      {"alle reellen zahlen", AllNumbers},
      {"ℝ", AllNumbers},
      {"\\mathbbr", AllNumbers},
      {"\\mathbb r", AllNumbers},
      {"undefined", Undefined},
      {"dne", Undefined},
      {"does not exist", Undefined},
      {"nicht definiert", Undefined},
      {"inf", Infinity},
      {"+inf", Infinity},
      {"oo", Infinity},
      {"+oo", Infinity},
      {"infinity", Infinity},
      {"+infinity", Infinity},
      {"∞", Infinity},
      {"+∞", Infinity},
      {"\\infty", Infinity},
      {"+\\infty", Infinity},
      {"-inf", MinusInfinity},
      {"-oo", MinusInfinity},
      {"-infinity", MinusInfinity},
      {"-∞", MinusInfinity},
      {"−∞", MinusInfinity},
      {"-\\infty", MinusInfinity},
      {"- \\infty", MinusInfinity}};
  std::string Words = Text.size() < 64 ? asWords(Text) : "";
  const auto *Found =
      llvm::find_if(Known, [&](const auto &Own) { return Own.first == Words; });
  return Found == std::end(Known) ? None : Found->second;
}

bool looksLikeWord(StringRef Letters) {
  std::string Lower = Letters.lower();
  constexpr StringRef Short[] = {"no", "up", "ja", "in"};
  // Factors are mostly written in the order of the alphabet, and once each.
  bool Rises = llvm::is_sorted(Lower) &&
               std::ranges::adjacent_find(Lower) == Lower.end();
  return llvm::is_contained(Short, Lower) ||
         (Lower.size() > 2 && Lower.find_first_of("aeiou") != Lower.npos &&
          (!Rises || Lower.size() > 4));
}

std::optional<std::string> withoutGrouping(StringRef Text,
                                           const InputNotation &From) {
  std::string Plain =
      Text.consume_front("-") || Text.consume_front("−") ? "-" : "";
  StringRef Group = Text.take_while(llvm::isDigit);
  if (Group.size() - 1 > 2 || Group[0] == '0')
    return std::nullopt;
  for (size_t Count = 0;; ++Count) {
    Plain += Group;
    Text = Text.drop_front(Group.size());
    StringRef Later = Text;
    bool IsSeparator =
        consumeAny(Later,
                   {" ", "\u00A0", "\u202F", "\u2009", "\\,", "\\ ", "'"}) ||
        (From.HasDecimalComma ? Count && Later.consume_front(".")
                              : consumeAny(Later, {",\\!", ",", "{,}"}));
    // With a decimal comma, a single point may still be a decimal point.
    if (From.HasDecimalComma && !Count && startsWith(Text, ".") &&
        Text.drop_front().find_first_of(".,") != Text.npos)
      IsSeparator = Later.consume_front(".");
    if (Group = Later.take_while(llvm::isDigit);
        IsSeparator && Group.size() == 3) {
      Text = Later;
      continue;
    }
    StringRef Places = Text;
    bool IsEnd = Text.empty() ||
                 (consumeAny(Places, {From.HasDecimalComma ? "," : ".",
                                      From.HasDecimalComma ? "{,}" : "."}) &&
                  llvm::all_of(Places, llvm::isDigit));
    return Count && IsEnd ? std::optional(Plain + Text.str()) : std::nullopt;
  }
}

Pieces numeralsIn(StringRef Text, const InputNotation &From) {
  Pieces All;
  for (StringRef Rest = Text;
       !(Rest = Rest.drop_until(llvm::isDigit)).empty();) {
    StringRef Before = Text.take_front(Rest.begin() - Text.begin());
    size_t Size = 0;
    auto IsMark = [&](char C) {
      return C == '.' || (C == ',' && From.HasDecimalComma);
    };
    while (Size < Rest.size() &&
           (llvm::isDigit(Rest[Size]) ||
            (IsMark(Rest[Size]) && Size + 1 < Rest.size() &&
             llvm::isDigit(Rest[Size + 1]))))
      ++Size;
    bool HasPoint = endsWith(Before, ".");
    StringRef Own(Rest.begin() - HasPoint, Size + HasPoint),
        Lead = Before.rtrim("{(-+");
    Rest = Rest.drop_front(Size);
    bool IsExponent = Lead.size() > 1 && llvm::toLower(Lead.back()) == 'e' &&
                      llvm::isDigit(Lead.end()[-2]);
    if (!IsExponent && !endsWith(Lead, "^") && !endsWith(Lead, "_") &&
        !(Own == "10" && startsWith(Rest, "^")))
      All.push_back(Own);
  }
  return All;
}

} // namespace rulec
