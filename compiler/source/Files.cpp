#include "compiler/source/Files.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"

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

std::vector<std::string> modulesBelow(StringRef Folder) {
  namespace fs = llvm::sys::fs;
  std::vector<std::string> Found;
  std::error_code Fault;
  for (fs::recursive_directory_iterator
           At(Folder, Fault, /*follow_symlinks=*/false),
       End;
       At != End; At.increment(Fault)) {
    if (startsWith(llvm::sys::path::filename(At->path()), "."))
      At.no_push();
    else if (llvm::sys::path::extension(At->path()) == ".rules" &&
             fs::is_regular_file(At->path()))
      Found.push_back(At->path());
  }
  llvm::sort(Found);
  return Found;
}

} // namespace rulec
