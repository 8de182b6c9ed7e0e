// Standard output, diagnostics and files.

#include "tools/rulec/Activity.h"
#include "tools/rulec/Command.h"

#include "llvm/Support/FileSystem.h"

#include <cstring>
#include <unistd.h>

namespace rulec::cli {

static std::error_code writeAll(int Descriptor, StringRef Bytes) {
  while (!Bytes.empty()) {
    ssize_t Written = ::write(Descriptor, Bytes.data(), Bytes.size());
    if (Written < 0 && errno != EINTR && errno != EAGAIN)
      return {errno, std::generic_category()};
    Bytes = Bytes.drop_front(std::max<ssize_t>(Written, 0));
  }
  return {};
}

void print(StringRef Text) {
  Progress::erase();
  std::error_code Fault = writeAll(STDOUT_FILENO, Text);
  if (!Fault)
    return;
  // Whoever closed the pipe wants no more, and no complaint either.
  if (Fault != std::errc::broken_pipe)
    fail("cannot write the output: " + Fault.message());
  std::_Exit(int(Exit::Failed));
}

bool wantsColour(int Descriptor) {
  const char *Refusal = std::getenv("NO_COLOR"),
             *Terminal = std::getenv("TERM");
  return ::isatty(Descriptor) && !(Refusal && *Refusal) &&
         !(Terminal && StringRef(Terminal) == "dumb");
}

void report(const Diagnostic &Message) {
  Progress::erase();
  (void)writeAll(STDERR_FILENO, Message.render(wantsColour(STDERR_FILENO)));
}

void report(const Diagnostics &Messages) {
  for (const Diagnostic &Message : Messages.sorted())
    report(Message);
}

Exit fail(const llvm::Twine &Message, Exit Status) {
  report({Severity::Error, {"rulec"}, Message.str()});
  return Status;
}

static llvm::Error replaceFile(StringRef Path, StringRef Bytes) {
  namespace fs = llvm::sys::fs;
  fs::file_status Old;
  bool Exists = !fs::status(Path, Old);
  if (Exists && !fs::is_regular_file(Old)) {
    int Descriptor = -1;
    std::error_code Fault =
        fs::openFileForWrite(Path, Descriptor, fs::CD_OpenExisting);
    if (!Fault) {
      Fault = writeAll(Descriptor, Bytes);
      ::close(Descriptor);
    }
    return llvm::errorCodeToError(Fault);
  }
  // A link stays a link: the file behind it is the one to replace.
  llvm::SmallString<128> Real(Path);
  if (Exists)
    (void)fs::real_path(Path, Real);
  llvm::Expected<fs::TempFile> Draft =
      fs::TempFile::create(Real + ".%%%%%%.tmp");
  if (!Draft)
    return Draft.takeError();
  std::error_code Fault = writeAll(Draft->FD, Bytes);
  if (!Fault && Exists)
    Fault = fs::setPermissions(Draft->FD, Old.permissions());
  if (!Fault && ::fsync(Draft->FD) != 0)
    Fault = {errno, std::generic_category()};
  return Fault
             ? llvm::joinErrors(llvm::errorCodeToError(Fault), Draft->discard())
             : Draft->keep(Real);
}

llvm::Error writeFile(StringRef Path, StringRef Bytes) {
  if (llvm::Error Fault = replaceFile(Path, Bytes))
    return makeError("cannot write '" + Path +
                     "': " + toString(std::move(Fault)));
  return llvm::Error::success();
}

Exit writeOutput(StringRef Path, StringRef Bytes, StringRef MadeFrom) {
  if (Path == "-")
    return print(Bytes), Exit::Done;
  if (llvm::sys::fs::equivalent(Path, MadeFrom))
    return fail("'-o " + Path + "' would overwrite the input");
  if (llvm::Error Fault = writeFile(Path, Bytes))
    return fail(toString(std::move(Fault)), Exit::Failed);
  return Exit::Done;
}

} // namespace rulec::cli
