#include "compiler/check/Lints.h"
#include "compiler/sema/Attributes.h"

#include "llvm/ADT/StringSet.h"

namespace rulec {
namespace {

using Form = ast::Operand::Form;

void forEachOperand(const ast::Expr &E,
                    function_ref<void(const ast::Operand &)> Visit) {
  for (const ast::Operand &Next : E.Operands) {
    Visit(Next);
    for (const ast::Expr &Part : Next.Parts)
      forEachOperand(Part, Visit);
  }
}

/// The names that one file declares and mentions, and its rules.
struct Inventory {
  explicit Inventory(const ast::File &Tree) {
    for (const ast::Symbol &S : Tree.Symbols)
      add(S);
    addAll(Tree.Predicates);
    addAll(Tree.Rules);
    for (const auto &Set : Tree.Rulesets)
      std::visit(
          [&](const auto &Any) {
            Declared.insert(Any.Title.Text);
            add(Any);
          },
          Set);
    addAll(Tree.Tests);
  }

  void addAll(const auto &All) {
    for (const auto &Next : All)
      add(Next);
  }
  void add(const ast::Expr &E) {
    forEachOperand(E, [&](const ast::Operand &Next) {
      if (Next.Kind == Form::Name)
        Used.insert(Next.Token.Text);
    });
  }
  void add(const ast::Symbol &S) {
    Declared.insert(S.Title.Text);
    for (const ast::Attribute &A : S.Attributes)
      for (const ast::Name &Value : A.Values)
        Used.insert(Value.Text);
  }
  void add(const ast::Predicate &P) {
    Declared.insert(P.Title.Text);
    addAll(P.Arguments), addAll(P.Guards);
  }
  void add(const ast::Rule &R) {
    Declared.insert(R.Title.Text);
    Rules.push_back(&R);
    add(R.Left), add(R.Right), addAll(R.Guards), addAll(R.Assumptions);
  }
  void add(const ast::Use &U) { Used.insert(U.Target.Text); }
  void add(const ast::Calc &C) { Used.insert(C.Operator.Text); }
  void add(const ast::Ruleset &Set) {
    for (const auto &Member : Set.Members)
      std::visit([&](const auto &Any) { add(Any); }, Member);
  }
  void add(const ast::Strategy &S) {
    if (S.Kind == ast::Strategy::Form::Reference ||
        S.Kind == ast::Strategy::Form::Combinator)
      Used.insert(S.Token.Text);
    addAll(S.Operands), add(S.Pattern), addAll(S.Guards);
  }
  void add(const ast::Clause &C) { add(C.Term), addAll(C.Guards), add(C.Body); }
  void add(const ast::Reverse &R) { addAll(R.Clauses); }
  void add(const ast::NamedStrategy &S) { add(S.Body); }
  void add(const ast::Test &T) {
    Used.insert(T.Runs.Text);
    add(T.Input), add(T.Expected), addAll(T.Conditions);
  }

  llvm::StringSet<> Declared, Used;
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
static std::vector<ast::Name> likelyVariables(const ast::Rule &R,
                                              const llvm::StringSet<> &Known) {
  llvm::StringSet<> Variables, Seen;
  for (const ast::Expr *Side : {&R.Left, &R.Right})
    forEachOperand(*Side, [&](const ast::Operand &Next) {
      if (Next.Kind == Form::Variable)
        Variables.insert(Next.Token.Text);
    });
  std::vector<ast::Name> Found;
  forEachOperand(R.Left, [&](const ast::Operand &Next) {
    StringRef Name = Next.Token.Text;
    if (Next.Kind == Form::Name && !Known.contains(Name) &&
        (Name.size() == 1 || Variables.contains(Name)) &&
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
  // A file without rules is there to hand its imports and symbols on.
  if (Root.Tree.Rulesets.empty() && Own.Rules.empty())
    return;
  for (auto [Import, Index] : llvm::zip(Root.Tree.Imports, Root.Imports))
    if (llvm::none_of(Exports[Index].keys(),
                      [&](StringRef Name) { return Own.Used.contains(Name); }))
      Warn(Import.Target, "nothing of '" + Import.Target.Text + "' is used");
  for (const ast::Symbol &S : Root.Tree.Symbols)
    if (!Own.Used.contains(S.Title.Text))
      Warn(S.Title, "symbol '" + S.Title.Text + "' is never used");
  for (const ast::Predicate &P : Root.Tree.Predicates)
    if (isPrivate(P) && !Own.Used.contains(P.Title.Text))
      Warn(P.Title, "predicate '" + P.Title.Text + "' is never used");
  for (const ast::Rule *R : Own.Rules)
    for (const ast::Name &Name : likelyVariables(*R, Exports.back()))
      Warn(Name, "'" + Name.Text + "' matches only itself; write '?" +
                     Name.Text + "' for a variable, or declare 'symbol " +
                     Name.Text + ";'");
}

} // namespace rulec
