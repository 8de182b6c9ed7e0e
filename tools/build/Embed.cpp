// Compiles the standard library at build time, and writes it as C++.
//
//   rulec-embed OUTPUT.cpp MODULE.rules...
//
// A file in a folder such as school is a chapter, and gets no image of its own.
// Neither does a file in the folder frozen, whose chapters are the modules
// school_NAME.

#include "compiler/Compile.h"
#include "compiler/source/Files.h"
#include "compiler/syntax/Parser.h"
#include "compiler/syntax/StoredTree.h"
#include "runtime/vm/image/Image.h"

#include "llvm/Support/Format.h"

#include "llvm/Support/raw_ostream.h"

#include <deque>
#include <future>

using namespace rulec;

static void writeLiteral(llvm::raw_ostream &Out, StringRef Bytes) {
  Out << "    {\"";
  for (size_t I = 0; I < Bytes.size(); ++I)
    Out << llvm::format("\\%03o", uint8_t(Bytes[I]))
        << (I % 32 == 31 ? "\"\n     \"" : "");
  Out << "\", " << Bytes.size() << "},\n";
}

/// Empty if the text has an error, which its compilation then reports.
static std::string treeOf(StringRef Text) {
  Diagnostics Ignored;
  Source Own("", Text);
  std::optional<ast::File> Tree = parse(Own, Ignored);
  return Tree ? storeTree(std::move(*Tree), Own) : "";
}

static llvm::Expected<std::string> imageOf(const LibraryModule &Own,
                                           ArrayRef<LibraryModule> Library) {
  Diagnostics Messages;
  std::optional<Module> M = compile(sourceOf(Own), Library, Messages);
  for (const Diagnostic &Message : Messages.sorted())
    llvm::errs() << Message.render();
  if (!M)
    return makeError("'" + Own.Name + "' does not compile");
  return writeImage(*M);
}

static llvm::Error writeLibrary(llvm::raw_ostream &Out, StringRef Function,
                                ArrayRef<LibraryModule> Library,
                                bool HasImages) {
  Out << "llvm::ArrayRef<rulec::StandardModule> rulec::" << Function
      << "() {\nstatic constexpr StandardModule Modules[] = {\n";
  std::deque<std::future<llvm::Expected<std::string>>> Images;
  for (const LibraryModule &Next : Library)
    Images.push_back(
        std::async(std::launch::async, [=]() -> llvm::Expected<std::string> {
          return !HasImages || Next.Name.contains('/') ? ""
                                                       : imageOf(Next, Library);
        }));
  for (const LibraryModule &Next : Library) {
    llvm::Expected<std::string> Image = Images.front().get();
    Images.pop_front();
    if (!Image)
      return Image.takeError();
    Out << "  {\n";
    for (const std::string &Part :
         {Next.Name.str(), Next.Text.str(), Next.Tree.str(), *Image})
      writeLiteral(Out, Part);
    Out << "  },\n";
  }
  Out << "};\nreturn Modules;\n}\n";
  return llvm::Error::success();
}

int main(int Count, char **Arguments) {
  llvm::ExitOnError Check("rulec-embed: ");
  if (Count < 3)
    Check(makeError("usage: rulec-embed OUTPUT.cpp MODULE.rules..."));
  std::deque<std::string> Texts;
  std::vector<LibraryModule> Library, Frozen;
  for (StringRef Path : ArrayRef<char *>(Arguments + 2, Count - 2)) {
    StringRef Stem = Path.drop_back(strlen(".rules"));
    bool IsFrozen = Stem.consume_front("frozen/0.2.0/");
    std::string &Name = Texts.emplace_back(Stem);
    if (IsFrozen)
      std::ranges::replace(Name, '/', '_');
    StringRef Text = Texts.emplace_back(Check(readFile(Path)));
    (IsFrozen ? Frozen : Library)
        .push_back(
            {Name, Text, Texts.emplace_back(IsFrozen ? "" : treeOf(Text))});
  }
  std::string Code = "#include \"stdlib/Library.h\"\n";
  llvm::raw_string_ostream Buffer(Code);
  Check(writeLibrary(Buffer, "standardModules", Library, true));
  Check(writeLibrary(Buffer, "frozenModules", Frozen, false));
  Check(llvm::writeToOutput(Arguments[1], [&](llvm::raw_ostream &Out) {
    Out << Code;
    return llvm::Error::success();
  }));
}
