#include "tools/rulec/WriteFile.h"

#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

namespace rulec::cli {

namespace fs = llvm::sys::fs;

static std::error_code lastError() { return {errno, std::generic_category()}; }

std::error_code writeAll(int Descriptor, StringRef Bytes) {
  while (!Bytes.empty()) {
    if (ssize_t Written = ::write(Descriptor, Bytes.data(), Bytes.size());
        Written >= 0)
      Bytes = Bytes.drop_front(Written);
    else if (pollfd Wanted{Descriptor, POLLOUT, 0}; errno == EAGAIN)
      ::poll(&Wanted, 1, -1);
    else if (errno != EINTR)
      return lastError();
  }
  return {};
}

/// A device or a pipe cannot be replaced.
static std::error_code writeInPlace(StringRef Path, StringRef Bytes) {
  int Descriptor = -1;
  if (std::error_code Fault =
          fs::openFileForWrite(Path, Descriptor, fs::CD_OpenExisting))
    return Fault;
  auto Close = llvm::make_scope_exit([&] { ::close(Descriptor); });
  return writeAll(Descriptor, Bytes);
}

static std::error_code fill(int Descriptor, StringRef Bytes,
                            const fs::file_status &Old) {
  std::error_code Fault = writeAll(Descriptor, Bytes);
  if (!Fault && fs::exists(Old)) {
    // Only root may give a file away, and others keep the group if they can.
    if (fs::changeFileOwnership(Descriptor, Old.getUser(), Old.getGroup()))
      (void)fs::changeFileOwnership(Descriptor, -1, Old.getGroup());
    Fault = fs::setPermissions(Descriptor, Old.permissions());
  }
  return Fault || ::fsync(Descriptor) == 0 ? Fault : lastError();
}

/// The draft gets a name only once it is whole, so that even SIGKILL leaves no
/// part of a file. Nothing if the system has no files without a name.
static std::optional<std::error_code>
replaceByUnnamed(StringRef Path, StringRef Bytes, const fs::file_status &Old) {
  StringRef Folder = llvm::sys::path::parent_path(Path);
  int Descriptor = ::open(Folder.empty() ? "." : Folder.str().c_str(),
                          O_TMPFILE | O_WRONLY, 0666);
  if (Descriptor < 0)
    return std::nullopt;
  auto Close = llvm::make_scope_exit([&] { ::close(Descriptor); });
  if (std::error_code Fault = fill(Descriptor, Bytes, Old))
    return Fault;
  llvm::SmallString<128> Draft;
  fs::createUniquePath(Path + ".%%%%%%.tmp", Draft, /*MakeAbsolute=*/false);
  std::string Unnamed = "/proc/self/fd/" + std::to_string(Descriptor);
  if (::linkat(AT_FDCWD, Unnamed.c_str(), AT_FDCWD, Draft.c_str(),
               AT_SYMLINK_FOLLOW) != 0)
    return std::nullopt;
  std::error_code Fault = fs::rename(Draft, Path);
  if (Fault)
    ::unlink(Draft.c_str());
  return Fault;
}

static llvm::Error replaceFile(StringRef Path, StringRef Bytes) {
  fs::file_status Old;
  if (!fs::status(Path, Old) && !fs::is_regular_file(Old))
    return llvm::errorCodeToError(writeInPlace(Path, Bytes));
  // A link stays a link: the file behind it is the one to replace.
  llvm::SmallString<128> Real(Path);
  if (fs::is_symlink_file(Path))
    if (std::error_code Fault = fs::real_path(Path, Real))
      return llvm::errorCodeToError(Fault);
  if (std::optional<std::error_code> Outcome =
          replaceByUnnamed(Real, Bytes, Old))
    return llvm::errorCodeToError(*Outcome);
  llvm::Expected<fs::TempFile> Draft =
      fs::TempFile::create(Real + ".%%%%%%.tmp");
  if (!Draft)
    return Draft.takeError();
  if (std::error_code Fault = fill(Draft->FD, Bytes, Old))
    return llvm::joinErrors(llvm::errorCodeToError(Fault), Draft->discard());
  return Draft->keep(Real);
}

llvm::Error writeFile(StringRef Path, StringRef Bytes) {
  if (llvm::Error Fault = replaceFile(Path, Bytes))
    return makeError("cannot write '" + Path +
                     "': " + toString(std::move(Fault)));
  return llvm::Error::success();
}

} // namespace rulec::cli
