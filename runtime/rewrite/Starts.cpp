#include "runtime/rewrite/Starts.h"

namespace rulec {

bool Starts::workOut(RulesetId Id, Symbol Head, size_t Class, unsigned Depth) {
  constexpr size_t MaxDepth = 64, MaxBytes = 16 << 20;
  if (Depth == MaxDepth || Classes * M.Rulesets.size() > MaxBytes)
    return true;
  Known.resize(M.Rulesets.size());
  if (!Known[size_t(Id)])
    Known[size_t(Id)] = std::make_unique<Answer[]>(Classes);
  // That is also what a strategy learns of itself if it is among its operands.
  Answer &Own = Known[size_t(Id)][Class] = Yes;

  const Ruleset &Set = M[Id];
  auto Acts = [&](RulesetId Operand) {
    return mayAct(Operand, Head, Depth + 1);
  };
  bool HasArguments = !Head.isConstant() && Head != sym::Integer, May = true;
  switch (Set.Kind) {
    using enum RulesetKind;
  case Rules:
    May = HasArguments || Runner.mayMatch(Id, Head);
    break;
  case Stepwise:
  case Reverse:
    May = Runner.mayMatch(Id, Head);
    break;
  case Step:
    May = Runner.mayMatch(Set.Operands[0], Head);
    break;
  case When:
    May = Runner.mayMatch(Id, Head) && Acts(Set.Operands[0]);
    break;
  case Tidied:
    May = Acts(Set.Operands[0]);
    break;
  case Sequence:
  case Choice:
  case Repeat:
  case Phase:
  case Line:
  case Minor:
    May = llvm::any_of(Set.Operands, Acts);
    break;
  case Once:
  case TopDown:
  case BottomUp:
  case Innermost:
  case Outermost:
    May = HasArguments || Acts(Set.Operands[0]);
    break;
  case Arguments:
  case Left:
  case Right:
  case Apart:
    May = HasArguments;
    break;
  case Search:
  case Decline:
  case Function:
  case Functions:
    break;
  }
  Own = May ? Yes : No;
  return May;
}

} // namespace rulec
