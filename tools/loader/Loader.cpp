#include "tools/loader/Loader.h"

#include "compiler/Compile.h"
#include "compiler/source/Files.h"
#include "runtime/image/Image.h"
#include "stdlib/Library.h"

#include "llvm/Support/FileSystem.h"

#include <atomic>

namespace rulec {

std::vector<LibraryModule> library() {
  std::vector<LibraryModule> All;
  for (const StandardModule &Next : standardModules())
    All.push_back({Next.Name, Next.Text});
  return All;
}

const Module *libraryModule(StringRef Name) {
  ArrayRef<StandardModule> All = standardModules();
  // Without a lock, which a fork could leave taken.
  static auto *const Loaded = new std::atomic<const Module *>[All.size()] {};
  const StandardModule *Own =
      std::ranges::find(All, Name, &StandardModule::Name);
  if (Own == All.end() || Own->Image.empty())
    return nullptr;
  std::atomic<const Module *> &Slot = Loaded[Own - All.begin()];
  const Module *Known = Slot;
  if (Known)
    return Known;
  auto Fresh = std::make_unique<Module>(readTrustedImage(Own->Image));
  return Slot.compare_exchange_strong(Known, Fresh.get()) ? Fresh.release()
                                                          : Known;
}

std::optional<Module> findModule(StringRef Name, Diagnostics &Messages,
                                 Origin *From) {
  auto Fail = [&](StringRef Place, const std::string &Message) {
    Messages.report({Severity::Error, {Place.str()}, Message});
    return std::nullopt;
  };
  auto Load = [&](StringRef Image) -> std::optional<Module> {
    llvm::Expected<Module> M = readImage(Image);
    if (!M)
      return Fail(Name, toString(M.takeError()));
    return std::move(*M);
  };
  auto Compile = [&](std::string File, StringRef Text) {
    if (From)
      From->HasSource = true;
    return compile(Source(std::move(File), Text), library(), Messages,
                   From ? &From->Files : nullptr);
  };
  std::vector<StringRef> Names;
  for (const StandardModule &Next : standardModules()) {
    // A file of the same name comes first, so that the library can grow.
    if (Next.Name == Name && !llvm::sys::fs::is_regular_file(Name))
      return From || Next.Image.empty()
                 ? Compile(Name.str() + ".rules", Next.Text)
                 : readTrustedImage(Next.Image);
    Names.push_back(Next.Name);
  }
  llvm::Expected<std::string> Bytes = readFile(Name);
  if (!Bytes)
    return Fail("rulec", toString(Bytes.takeError()) + didYouMean(Name, Names));
  return looksLikeImage(*Bytes) ? Load(*Bytes) : Compile(Name.str(), *Bytes);
}

} // namespace rulec
