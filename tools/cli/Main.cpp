#include "runtime/support/Host.h"
#include "tools/cli/Lit.h"

#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/StringSaver.h"

#include <csignal>

namespace rulec::cli {

Command::Command(const char *Name, const char *Summary, const char *Example,
                 Exit (*Main)(), Operands Takes)
    : SubCommand(Name, Summary), Example(Example), Main(Main), Takes(Takes) {
  all().push_back(this);
}

std::vector<Command *> &Command::all() {
  static std::vector<Command *> Commands;
  return Commands;
}

static std::string overview() {
  std::string Text =
      "rulec compiles rewrite rules and runs them on terms.\n\n"
      "usage: rulec COMMAND [OPTION]... [ARGUMENT]...\n\ncommands:\n";
  std::ranges::sort(Command::all(), {}, &Command::getName);
  for (const Command *Next : Command::all())
    Text += llvm::formatv("  {0,-10}{1}\n", Next->getName(),
                          Next->getDescription());
  return Text +
         "\n'rulec COMMAND --help' gives a command's options and an example.\n"
         "'rulec --version' gives the version.\n";
}

/// Moves every argument that is no option, nor an option's value, behind "--".
static void protectTerms(std::vector<const char *> &Arguments,
                         const Command &Owner) {
  std::vector<const char *> Options(Arguments.begin(), Arguments.begin() + 2),
      Terms = {"--"};
  // Two arguments are two terms, even --help, unless they ask for a format.
  bool HasOptions =
      Arguments.size() != 4 || startsWith(Arguments[2], "--format");
  for (size_t I = 2; I < Arguments.size(); ++I) {
    StringRef Text = Arguments[I];
    if (Text == "--")
      return;
    cl::Option *Known =
        startsWith(Text, "--") && HasOptions
            ? Owner.OptionsMap.lookup(Text.drop_front(2).split('=').first)
            : nullptr;
    (Known ? Options : Terms).push_back(Arguments[I]);
    if (Known && Known->getValueExpectedFlag() == cl::ValueRequired &&
        !Text.contains('=') && I + 1 < Arguments.size())
      Options.push_back(Arguments[++I]);
  }
  Arguments = Options;
  llvm::append_range(Arguments, Terms);
}

/// LLVM would replace "@FILE" by what the file holds, and a pupil could name
/// the answer key. A byte-order mark leaves a term as it is, and "./" a path.
static void protectAtSigns(std::vector<const char *> &Arguments,
                           const Command &Owner, llvm::StringSaver Saver) {
  for (size_t I = 2; I < Arguments.size(); ++I) {
    bool IsTerm = Owner.Takes == Command::Terms ||
                  StringRef(Arguments[I - 1]).ltrim('-') == "e";
    if (Arguments[I][0] == '@')
      Arguments[I] =
          Saver.save((IsTerm ? "\uFEFF" : "./") + StringRef(Arguments[I]))
              .data();
  }
}

static Exit dispatch(std::vector<const char *> Arguments) {
  if (Arguments.size() < 2) {
    llvm::errs() << overview();
    return Exit::Usage;
  }
  StringRef Name = Arguments[1];
  if (Name == "--help" || Name == "-h" || Name == "help" ||
      Name == "--version") {
    print(Name == "--version" ? "rulec " RULEC_VERSION "\n" : overview());
    return Exit::Done;
  }
  std::vector<StringRef> Names;
  for (Command *Next : Command::all()) {
    Names.push_back(Next->getName());
    if (Next->getName() != Name)
      continue;
    // This also registers --help.
    cl::getRegisteredOptions(*Next);
    if (Next->Takes == Command::Terms)
      protectTerms(Arguments, *Next);
    llvm::BumpPtrAllocator Texts;
    protectAtSigns(Arguments, *Next, Texts);
    std::string Example = "\nEXAMPLE:\n  " + std::string(Next->Example) + "\n";
    cl::extrahelp Help(Example);
    cl::SetVersionPrinter(
        [](llvm::raw_ostream &Out) { Out << "rulec " RULEC_VERSION "\n"; });
    if (!cl::ParseCommandLineOptions(int(Arguments.size()), Arguments.data(),
                                     "", &llvm::errs()))
      return Exit::Usage;
    return Next->Main();
  }
  return fail("unknown command '" + Name + "'" + didYouMean(Name, Names));
}

} // namespace rulec::cli

int main(int Count, const char **Arguments) {
  using namespace rulec;
  using namespace rulec::cli;
  // A closed pipe or a full quota then shows as a failed write.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  makeLLVMThrowBadAlloc();
  recordFiringsIfAsked();
  // LLVM prints a command's help itself, and would abort if that write failed.
  llvm::install_fatal_error_handler([](void *, const char *Reason, bool) {
    std::_Exit(int(fail(Reason, Exit::Failed)));
  });
  try {
    Exit Status = Exit::Done;
    shieldedFromHost([&] {
      Status = dispatch({Arguments, Arguments + Count});
    });
    return int(Status);
  } catch (const std::bad_alloc &) {
    return int(fail("the system has no more memory", Exit::Limit));
  } catch (const LimitReached &Limit) {
    return int(fail(Limit.what(), Exit::Limit));
  }
}
