// A variable that stands only once says nothing, and is often a slip.

#include "compiler/check/Lints.h"

#include "llvm/ADT/MapVector.h"

namespace rulec {

namespace {

/// The variables of one rule, case, reverse ruleset or `when`.
class VariableUses {
public:
  void add(const ast::Name &Variable) {
    Places[Variable.Text].push_back(Variable.Where);
  }
  void add(const ast::Expr &Written) {
    Texts += Written.Title ? Written.Title->Text : "";
    forEachOperand(Written, [&](const ast::Operand &Next) {
      if (Next.Kind == ast::Operand::Form::Variable)
        add(Next.Token);
    });
  }
  template <typename T> void add(const std::vector<T> &All) {
    for (const T &Next : All)
      add(Next);
  }
  void add(const ast::Rule &R);
  void add(const ast::Strategy &S) {
    Texts += S.Token.Text;
    add(S.Pattern), add(S.Guards), add(S.Cost), add(S.Operands);
  }
  void add(const ast::Clause &C) {
    add(C.Results), add(C.Term), add(C.Guards), add(C.Body);
  }

  void report(const Source &File, Diagnostics &Messages) const;

  /// They may quote variables.
  std::string Texts;

private:
  llvm::MapVector<StringRef, SmallVector<Position, 2>> Places;
};

} // namespace

void VariableUses::add(const ast::Rule &R) {
  Texts += R.Doc;
  add(R.Left), add(R.Right), add(R.Guards), add(R.Assumptions);
  // A law such as 0*?a -> 0 names its variable as a book does.
  bool IsConstant = true;
  forEachOperand(R.Right, [&](const ast::Operand &Next) {
    IsConstant &= Next.Kind != ast::Operand::Form::Variable;
  });
  if (IsConstant)
    add(R.Left);
}

void VariableUses::report(const Source &File, Diagnostics &Messages) const {
  for (const auto &[Name, Own] : Places)
    if (Own.size() == 1 && !Name.empty() && Name[0] != '_' &&
        !StringRef(Texts).contains(("?" + Name + "}").str()))
      Messages.report(Severity::Warning, File, Own[0],
                      "'?" + Name +
                          "' is bound and never used; write '?' or '?_" + Name +
                          "' if that is meant");
}

void lintVariables(ArrayRef<ParsedFile> Files, Diagnostics &Messages) {
  const ParsedFile &Root = Files.back();
  auto Lint = [&](StringRef Doc, const auto &...Parts) {
    VariableUses Uses;
    Uses.Texts = Doc.str();
    (Uses.add(Parts), ...);
    Uses.report(*Root.Text, Messages);
  };
  std::function<void(const ast::Strategy &)> LintStrategy =
      [&](const ast::Strategy &S) {
        Lint("", S.Pattern, S.Guards, S.Cost);
        llvm::for_each(S.Operands, LintStrategy);
      };
  auto LintMembers = [&](const ast::Ruleset &Set) {
    for (const auto &Member : Set.Members)
      if (const auto *R = std::get_if<ast::Rule>(&Member))
        Lint("", *R);
  };
  for (const ast::Rule &R : Root.Tree.Rules)
    Lint("", R);
  for (const ast::Case &C : Root.Tree.Cases)
    Lint("", C.Arguments, C.Guards, C.Value);
  llvm::for_each(Root.Tree.Extensions, LintMembers);
  for (const auto &Set : Root.Tree.Rulesets) {
    if (const auto *Plain = std::get_if<ast::Ruleset>(&Set))
      LintMembers(*Plain);
    else if (const auto *Reverse = std::get_if<ast::Reverse>(&Set))
      Lint(Reverse->Doc, Reverse->Clauses, Reverse->Rules);
    else
      LintStrategy(std::get<ast::NamedStrategy>(Set).Body);
  }
}

} // namespace rulec
