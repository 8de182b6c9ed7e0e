#include "compiler/check/Lints.h"
#include "compiler/sema/Attributes.h"
#include "compiler/syntax/Mentions.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

namespace rulec {
namespace {

using Form = ast::Operand::Form;

/// The word or the signs of a symbol's operator; empty if it has none.
StringRef operatorOf(const ast::Symbol &S) {
  for (const auto &[Key, Values] : S.Attributes)
    if (Values.size() == 2 && Values[0].Text[0] == '"')
      return StringRef(Values[0].Text).trim("\"^");
  return "";
}

/// The names that one file declares and mentions, and its rules.
struct Inventory {
  explicit Inventory(const ast::File &Tree) {
    ast::Mentions All(Tree);
    Rules = All.Rules;
    for (const ast::Header *Next : All.Declared)
      Declared.insert(Next->Title.Text);
    for (const ast::Symbol &Next : Tree.Symbols)
      Declared.insert(operatorOf(Next));
    for (const ast::Name *Next : All.Used)
      add(*Next);
    for (const ast::Expr *Written : All.Exprs)
      forEachOperand(*Written, [&](const ast::Operand &Next) {
        if (Next.Kind == Form::Signs)
          Signs += " " + Next.Token.Text;
      });
  }

  /// A qualified name uses its module too.
  void add(const ast::Name &Name) {
    for (StringRef Part : llvm::split(Name.Text, "::"))
      Used.insert(Part);
  }
  bool uses(StringRef Name) const {
    return !Name.empty() &&
           (Used.contains(Name) || StringRef(Signs).contains(Name));
  }

  llvm::StringSet<> Declared, Used;
  /// Those of all operators of the author's in its terms.
  std::string Signs;
  std::vector<const ast::Rule *> Rules;
};

} // namespace

/// For each file, what it and its imports declare.
static std::vector<llvm::StringSet<>> exportsOf(ArrayRef<ParsedFile> Files) {
  std::vector<llvm::StringSet<>> Exports;
  for (const ParsedFile &File : Files) {
    llvm::StringSet<> Names = Inventory(File.Tree).Declared;
    for (size_t Imported : File.Imports)
      for (StringRef Name : Exports[Imported].keys())
        Names.insert(Name);
    Exports.push_back(std::move(Names));
  }
  return Exports;
}

/// Undeclared names on the left side that are one letter long, or are spelt
/// like a variable of the rule.
static std::vector<ast::Name> likelyVariables(ArrayRef<ast::Expr> Left,
                                              const ast::Expr &Right,
                                              const llvm::StringSet<> &Known) {
  llvm::StringSet<> Seen;
  std::vector<ast::Name> Found;
  for (const ast::Expr &Part : Left)
    forEachOperand(Part, [&](const ast::Operand &Next) {
      StringRef Name = Next.Token.Text;
      if (Next.Kind == Form::Name && !Known.contains(Name) &&
          (Name.size() == 1 || hasVariable(Left, Name) ||
           ast::hasVariable(Right, Name)) &&
          Seen.insert(Name).second)
        Found.push_back(Next.Token);
    });
  return Found;
}

void lintNames(ArrayRef<ParsedFile> Files, Diagnostics &Messages) {
  const ParsedFile &Root = Files.back();
  Inventory Own(Root.Tree);
  std::vector<llvm::StringSet<>> Exports = exportsOf(Files);
  auto Warn = [&](const ast::Name &At, const llvm::Twine &Message) {
    Messages.report(Severity::Warning, *Root.Text, At.Where, Message);
  };
  bool UsesOldNames = false;
  for (auto [Import, Index] : llvm::zip(Root.Tree.Imports, Root.Imports))
    if (Files[Index].IsFrozen && !Root.IsFrozen) {
      bool IsChapter = StringRef(Import.Target.Text).contains('_');
      UsesOldNames |= !IsChapter;
      Warn(Import.Target,
           (!IsChapter ? "this file uses names that 'school' had"
                       : "'" + Import.Target.Text +
                             "' is a chapter that 'school' had") +
               " in release 0.2.0; those rules are kept as they "
               "were, and are not proved");
    }
  // A file without rules is there to hand its imports and symbols on.
  if (Root.Tree.Rulesets.empty() && Own.Rules.empty())
    return;
  for (auto [Import, Index] : llvm::zip(Root.Tree.Imports, Root.Imports))
    if (!UsesOldNames &&
        llvm::none_of(Exports[Index].keys(),
                      [&](StringRef Name) { return Own.uses(Name); }))
      Warn(Import.Target, "nothing of '" + Import.Target.Text + "' is used");
  // A symbol with a doc comment is there for others.
  for (const ast::Symbol &S : Root.Tree.Symbols)
    if (!Own.Used.contains(S.Title.Text) && !Own.uses(operatorOf(S)) &&
        S.Doc.empty())
      Warn(S.Title, "symbol '" + S.Title.Text + "' is never used");
  for (const ast::Case &C : Root.Tree.Cases)
    if ((isPrivate(C) || !Root.Tree.Exports.empty()) &&
        Own.Used.insert(C.Title.Text).second)
      Warn(C.Title, llvm::Twine(std::array{"predicate", "function",
                                           "view"}[size_t(C.Kind)]) +
                        " '" + C.Title.Text + "' is never used");
  auto CheckLeft = [&](ArrayRef<ast::Expr> Left, const ast::Expr &Right) {
    for (const ast::Name &Name : likelyVariables(Left, Right, Exports.back()))
      Warn(Name, "'" + Name.Text + "' matches only itself; write '?" +
                     Name.Text + "' for a variable, or declare 'symbol " +
                     Name.Text + ";'");
  };
  for (const ast::Rule *R : Own.Rules)
    CheckLeft(R->Left, R->Right);
  for (const ast::Case &C : Root.Tree.Cases)
    if (C.Kind == ast::Case::Of::Function && C.ResultSort.Text.empty())
      CheckLeft(C.Arguments, C.Value);
}

} // namespace rulec
