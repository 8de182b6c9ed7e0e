#include "runtime/support/Parallel.h"

#include "runtime/support/Budget.h"

#include <atomic>
#include <future>
#include <vector>

namespace rulec {

void forEachInParallel(unsigned Jobs, size_t Count,
                       llvm::function_ref<void(size_t)> Task) {
  if (Jobs <= 1 || Count <= 1) {
    for (size_t I = 0; I < Count; ++I)
      Task(I);
    return;
  }
  const Budget &Limits = currentBudget();
  std::atomic<size_t> Next = 0;
  auto Work = [&] {
    BudgetScope Scope(Limits);
    for (size_t I = Next++; I < Count; I = Next++)
      Task(I);
  };
  // A future from std::async joins its thread when it is destroyed. It is
  // deferred if the system has no thread to spare.
  std::vector<std::future<void>> Helpers;
  while (Helpers.size() + 1 < std::min<size_t>(Jobs, Count))
    Helpers.push_back(
        std::async(std::launch::async | std::launch::deferred, Work));
  Work();
  for (std::future<void> &Helper : Helpers)
    Helper.get();
}

} // namespace rulec
