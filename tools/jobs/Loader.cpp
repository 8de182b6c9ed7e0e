#include "tools/jobs/Loader.h"

#include "compiler/Compile.h"
#include "compiler/source/Files.h"
#include "runtime/support/Budget.h"
#include "runtime/vm/image/Image.h"
#include "stdlib/Library.h"

#include "llvm/Support/FileSystem.h"

#include <atomic>

namespace rulec {

static std::vector<LibraryModule> textsOf(ArrayRef<StandardModule> Modules) {
  std::vector<LibraryModule> All;
  for (const StandardModule &Next : Modules)
    All.push_back({Next.Name, Next.Text, Next.Tree, Next.Image});
  return All;
}

std::vector<LibraryModule> library() {
  std::vector<LibraryModule> All = textsOf(standardModules());
  for (LibraryModule Old : textsOf(frozenModules()))
    All.emplace_back(Old).IsFrozen = true;
  return All;
}

namespace {
/// A module that is made when it is first asked for. It has no lock, which a
/// fork could leave taken.
class LazyModule {
public:
  ~LazyModule() { delete Made; }

  const Module *get(function_ref<std::optional<Module>()> Make) {
    const Module *Known = Made;
    std::optional<Module> Own = Known ? std::nullopt : Make();
    if (!Own)
      return Known;
    auto Fresh = std::make_unique<Module>(std::move(*Own));
    return Made.compare_exchange_strong(Known, Fresh.get()) ? Fresh.release()
                                                            : Known;
  }

private:
  std::atomic<const Module *> Made = nullptr;
};
} // namespace

static void setFirstEdition(Module &M,
                            std::function<std::optional<Module>()> Make) {
  M.AsFirstEdition = [Make = std::move(Make),
                      Kept = std::make_shared<LazyModule>()] {
    const Module *Released = Kept->get(Make);
    checkDeadline();
    return Released;
  };
}

static std::optional<Module> compileAsReleased(const Source &Root) {
  Diagnostics Ignored;
  return compile(Root, textsOf(frozenModules()), Ignored, nullptr,
                 Edition::First);
}

static Module loadStandard(const StandardModule &Own) {
  Module M = readTrustedImage(Own.Image);
  ArrayRef<StandardModule> Frozen = frozenModules();
  if (const auto *Old =
          std::ranges::find(Frozen, Own.Name, &StandardModule::Name);
      Old != Frozen.end())
    setFirstEdition(M, [Old] {
      return compileAsReleased({Old->Name.str() + ".rules", Old->Text});
    });
  return M;
}

const Module *libraryModule(StringRef Name) {
  ArrayRef<StandardModule> All = standardModules();
  static auto *const Loaded = new LazyModule[All.size()];
  const StandardModule *Own =
      std::ranges::find(All, Name, &StandardModule::Name);
  if (Own == All.end() || Own->Image.empty())
    return nullptr;
  return Loaded[Own - All.begin()].get([&] { return loadStandard(*Own); });
}

const Module *frozenLanguage(StringRef Name) {
  ArrayRef<StandardModule> All = frozenModules();
  static auto *const Compiled = new LazyModule[All.size()];
  const StandardModule *Own =
      std::ranges::find(All, Name, &StandardModule::Name);
  return Own == All.end() ? nullptr : Compiled[Own - All.begin()].get([&] {
    return compileAsReleased({Name.str() + ".rules", Own->Text});
  });
}

const Module &editionWith(const Module &M, StringRef Ruleset) {
  if (Ruleset.empty() || M.lookupRuleset(Ruleset) || !M.AsFirstEdition)
    return M;
  const Module *Released = M.AsFirstEdition();
  return Released && Released->lookupRuleset(Ruleset) ? *Released : M;
}

std::optional<Module> loadSource(const Source &Root, Diagnostics &Messages,
                                 std::vector<ParsedFile> *Parsed) {
  std::optional<Module> M = compile(Root, library(), Messages, Parsed);
  if (M)
    setFirstEdition(*M, [Root] { return compileAsReleased(Root); });
  return M;
}

std::optional<Module> loadSource(std::string Name, StringRef Text,
                                 Diagnostics &Messages,
                                 std::vector<ParsedFile> *Parsed) {
  return loadSource(Source(std::move(Name), Text), Messages, Parsed);
}

llvm::Expected<Module> loadImage(StringRef Bytes) try {
  llvm::Expected<Module> M = readImage(Bytes);
  if (!M || M->Meaning == Edition::Current)
    return M;
  upgradeEdition(*M);
  setFirstEdition(*M, [Stored = Bytes.str()] {
    return toStandard(llvm::expectedToOptional(readImage(Stored)));
  });
  return M;
} catch (const LimitReached &Limit) {
  return makeError(Limit.what());
}

std::optional<Module> findModule(StringRef Name, Diagnostics &Messages,
                                 Origin *From) {
  auto Fail = [&](StringRef Place, const std::string &Message) {
    Messages.report({Severity::Error, {Place.str()}, Message});
    return std::nullopt;
  };
  auto Load = [&](StringRef Image) -> std::optional<Module> {
    llvm::Expected<Module> M = loadImage(Image);
    if (!M)
      return Fail(Name, toString(M.takeError()));
    return std::move(*M);
  };
  std::vector<ParsedFile> *Files = From ? &From->Files : nullptr;
  auto Compiled = [&](std::optional<Module> M) {
    if (From)
      From->HasSource = true;
    return M;
  };
  std::vector<StringRef> Names;
  // A file of the same name comes first, so that the library can grow.
  bool IsFile = llvm::sys::fs::is_regular_file(Name);
  for (const StandardModule &Next : standardModules()) {
    if (Next.Image.empty())
      continue;
    if (Next.Name == Name && !IsFile)
      return From ? Compiled(compile(sourceOf({Name, Next.Text}), library(),
                                     Messages, Files))
                  : loadStandard(Next);
    Names.push_back(Next.Name);
  }
  for (const StandardModule &Old : frozenModules())
    if (Old.Name == Name && !IsFile)
      return Compiled(
          loadSource(Name.str() + ".rules", Old.Text, Messages, Files));
  llvm::Expected<std::string> Bytes = readFile(Name);
  if (!Bytes)
    return Fail("rulec", toString(Bytes.takeError()) + didYouMean(Name, Names));
  return looksLikeImage(*Bytes)
             ? Load(*Bytes)
             : Compiled(loadSource(Name.str(), *Bytes, Messages, Files));
}

} // namespace rulec
