#include "runtime/output/MathRows.h"

namespace rulec {

static constexpr StringRef Marked = "<mrow class=\"changed\">",
                           Bracket = "<mrow><mo>(</mo>",
                           Word = "<mtext class=\"word\">";

static bool isLong(StringRef Formula) {
  constexpr size_t FewTokens = 14;
  return Formula.count("<mi") + Formula.count("<mn") + Formula.count("<mo") >
         FewTokens;
}

static bool isOperator(StringRef Element) {
  return Element.consume_front("<mo>") &&
         llvm::any_of(
             std::array{"+<", "&#x2212;", "=<", "&lt;", "&gt;", "&#x2260;",
                        "&#x2264;", "&#x2265;"},
             [&](StringRef Sign) { return startsWith(Element, Sign); });
}

static StringRef firstElement(StringRef Row) {
  size_t End = 0, Depth = 0;
  do {
    StringRef Tag = Row.slice(End, Row.find('>', End) + 1);
    if (Tag.empty())
      return Row;
    if (!Tag.contains("/>"))
      Depth += Tag.contains("</") ? -1 : 1;
    End += Tag.size();
  } while (Depth);
  return Row.take_front(End);
}

namespace {

class Rows {
public:
  explicit Rows(StringRef Formula) : Whole(Formula), IsLong(isLong(Formula)) {
    append(Formula);
  }
  std::string html() const {
    std::string Html = "<math>" + Out + "</math>";
    return HasClauses ? "<span class=\"clause\">" + Html + "</span>" : Html;
  }

private:
  void append(StringRef Row);
  /// A highlight goes on after the break.
  void breakWith(StringRef Markup) {
    Out += IsMarked ? "</mrow></math>" : "</math>";
    Out += Markup;
    Out += "<math>";
    Out += IsMarked ? Marked : "";
  }

  StringRef Whole;
  std::string Out;
  bool IsLong, IsMarked = false, HasClauses = false, IsAfterBracket = false;
};

} // namespace

void Rows::append(StringRef Row) {
  while (!Row.empty()) {
    StringRef Next = firstElement(Row),
              Inner = Next.drop_front(Next.find('>') + 1);
    Inner.consume_back("</mrow>");
    Row = Row.drop_front(Next.size());
    bool IsBracket = startsWith(Next, Bracket);
    if (IsLong && IsBracket && IsAfterBracket)
      breakWith("<wbr/>");
    if (startsWith(Next, Marked) && !IsMarked) {
      Out += Marked, IsMarked = true;
      append(Inner);
      Out += "</mrow>", IsMarked = false;
      continue;
    }
    IsAfterBracket = false;
    if (IsBracket && isLong(Inner) && !Inner.contains("<mfrac")) {
      // Its halves need not stretch, so they can stand in different rows.
      append(Inner);
    } else if (IsLong && isOperator(Next)) {
      breakWith("<wbr/>");
      Out += "<mo form=\"infix\">" + Inner.str();
    } else {
      if (startsWith(Next, Word) && Next.begin() != Whole.begin() &&
          Next.end() != Whole.end())
        breakWith("</span> <span class=\"clause\">"), HasClauses = true;
      Out += Next;
    }
    IsAfterBracket = IsBracket;
  }
}

std::string asWrappingHtml(StringRef Formula) { return Rows(Formula).html(); }

} // namespace rulec
