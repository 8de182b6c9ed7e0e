// A script drives lit, as whoever has lit has Python.

#include "tools/cli/Lit.h"

#include "compiler/source/Files.h"
#include "runtime/support/Descriptors.h"
#include "tools/server/Embed.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/FileUtilities.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Program.h"

#include <fcntl.h>
#include <unistd.h>

RULEC_EMBED(RulecUpdateScript, "lit/update.py");

namespace rulec::cli {

namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;

static constexpr const char *LogVariable = "RULEC_FIRINGS";

static Exit runScript(ArrayRef<std::string> Arguments) {
  llvm::ErrorOr<std::string> Python = llvm::sys::findProgramByName("python3");
  if (!Python)
    return fail("lit needs python3, which is not on the PATH");
  std::string Self = "--rulec=" + fs::getMainExecutable("rulec", nullptr);
  std::vector<StringRef> All = {*Python, "-c", RulecUpdateScript, Self};
  llvm::append_range(All, Arguments);
  int Status = llvm::sys::ExecuteAndWait(*Python, All);
  return Status == 0 ? Exit::Done : Status == 2 ? Exit::Usage : Exit::Failed;
}

/// Tests spell a file's path as they like, and an image keeps it as it was
/// spelt.
static std::string keyOf(const Rule &R) {
  return (path::filename(R.Where.File) + ":" + llvm::Twine(R.Where.Line) + ":" +
          llvm::Twine(R.Where.Column) + ":" + R.Name)
      .str();
}

static void recordFirings(const Module &M, ArrayRef<uint64_t> Firings) {
  std::string Lines;
  for (auto [R, Count] : llvm::zip(M.Rules, Firings))
    if (Count)
      Lines += keyOf(R) + "\n";
  if (int Log = ::open(std::getenv(LogVariable), O_WRONLY | O_APPEND);
      Log >= 0) {
    (void)writeAll(Log, Lines);
    ::close(Log);
  }
}

void recordFiringsIfAsked() {
  if (std::getenv(LogVariable))
    Engine::OnFirings = recordFirings;
}

static std::optional<std::string> suiteOf(StringRef File) {
  llvm::SmallString<128> Whole;
  // Lit sets this for its tests, which must not start it again.
  if (std::getenv("LLVM_DISABLE_CRASH_REPORT") || fs::real_path(File, Whole))
    return std::nullopt;
  StringRef Own = path::parent_path(Whole);
  std::vector<std::string> Folders = {Own.str() + "/test",
                                      Own.str() + "/tests"};
  for (StringRef Folder = Own; !Folder.empty();
       Folder = path::parent_path(Folder))
    Folders.insert(Folder == Own ? Folders.begin() : Folders.end(),
                   Folder.str());
  for (const std::string &Folder : Folders)
    if (fs::exists(Folder + "/lit.cfg.py"))
      return Folder;
  return std::nullopt;
}

std::optional<std::set<Location>> firedByLit(const Module &M, StringRef Path) {
  std::optional<std::string> Suite = suiteOf(Path);
  llvm::SmallString<128> Log;
  if (!Suite || fs::createTemporaryFile("rulec", "firings", Log))
    return std::nullopt;
  llvm::FileRemover Remover(Log);
  runScript({"--firings=" + Log.str().str(), *Suite});
  std::string Text =
      toStandard(llvm::expectedToOptional(readFile(Log))).value_or("");
  llvm::StringSet<> Keys;
  for (StringRef Line : llvm::split(Text, '\n'))
    Keys.insert(Line);
  std::set<Location> Fired;
  for (const Rule &R : M.Rules)
    if (Keys.contains(keyOf(R)))
      Fired.insert(R.Where);
  return Fired;
}

namespace update_command {

static Exit updateMain();
static Command Update("update", "Bring golden files up to date",
                      "rulec update my-project", updateMain);
static cl::list<std::string> Paths(cl::Positional, cl::desc("[FOLDER|FILE]..."),
                                   cl::sub(Update));

static Exit updateMain() {
  std::vector<std::string> Arguments = {"--"};
  llvm::append_range(Arguments, Paths);
  return runScript(Arguments);
}

} // namespace update_command
} // namespace rulec::cli
