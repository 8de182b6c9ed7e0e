#include "runtime/present/Documents.h"
#include "runtime/syntax/Greek.h"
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

static void appendName(std::string &Out, StringRef Name, bool IsFunction) {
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

static const Notation Latex = {.Plus = " + ",
                               .Minus = " - ",
                               .Negate = "-",
                               .Times = " \\cdot ",
                               .Comma = ", ",
                               .Equals = " = ",
                               .Brackets = {"\\left(", "\\right)"},
                               .Number = {},
                               .Highlight = {},
                               .Fraction = {"\\frac{", "}{", "}"},
                               .Power = {"{", "}^{", "}"},
                               .IsStacked = true,
                               .AppendName = appendName};

void writeLatex(std::string &Out, const Report &R) {
  auto Show = [&](Term T) { printTerm(Out, T, R.Symbols, {&Latex}); };
  Out += "\\begin{align*}\n  & ";
  Show(R.Result.Input);
  for (const Step &S : R.Result.Steps) {
    Out += " \\\\\n  &= ";
    Show(S.After);
    const Rule &Applied = R.M[S.Rule];
    Out += " && " + (Applied.Calculates
                         ? describeStep(R.M, S, R.Symbols, Latex)
                         : "\\text{" + escapedForLatex(Applied.Name) + "}");
  }
  if (R.Result.Steps.empty()) {
    Out += " \\\\\n  &= ";
    Show(R.Result.Result);
  }
  const char *Lead = " \\\\\n  & \\text{if } ";
  for (Term Condition : R.Result.Conditions) {
    Out += std::exchange(Lead, ",\\quad ");
    Show(Condition);
    Out += " \\neq 0";
  }
  Out += "\n\\end{align*}\n";
}

} // namespace rulec
