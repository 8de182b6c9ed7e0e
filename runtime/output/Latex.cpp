
#include "runtime/output/LatexRows.h"
#include "runtime/output/Typesetter.h"
#include "runtime/output/Writers.h"
#include "runtime/support/Greek.h"
#include "runtime/support/Unicode.h"
#include "runtime/term/read/Index.h"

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
  if (Name == SymbolTable::nameOfEmpty(sym::Set))
    return void(Out += "\\emptyset ");
  if (Name[0] == '"')
    return void(Out += "\\text{``" +
                       escapedForLatex(Name.drop_front().drop_back()) + "''}");
  if (Name == SymbolTable::nameOfEmpty(sym::List) ||
      Name == SymbolTable::EmptyList)
    return void(Out += "[\\,]");
  if (auto [Stem, Index] = splitIndex(Name); !Index.empty() && !IsFunction) {
    appendName(Out, Stem, false);
    return appendIndex(Out, Index);
  }
  const auto *Greek =
      std::ranges::find(GreekLetters, Name, &GreekLetter::Letter);
  if (Greek != std::end(GreekLetters))
    Out += "{\\" + Greek->Command.str() + "}";
  else if (!IsFunction &&
           std::ranges::find(GreekLetters, Name, &GreekLetter::Command) !=
               std::end(GreekLetters))
    Out += "{\\" + Name.str() + "}";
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
    .AppendName = appendName,
    .Marks = &Layout::Latex,
    .Beside = " ",
    .Struck = {"\\cancel{", "}"},
    .Own = &SymbolDetails::InLatex,
    .Label = {"\\text{(", ")}\\;"}};

/// Without stacked fractions and tall brackets, so that it can be cut anywhere.
static const Notation InLine = [] {
  Notation Style = Latex;
  Style.Brackets = {"(", ")"};
  Style.Fraction = {"", "/", ""};
  Style.Power = {"", "^{", "}"};
  Style.IsStacked = false;
  Style.Beside.reset();
  Style.Struck = {};
  return Style;
}();

static const Markup Stacked = {Latex,
                               escapedForLatex,
                               {"$", "$"},
                               {" \\quad\\text{", "}\\quad "},
                               {"\\text{", "}"}},
                    Flat = {InLine, Stacked.Escape, Stacked.Formula,
                            Stacked.Word, Stacked.Text};

namespace {
struct Entry {
  std::string Lead, Formula, Reason;
};

class Entries {
public:
  Entries(Term Input, const Presentation &P)
      : Input(Input), P(P), Tall(Stacked, Input, P), Low(Flat, Input, P) {}

  std::vector<Entry> ofReport(const Report &R) const;

private:
  /// The first of the two notations whose rows fit the page.
  std::string
  fitted(function_ref<std::string(const Typesetter &)> Write) const {
    std::string Formula = Write(Tall);
    if (llvm::any_of(breakIntoRows(Formula),
                     [](StringRef Row) { return widthOf(Row) > PageWidth; }))
      return Write(Low);
    return Formula;
  }
  std::string show(Term T, ArrayRef<Term> Struck = {}) const {
    return fitted(
        [&](const Typesetter &Page) { return Page.line(T, nullptr, Struck); });
  }
  std::string reason(const WrittenLine &Line) const;

  std::vector<Entry> ofLines(ArrayRef<WrittenLine> Lines) const;
  void addAsides(std::vector<Entry> &All, const WrittenLine &Line) const;
  std::string array(const Table &Own) const;

  Term Input;
  Presentation P;
  Typesetter Tall, Low;
};
} // namespace

/// A titled rule is explained in a sentence, if that fits on a row.
std::string Entries::reason(const WrittenLine &Line) const {
  const Step &S = mainStep(Line.Steps);
  StringRef Label = labelOf(S, P);
  if (Label.empty())
    return fitted(
        [&](const Typesetter &Page) { return identityOf(S, P, Page.style()); });
  std::string Sentence = P.M[S.Rule].Title.empty() ? "" : Tall.reason(Line);
  if (Sentence.empty() || widthOf(Sentence) > 1.3 * PageWidth)
    Sentence = escapedForLatex(Label);
  return "\\text{" + Sentence + "}";
}

std::string Entries::array(const Table &Own) const {
  size_t Columns = 1;
  std::string Body;
  for (const Terms &Row : Own.Rows) {
    Columns = std::max(Columns, Row.size());
    llvm::ListSeparator Between(" & ");
    for (Term Cell : Row)
      Body += StringRef(Between).str() + "{" + Tall.cell(Cell) + "}";
    checkTextSize((Body += " \\\\ \\hline ").size());
  }
  std::string Layout = "|";
  while (Columns--)
    Layout += "c|";
  return "{\\begin{array}{" + Layout + "} \\hline " + Body + "\\end{array}}";
}

void Entries::addAsides(std::vector<Entry> &All,
                        const WrittenLine &Line) const {
  auto Indent = [&](const std::string &Title, std::vector<Entry> Inner) {
    Inner.insert(Inner.begin(),
                 {"& ", "\\text{" + StringRef(Title).rtrim('.').str() + ":}"});
    for (Entry &Next : Inner)
      All.emplace_back(std::move(Next)).Lead.insert(1, "\\qquad ");
  };
  forEachAside(
      Line,
      [&](const Step &S, const WrittenSide &Side) {
        Indent(Tall.quoting(Side.Calculation->Title, S),
               Entries(Side.Calculation->Input, P.numbering(Side.Equations))
                   .ofLines(Side.Lines));
      },
      [&](const Step &S, const Table &Own) {
        Indent(Tall.quoting(Own.Title, S), {{"& ", array(Own)}});
      });
}

std::vector<Entry> Entries::ofLines(ArrayRef<WrittenLine> Lines) const {
  std::vector<Entry> All = {{"& ", show(Input)}};
  size_t Bytes = 0;
  for (const WrittenLine &Line : Lines) {
    Term Shown = Line.written(),
         Next = (&Line)[&Line != &Lines.back()].written();
    All.push_back({"&" + StringRef(Latex.Links[size_t(linkOf(P.M, Line.Steps))])
                             .ltrim()
                             .str(),
                   show(Shown, P.M[mainStep(Line.Steps).Rule].Title.empty()
                                   ? Terms()
                                   : cancelledParts(Shown, Next)),
                   reason(Line)});
    checkTextSize(Bytes += All.back().Formula.size());
    addAsides(All, Line);
  }
  return All;
}

std::vector<Entry> Entries::ofReport(const Report &R) const {
  std::vector<Entry> All = ofLines(R.Lines);
  if (!R.Result.Reason.empty()) {
    All.push_back({"& ", "\\text{" + Tall.words(words::NoAnswer) + ": " +
                             Tall.words(R.Result.Reason) + "}"});
    return All;
  }
  if (R.Result.Steps.empty())
    All.push_back({isStatement(R.Result.Input) || isStatement(R.Result.Result)
                       ? "&\\Leftrightarrow "
                       : "&= ",
                   show(R.Result.Result)});
  std::string Conditions;
  for (Term Statement : R.Conditions.Where)
    Conditions +=
        (Conditions.empty() ? "\\text{" + Tall.words(words::If) + " } "
                            : ",\\quad ") +
        show(Statement);
  if (!Conditions.empty())
    All.push_back({"& ", Conditions});
  return All;
}

/// Stands in for the package cancel, if that is not loaded.
constexpr StringRef StrikeOut =
    "\\providecommand{\\cancel}[1]{{\\setbox0\\hbox{$#1$}\\rlap{\\rule[.5ex]{"
    "\\wd0}{.4pt}}\\box0}}\n";

void writeLatex(std::string &Out, const Report &R, const Presentation &P) {
  constexpr size_t MaxUnbroken = 8;
  std::vector<Entry> All = Entries(R.Result.Input, P).ofReport(R);
  if (llvm::any_of(All, [](const Entry &Next) {
        return StringRef(Next.Formula).contains("\\cancel");
      }))
    Out += StrikeOut;
  double Formulas = 0, Reasons = 0;
  for (const Entry &Next : All) {
    Formulas = std::max(Formulas, widthOf(Next.Formula));
    Reasons = std::max(Reasons, widthOf(Next.Reason));
  }
  std::vector<std::string> Rows;
  auto AddRows = [&](std::string Lead, const char *Later, StringRef Formula) {
    for (StringRef Row : breakIntoRows(Formula))
      Rows.push_back(std::exchange(Lead, Later) + Row.trim().str());
  };
  for (const auto &[Lead, Formula, Reason] : All) {
    AddRows(Lead, "&\\quad {}", Formula);
    if (!Reason.empty() && Formulas + Reasons <= PageWidth)
      Rows.back() += " && " + Reason;
    else if (!Reason.empty())
      AddRows("&\\qquad\\scriptstyle ", "&\\qquad\\scriptstyle ", Reason);
  }
  // A page may end between two environments. KaTeX knows no other way to say
  // so.
  size_t Parts = llvm::divideCeil(Rows.size(), MaxUnbroken);
  for (ArrayRef<std::string> Rest = Rows; Parts; --Parts) {
    ArrayRef<std::string> Own = Rest.take_front(Rest.size() / Parts);
    Out += "\\begin{align*}\n  " + llvm::join(Own, " \\\\\n  ") +
           "\n\\end{align*}\n";
    Rest = Rest.drop_front(Own.size());
  }
}

} // namespace rulec
