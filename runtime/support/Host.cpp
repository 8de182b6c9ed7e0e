#include "runtime/support/Host.h"

#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/ErrorHandling.h"

#include <cfenv>
#include <exception>
#include <mutex>
#include <new>
#include <pthread.h>

namespace rulec {

/// The usual 8 MB, less what a caller may have used.
constexpr size_t NeededStackBytes = 7 << 20;

namespace {
struct StackRange {
  StackRange() {
    pthread_attr_t Attributes;
    if (pthread_getattr_np(pthread_self(), &Attributes) != 0)
      return;
    pthread_attr_getstack(&Attributes, &Lowest, &Size);
    pthread_attr_destroy(&Attributes);
  }
  void *Lowest = nullptr;
  size_t Size = 0;
};
} // namespace

static bool hasEnoughStack() {
  static thread_local const StackRange Own;
  size_t Left = reinterpret_cast<uintptr_t>(__builtin_frame_address(0)) -
                reinterpret_cast<uintptr_t>(Own.Lowest);
  // A fiber's stack lies outside that of its thread.
  return Left >= NeededStackBytes && Left <= Own.Size;
}

static void runOnLargeStack(function_ref<void()> Work) {
  std::exception_ptr Thrown;
  auto Task = [&] {
    try {
      Work();
    } catch (...) {
      Thrown = std::current_exception();
    }
  };
  auto Start = [](void *Own) -> void * {
    return (*static_cast<decltype(Task) *>(Own))(), nullptr;
  };
  pthread_attr_t Attributes;
  pthread_attr_init(&Attributes);
  pthread_attr_setstacksize(&Attributes, 2 * NeededStackBytes);
  pthread_t Thread;
  int Fault = pthread_create(&Thread, &Attributes, Start, &Task);
  pthread_attr_destroy(&Attributes);
  if (Fault)
    throw std::bad_alloc();
  pthread_join(Thread, nullptr);
  if (Thrown)
    std::rethrow_exception(Thrown);
}

void shieldedFromHost(function_ref<void()> Work) {
  static thread_local bool IsShielded = false;
  if (IsShielded)
    return Work();
  if (!hasEnoughStack())
    return runOnLargeStack([&] { shieldedFromHost(Work); });
  std::fenv_t Hosts;
  std::fegetenv(&Hosts);
  std::fesetenv(FE_DFL_ENV);
  IsShielded = true;
  auto Restore = llvm::make_scope_exit([&] {
    IsShielded = false;
    std::fesetenv(&Hosts);
  });
  Work();
}

void makeLLVMThrowBadAlloc() {
  static std::once_flag IsInstalled;
  std::call_once(IsInstalled, [] {
    llvm::install_bad_alloc_error_handler(
        [](void *, const char *, bool) { throw std::bad_alloc(); });
  });
}

} // namespace rulec
