#include "compiler/editor/Index.h"

#include "compiler/sema/Attributes.h"

namespace rulec {

std::vector<Declaration> declarationsOf(ArrayRef<ParsedFile> Files) {
  using enum Declaration::Sort;
  std::vector<Declaration> All;
  for (const ParsedFile &File : llvm::reverse(Files)) {
    auto Add = [&](Declaration::Sort Kind, const ast::Header &Next) {
      if (!isPrivate(Next) || &File == &Files.back())
        All.push_back({Kind, Next.Title.Text, Next.Doc,
                       File.Text->line(Next.Title.Where.Line).str(),
                       File.Text->locate(Next.Title.Where), File.IsLibrary});
    };
    for (const ast::Symbol &Next : File.Tree.Symbols)
      Add(Symbol, Next);
    for (const ast::Header &Next : File.Tree.Sorts)
      Add(Symbol, Next);
    for (const ast::Case &Next : File.Tree.Cases)
      Add(Symbol, Next);
    auto AddRules = [&](const ast::Ruleset &Set) {
      for (const auto &Member : Set.Members)
        if (const auto *Next = std::get_if<ast::Rule>(&Member))
          Add(Rule, *Next);
    };
    llvm::for_each(File.Tree.Extensions, AddRules);
    for (const ast::Rule &Next : File.Tree.Rules)
      Add(Rule, Next);
    for (const auto &Set : File.Tree.Rulesets) {
      std::visit([&](const ast::Header &Next) { Add(Ruleset, Next); }, Set);
      if (const auto *Plain = std::get_if<ast::Ruleset>(&Set))
        AddRules(*Plain);
    }
  }
  return All;
}

} // namespace rulec
