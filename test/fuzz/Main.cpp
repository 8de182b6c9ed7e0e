// libFuzzer's entry points: rulec-fuzz --target=NAME [OPTION]... [CORPUS]...

#include "test/fuzz/Targets.h"

using namespace rulec;

static const fuzz::Target *Chosen;

extern "C" int LLVMFuzzerInitialize(int *Count, char ***Arguments) {
  for (StringRef Argument : ArrayRef<char *>(*Arguments, *Count))
    for (const fuzz::Target &Next : fuzz::Targets)
      if (Argument == ("--target=" + Next.Name).str())
        Chosen = &Next;
  if (!Chosen)
    llvm::report_fatal_error("--target=NAME must name a folder of the corpus",
                             false);
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *Data, size_t Size) {
  Chosen->Run({reinterpret_cast<const char *>(Data), Size});
  return 0;
}
