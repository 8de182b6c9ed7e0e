// Replaces a file in one step, so that it is never left half written. A link
// stays a link, a read-only file is refused, and a name for one of our own
// descriptors, such as /dev/stdout, is written to where it stands.

#include "runtime/support/Descriptors.h"
#include "tools/cli/Command.h"

#include "llvm/ADT/ScopeExit.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

#include <climits>
#include <fcntl.h>
#include <unistd.h>

namespace rulec::cli {

namespace fs = llvm::sys::fs;

static std::string folderOf(StringRef Path) {
  StringRef Folder = llvm::sys::path::parent_path(Path);
  return Folder.empty() ? "." : Folder.str();
}

static std::optional<int> ownDescriptor(StringRef Path) {
  int Descriptor = 0;
  if (llvm::sys::path::filename(Path).getAsInteger(10, Descriptor) ||
      !fs::equivalent(folderOf(Path), "/proc/self/fd"))
    return std::nullopt;
  return Descriptor;
}

/// Where a chain of links ends, even if there is no file there yet.
static std::string behindLinks(std::string Path) {
  constexpr int MaxLinks = 40;
  char Target[PATH_MAX];
  for (int Count = 0; Count < MaxLinks && !ownDescriptor(Path); ++Count) {
    ssize_t Size = ::readlink(Path.c_str(), Target, sizeof(Target));
    if (Size <= 0)
      break;
    Path = (Target[0] == '/' ? "" : folderOf(Path) + "/") +
           std::string(Target, Size);
  }
  return Path;
}

/// Beside the file, under a name whose length does not depend on the file's.
static std::string draftFor(StringRef Path) {
  llvm::SmallString<32> Name;
  fs::createUniquePath(".rulec-%%%%%%%%%%%%", Name, /*MakeAbsolute=*/false);
  return folderOf(Path) + "/" + Name.c_str();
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

/// The draft gets its name only once it is whole, so that even SIGKILL leaves
/// no part of a file. Nothing if the system has no files without a name.
static std::optional<std::error_code>
writeUnnamedDraft(const std::string &Draft, StringRef Bytes,
                  const fs::file_status &Old) {
  int Descriptor = ::open(folderOf(Draft).c_str(), O_TMPFILE | O_WRONLY, 0666);
  if (Descriptor < 0)
    return std::nullopt;
  auto Close = llvm::make_scope_exit([&] { ::close(Descriptor); });
  std::error_code Fault = fill(Descriptor, Bytes, Old);
  std::string Unnamed = "/proc/self/fd/" + std::to_string(Descriptor);
  if (!Fault && ::linkat(AT_FDCWD, Unnamed.c_str(), AT_FDCWD, Draft.c_str(),
                         AT_SYMLINK_FOLLOW) != 0)
    return std::nullopt;
  return Fault;
}

static std::error_code writeDraft(const std::string &Draft, StringRef Bytes,
                                  const fs::file_status &Old) {
  if (std::optional<std::error_code> Outcome =
          writeUnnamedDraft(Draft, Bytes, Old))
    return *Outcome;
  int Descriptor = ::open(Draft.c_str(), O_CREAT | O_EXCL | O_WRONLY, 0666);
  if (Descriptor < 0)
    return lastError();
  auto Close = llvm::make_scope_exit([&] { ::close(Descriptor); });
  return fill(Descriptor, Bytes, Old);
}

static std::error_code replaceFile(const std::string &Path, StringRef Bytes) {
  if (std::optional<int> Descriptor = ownDescriptor(Path))
    return writeAll(*Descriptor, Bytes);
  fs::file_status Old;
  if (std::error_code Fault = fs::status(Path, Old);
      Fault && Fault != std::errc::no_such_file_or_directory)
    return Fault;
  if (fs::exists(Old) && !fs::is_regular_file(Old))
    return writeInPlace(Path, Bytes);
  // Renaming asks only for the folder's permission, and root has every one.
  if (fs::exists(Old) &&
      (!fs::can_write(Path) || !(Old.permissions() & fs::all_write)))
    return std::make_error_code(std::errc::permission_denied);
  std::string Draft = draftFor(Path);
  std::error_code Fault = writeDraft(Draft, Bytes, Old);
  if (Fault || (Fault = fs::rename(Draft, Path)))
    ::unlink(Draft.c_str());
  return Fault;
}

Exit writeOutput(StringRef Path, StringRef Bytes, StringRef MadeFrom) {
  if (Path == "-")
    return print(Bytes), Exit::Done;
  if (fs::equivalent(Path, MadeFrom))
    return fail("'-o " + Path + "' would overwrite the input");
  if (std::error_code Fault = replaceFile(behindLinks(Path.str()), Bytes))
    return fail("cannot write '" + Path + "': " + Fault.message(),
                Exit::Failed);
  return Exit::Done;
}

} // namespace rulec::cli
