#include "compiler/sema/Imports.h"

#include "compiler/source/Files.h"
#include "compiler/syntax/Parser.h"
#include "compiler/syntax/StoredTree.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/Path.h"

namespace rulec {

namespace {

class Importer {
public:
  Importer(ArrayRef<LibraryModule> Library, Diagnostics &Messages, Frozen Old)
      : Library(Library), Messages(Messages), Old(Old) {}

  /// Identity tells files apart, whatever path leads to them.
  std::optional<size_t> add(Source Text, const std::string &Identity,
                            const LibraryModule *Standard = nullptr);
  std::vector<ParsedFile> Files;

private:
  std::optional<size_t> resolve(const ParsedFile &In,
                                const ast::Import &Import);
  const LibraryModule *find(StringRef Name, bool OnlyFrozen) const;
  void addFrozenImport(ParsedFile &File);

  ArrayRef<LibraryModule> Library;
  Diagnostics &Messages;
  Frozen Old;
  llvm::StringMap<std::optional<size_t>> Done;
  /// The identities and names of the files being imported.
  std::vector<std::pair<std::string, std::string>> Open;
};

} // namespace

Source sourceOf(const LibraryModule &Own) {
  Source Text(Own.Name.str() + ".rules", Own.Text);
  Text.IsStandard = true;
  return Text;
}

static std::string identityOf(const LibraryModule *Own) {
  return !Own ? "" : (Own->IsFrozen ? "frozen " : "library ") + Own->Name.str();
}

const LibraryModule *Importer::find(StringRef Name, bool OnlyFrozen) const {
  const LibraryModule *Found = nullptr;
  for (const LibraryModule &Next : Library)
    if (Next.Name == Name &&
        (Next.IsFrozen ? OnlyFrozen || !Found : !OnlyFrozen))
      Found = &Next;
  return Found;
}

std::optional<size_t> Importer::resolve(const ParsedFile &In,
                                        const ast::Import &Import) {
  const Source &From = *In.Text;
  auto Fail = [&](const llvm::Twine &Message) {
    Messages.error(From, Import.Target.Where, Message);
    return std::nullopt;
  };
  if (Import.IsPath && From.name() == UntrustedSource && !From.Neighbours)
    return Fail("only modules of the standard library can be imported here");
  const std::string &Name = Import.Target.Text;
  llvm::SmallString<128> Path(Name);
  if (Import.IsPath && llvm::sys::path::is_relative(Name))
    llvm::sys::path::append(Path = llvm::sys::path::parent_path(From.name()),
                            Name);
  bool IsOnDisk = Import.IsPath && !From.IsStandard;
  const LibraryModule *Standard =
      IsOnDisk ? nullptr
      : Import.IsPath
          ? find(Path.str().rsplit('.').first, false)
          : find(Name, In.IsFrozen || (Old == Frozen::Only &&
                                       (Name == "school" || Name == "forms")));
  if (From.Neighbours)
    llvm::sys::path::remove_dots(Path, /*remove_dot_dot=*/true);
  std::string Identity = !IsOnDisk         ? identityOf(Standard)
                         : From.Neighbours ? Path.str().str()
                                           : identityOf(Path);

  if (auto First = std::ranges::find(Open, Identity,
                                     [](auto &File) { return File.first; });
      First != Open.end()) {
    std::string Chain;
    for (const auto &File : llvm::make_range(First, Open.end()))
      Chain += File.second + " -> ";
    return Fail("import cycle: " + Chain + First->second);
  }
  if (auto Known = Done.find(Identity); Known != Done.end())
    return Known->second;
  if (Open.size() > 200)
    return Fail("imports are nested more than 200 deep");
  if (IsOnDisk && From.Neighbours) {
    auto Known = From.Neighbours->find(Path);
    if (Known == From.Neighbours->end())
      return Fail("only the standard library, and what the served module "
                  "imports, can be imported here");
    Source Text(Identity, Known->second);
    Text.Neighbours = From.Neighbours;
    return add(std::move(Text), Identity);
  }
  if (IsOnDisk) {
    llvm::Expected<std::string> Bytes = readFile(Path);
    if (!Bytes)
      return Fail(toString(Bytes.takeError()));
    return add(Source(Path.str().str(), *Bytes), Identity);
  }
  if (Standard)
    return add(sourceOf(*Standard), Identity, Standard);
  std::vector<StringRef> Names;
  for (const LibraryModule &Candidate : Library)
    if (!Candidate.IsFrozen && !Candidate.Name.contains('/'))
      Names.push_back(Candidate.Name);
  std::string Hint = didYouMean(Name, Names);
  return Fail("unknown module '" + Name + "'" +
              (Hint.empty()
                   ? "; a file is imported as: import \"" + Name + ".rules\";"
                   : Hint));
}

/// The frozen `forms` hands on all of the frozen `school`.
void Importer::addFrozenImport(ParsedFile &File) {
  std::vector<ast::Import> &Imports = File.Tree.Imports;
  for (StringRef Name : {"forms", "school"}) {
    auto Own = llvm::find_if(Imports, [&](const ast::Import &Next) {
      return !Next.IsPath && Next.Alias.Text.empty() &&
             Next.Target.Text == Name;
    });
    const LibraryModule *Released = find(Name, true);
    if (Own == Imports.end() || !Released)
      continue;
    auto Known = Done.find(identityOf(Released));
    if (auto Index =
            Known != Done.end()
                ? Known->second
                : add(sourceOf(*Released), identityOf(Released), Released)) {
      File.Imports.insert(File.Imports.begin() + (Own - Imports.begin()),
                          *Index);
      Imports.insert(Own, *Own)->Target.Text = FrozenSchool.str();
    }
    return;
  }
}

std::optional<size_t> Importer::add(Source Text, const std::string &Identity,
                                    const LibraryModule *Standard) {
  ParsedFile File{std::make_unique<Source>(std::move(Text)),
                  {},
                  {},
                  Standard != nullptr,
                  Standard ? Standard->Image : "",
                  Standard && Standard->IsFrozen};
  std::optional<ast::File> Tree = Standard && !Standard->Tree.empty()
                                      ? loadTree(Standard->Tree, *File.Text)
                                      : parse(*File.Text, Messages);
  if (!Tree)
    return Done[Identity] = std::nullopt;
  File.Tree = std::move(*Tree);
  Open.emplace_back(Identity, File.Text->name());
  for (const ast::Import &Import : File.Tree.Imports)
    if (std::optional<size_t> Index = resolve(File, Import))
      File.Imports.push_back(*Index);
  Open.pop_back();
  if (File.Imports.size() < File.Tree.Imports.size())
    return Done[Identity] = std::nullopt;
  if (Old == Frozen::Also && !Standard)
    addFrozenImport(File);
  Files.push_back(std::move(File));
  return Done[Identity] = Files.size() - 1;
}

std::optional<std::vector<ParsedFile>>
parseWithImports(Source Root, ArrayRef<LibraryModule> Library,
                 Diagnostics &Messages, Frozen Old) {
  Importer All(Library, Messages, Old);
  std::string Identity = identityOf(Root.name());
  if (!All.add(std::move(Root), Identity))
    return std::nullopt;
  return std::move(All.Files);
}

} // namespace rulec
