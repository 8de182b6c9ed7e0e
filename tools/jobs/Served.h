// The module that a server serves, with what its page shows of it.

#pragma once

#include "compiler/source/Source.h"
#include "runtime/vm/image/Module.h"
#include "tools/jobs/Fields.h"

#include <mutex>

namespace rulec::jobs {

struct Served {
  std::shared_ptr<const Module> Compiled;
  std::string Name;
  /// If it is a file of rules that may be shown: its text, and that of the
  /// files that it imports, by their paths from it.
  std::string Text;
  std::shared_ptr<const llvm::StringMap<std::string>> Neighbours;
  /// Those of the files beside it, such as NAME.de.rules.
  std::vector<Translation> Translations;
  /// It changes whenever the files do.
  std::string Version;
  /// Why the files no longer compile. The module is then the last that did.
  std::string Faults;

  /// The reply to /module.
  std::string describe() const;
};

/// A module that is loaded anew when one of its files has changed. Any thread
/// may use it.
class WatchedModule {
public:
  /// Null if the module has errors. Without a name it is the standard `school`.
  static std::unique_ptr<WatchedModule> open(std::string Name, bool ShowsText,
                                             Diagnostics &Messages);
  std::shared_ptr<const Served> current();

private:
  WatchedModule(std::string Name, bool ShowsText)
      : Name(std::move(Name)), ShowsText(ShowsText) {}
  Strings translationFiles() const;
  std::string stamp() const;
  std::optional<Served> load(Diagnostics &Messages);

  std::string Name;
  bool ShowsText;
  std::mutex Lock;
  Strings Paths;
  std::shared_ptr<const Served> Last;
};

/// The rulesets that a user would choose from, the default one first.
Strings tasksOf(const Module &M);

} // namespace rulec::jobs
