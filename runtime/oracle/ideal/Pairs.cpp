// Gebauer and Möller's form of the chain and the product criterion.

#include "runtime/oracle/ideal/Pairs.h"

namespace rulec {

void BasisPairs::add(const Exponents &Lead) {
  auto MultipleWith = [&](size_t Old) {
    return combine(Leads[Old], Lead, std::ranges::max);
  };
  llvm::erase_if(Open, [&](const BasisPair &Old) {
    return divides(Lead, Old.Multiple) &&
           MultipleWith(Old.First) != Old.Multiple &&
           MultipleWith(Old.Second) != Old.Multiple;
  });
  auto IsCoprime = [&](const BasisPair &P) {
    return totalDegree(P.Multiple) ==
           totalDegree(Leads[P.First]) + totalDegree(Lead);
  };
  // In this order, a pair stands after each one that makes it needless.
  std::vector<BasisPair> Fresh, Kept;
  std::vector<std::pair<uint64_t, size_t>> ByDegree;
  for (size_t Old : Minimal) {
    const BasisPair &P =
        Fresh.emplace_back(BasisPair{Old, Leads.size(), MultipleWith(Old)});
    ByDegree.emplace_back(2 * totalDegree(P.Multiple) + !IsCoprime(P),
                          ByDegree.size());
  }
  llvm::sort(ByDegree);
  for (size_t I : llvm::make_second_range(ByDegree))
    if (llvm::none_of(Kept, [&](const BasisPair &P) {
          return divides(P.Multiple, Fresh[I].Multiple);
        }))
      Kept.push_back(std::move(Fresh[I]));
  llvm::erase_if(Kept, IsCoprime);
  llvm::append_range(Open, Kept);

  llvm::erase_if(Minimal,
                 [&](size_t Old) { return divides(Lead, Leads[Old]); });
  Minimal.push_back(Leads.size());
  Leads.push_back(Lead);
}

} // namespace rulec
