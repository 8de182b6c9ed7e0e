#include "runtime/vm/native/Code.h"

#include "runtime/vm/native/Assembler.h"

#include <sys/syscall.h>
#include <unistd.h>

namespace rulec::native {

/// The generator's stages, in their order.
static std::optional<Assembly> generate(const Source &From,
                                        std::optional<Flow> &Lowered,
                                        std::string *Listing) {
  Lowered = lower(From);
  if (!Lowered || !llvm::all_of(Lowered->Functions, assignRegisters))
    return std::nullopt;
  return assemble(From.M, *Lowered, Listing);
}

/// A shadow stack would take the change of stacks for an attack.
static bool hasShadowStack() {
  uint64_t Features = 0;
#ifdef SYS_arch_prctl
  constexpr int ShadowStackStatus = 0x5005;
  ::syscall(SYS_arch_prctl, ShadowStackStatus, &Features);
#endif
  return Features;
}

std::unique_ptr<Code> Code::compile(const Source &From) {
  std::optional<Flow> Lowered;
  std::optional<Assembly> Made = generate(From, Lowered, nullptr);
  if (!Made || hasShadowStack())
    return nullptr;
  auto Result = std::make_unique<Code>();
  // No page is ever writable and executable at once.
  Result->Text = mapPages(Made->Bytes.size(), PROT_READ | PROT_WRITE);
  std::byte *Start = Result->Text.get();
  if (!Start ||
      ::mprotect(std::memcpy(Start, Made->Bytes.data(), Made->Bytes.size()),
                 Made->Bytes.size(), PROT_READ | PROT_EXEC))
    return nullptr;
  for (auto [F, Offset] : llvm::zip(Lowered->Functions, Made->Entries))
    Result->Entries.push_back({F.Head, Start + Offset});
  Result->Requests = std::move(Lowered->Requests);
  Result->Exit = Made->Exit;
  Result->FrameWords = Made->FrameWords;
  return Result;
}

std::optional<std::string> Code::list(const Source &From) {
  std::optional<Flow> Lowered;
  std::string Listing;
  return generate(From, Lowered, &Listing) ? std::optional(Listing)
                                           : std::nullopt;
}

// Clang's sanitizer would look for a signature before the code.
#ifdef __clang__
[[clang::no_sanitize("function")]]
#endif
void Code::run(Context &State, uint64_t From) const {
  reinterpret_cast<void (*)(Context *, uint64_t)>(Text.get())(&State, From);
}

void Code::enter(Context &State, const std::byte *Start) const {
  *--State.Stack =
      Term::fromBits(reinterpret_cast<uintptr_t>(Text.get() + Exit));
  run(State, reinterpret_cast<uintptr_t>(Start));
}

bool Code::leavesForGood(Context &State) const {
  return State.Stack->bits() ==
             reinterpret_cast<uintptr_t>(Text.get() + Exit) &&
         ++State.Stack;
}

void Code::resume(Context &State) const { run(State, State.Stack++->bits()); }

} // namespace rulec::native
