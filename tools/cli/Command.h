// The subcommands, and what they all use.

#pragma once

#include "runtime/rewrite/Engine.h"
#include "tools/jobs/Language.h"
#include "tools/jobs/Loader.h"

#include "llvm/Support/CommandLine.h"

namespace rulec::cli {

namespace cl = llvm::cl;

/// A later status is a worse one.
enum class Exit { Done = 0, Failed = 1, Usage = 2, Limit = 3 };

inline Exit exitFor(Status S) {
  return S == Status::Limit   ? Exit::Limit
         : S == Status::Error ? Exit::Failed
                              : Exit::Done;
}

/// Each command's file defines one of these, and options that name it.
struct Command : cl::SubCommand {
  /// What its positional arguments are. A term may start with a minus.
  enum Operands { Paths, Terms };

  Command(const char *Name, const char *Summary, const char *Example,
          Exit (*Main)(), Operands Takes = Paths);

  static std::vector<Command *> &all();

  const char *Example;
  Exit (*Main)();
  Operands Takes;
};

/// --format text|json
class JsonOption {
public:
  explicit JsonOption(Command &Owner)
      : Value("format", cl::desc("The form of the output"), cl::sub(Owner),
              cl::values(clEnumValN(Text, "text", "For people"),
                         clEnumValN(Json, "json", "One object a line"))) {}
  explicit operator bool() const { return Value == Json; }

private:
  enum Format { Text, Json };
  cl::opt<Format> Value;
};

/// --from text|school|latex, --unknown NAME and --decimal-comma
class NotationOption {
public:
  explicit NotationOption(Command &Owner,
                          InputNotation::Kind Default = InputNotation::Text)
      : Value("from", cl::desc("The form of the input"), cl::sub(Owner),
              cl::values(clEnumValN(InputNotation::Text, "text",
                                    "With * between names"),
                         clEnumValN(InputNotation::School, "school",
                                    "As pupils type it"),
                         clEnumValN(InputNotation::Latex, "latex",
                                    "The LaTeX of school algebra")),
              cl::init(Default)),
        Unknowns("unknown", cl::value_desc("NAME"), cl::sub(Owner),
                 cl::desc("A longer name, or e or i, that is one unknown")),
        Comma("decimal-comma", cl::sub(Owner),
              cl::desc("Read 0,5 as a half, and ';' as a comma")),
        Common("log-base", cl::desc("The base of log without one"),
               cl::sub(Owner),
               cl::values(clEnumValN(Natural, "e", "The natural logarithm"),
                          clEnumValN(Ten, "10", "As in most schoolbooks"))) {}
  /// It also reads the connectives of a language.
  InputNotation get(const Wording &Words = {}) const {
    return jobs::inLanguage({Value,
                             {Unknowns.begin(), Unknowns.end()},
                             Comma,
                             {},
                             {},
                             Common == Ten},
                            Words);
  }

private:
  cl::opt<InputNotation::Kind> Value;
  cl::list<std::string> Unknowns;
  cl::opt<bool> Comma;
  enum Base { Natural, Ten };
  cl::opt<Base> Common;
};

/// --assume RELATION, any number of times
class FactOption {
public:
  explicit FactOption(Command &Owner)
      : Texts("assume", cl::value_desc("RELATION"),
              cl::desc("A fact about the unknowns, such as 'x > 0'"),
              cl::sub(Owner)) {}
  std::vector<std::string> get() const;
  /// Reports a fact that is at fault.
  bool check(const Module &M, const Limits &Allowed,
             const InputNotation &From) const;

private:
  cl::list<std::string> Texts;
};

/// --lang LANGUAGE|FILE
class LanguageOption {
public:
  explicit LanguageOption(
      Command &Owner,
      StringRef Help = "The language of derivations, such as 'de'")
      : Name("lang", cl::value_desc("LANGUAGE|FILE"), cl::desc(Help),
             cl::sub(Owner)) {}
  /// Reports a failure.
  std::optional<Wording> load(const Module &M, StringRef ModuleName) const;

private:
  cl::opt<std::string> Name;
};

/// The options for the limits of one term.
class LimitOptions {
public:
  explicit LimitOptions(Command &Owner, const Limits &Defaults = {});
  Limits get() const;

private:
  cl::opt<unsigned long long> Steps, MemoryMegabytes, NumberBits, Expansion,
      Nesting, Trace, LineMegabytes;
  cl::opt<double> Seconds;
};

/// Writes to standard output. If that fails, the process ends with
/// Exit::Failed.
void print(StringRef Text);
void report(const Diagnostic &Message);
void report(const Diagnostics &Messages);
/// "rulec: error: ...". Returns Status.
Exit fail(const llvm::Twine &Message, Exit Status = Exit::Usage);
/// Writes what a command made of a file, but never over that file. "-" stands
/// for standard output.
Exit writeOutput(StringRef Path, StringRef Bytes, StringRef MadeFrom);

/// Whether a descriptor is a terminal, and NO_COLOR is not set.
bool wantsColour(int Descriptor);

/// As findModule(), and the messages are reported.
std::optional<Module> loadModule(StringRef Name, Origin *From = nullptr);
/// Reports a failure.
std::optional<RulesetId> findRuleset(const Module &M, StringRef Name);
/// Whether the name is empty or one of the module's methods. It reports if not.
bool findMethod(const Module &M, StringRef Name);

} // namespace rulec::cli
