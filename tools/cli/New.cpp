#include "tools/cli/Command.h"
#include "tools/server/Embed.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

RULEC_EMBED(RulecNewModule, "lit/project/NAME.rules");
RULEC_EMBED(RulecNewTest, "lit/project/golden.test");
RULEC_EMBED(RulecNewMakefile, "lit/project/Makefile");
RULEC_EMBED(RulecLitConfiguration, "lit/lit.cfg.py");

namespace rulec::cli::new_command {

namespace fs = llvm::sys::fs;

static Exit newMain();
static Command New("new", "Start a project with a module and a golden test",
                   "rulec new fractions", newMain);
static cl::opt<std::string> Path(cl::Positional, cl::Required, cl::desc("NAME"),
                                 cl::sub(New));

static Exit fill(StringRef Folder, StringRef Name) {
  auto Named = [&](StringRef Text) {
    return llvm::join(llvm::split(Text, "NAME"), Name);
  };
  for (auto [File, Text] :
       {std::pair<const char *, const char *>{"NAME.rules", RulecNewModule},
        {"golden.test", RulecNewTest},
        {"Makefile", RulecNewMakefile},
        {"lit.cfg.py", RulecLitConfiguration}})
    if (Exit Status =
            writeOutput(Folder.str() + "/" + Named(File), Named(Text), "");
        Status != Exit::Done)
      return Status;
  return Exit::Done;
}

static Exit newMain() {
  std::string Folder = StringRef(Path).rtrim('/').str();
  StringRef Name = llvm::sys::path::filename(Folder);
  // It stands in a Makefile and in shell commands.
  if (Name.empty() || Name[0] == '-' || llvm::any_of(Name, [](char C) {
        return llvm::isASCII(C) && !llvm::isAlnum(C) && C != '_' && C != '-';
      }))
    return fail("the name of a project has only letters, digits, '_' and '-'");
  if (fs::exists(Folder) || fs::is_symlink_file(Folder))
    return fail("'" + Folder + "' exists already");
  llvm::SmallString<128> Draft;
  fs::createUniquePath(StringRef(Folder).drop_back(Name.size()) +
                           ".rulec-%%%%%%%%",
                       Draft, false);
  std::error_code Fault =
      fs::create_directory(Draft, /*IgnoreExisting=*/false, fs::all_all);
  if (!Fault && (fill(Draft, Name) != Exit::Done ||
                 (Fault = fs::rename(Draft, Folder)))) {
    (void)fs::remove_directories(Draft);
    if (!Fault)
      return Exit::Failed;
  }
  if (Fault)
    return fail("cannot make '" + Folder + "': " + Fault.message(),
                Exit::Failed);
  print("Made " + Folder +
        ". In it, 'make test' runs the tests, and 'rulec update' takes over "
        "new results.\n");
  return Exit::Done;
}

} // namespace rulec::cli::new_command
