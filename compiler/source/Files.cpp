#include "compiler/source/Files.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"

namespace rulec {

llvm::Expected<std::string> readFile(StringRef Path) {
  llvm::sys::fs::file_status Status;
  if (!llvm::sys::fs::status(Path, Status) &&
      (Status.getSize() > MaxFileBytes ||
       Status.type() == llvm::sys::fs::file_type::character_file))
    return makeError("cannot read '" + Path +
                     "': it is a device, or larger than 512 MB");
  auto Buffer =
      llvm::MemoryBuffer::getFile(Path, false, false, /*IsVolatile=*/true);
  if (!Buffer)
    return makeError("cannot read '" + Path +
                     "': " + Buffer.getError().message());
  return (*Buffer)->getBuffer().str();
}

std::string identityOf(StringRef Path) {
  llvm::SmallString<128> Real;
  return llvm::sys::fs::real_path(Path, Real) ? Path.str() : Real.str().str();
}

} // namespace rulec
