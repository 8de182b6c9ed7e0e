#include "runtime/output/Writers.h"

#include "runtime/output/MathRows.h"
#include "runtime/output/Typesetter.h"
#include "runtime/support/Greek.h"
#include "runtime/term/read/Index.h"

#include "llvm/ADT/StringExtras.h"

namespace rulec {

const char DerivationStyle[] = R"(
.rulec { --mark: #ffe9a3; --faint: #565f69; --line: #d8dde3 }
@media screen and (prefers-color-scheme: dark) { body.rulec { --mark: #5c4a00; --faint: #a5afba; --line: #3a4149 } }
.rulec section + section { border-top: 2px solid var(--line); margin-top: 2rem; padding-top: 1rem }
.rulec math { font-size: 1.15rem; math-style: normal }
.rulec .why math { font-size: 1rem }
.rulec .changed { background: var(--mark); border-radius: .2rem }
.rulec .struck { background: linear-gradient(to top right, transparent 46%, #d33 48%, #d33 52%, transparent 54%) }
.rulec .clause { display: inline-block }
.rulec wbr + math { margin-top: .3rem }
.rulec mtext.word { padding: 0 .6em }
.rulec .line { display: grid; grid-template-columns: minmax(0, 3fr) minmax(0, 2fr); gap: .1rem 1rem; align-items: center }
.rulec .line > * { overflow: auto hidden; padding: .35rem 0 }
.rulec .why, .rulec summary { color: var(--faint); font-size: .9rem }
.rulec .why code, .rulec .why b { display: block; font-weight: bold }
.rulec details, .rulec .result { border-top: 1px solid var(--line); padding: .3rem 0 }
.rulec summary { cursor: pointer }
.rulec details.steps { border: 0; margin-left: 1.5rem; padding: 0 }
.rulec .aside { margin: 0 0 .5rem 1.5rem; padding-left: 1rem; border-left: 2px solid var(--line); overflow: auto hidden }
.rulec .aside > p { margin: .3rem 0; font-size: .9rem; font-weight: bold }
.rulec table { border-collapse: collapse }
.rulec td { border: 1px solid var(--line); padding: .25rem .6rem; text-align: center }
.rulec .result { overflow: auto hidden; padding: .8rem 0 }
@media screen and (max-width: 36rem) {
  .rulec .line { grid-template-columns: 100% }
  .rulec .why { margin-left: 1.5rem }
  .rulec .line .clause { display: block }
}
@media print {
  .rulec { print-color-adjust: exact; -webkit-print-color-adjust: exact }
  .rulec .line, .rulec tr { break-inside: avoid }
  .rulec .line > *, .rulec .aside, .rulec .result { overflow: visible }
  .rulec summary { list-style: none }
  .rulec .steps > summary { display: none }
}
)";
constexpr char PageStyle[] = R"(
:root { color-scheme: light dark }
body { font: 1rem/1.4 system-ui, sans-serif; max-width: 56rem; margin: 1.5rem auto; padding: 0 1rem })";
const char HtmlEnd[] = "</html>\n";

static std::string escaped(StringRef Text) {
  std::string Out;
  llvm::raw_string_ostream Stream(Out);
  llvm::printHTMLEscaped(Text, Stream);
  // XML has no way to write these.
  std::erase_if(Out,
                [](char C) { return uint8_t(C) < ' ' && !llvm::isSpace(C); });
  return Out;
}

std::string htmlStart(const Wording &Words) {
  return "<!DOCTYPE html>\n<html lang=\"" + escaped(Words.language()) +
         "\">\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" "
         "content=\"width=device-width, initial-scale=1\">\n<title>" +
         escaped(Words(words::Derivation)) + "</title>\n<style>" + PageStyle +
         DerivationStyle + "</style>\n<body class=\"rulec\">\n";
}

static void appendMathName(std::string &Out, StringRef Name, bool IsFunction) {
  if (Name == SymbolTable::nameOfEmpty(sym::Set))
    return void(Out += "<mi>&#x2205;</mi>");
  if (Name[0] == '"')
    return void(Out += "<mtext>" + escaped(Name) + "</mtext>");
  if (Name == SymbolTable::nameOfEmpty(sym::List) ||
      Name == SymbolTable::EmptyList)
    return void(Out += "<mrow><mo>[</mo><mo>]</mo></mrow>");
  auto [Stem, Index] = splitIndex(Name);
  const auto *Greek =
      std::ranges::find(GreekLetters, Stem, &GreekLetter::Command);
  std::string Letters = Greek != std::end(GreekLetters) && !IsFunction
                            ? Greek->Letter.str()
                            : escaped(Index.empty() ? Name : Stem);
  Out += IsFunction ? "<mspace width=\".15em\"/>" : "";
  Out += Index.empty() ? "<mi>" + Letters + "</mi>"
                       : "<msub><mi>" + Letters + "</mi><mi>" + escaped(Index) +
                             "</mi></msub>";
}

static const Notation MathML = {
    .Plus = "<mo>+</mo>",
    .Minus = "<mo>&#x2212;</mo>",
    .Negate = "<mo form=\"prefix\">&#x2212;</mo>",
    .Times = "<mo>&#x22C5;</mo>",
    .Comma = "<mo>,</mo>",
    .Statements = {"<mo>=</mo>", "<mo>&#x2260;</mo>", "<mo>&lt;</mo>",
                   "<mo>&#x2264;</mo>", "<mo>&gt;</mo>", "<mo>&#x2265;</mo>",
                   "<mo lspace=\"1em\" rspace=\"1em\">&#x2227;</mo>",
                   "<mo lspace=\"1em\" rspace=\"1em\">&#x2228;</mo>",
                   "<mo>&#xAC;</mo>"},
    .Links = {"<mo form=\"infix\">=</mo>", "<mo form=\"infix\">&#x21D4;</mo>",
              "<mo form=\"infix\">&#x21D2;</mo>",
              "<mo form=\"infix\">&#x21D0;</mo>"},
    .Brackets = {"<mrow><mo>(</mo>", "<mo>)</mo></mrow>"},
    .Number = {"<mn>", "</mn>"},
    .Highlight = {"<mrow class=\"changed\">", "</mrow>"},
    .Fraction = {"<mfrac><mrow>", "</mrow><mrow>", "</mrow></mfrac>"},
    .Power = {"<msup><mrow>", "</mrow><mrow>", "</mrow></msup>"},
    .IsStacked = true,
    .AppendName = appendMathName,
    .Marks = &Layout::MathML,
    .Beside = "",
    .Struck = {"<mrow class=\"struck\">", "</mrow>"},
    .Own = &SymbolDetails::InMathML,
    .Label = {"<mtext>(", ")</mtext><mspace width=\".5em\"/>"}};

static const Markup Html = {MathML,
                            escaped,
                            {"<math>", "</math>"},
                            {"<mtext class=\"word\">", "</mtext>"},
                            {"<mtext>", "</mtext>"}};

static void writeSteps(std::string &Out, Term Input,
                       ArrayRef<WrittenLine> Lines, const Presentation &P,
                       bool HasHeadings);

static void writeAsides(std::string &Out, const WrittenLine &Line,
                        const Presentation &P, const Typesetter &Page) {
  auto Open = [&](StringRef Title, const Step &S) {
    Out += "<div class=\"aside\"><p>" + Page.quoting(Title, S) + "</p>\n";
  };
  forEachAside(
      Line,
      [&](const Step &S, const WrittenSide &Side) {
        Open(Side.Calculation->Title, S);
        writeSteps(Out, Side.Calculation->Input, Side.Lines,
                   P.numbering(Side.Equations), false);
        Out += "</div>\n";
      },
      [&](const Step &S, const Table &Own) {
        Open(Own.Title, S);
        Out += "<table>\n";
        for (const Terms &Row : Own.Rows) {
          Out += "<tr>";
          for (Term Cell : Row)
            Out += "<td>" + Page.inSentence(Page.cell(Cell)) + "</td>";
          checkTextSize((Out += "</tr>\n").size());
        }
        Out += "</table></div>\n";
      });
}

static std::string reasonOf(const WrittenLine &Line, const Presentation &P,
                            const Typesetter &Page) {
  const Step &S = mainStep(Line.Steps);
  std::string Label = escaped(labelOf(S, P)), Reason = Page.reason(Line);
  if (Label.empty())
    return Reason;
  if (StringRef(Reason).equals_insensitive(Label))
    Reason.clear();
  return (P.M[S.Rule].Title.empty() ? "<code>" + Label + "</code>"
                                    : "<b>" + Label + "</b>") +
         Reason;
}

std::string reasonAsHtml(const WrittenLine &Line, const Presentation &P) {
  return reasonOf(Line, P, Typesetter(Html, Line.result(), P));
}

std::string formulaAsHtml(Term Line, Term Input, const Presentation &P) {
  return asWrappingHtml(Typesetter(Html, Input, P).line(Line));
}

std::string textAsHtml(StringRef Text) { return escaped(Text); }

/// Next is the term of the line after it.
static void writeLine(std::string &Out, const WrittenLine &Line, Term Next,
                      const Presentation &P, const Typesetter &Page) {
  Highlight Changed = changedPart(Line.Steps);
  Term Shown = Line.written();
  Out += "<div class=\"line\"><div>" +
         asWrappingHtml(
             std::string(MathML.Links[size_t(linkOf(P.M, Line.Steps))]) +
             Page.line(Shown, &Changed, cancelledParts(Shown, Next))) +
         "</div><div class=\"why\">" + reasonOf(Line, P, Page) +
         "</div></div>\n";
  checkTextSize(Out.size());
  if (Line.Parts.empty())
    return;
  Out += "<details class=\"steps\"><summary>" +
         std::to_string(Line.Parts.size()) + " " + Page.words(words::Steps) +
         "</summary>\n";
  for (const WrittenLine &Each : Line.Parts)
    writeLine(Out, Each, Each.written(), P, Page);
  Out += "</details>\n";
}

static void writeSteps(std::string &Out, Term Input,
                       ArrayRef<WrittenLine> Lines, const Presentation &P,
                       bool HasHeadings) {
  Typesetter Page(Html, Input, P);
  Out +=
      "<div class=\"line\"><div>" +
      asWrappingHtml(toString(Input, P.Symbols, P.lineOptions(Page.style()))) +
      "</div></div>\n";
  for (const WrittenLine *Next = Lines.begin(); Next != Lines.end();) {
    std::string Phase = phaseOf(mainStep(Next->Steps), P);
    Out += HasHeadings
               ? "<details open><summary>" + escaped(Phase) + "</summary>\n"
               : "";
    for (; Next != Lines.end() && phaseOf(mainStep(Next->Steps), P) == Phase;
         ++Next) {
      writeLine(Out, *Next, Next[Next + 1 != Lines.end()].written(), P, Page);
      writeAsides(Out, *Next, P, Page);
    }
    Out += HasHeadings ? "</details>\n" : "";
  }
}

std::string resultAsMathML(const Report &R, const Presentation &P) {
  Typesetter Page(Html, R.Result.Input, P.numbering({}));
  return "<math xmlns=\"http://www.w3.org/1998/Math/MathML\">" +
         Page.line(R.Result.Result) + "</math>";
}

void writeHtml(std::string &Out, const Report &R, const Presentation &P) {
  Typesetter Page(Html, R.Result.Input, P);
  Out += "<section>\n";
  writeSteps(Out, R.Result.Input, R.Lines, P, !P.Style.OmitsHeadings);
  if (!R.Result.Reason.empty()) {
    Out += "<p>" + Page.words(words::NoAnswer) + ": " +
           Page.words(R.Result.Reason) + "</p>\n</section>\n";
    return;
  }
  Out += "<div class=\"result\"><b>" + Page.words(words::Result) +
         "</b>&#x2003;" +
         formulaAsHtml(R.Result.Result, R.Result.Input, P.numbering({}));
  std::string Lead = "&#x2003;" + Page.words(words::If) + " ";
  for (Term Statement : R.Conditions.Where)
    Out += std::exchange(Lead, ", ") + Page.inSentence(Statement);
  Out += "</div>\n</section>\n";
}

void writeHtml(std::string &Out, StringRef InputText, const Failure &Fault,
               const Wording &Words) {
  Out += "<section><code>" + escaped(InputText) + "</code><p>" +
         escaped(Words(words::NoAnswer)) + ": " + escaped(Fault.Message) +
         "</p></section>\n";
}

} // namespace rulec
