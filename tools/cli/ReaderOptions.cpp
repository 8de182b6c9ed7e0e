// The options that suit a derivation to its reader.

#include "runtime/support/LineReader.h"
#include "tools/cli/Command.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

namespace rulec::cli {

std::vector<std::string> FactOption::get() const {
  std::vector<std::string> Decoded;
  for (const std::string &Text : Texts)
    Decoded.push_back(decodeLine(Text));
  return Decoded;
}

bool FactOption::check(const Module &M, const Limits &Allowed,
                       const InputNotation &From) const {
  if (Texts.empty())
    return true;
  Engine Core(M, Allowed);
  std::optional<Failure> Fault =
      Core.guarded([&] { return Core.assume(get(), From); });
  if (Fault)
    fail(Fault->Message);
  return !Fault;
}

/// A file that is named comes first, then the one beside the module, the module
/// itself, and the library's module of that language.
std::optional<Wording> LanguageOption::load(const Module &M,
                                            StringRef ModuleName) const {
  Wording Words;
  if (Name.empty())
    return Words;
  bool IsFound = false, IsFile = Name.find_first_of("./") != std::string::npos;
  auto AddFrom = [&](StringRef Source, StringRef Language) {
    std::optional<Module> Texts = loadModule(Source);
    IsFound |= Texts && Words.add(*Texts, Language);
    return Texts.has_value();
  };
  if (IsFile && !AddFrom(Name, ""))
    return std::nullopt;
  if (IsFile && !IsFound)
    return fail("'" + Name + "' has no 'language' block"), std::nullopt;
  std::string Language = IsFile ? Words.language().str() : Name.getValue();
  llvm::SmallString<128> Beside(ModuleName);
  llvm::sys::path::replace_extension(Beside, Language + ".rules");
  if (llvm::sys::fs::is_regular_file(Beside) && !AddFrom(Beside, Language))
    return std::nullopt;
  if (jobs::addLanguage(Words, M, Language) || IsFound)
    return Words;
  fail("there is no translation into '" + Language +
       "': put a 'language' block in '" + Beside + "'");
  return std::nullopt;
}

} // namespace rulec::cli
