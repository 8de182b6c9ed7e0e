#include "runtime/algebra/Conditions.h"
#include "runtime/present/Documents.h"
#include "runtime/present/LatexRows.h"
#include "runtime/syntax/Index.h"
#include "runtime/text/Greek.h"
#include "runtime/text/Unicode.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"

namespace rulec {

/// For text mode. A character that pdflatex may lack is shown by its number.
static std::string escapedForLatex(StringRef Text) {
  std::string Out;
  while (!Text.empty()) {
    auto [Code, Bytes] = firstCharacter(Text);
    StringRef Own = Text.take_front(Bytes);
    Text = Text.drop_front(Bytes);
    const auto *Greek =
        std::ranges::find(GreekLetters, Own, &GreekLetter::Letter);
    bool IsAccented =
        Code >= 0xC0 && Code <= 0xFF && !StringRef("ÐÞðþ").contains(Own);
    if (Greek != std::end(GreekLetters))
      Out += "\\ensuremath{\\" + Greek->Command.str() + "}";
    else if (StringRef("#$%&_{}").contains(Own))
      Out += "\\" + Own.str();
    else if (StringRef("<>|").contains(Own))
      Out += "\\ensuremath{" + Own.str() + "}";
    else if (Own == "\\" || Own == "^" || Own == "~")
      Out += Own == "\\"  ? "\\textbackslash{}"
             : Own == "^" ? "\\textasciicircum{}"
                          : "\\textasciitilde{}";
    else if (Code < 0x7F || IsAccented)
      Out += Code < ' ' ? " " : Own;
    else
      Out += llvm::formatv("[U+{0:X-4}]", uint32_t(Code)).str();
  }
  return Out;
}

static void appendName(std::string &Out, StringRef Name, bool IsFunction);

static void appendIndex(std::string &Out, StringRef Index) {
  Out += "_{";
  for (size_t Bytes = 0; !Index.empty(); Index = Index.drop_front(Bytes)) {
    StringRef Next = Index.take_front(Bytes = firstCharacter(Index).Bytes);
    if (Bytes > 1)
      appendName(Out, Next, false);
    else if (Next == "^" || Next == "_")
      Out += Next == "^" ? "\\wedge " : "\\_";
    else
      Out += Next == "*" ? "\\cdot " : Next;
  }
  Out += "}";
}

static void appendName(std::string &Out, StringRef Name, bool IsFunction) {
  if (auto [Stem, Index] = splitIndex(Name); !Index.empty() && !IsFunction) {
    appendName(Out, Stem, false);
    return appendIndex(Out, Index);
  }
  const auto *Greek =
      std::ranges::find(GreekLetters, Name, &GreekLetter::Letter);
  if (Greek != std::end(GreekLetters))
    Out += "{\\" + Greek->Command.str() + "}";
  else if (Name.size() == 1 && llvm::isAlpha(Name[0]))
    Out += Name;
  else if (IsFunction && llvm::all_of(Name, llvm::isAlnum))
    Out += "\\operatorname{" + Name.str() + "}";
  else
    Out += "\\textit{" + escapedForLatex(Name) + "}";
}

static const Notation Latex = {
    .Plus = " + ",
    .Minus = " - ",
    .Negate = "-",
    .Times = " \\cdot ",
    .Comma = ", ",
    .Statements = {" = ", " \\neq ", " < ", " \\leq ", " > ", " \\geq ",
                   " \\quad\\land\\quad ", " \\quad\\lor\\quad ", "\\lnot "},
    .Links = {" = ", " \\Leftrightarrow ", " \\Rightarrow ", " \\Leftarrow "},
    .Brackets = {"\\left(", "\\right)"},
    .Number = {},
    .Highlight = {},
    .Fraction = {"\\frac{", "}{", "}"},
    .Power = {"{", "}^{", "}"},
    .IsStacked = true,
    .AppendName = appendName};

/// Without stacked fractions and tall brackets, so that it can be cut anywhere.
static const Notation InLine = [] {
  Notation Style = Latex;
  Style.Brackets = {"(", ")"};
  Style.Fraction = {"", "/", ""};
  Style.Power = {"", "^{", "}"};
  Style.IsStacked = false;
  return Style;
}();

/// The first of the two notations whose rows fit the page.
static std::string fitted(function_ref<std::string(const Notation &)> Write) {
  std::string Formula = Write(Latex);
  if (llvm::any_of(breakIntoRows(Formula),
                   [](StringRef Row) { return widthOf(Row) > PageWidth; }))
    return Write(InLine);
  return Formula;
}

namespace {
struct Entry {
  std::string Lead, Formula, Reason;
};
} // namespace

static std::vector<Entry> entriesOf(const Report &R) {
  auto Show = [&](Term T) {
    return fitted([&](const Notation &Style) { return R.show(T, Style); });
  };
  std::vector<Entry> All = {{"& ", Show(R.Result.Input)}};
  size_t Bytes = 0;
  for (ArrayRef<Step> Line : R.lines(R.Result.Steps)) {
    StringRef Sign = Latex.Links[size_t(linkOf(R.M, Line))],
              Label = labelOf(mainStep(Line), R);
    All.push_back({"&" + Sign.ltrim().str(), Show(Line.back().After),
                   fitted([&](const Notation &Style) {
                     return Label.empty()
                                ? identityOf(mainStep(Line), R, Style)
                                : "\\text{" + escapedForLatex(Label) + "}";
                   })});
    checkTextSize(Bytes += All.back().Formula.size());
  }
  if (R.Result.Steps.empty())
    All.push_back({isStatement(R.Result.Result) ? "&\\Leftrightarrow " : "&= ",
                   Show(R.Result.Result)});
  std::string Conditions;
  for (Term Statement : asWritten(R.Result.Conditions, R.W, true))
    Conditions += (Conditions.empty()
                       ? "\\text{" + escapedForLatex(R.say(words::If)) + " } "
                       : ",\\quad ") +
                  Show(Statement);
  if (!Conditions.empty())
    All.push_back({"& ", Conditions});
  return All;
}

void writeLatex(std::string &Out, const Report &R) {
  constexpr size_t MaxUnbroken = 8;
  std::vector<Entry> Entries = entriesOf(R);
  double Formulas = 0, Reasons = 0;
  for (const Entry &Next : Entries) {
    Formulas = std::max(Formulas, widthOf(Next.Formula));
    Reasons = std::max(Reasons, widthOf(Next.Reason));
  }
  std::vector<std::string> Rows;
  auto AddRows = [&](std::string Lead, const char *Later, StringRef Formula) {
    for (StringRef Row : breakIntoRows(Formula))
      Rows.push_back(std::exchange(Lead, Later) + Row.trim().str());
  };
  for (const auto &[Lead, Formula, Reason] : Entries) {
    AddRows(Lead, "&\\quad {}", Formula);
    if (!Reason.empty() && Formulas + Reasons <= PageWidth)
      Rows.back() += " && " + Reason;
    else if (!Reason.empty())
      AddRows("&\\qquad\\scriptstyle ", "&\\qquad\\scriptstyle ", Reason);
  }
  bool IsLong = Rows.size() > MaxUnbroken;
  Out += IsLong ? "\\begingroup\\allowdisplaybreaks\n" : "";
  Out += "\\begin{align*}\n  " + llvm::join(Rows, " \\\\\n  ") +
         "\n\\end{align*}\n";
  Out += IsLong ? "\\endgroup\n" : "";
}

} // namespace rulec
