// Which heads a strategy can do anything with. Most of the places that a
// traversal visits are ruled out in this way, before any task is started.

#pragma once

#include "runtime/vm/machine/Machine.h"

namespace rulec {

/// It works each answer out when it is first asked for.
class Starts {
public:
  Starts(const Module &M, Machine &Runner)
      : M(M), Runner(Runner), Classes(M.Symbols.size() + 2) {}

  /// False only if the strategy takes no step on any term with this head, and
  /// neither declines nor searches.
  bool mayAct(RulesetId Id, Symbol Head, unsigned Depth = 0) {
    // The symbols that only the input has are alike, but for having arguments.
    size_t Class = Head.index() < Classes - 2 ? Head.index()
                                              : Classes - 1 - Head.isConstant();
    if (size_t(Id) >= Known.size() || !Known[size_t(Id)] ||
        Known[size_t(Id)][Class] == Unknown)
      return workOut(Id, Head, Class, Depth);
    return Known[size_t(Id)][Class] == Yes;
  }

private:
  enum Answer : uint8_t { Unknown, Yes, No };
  bool workOut(RulesetId Id, Symbol Head, size_t Class, unsigned Depth);

  const Module &M;
  Machine &Runner;
  size_t Classes;
  std::vector<std::unique_ptr<Answer[]>> Known;
};

} // namespace rulec
