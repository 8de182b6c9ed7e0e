// Each loop over a list becomes a function of its own. Its arguments are the
// list, the variables that the body sees, and for a fold the value so far.

#include "compiler/sema/Functions.h"
#include "compiler/sema/Rules.h"
#include "runtime/support/Names.h"

namespace rulec {

namespace {

enum class LoopKind : uint8_t { Map, Filter, All, Any, Fold };
constexpr StringRef LoopNames[] = {"map", "filter", "all", "any", "fold"};

struct Loop {
  LoopKind Kind;
  const ast::Name &Callee;
  const ast::Operand &Group;
  /// The variable for each item.
  std::string Item;
  /// The further arguments of the function.
  std::vector<std::string> Seen;
  const SemaContext &Context;
  Callable Own;

  /// The variables are the further arguments, the item, and the rest of the
  /// list.
  Term item() const { return Context.variable(Seen.size()); }
  Term rest() const { return Context.variable(Seen.size() + 1); }
  Term nil() const {
    return Context.M.Symbols.internConstant(SymbolTable::EmptyList);
  }
  Term cons(Term First, Term Rest) const {
    return Context.builder().raw(sym::Cons, {First, Rest});
  }
  Term body(Variables &Scope) const {
    return lowerTerm(Group.Body[0].Operands, TermUse::Template, Scope, Context);
  }
  Term head(Term List, std::optional<Term> Last = std::nullopt) const;
  Term onRest(std::optional<Term> Last = std::nullopt) const {
    return Context.call(Own.Cases, head(rest(), Last));
  }
  Term forEmptyList() const;
  Term forItem(bool GuardsHold, Variables &Scope) const;
  void define() const;
};

} // namespace

Term Loop::head(Term List, std::optional<Term> Last) const {
  Terms Arguments = {List};
  for (size_t I = 0; I < Seen.size(); ++I)
    Arguments.push_back(Context.variable(I));
  Arguments.back() = Last.value_or(Arguments.back());
  return Context.apply(Own.Head, Arguments);
}

Term Loop::forEmptyList() const {
  return Kind == LoopKind::Fold ? Context.variable(Seen.size() - 1)
         : Kind <= LoopKind::Filter
             ? nil()
             : Context.M.Symbols.truth(Kind == LoopKind::All);
}

Term Loop::forItem(bool GuardsHold, Variables &Scope) const {
  switch (Kind) {
  case LoopKind::Map:
    return cons(body(Scope), onRest());
  case LoopKind::Fold:
    return onRest(body(Scope));
  case LoopKind::Filter:
    return GuardsHold ? cons(item(), onRest()) : onRest();
  default:
    return GuardsHold == (Kind == LoopKind::All)
               ? onRest()
               : Context.M.Symbols.truth(GuardsHold);
  }
}

void Loop::define() const {
  std::vector<RuleId> Cases;
  auto AddCase = [&](bool IsEmpty, bool IsGuarded) {
    auto Left = [&](Variables &Scope) {
      Scope.Names = Seen;
      if (IsEmpty)
        return head(nil());
      Scope.Names.push_back(Item);
      addAnonymous(Scope.Names);
      return head(cons(item(), rest()));
    };
    auto Right = [&](Variables &Scope) {
      return IsEmpty ? forEmptyList() : forItem(IsGuarded, Scope);
    };
    Outline Parts{.Start = {.Name = Callee.Text},
                  .Where = Callee.Where,
                  .Left = Left,
                  .Right = Right,
                  .Calculates = true};
    if (IsGuarded)
      Parts.Guards = alternativesOf(Group.Body, Context);
    llvm::append_range(Cases, lower(Parts, Context));
  };
  AddCase(/*IsEmpty=*/true, false);
  if (Kind != LoopKind::Map && Kind != LoopKind::Fold)
    AddCase(false, /*IsGuarded=*/true);
  AddCase(false, false);
  defineFunction(Own, std::move(Cases), Context);
}

/// The term after `?name in` or `?name =`; empty if it is not written so.
static Row termAfter(const ast::Expr &Written, bool IsList) {
  Row Parts = Written.Operands;
  bool IsVariable = Parts[0].Kind == ast::Operand::Form::Variable &&
                    Parts[0].Text.size() > 1 &&
                    Parts[0].Text.size() == Parts[0].Token.Text.size() + 1;
  if (!IsVariable || Parts.size() < 2)
    return {};
  if (!IsList)
    return Parts[1].Relation.Text == "=" ? Parts.drop_front() : Row();
  bool HasIn = Parts[1].Text == "in" &&
               Parts[1].After == ast::Operand::Joint::Adjacent &&
               Parts.size() > 2 &&
               Parts[2].After == ast::Operand::Joint::Adjacent;
  return HasIn ? Parts.drop_front(2) : Row();
}

Term lowerLoop(const ast::Name &Callee, const ast::Operand &Group,
               Variables &Scope, const SemaContext &Context) {
  auto Fail = [&](Position Where, const llvm::Twine &Message) {
    Context.error(Where, Message);
    return Context.M.Symbols.internConstant(ErrorName);
  };
  const StringRef *Found = llvm::find(LoopNames, Callee.Text);
  if (Found == std::end(LoopNames))
    return Fail(Callee.Where, "only 'map', 'filter', 'all', 'any' and 'fold' "
                              "have a ':' in their brackets");
  Loop Own{LoopKind(Found - LoopNames), Callee, Group, {}, {}, Context};
  bool IsFold = Own.Kind == LoopKind::Fold,
       HasValue = IsFold || Own.Kind == LoopKind::Map;
  Row List = termAfter(Group.Parts[0], true),
      Start = termAfter(Group.Parts.back(), false);
  if (List.empty() || Group.Parts.size() != 1U + IsFold ||
      (IsFold && Start.empty()) || (HasValue && Group.Body.size() > 1))
    return Fail(Callee.Where, "expected '" + Callee.Text + "(?item in LIST" +
                                  (IsFold ? ", ?value = START" : "") +
                                  (HasValue ? ": TERM)'" : ": GUARDS)'"));
  Own.Item = Group.Parts[0].Operands[0].Token.Text;
  for (const ast::Expr &Part : Group.Parts)
    if (StringRef Name = Part.Operands[0].Token.Text;
        llvm::is_contained(Scope.Names, Name) ||
        (&Part != Group.Parts.data() && Name == Own.Item))
      return Fail(Part.where(), "'?" + Name + "' is bound already");

  Terms Arguments = {lowerTerm(List, TermUse::Template, Scope, Context)};
  for (size_t I = 0; I < Scope.Names.size(); ++I) {
    if (hasVariable(Group.Body, Scope.Names[I])) {
      Own.Seen.push_back(Scope.Names[I]);
      Arguments.push_back(Context.variable(I));
    }
  }
  if (IsFold) {
    Own.Seen.push_back(Group.Parts[1].Operands[0].Token.Text);
    Arguments.push_back(lowerTerm(Start, TermUse::Template, Scope, Context));
  }
  if (Arguments.size() > Symbol::MaxArity)
    return Fail(Callee.Where, "the loop uses too many variables");
  auto [Known, IsNew] = Context.Shared.Loops.try_emplace({&Group, Own.Seen});
  if (IsNew) {
    Own.Own = Known->second =
        declareFunction(Callee.Text, Arguments.size(), Callee.Where, Context);
    Own.define();
  }
  return callFunction(Known->second, Arguments, Context);
}

} // namespace rulec
