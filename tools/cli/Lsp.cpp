#include "compiler/editor/LanguageServer.h"
#include "runtime/support/Descriptors.h"
#include "tools/cli/Command.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/xxhash.h"

#include <unistd.h>

namespace rulec::cli::lsp_command {

static Exit lspMain();
static Command Lsp("lsp", "Serve an editor on standard input and output",
                   "rulec lsp", lspMain);
static cl::opt<bool> Stdio("stdio", cl::sub(Lsp),
                           cl::desc("Has no effect; some editors pass it"));

/// Whether that many more bytes came.
static bool readMore(size_t Count, std::string &Out) {
  size_t Wanted = Out.size() + Count;
  return !llvm::errorToBool(readUpTo(STDIN_FILENO, Wanted, Out)) &&
         Out.size() == Wanted;
}

/// Nothing at the end of the input, or if a header is wrong.
static std::optional<std::string> readMessage() {
  constexpr size_t MaxBytes = 64 << 20, MaxHeaderBytes = 1 << 12;
  size_t Length = SIZE_MAX;
  std::string Line, Body;
  while (Line.size() < MaxHeaderBytes && readMore(1, Line)) {
    if (Line.back() != '\n')
      continue;
    auto [Key, Value] = StringRef(Line).trim().split(':');
    if (Key.empty())
      break;
    if (Key.equals_insensitive("content-length"))
      Value.trim().getAsInteger(10, Length);
    Line.clear();
  }
  if (Length > MaxBytes || !readMore(Length, Body))
    return std::nullopt;
  return Body;
}

static void sendMessage(llvm::json::Object Message) {
  Message["jsonrpc"] = "2.0";
  std::string Body =
      llvm::formatv("{0}", llvm::json::Value(std::move(Message)));
  print("Content-Length: " + std::to_string(Body.size()) + "\r\n\r\n" + Body);
}

/// The library is part of the program, so an editor is shown a read-only copy.
static std::string cachedCopyOf(const Source &Standard) {
  namespace fs = llvm::sys::fs;
  llvm::SmallString<128> Path;
  if (!llvm::sys::path::cache_directory(Path))
    return "";
  llvm::sys::path::append(Path, "rulec",
                          llvm::utohexstr(llvm::xxHash64(Standard.text())),
                          Standard.name());
  if (!fs::exists(Path) &&
      (fs::create_directories(llvm::sys::path::parent_path(Path)) ||
       writeOutput(Path, Standard.text(), "") != Exit::Done ||
       fs::setPermissions(Path, fs::all_read)))
    return "";
  return Path.str().str();
}

static Exit lspMain() {
  LanguageServer Server({library(), sendMessage, cachedCopyOf});
  while (std::optional<std::string> Body = readMessage())
    if (!Server.handle(*Body))
      break;
  return Server.wasShutDown() ? Exit::Done : Exit::Failed;
}

} // namespace rulec::cli::lsp_command
