#include "compiler/analysis/PatternIndex.h"

#include "runtime/support/Budget.h"

namespace rulec {

/// It stands for any term.
static constexpr std::tuple<uint32_t, int64_t, size_t> Any = {UINT32_MAX, 0, 0};

/// Signs let products and quotients match numerals.
PatternIndex::Key PatternIndex::keyOf(Term T, bool IsRoot) {
  Symbol S = T.symbol();
  if (isVariable(T) || (!IsRoot && (S == sym::Mul || S == sym::Div)))
    return Any;
  bool Descends = S.isFree() && S.hasFixedArity() && !sym::isOperator(S);
  return {S.bits(), T.isSmall() ? T.smallValue() : 0,
          Descends ? T.args().size() : 0};
}

void PatternIndex::add(Term Pattern) {
  size_t At = 0;
  for (Terms Pending = {Pattern}; !Pending.empty();) {
    Term T = Pending.pop_back_val();
    Key Own = keyOf(T, At == 0);
    llvm::append_range(Pending,
                       llvm::reverse(T.args().take_front(std::get<2>(Own))));
    At = Tree[At].Next.try_emplace(Own, Tree.size()).first->second;
    Tree.resize(std::max(Tree.size(), At + 1));
  }
  Tree[At].Ends.push_back(Count++);
}

std::vector<size_t> PatternIndex::candidatesFor(Term Root) const {
  struct Place {
    size_t At;
    Terms Pending;
    /// The terms of the patterns that a variable passes over first.
    size_t Skipped;
  };
  std::vector<size_t> Found;
  for (std::vector<Place> Open = {{0, {Root}, 0}}; !Open.empty();
       chargeWork(1)) {
    auto [At, Pending, Skipped] = std::move(Open.back());
    Open.pop_back();
    const Branch &Here = Tree[At];
    if (!Skipped && Pending.empty()) {
      llvm::append_range(Found, Here.Ends);
      continue;
    }
    Term T = Skipped ? Zero : Pending.pop_back_val();
    Key Own = Skipped ? Any : keyOf(T, At == 0);
    if (Own == Any) {
      for (const auto &[Other, Next] : Here.Next)
        Open.push_back({Next, Pending,
                        std::max<size_t>(Skipped, 1) - 1 + std::get<2>(Other)});
      continue;
    }
    if (auto Next = Here.Next.find(Any); Next != Here.Next.end())
      Open.push_back({Next->second, Pending, 0});
    llvm::append_range(Pending,
                       llvm::reverse(T.args().take_front(std::get<2>(Own))));
    if (auto Next = Here.Next.find(Own); Next != Here.Next.end())
      Open.push_back({Next->second, std::move(Pending), 0});
  }
  llvm::sort(Found);
  return Found;
}

} // namespace rulec
