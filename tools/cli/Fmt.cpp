#include "compiler/editor/Format.h"
#include "compiler/source/Files.h"
#include "runtime/support/Descriptors.h"
#include "tools/cli/Command.h"

#include <unistd.h>

namespace rulec::cli::fmt_command {

static Exit fmtMain();
static Command
    Fmt("fmt", "Lay out .rules files in place",
        "rulec fmt --check rules/*.rules\n\n"
        "The file '-' is formatted from standard input to standard output.",
        fmtMain);

static cl::list<std::string> Files(cl::Positional, cl::OneOrMore,
                                   cl::desc("FILE..."), cl::sub(Fmt));
static cl::opt<bool>
    OnlyCheck("check", cl::sub(Fmt),
              cl::desc("Change nothing, and fail if a file would change"));

static llvm::Expected<std::string> readStandardInput() {
  std::string Bytes;
  if (llvm::Error Fault = readUpTo(STDIN_FILENO, MaxFileBytes, Bytes))
    return makeError("cannot read '<stdin>': " + toString(std::move(Fault)));
  return Bytes;
}

static Exit formatFile(const std::string &Name) {
  llvm::Expected<std::string> Bytes =
      Name == "-" ? readStandardInput() : readFile(Name);
  if (!Bytes)
    return fail(toString(Bytes.takeError()));
  Diagnostics Messages;
  std::optional<std::string> Tidy = formatRules(Source(Name, *Bytes), Messages);
  report(Messages);
  if (!Tidy)
    return Exit::Usage;
  if (Name == "-" && !OnlyCheck)
    return print(*Tidy), Exit::Done;
  if (*Tidy == *Bytes)
    return Exit::Done;
  if (OnlyCheck) {
    auto Same = std::ranges::mismatch(*Tidy, *Bytes).in1;
    report({Severity::Error,
            {Name, uint32_t(1 + std::count(Tidy->begin(), Same, '\n')), 1},
            "not formatted; run 'rulec fmt " + Name + "'"});
    return Exit::Failed;
  }
  return writeOutput(Name, *Tidy, /*MadeFrom=*/"");
}

static Exit fmtMain() {
  Exit Status = Exit::Done;
  for (const std::string &Name : Files)
    Status = std::max(Status, formatFile(Name));
  return Status;
}

} // namespace rulec::cli::fmt_command
