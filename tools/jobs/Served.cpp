#include "tools/jobs/Served.h"

#include "runtime/output/Json.h"
#include "tools/jobs/Loader.h"

#include "llvm/ADT/Hashing.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

#include <filesystem>
#include <set>

namespace rulec::jobs {

namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;

Strings tasksOf(const Module &M) {
  Strings Tasks;
  auto Default = llvm::expectedToOptional(M.findRuleset(""));
  // Beside checked tasks, a library exports the words that they are made of.
  bool HasOwnTasks = llvm::any_of(M.Names, [&](const auto &Named) {
    return M[Named.second].IsChecked && !M[Named.second].IsImported;
  });
  for (const auto &[Name, Id] : M.Names)
    if (Default && Id == *Default)
      Tasks.insert(Tasks.begin(), Name);
    else if (M[Id].IsChecked ||
             (!HasOwnTasks && !M[Id].IsImported && !M[Id].isFunction()))
      Tasks.push_back(Name);
  return Tasks;
}

std::string Served::describe() const {
  const Module &M = *Compiled;
  Strings Tasks = tasksOf(M);
  std::string Out;
  JsonWriter Json(Out, &M.Symbols);
  auto WriteExamples = [&] {
    for (const Test &Case : M.Tests)
      if (llvm::is_contained(Tasks, M.nameOf(Case.Runs)))
        Json.object([&] {
          Json.key("ruleset").string(M.nameOf(Case.Runs));
          Json.key("term").term(Case.Input);
        });
  };
  Json.line([&] {
    Json.key("status").string("ok");
    Json.key("name").string(Name);
    Json.key("version").string(Version);
    Json.key("from").string(M.Roles.Line ? "school" : "text");
    Json.key("tasks").strings(Tasks);
    Json.key("examples").array(WriteExamples);
    if (!Text.empty())
      Json.key("rules").string(Text);
    if (!Faults.empty())
      Json.key("faults").string(Faults);
  });
  return Out;
}

Strings WatchedModule::translationFiles() const {
  std::set<std::string> Found;
  std::error_code Fault;
  StringRef Folder = path::parent_path(Name);
  for (fs::directory_iterator Next(Folder.empty() ? "." : Folder, Fault), End;
       !Fault && Next != End; Next.increment(Fault)) {
    StringRef Language = path::filename(Next->path());
    if (Language.consume_front(path::stem(Name)) &&
        Language.consume_back(".rules") && Language.consume_front(".") &&
        (Language.size() == 2 || Language.find_first_of("-_") == 2))
      Found.insert(Next->path());
  }
  return {Found.begin(), Found.end()};
}

std::string WatchedModule::stamp() const {
  llvm::hash_code Hash = 0;
  for (const Strings &All : {Paths, translationFiles()})
    for (const std::string &Path : All)
      if (fs::file_status File; !fs::status(Path, File))
        Hash = llvm::hash_combine(
            Hash, File.getSize(),
            File.getLastModificationTime().time_since_epoch().count());
  return std::to_string(size_t(Hash));
}

std::optional<Served> WatchedModule::load(Diagnostics &Messages) {
  if (Name.empty())
    return Served{{std::shared_ptr<void>(), libraryModule("school")}, "school"};
  bool IsFile = fs::is_regular_file(Name) || !Paths.empty();
  Origin From;
  std::optional<Module> M =
      findModule(Name, Messages, IsFile ? &From : nullptr);
  // A file that has an error is watched too, until it is mended.
  for (const Diagnostic &Next : Messages.sorted())
    if (!llvm::is_contained(Paths, Next.Where.File))
      Paths.push_back(Next.Where.File);
  if (!M)
    return std::nullopt;
  Served Own{nullptr, path::filename(Name).str()};
  Paths = IsFile ? Strings{Name} : Strings();
  auto Texts = std::make_shared<llvm::StringMap<std::string>>();
  for (const ParsedFile &File : From.Files)
    if (!File.IsLibrary && &File != &From.Files.back()) {
      Paths.push_back(File.Text->name());
      (*Texts)[std::filesystem::path(Paths.back())
                   .lexically_normal()
                   .lexically_proximate(std::filesystem::path(Name)
                                            .lexically_normal()
                                            .parent_path())
                   .string()] = File.Text->text().str();
    }
  if (ShowsText && !From.Files.empty())
    Own.Text = From.Files.back().Text->text().str(), Own.Neighbours = Texts;
  for (const std::string &Path : IsFile ? translationFiles() : Strings()) {
    std::optional<Module> Words = findModule(Path, Messages);
    if (!Words)
      return std::nullopt;
    llvm::append_range(Own.Translations, Words->Translations);
  }
  M->Translations.insert(M->Translations.begin(), Own.Translations.begin(),
                         Own.Translations.end());
  Own.Compiled = std::make_shared<Module>(std::move(*M));
  Own.Version = IsFile ? stamp() : "";
  return Own;
}

std::unique_ptr<WatchedModule>
WatchedModule::open(std::string Name, bool ShowsText, Diagnostics &Messages) {
  std::unique_ptr<WatchedModule> Own(
      new WatchedModule(std::move(Name), ShowsText));
  std::optional<Served> First = Own->load(Messages);
  if (!First)
    return nullptr;
  Own->Last = std::make_shared<Served>(std::move(*First));
  return Own;
}

std::shared_ptr<const Served> WatchedModule::current() {
  std::lock_guard Guard(Lock);
  if (Paths.empty() || stamp() == Last->Version)
    return Last;
  Diagnostics Messages;
  if (std::optional<Served> Fresh = load(Messages))
    return Last = std::make_shared<Served>(std::move(*Fresh));
  // Requests that are at work still use the old value, so it is not changed.
  auto Stale = std::make_shared<Served>(*Last);
  Stale->Version = stamp(), Stale->Faults.clear();
  for (Diagnostic Next : Messages.sorted()) {
    Next.Where.File = path::filename(Next.Where.File).str();
    Stale->Faults += ShowsText ? Next.render() : "";
  }
  return Last = Stale;
}

} // namespace rulec::jobs
