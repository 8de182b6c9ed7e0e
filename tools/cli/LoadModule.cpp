#include "tools/cli/Command.h"

#include "stdlib/Library.h"
#include "tools/jobs/Run.h"

#include <malloc.h>
#include <sys/mman.h>

namespace rulec::cli {

/// Page faults are most of the time that a large module takes to load. So the
/// next part of the heap is asked for in huge pages, which cost nothing until
/// they are touched.
static void preferHugePages() {
#ifdef M_MMAP_THRESHOLD
  constexpr int HugePage = 2 << 20, Wanted = 4 * HugePage;
  // With these the block comes from the heap, and stays in it once it is freed.
  ::mallopt(M_MMAP_THRESHOLD, 4 * Wanted);
  ::mallopt(M_TRIM_THRESHOLD, 4 * Wanted);
  void *Block = std::aligned_alloc(HugePage, Wanted);
  ::madvise(Block, Wanted, MADV_HUGEPAGE);
  std::free(Block);
#endif
}

std::optional<Module> loadModule(StringRef Name, Origin *From) {
  for (const StandardModule &Next : standardModules())
    if (Next.Name == Name && Next.Image.size() > 1 << 19)
      preferHugePages();
  Diagnostics Messages;
  std::optional<Module> M = findModule(Name, Messages, From);
  report(Messages);
  return M;
}

std::optional<RulesetId> findRuleset(const Module &M, StringRef Name) {
  llvm::Expected<RulesetId> Id = M.findRuleset(Name);
  if (Id)
    return *Id;
  fail(toString(Id.takeError()));
  return std::nullopt;
}

bool findMethod(const Module &M, StringRef Name) {
  llvm::Error Fault = jobs::checkMethod(M, Name);
  return !Fault || (fail(toString(std::move(Fault))), false);
}

} // namespace rulec::cli
