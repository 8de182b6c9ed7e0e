#include "runtime/vm/native/Flow.h"

namespace rulec::native {

/// How promising it is to go to each block: best if a loop goes on from there,
/// and worst if every way ends without a step.
static std::vector<int> ranksOf(const Function &F) {
  std::vector<int> Ranks(F.Blocks.size(), -1);
  for (BlockId Id : llvm::reverse(F.Order)) {
    int Rank = 0;
    for (BlockId Next : F[Id].Body.back().Next)
      Rank = std::max(Rank, Ranks[size_t(Next)] < 0
                                ? 4
                                : Ranks[size_t(Next)] -
                                      (Ranks[size_t(Next)] == 4 &&
                                       !F[Next].Parameters.empty()));
    for (const Operation &O : F[Id].Body) {
      Rank = std::max(Rank, O.Is == Kind::Step                             ? 1
                            : O.Is == Kind::Call || O.Is == Kind::TailCall ? 2
                                                                           : 0);
      if (O.Is == Kind::Pause || (O.Is == Kind::Call && O.Asks)) {
        Rank = 0;
        break;
      }
    }
    Ranks[size_t(Id)] = Rank;
  }
  return Ranks;
}

std::vector<BlockId> layOut(const Function &F) {
  std::vector<int> Ranks = ranksOf(F);
  std::vector<bool> IsPlaced(F.Blocks.size());
  std::vector<BlockId> Order, Pending = {F.Order[0]};
  while (!Pending.empty()) {
    BlockId Id = Pending.back();
    Pending.pop_back();
    if (IsPlaced[size_t(Id)])
      continue;
    IsPlaced[size_t(Id)] = true;
    Order.push_back(Id);
    auto Next = llvm::to_vector<4>(llvm::reverse(F[Id].Body.back().Next));
    std::ranges::stable_sort(Next, {},
                             [&](BlockId Own) { return Ranks[size_t(Own)]; });
    llvm::append_range(Pending, Next);
  }
  return Order;
}

} // namespace rulec::native
