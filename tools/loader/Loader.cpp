#include "tools/loader/Loader.h"

#include "compiler/Compile.h"
#include "runtime/image/Image.h"
#include "stdlib/Library.h"

#include "llvm/Support/FileSystem.h"

namespace rulec {

std::vector<LibraryModule> library() {
  std::vector<LibraryModule> All;
  for (const StandardModule &Next : standardModules())
    All.push_back({Next.Name, Next.Text});
  return All;
}

std::optional<Source> findSource(StringRef Name) {
  if (!llvm::sys::fs::is_regular_file(Name)) {
    for (const StandardModule &Next : standardModules())
      if (Next.Name == Name)
        return Source(Name.str() + ".rules", Next.Text);
    return std::nullopt;
  }
  auto Bytes = llvm::expectedToOptional(readFile(Name));
  if (!Bytes || looksLikeImage(*Bytes))
    return std::nullopt;
  return Source(Name.str(), *Bytes);
}

std::optional<Module> findModule(StringRef Name, Diagnostics &Messages) {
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
  std::vector<StringRef> Names;
  for (const StandardModule &Next : standardModules()) {
    // A file of the same name comes first, so that the library can grow.
    if (Next.Name == Name && !llvm::sys::fs::is_regular_file(Name))
      return Load(Next.Image);
    Names.push_back(Next.Name);
  }
  llvm::Expected<std::string> Bytes = readFile(Name);
  if (!Bytes)
    return Fail("rulec", toString(Bytes.takeError()) + didYouMean(Name, Names));
  if (looksLikeImage(*Bytes))
    return Load(*Bytes);
  return compile(Source(Name.str(), *Bytes), library(), Messages);
}

} // namespace rulec
