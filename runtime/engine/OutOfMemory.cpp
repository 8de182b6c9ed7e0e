#include "runtime/engine/OutOfMemory.h"

#include "llvm/Support/ErrorHandling.h"

#include <mutex>
#include <new>

namespace rulec {

void makeLLVMThrowBadAlloc() {
  static std::once_flag IsInstalled;
  std::call_once(IsInstalled, [] {
    llvm::install_bad_alloc_error_handler(
        [](void *, const char *, bool) { throw std::bad_alloc(); });
  });
}

} // namespace rulec
