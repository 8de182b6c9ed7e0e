#include "runtime/output/LatexRows.h"

#include "llvm/ADT/StringExtras.h"

namespace rulec {

static StringRef takeCommandOrCharacter(StringRef &Rest) {
  size_t Size = 1;
  if (Rest[0] == '\\')
    Size +=
        std::max<size_t>(Rest.drop_front().take_while(llvm::isAlpha).size(), 1);
  StringRef Token = Rest.take_front(Size);
  Rest = Rest.substr(Size);
  return Token;
}

static bool isOperatorToken(StringRef Token) {
  return Token == "+" || Token == "-" || Token == "=" || Token == "/" ||
         Token == "\\cdot" || Token == "\\neq" || Token == "\\quad";
}

static double widthOfToken(StringRef Token) {
  if (isOperatorToken(Token))
    return Token == "/" || Token == "\\cdot" ? 1.5 : 2.7;
  if (Token.size() > 1)
    return Token == "\\frac" || Token == "\\left" || Token == "\\right" ? 0.6
                                                                        : 1.2;
  if (Token == "m" || Token == "w" || (Token[0] >= 'A' && Token[0] <= 'Z'))
    return 1.8;
  return StringRef(" ^_").contains(Token) ? 0
         : llvm::isAlpha(Token[0])        ? 1.15
                                          : 1;
}

double widthOf(StringRef Formula) {
  struct Group {
    double Width = 0, Scale = 1;
    /// For the two groups of a fraction, the wider of which counts.
    enum { Plain, Numerator, Denominator } Role = Plain;
    double Above = 0;
  };
  SmallVector<Group, 8> Open(1);
  Group Next;
  while (!Formula.empty()) {
    StringRef Token = takeCommandOrCharacter(Formula);
    if (Token == "{") {
      Open.push_back(std::exchange(Next, {}));
    } else if (Token == "}" && Open.size() > 1) {
      Group Done = Open.pop_back_val();
      if (Done.Role == Group::Numerator)
        Next = {.Role = Group::Denominator, .Above = Done.Width};
      else
        Open.back().Width += std::max(Done.Width, Done.Above) * Done.Scale;
    } else {
      Open.back().Width += widthOfToken(Token);
      Next = {.Scale = Token == "^" || Token == "_" ? 0.85 : 1,
              .Role = Token == "\\frac" ? Group::Numerator : Group::Plain};
    }
  }
  return Open[0].Width;
}

/// The parts between the places where a row may end.
static std::vector<StringRef> piecesOf(StringRef Formula) {
  constexpr size_t MaxDigits = 40;
  std::vector<StringRef> Pieces;
  const char *Start = Formula.begin();
  size_t Depth = 0, Digits = 0;
  for (StringRef Last; !Formula.empty();) {
    StringRef Token = takeCommandOrCharacter(Formula);
    Digits = llvm::isDigit(Token[0]) ? Digits + 1 : 0;
    bool MayCut = Token == "-" ? Last == " " : isOperatorToken(Token);
    if (Depth == 0 && Token.begin() > Start &&
        (MayCut || Last == "," || Last == "(" || Digits > MaxDigits)) {
      Pieces.emplace_back(Start, Token.begin() - Start);
      Start = Token.begin();
      Digits = 0;
    }
    Depth += (Token == "{" || Token == "\\left") -
             (Token == "}" || Token == "\\right");
    Last = Token;
  }
  Pieces.emplace_back(Start, Formula.end() - Start);
  return Pieces;
}

std::vector<StringRef> breakIntoRows(StringRef Formula) {
  std::vector<StringRef> Rows;
  double Width = 0;
  for (StringRef Piece : piecesOf(Formula)) {
    double Own = widthOf(Piece);
    if (Rows.empty() || (Width += Own) > PageWidth) {
      Rows.push_back(Piece);
      Width = Own;
    } else {
      Rows.back() = {Rows.back().data(), Rows.back().size() + Piece.size()};
    }
  }
  return Rows;
}

} // namespace rulec
