#include "runtime/present/Documents.h"

#include "runtime/syntax/Index.h"

#include "llvm/ADT/StringExtras.h"

namespace rulec {

const char HtmlStart[] = R"(<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Derivation</title>
<style>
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
.why code { display: block; font-weight: bold }
details, .result { border-top: 1px solid var(--line); padding: .3rem 0 }
summary { cursor: pointer }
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

static const Notation MathML = {
    .Plus = "<mo>+</mo>",
    .Minus = "<mo>&minus;</mo>",
    .Negate = "<mo form=\"prefix\">&minus;</mo>",
    .Times = "<mo>&sdot;</mo>",
    .Comma = "<mo>,</mo>",
    .Equals = "<mo>=</mo>",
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

static std::string conditions(const char *Lead, ArrayRef<Term> All,
                              const SymbolTable &Symbols) {
  std::string Out;
  for (Term Next : All)
    Out += std::exchange(Lead, ", ") +
           ("<math>" + toString(Next, Symbols, {&MathML})) +
           "<mo>&ne;</mo><mn>0</mn></math>";
  return Out;
}

static void writeStep(std::string &Out, const Step &S, const Report &R) {
  Highlight Changed = changedPart(S);
  Out += "<div class=\"line\"><div><math><mo form=\"infix\">=</mo>";
  printTerm(Out, S.After, R.Symbols, {&MathML, &Changed});
  Out += "</math></div><div class=\"why\">";
  const Rule &Applied = R.M[S.Rule];
  if (!Applied.Calculates)
    Out += "<code>" + escaped(Applied.Name) + "</code>";
  StringRef Doc = Applied.explanation(S.IsReversed).rtrim('.');
  Out += Doc.empty()
             ? "<math>" + describeStep(R.M, S, R.Symbols, MathML) + "</math>"
             : escaped(Doc);
  Out += conditions(", assuming ", S.Assumes, R.Symbols) + "</div></div>\n";
}

void writeHtml(std::string &Out, const Report &R) {
  Out += "<section>\n<div class=\"line\"><div><math>";
  printTerm(Out, R.Result.Input, R.Symbols, {&MathML});
  Out += "</math></div></div>\n";
  for (ArrayRef<Step> Rest = R.Result.Steps; !Rest.empty();) {
    std::string Phase = phaseOf(Rest[0]);
    Out += "<details open><summary>" + escaped(Phase) + "</summary>\n";
    for (; !Rest.empty() && phaseOf(Rest[0]) == Phase; Rest = Rest.drop_front())
      writeStep(Out, Rest[0], R);
    Out += "</details>\n";
  }
  Out += "<div class=\"result\"><b>Result</b>&emsp;<math>";
  printTerm(Out, R.Result.Result, R.Symbols, {&MathML});
  Out += "</math>" + conditions("&emsp;if ", R.Result.Conditions, R.Symbols) +
         "</div>\n</section>\n";
}

void writeHtml(std::string &Out, StringRef InputText, const Failure &Fault) {
  Out += "<section><code>" + escaped(InputText) +
         "</code><p>No answer: " + escaped(Fault.Message) + "</p></section>\n";
}

} // namespace rulec
