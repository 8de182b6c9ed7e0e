#include "runtime/image/PrintRule.h"
#include "runtime/text/Unicode.h"
#include "runtime/trace/Report.h"

namespace rulec {

Highlight changedPart(const Step &S) {
  Highlight Changed;
  for (Term Old = S.Before, New = S.After;
       Old.symbol() == New.symbol() && !New.args().empty();) {
    ArrayRef<Term> Was = Old.args(), Is = New.args();
    uint32_t First = 0;
    for (; !Was.empty() && !Is.empty() && identical(Was.front(), Is.front());
         ++First)
      Was = Was.drop_front(), Is = Is.drop_front();
    while (!Was.empty() && !Is.empty() && identical(Was.back(), Is.back()))
      Was = Was.drop_back(), Is = Is.drop_back();
    if (Was.size() != 1 || Is.size() != 1) {
      if (New.symbol().isAC() && Is.size() < New.args().size())
        std::tie(Changed.First, Changed.Count) = std::pair(First, Is.size());
      break;
    }
    // A leading -1 is only a sign, and cannot be marked alone.
    if (Is[0] == MinusOne && New.is(sym::Mul))
      break;
    Changed.Where.push_back(First);
    std::tie(Old, New) = std::pair(Was[0], Is[0]);
  }
  return Changed;
}

std::string describeStep(const Module &M, const Step &S,
                         const SymbolTable &Symbols, const Notation &Style) {
  const Rule &R = M[S.Rule];
  auto Side = [&](bool IsLeft) {
    if (R.Calculates)
      return toString(S.Bindings[IsLeft ? 0 : 1], Symbols, {&Style});
    return printPattern(M, R, IsLeft ? R.Left : R.Right, false, Style);
  };
  return Side(!S.IsReversed) + std::string(Style.Equals) + Side(S.IsReversed);
}

static void writeConditions(std::string &Out, const char *Lead,
                            ArrayRef<Term> Conditions,
                            const SymbolTable &Symbols) {
  for (Term Condition : Conditions) {
    Out += std::exchange(Lead, ", ");
    printTerm(Out, Condition, Symbols);
    Out += " != 0";
  }
}

void writeResultLine(std::string &Out, Term Result, ArrayRef<Term> Conditions,
                     const SymbolTable &Symbols) {
  printTerm(Out, Result, Symbols);
  writeConditions(Out, " if ", Conditions, Symbols);
  Out += '\n';
}

std::string explain(const Module &M, const Step &S,
                    const SymbolTable &Symbols) {
  const Rule &Applied = M[S.Rule];
  std::string Text = Applied.Calculates ? "" : Applied.Name + ": ";
  StringRef Doc = Applied.explanation(S.IsReversed);
  Text += Doc.empty() ? describeStep(M, S, Symbols) : Doc.rtrim('.').str();
  writeConditions(Text, ", assuming ", S.Assumes, Symbols);
  return Text;
}

void writeSteps(std::string &Out, const Module &M, ArrayRef<Step> Steps,
                const SymbolTable &Symbols, bool Colour) {
  constexpr size_t MaxAligned = 60;
  std::vector<std::string> Lines;
  size_t Width = 0, Bytes = 0;
  for (const Step &S : Steps) {
    size_t Length =
        countCharacters(Lines.emplace_back(toString(S.After, Symbols)));
    Width = Length > MaxAligned ? Width : std::max(Width, Length);
    checkTextSize(Bytes += Length);
  }
  bool HasPhases = llvm::any_of(
      Steps, [&](const Step &S) { return phaseOf(S) != phaseOf(Steps[0]); });
  std::string Phase;
  for (auto [S, Line] : llvm::zip(Steps, Lines)) {
    if (HasPhases && std::exchange(Phase, phaseOf(S)) != phaseOf(S))
      Out +=
          (Colour ? "\033[1m" : "") + Phase + (Colour ? ":\033[0m\n" : ":\n");
    Out += "= ";
    Highlight Changed = Colour ? changedPart(S) : Highlight();
    Out += Colour ? toString(S.After, Symbols, {.Marked = &Changed}) : Line;
    Out.append(2 + Width - std::min(Width, countCharacters(Line)), ' ');
    Out += explain(M, S, Symbols) + "\n";
  }
}

void writeText(std::string &Out, const Report &R, bool Colour) {
  if (R.Options.Trace) {
    Out += "  " + toString(R.Result.Input, R.Symbols) + "\n";
    writeSteps(Out, R.M, R.Result.Steps, R.Symbols, Colour);
  }
  writeResultLine(Out, R.Result.Result, R.Result.Conditions, R.Symbols);
}

} // namespace rulec
