#include "compiler/check/Z3.h"

#include "compiler/source/Files.h"
#include "runtime/support/Descriptors.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/FileUtilities.h"
#include "llvm/Support/Program.h"

#include <unistd.h>

namespace rulec {

Z3::Z3(double Effort) : Effort(Effort) {
  if (llvm::ErrorOr<std::string> Found = llvm::sys::findProgramByName("z3"))
    Program = *Found;
}

std::string Z3::operator()(StringRef Script) const {
  namespace fs = llvm::sys::fs;
  llvm::SmallString<128> Input, Output;
  int Descriptor = -1;
  if (fs::createTemporaryFile("rulec", "smt2", Descriptor, Input))
    return "";
  llvm::FileRemover RemovesInput(Input);
  bool IsWritten = !writeAll(Descriptor, Script);
  ::close(Descriptor);
  if (!IsWritten || fs::createTemporaryFile("rulec", "out", Output))
    return "";
  llvm::FileRemover RemovesOutput(Output);
  // Some of its procedures do not count their work, so the time is limited too.
  auto Seconds = unsigned(std::clamp(5 * Effort, 1.0, 1e6));
  std::string Work =
                  "rlimit=" +
                  std::to_string(uint32_t(std::clamp(4e6 * Effort, 1.0, 4e9))),
              Time = "-T:" + std::to_string(Seconds);
  llvm::sys::ExecuteAndWait(
      Program, {Program, "-smt2", "-memory:1024", Time, Work, Input}, {},
      {StringRef(), Output.str(), StringRef()}, Seconds + 2);
  return toStandard(llvm::expectedToOptional(readFile(Output))).value_or("");
}

} // namespace rulec
