#include "compiler/check/Lints.h"
#include "compiler/sema/Attributes.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

namespace rulec {
namespace {

using Form = ast::Operand::Form;

void forEachOperand(const ast::Expr &E,
                    function_ref<void(const ast::Operand &)> Visit) {
  for (const ast::Operand &Next : E.Operands) {
    Visit(Next);
    for (const ast::Expr &Part :
         llvm::concat<const ast::Expr>(Next.Parts, Next.Body))
      forEachOperand(Part, Visit);
  }
}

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
    for (const ast::Symbol &S : Tree.Symbols)
      add(S);
    for (const ast::Header &Sort : Tree.Sorts)
      declare(Sort);
    addAll(Tree.Cases), addAll(Tree.Extensions), addAll(Tree.Exports),
        addAll(Tree.Tidying);
    addAll(Tree.Rules);
    for (const auto &Set : Tree.Rulesets)
      std::visit(
          [&](const auto &Any) {
            declare(Any);
            add(Any);
          },
          Set);
    addAll(Tree.Tests);
  }

  void addAll(const auto &All) {
    for (const auto &Next : All)
      add(Next);
  }
  /// A qualified name uses its module too.
  void add(const ast::Name &Name) {
    for (StringRef Part : llvm::split(Name.Text, "::"))
      Used.insert(Part);
  }
  void add(const ast::Expr &E) {
    forEachOperand(E, [&](const ast::Operand &Next) {
      if (Next.Kind == Form::Name)
        add(Next.Token);
      if (Next.Kind == Form::Signs)
        Signs += " " + Next.Token.Text;
    });
  }
  void declare(const ast::Header &Written) {
    Declared.insert(Written.Title.Text);
    for (const ast::Attribute &A : Written.Attributes)
      addAll(A.Values);
  }
  void add(const ast::Symbol &S) {
    declare(S), addAll(S.Sorts), Declared.insert(operatorOf(S));
  }
  void add(const ast::Case &C) {
    declare(C), addAll(C.Arguments), addAll(C.Guards), add(C.Value),
        add(C.ResultSort);
  }
  void add(const ast::Extension &E) {
    add(E.Title), add(static_cast<const ast::Ruleset &>(E));
    if (E.Alternative)
      add(*E.Alternative);
  }
  bool uses(StringRef Name) const {
    return !Name.empty() &&
           (Used.contains(Name) || StringRef(Signs).contains(Name));
  }
  void add(const ast::Rule &R) {
    Declared.insert(R.Title.Text);
    Rules.push_back(&R);
    add(R.Left), add(R.Right), addAll(R.Guards), addAll(R.Assumptions);
  }
  void add(const ast::Use &U) { add(U.Target); }
  void add(const ast::Calc &C) { Used.insert(C.Operator.Text); }
  void add(const ast::Ruleset &Set) {
    for (const auto &Member : Set.Members)
      std::visit([&](const auto &Any) { add(Any); }, Member);
  }
  void add(const ast::Strategy &S) {
    if (S.Kind == ast::Strategy::Form::Reference ||
        S.Kind == ast::Strategy::Form::Combinator)
      add(S.Token);
    addAll(S.Operands), add(S.Pattern), addAll(S.Guards);
  }
  void add(const ast::Clause &C) { add(C.Term), addAll(C.Guards), add(C.Body); }
  void add(const ast::Reverse &R) { addAll(R.Clauses); }
  void add(const ast::NamedStrategy &S) { add(S.Body); }
  void add(const ast::Test &T) {
    add(T.Runs);
    add(T.Input), add(T.Expected), addAll(T.Conditions);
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
  for (const ast::Rule *R : Own.Rules)
    for (const ast::Name &Name : likelyVariables(*R, Exports.back()))
      Warn(Name, "'" + Name.Text + "' matches only itself; write '?" +
                     Name.Text + "' for a variable, or declare 'symbol " +
                     Name.Text + ";'");
}

} // namespace rulec
