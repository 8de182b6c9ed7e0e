#include "compiler/sema/Hygiene.h"

#include "compiler/sema/Forms.h"
#include "compiler/sema/Functions.h"
#include "compiler/sema/Guards.h"
#include "runtime/term/Binders.h"
#include "runtime/term/Equality.h"
#include "runtime/term/Traversal.h"

namespace rulec {

void confineFreshNames(Rule &R, Position Where, Variables &Scope,
                       const SemaContext &Context) {
  SmallVector<uint32_t, 2> Fresh;
  for (const Guard &G : R.Guards)
    if (G.Consults == Operation::Fresh)
      Fresh.push_back(G.Results[0]);
  if (Fresh.empty())
    return;
  R.Right = withCallsNamed(R.Right, R.Guards, Scope, Context);
  for (uint32_t Name : Fresh) {
    if (countOccurrences(Name, R.Right)) {
      if (std::ranges::count(R.Guards, Guard::Display::Side, &Guard::Shows))
        Context.error(Where, "'?" + Scope.Names[Name] +
                                 "' belongs to the side calculation, so the "
                                 "result cannot have it");
      continue;
    }
    for (uint32_t Later = Name + 1; Later < Scope.Names.size(); ++Later)
      if (countOccurrences(Later, R.Right))
        R.Guards.push_back(
            {.Asks = Question::FreeOf,
             .Arguments = {Context.variable(Later), Context.variable(Name)},
             .Text = "the result is free of ?" + Scope.Names[Name]});
  }
}

/// Visits each variable outside calls, with the names that are bound around it.
static void forEachVariable(Term T, const Terms &Around,
                            function_ref<void(Term, const Terms &)> Visit) {
  if (T.is(sym::Variable))
    return Visit(T, Around);
  if (isCall(T) || isBindingMark(T))
    return;
  const Term *Mark = llvm::find_if(T.args(), isBindingMark);
  for (size_t Index = 0; Index < T.args().size(); ++Index) {
    Terms Own = Around;
    if (Mark != T.args().end() && Mark->symbol() == sym::bound(Index))
      Own.push_back((*Mark)[0]);
    forEachVariable(T[Index], Own, Visit);
  }
}

void confineBoundNames(Rule &R) {
  if (!anySubterm(R.Left, isBindingMark) && !anySubterm(R.Right, isBindingMark))
    return;
  auto Has = [](ArrayRef<Term> All, Term T) {
    return llvm::any_of(All, [&](Term Next) { return identical(Next, T); });
  };
  std::map<int64_t, Terms> OnLeft;
  Terms Binding;
  forEachVariable(R.Left, {}, [&](Term Variable, const Terms &Around) {
    OnLeft[Variable[0].smallValue()].append(Around);
    Binding.append(Around);
  });
  auto Require = [&](Term Variable, Term Name) {
    Guard Free{.Asks = Question::FreeOf, .Arguments = {Variable, Name}};
    if (llvm::none_of(R.Guards, [&](const Guard &G) {
          return G.isQuestion() && G.Asks == Free.Asks && G.Answer &&
                 std::ranges::equal(G.Arguments, Free.Arguments, identical);
        }))
      R.Guards.push_back(std::move(Free));
  };
  // A rule that names the bound name outside its binder opens that on purpose.
  auto IsHandedOn = [&](Term Name) {
    bool Found = false;
    forEachVariable(R.Right, {}, [&](Term Variable, const Terms &Around) {
      Found |= identical(Variable, Name) && !Has(Around, Name);
    });
    return Found;
  };
  forEachVariable(R.Right, {}, [&](Term Variable, const Terms &Around) {
    auto Before = OnLeft.find(Variable[0].smallValue());
    if (Before == OnLeft.end() || Has(Binding, Variable))
      return;
    // A name that the left side has as a plain argument is there to be bound.
    for (Term Name : Around)
      if (!Has(Before->second, Name) && (Name.isName() || Has(Binding, Name)))
        Require(Variable, Name);
    for (Term Name : Before->second)
      if (!Has(Around, Name) && !IsHandedOn(Name))
        Require(Variable, Name);
  });
}

} // namespace rulec
