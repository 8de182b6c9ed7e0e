#include "runtime/verify/TestLine.h"

#include "runtime/algebra/Conditions.h"
#include "runtime/term/Equality.h"
#include "runtime/trace/Report.h"

namespace rulec {

/// A test may spell a > 0 as the term that `conditions` has for it.
static bool sameConditions(ArrayRef<Term> Actual, ArrayRef<Term> Wanted,
                           const Workspace &W) {
  auto Agree = [](const Terms &A, const Terms &B) {
    return std::ranges::is_permutation(A, B, equal);
  };
  if (Agree(asWritten(Actual, W, true), asWritten(Wanted, W, true)))
    return true;
  return llvm::none_of(Wanted, isStatement) &&
         llvm::all_of(Actual,
                      [](Term T) {
                        return !isStatement(T) || T.is(sym::Less) ||
                               T.is(sym::Greater);
                      }) &&
         Agree(nonZeroFactors(Actual, W), nonZeroFactors(Wanted, W));
}

llvm::Error runTest(Engine &Core, const Test &Case) {
  Workspace W = Core.workspace(Case.Runs);
  Terms Wanted = conditionsOf(Case.Conditions, W);
  Answer Traced = Core.run(Case.Input, {Case.Runs, true});
  for (const Answer &Actual : {Traced, Core.run(Case.Input, {Case.Runs})}) {
    auto AsRead = [&](Term T) { return withSettledSummands(T, W.Make); };
    if (equal(AsRead(Actual.Result), AsRead(Case.Expected)) &&
        sameConditions(Actual.Conditions, Wanted, W))
      continue;
    Presentation P{Core.module(), W, nullptr, true};
    std::string Text = "the test fails\nexpected: ";
    writeResultLine(Text, Case.Expected, Wanted, P);
    Text += "actual:   ";
    writeResultLine(Text, Actual.Result, Actual.Conditions, P);
    Text += "  " + toString(Case.Input, Core.symbols()) + "\n";
    writeSteps(Text, Traced.Steps, P, false);
    return makeError(StringRef(Text).rtrim());
  }
  return llvm::Error::success();
}

} // namespace rulec
