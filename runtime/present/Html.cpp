#include "runtime/present/Documents.h"

#include "runtime/algebra/Conditions.h"
#include "runtime/syntax/Index.h"

#include "llvm/ADT/StringExtras.h"

namespace rulec {

constexpr char StyleSheet[] = R"(<style>
:root { color-scheme: light dark; --mark: #ffe9a3; --faint: #565f69; --line: #d8dde3 }
@media (prefers-color-scheme: dark) { :root { --mark: #5c4a00; --faint: #a5afba; --line: #3a4149 } }
body { font: 1rem/1.4 system-ui, sans-serif; max-width: 56rem; margin: 1.5rem auto; padding: 0 1rem }
section + section { border-top: 2px solid var(--line); margin-top: 2rem; padding-top: 1rem }
math { font-size: 1.15rem; math-style: normal }
.why math { font-size: 1rem }
.changed { background: var(--mark); border-radius: .2rem }
.line { display: grid; grid-template-columns: 3fr 2fr; gap: .1rem 1rem; align-items: center }
.line > * { overflow: auto hidden; padding: .35rem 0 }
.why, summary { color: var(--faint); font-size: .9rem }
.why code, .why b { display: block; font-weight: bold }
details, .result { border-top: 1px solid var(--line); padding: .3rem 0 }
summary { cursor: pointer }
details details { border: 0; margin-left: 1.5rem; padding: 0 }
.result { overflow: auto hidden; padding: .8rem 0 }
@media (max-width: 36rem) { .line { grid-template-columns: 100% } .why { margin-left: 1.5rem } }
</style>
)";
const char HtmlEnd[] = "</html>\n";

static std::string escaped(StringRef Text) {
  std::string Out;
  llvm::raw_string_ostream Stream(Out);
  llvm::printHTMLEscaped(Text, Stream);
  return Out;
}

std::string htmlStart(const Wording &Words) {
  return "<!DOCTYPE html>\n<html lang=\"" + escaped(Words.language()) +
         "\">\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" "
         "content=\"width=device-width, initial-scale=1\">\n<title>" +
         escaped(Words(words::Derivation)) + "</title>\n" + StyleSheet;
}

static const Notation MathML = {
    .Plus = "<mo>+</mo>",
    .Minus = "<mo>&minus;</mo>",
    .Negate = "<mo form=\"prefix\">&minus;</mo>",
    .Times = "<mo>&sdot;</mo>",
    .Comma = "<mo>,</mo>",
    .Statements = {"<mo>=</mo>", "<mo>&ne;</mo>", "<mo>&lt;</mo>",
                   "<mo>&le;</mo>", "<mo>&gt;</mo>", "<mo>&ge;</mo>",
                   "<mo lspace=\"1em\" rspace=\"1em\">&and;</mo>",
                   "<mo lspace=\"1em\" rspace=\"1em\">&or;</mo>",
                   "<mo>&not;</mo>"},
    .Links = {"<mo form=\"infix\">=</mo>", "<mo form=\"infix\">&hArr;</mo>",
              "<mo form=\"infix\">&rArr;</mo>",
              "<mo form=\"infix\">&lArr;</mo>"},
    .Brackets = {"<mrow><mo>(</mo>", "<mo>)</mo></mrow>"},
    .Number = {"<mn>", "</mn>"},
    .Highlight = {"<mrow class=\"changed\">", "</mrow>"},
    .Fraction = {"<mfrac><mrow>", "</mrow><mrow>", "</mrow></mfrac>"},
    .Power = {"<msup><mrow>", "</mrow><mrow>", "</mrow></msup>"},
    .IsStacked = true,
    .AppendName = [](std::string &Out, StringRef Name, bool) {
      auto [Stem, Index] = splitIndex(Name);
      Out += Index.empty() ? "<mi>" + escaped(Name) + "</mi>"
                           : "<msub><mi>" + escaped(Stem) + "</mi><mi>" +
                                 escaped(Index) + "</mi></msub>";
    }};

static std::string listed(std::string Lead, ArrayRef<Term> Statements,
                          const Presentation &P) {
  std::string Out;
  for (Term Next : Statements)
    Out +=
        std::exchange(Lead, ", ") + "<math>" + P.show(Next, MathML) + "</math>";
  return Out;
}

static void writeLine(std::string &Out, ArrayRef<Step> Line,
                      const Presentation &P) {
  const Step &S = mainStep(Line);
  Highlight Changed = changedPart(Line);
  (Out += "<div class=\"line\"><div><math>") +=
      MathML.Links[size_t(linkOf(P.M, Line))];
  printTerm(Out, Line.back().After, P.W.Symbols, {&MathML, &Changed});
  Out += "</math></div><div class=\"why\">";
  if (StringRef Label = labelOf(S, P); !Label.empty())
    Out += P.M[S.Rule].Title.empty() ? "<code>" + escaped(Label) + "</code>"
                                     : "<b>" + escaped(Label) + "</b>";
  std::string Doc = explanationOf(S, P);
  Out += Doc.empty() ? "<math>" + identityOf(S, P, MathML) + "</math>"
                     : escaped(StringRef(Doc).rtrim('.'));
  Out += listed(", " + escaped(P.say(words::Assuming)) + " ",
                assumptionsOf(Line, P), P) +
         "</div></div>\n";
  if (Line.size() == 1)
    return;
  Out += "<details><summary>" + std::to_string(Line.size()) + " " +
         escaped(P.say(words::Steps)) + "</summary>\n";
  for (const Step &Each : Line)
    writeLine(Out, Each, P);
  Out += "</details>\n";
}

void writeHtml(std::string &Out, const Report &R) {
  Out += "<section>\n<div class=\"line\"><div><math>" +
         R.show(R.Result.Input, MathML) + "</math></div></div>\n";
  SmallVector<ArrayRef<Step>, 16> Lines = R.lines(R.Result.Steps);
  for (auto *Next = Lines.begin(); Next != Lines.end();) {
    std::string Phase = phaseOf(mainStep(*Next), R);
    Out += "<details open><summary>" + escaped(Phase) + "</summary>\n";
    for (; Next != Lines.end() && phaseOf(mainStep(*Next), R) == Phase; ++Next)
      writeLine(Out, *Next, R);
    Out += "</details>\n";
  }
  Out += "<div class=\"result\"><b>" + escaped(R.say(words::Result)) +
         "</b>&emsp;<math>" + R.show(R.Result.Result, MathML) + "</math>" +
         listed("&emsp;" + escaped(R.say(words::If)) + " ",
                asWritten(R.Result.Conditions, R.W, true), R) +
         "</div>\n</section>\n";
}

void writeHtml(std::string &Out, StringRef InputText, const Failure &Fault,
               const Wording &Words) {
  Out += "<section><code>" + escaped(InputText) + "</code><p>" +
         escaped(Words(words::NoAnswer)) + ": " + escaped(Fault.Message) +
         "</p></section>\n";
}

} // namespace rulec
