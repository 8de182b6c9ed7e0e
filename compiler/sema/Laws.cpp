// The forms that identities and commutativity give a rule.

#include "compiler/sema/Forms.h"
#include "runtime/term/Equality.h"
#include "runtime/term/Traversal.h"

namespace rulec {

/// A variable's name, and an identity that it is taken not to be.
using Decision = std::pair<std::string, Term>;

static bool takesOne(Term Pattern, Symbol Op, const Rule &R) {
  return !Pattern.is(sym::Variable) ||
         llvm::any_of(R.Guards, [&](const Guard &G) {
           return excludesHead(G, Op) && llvm::any_of(G.Arguments, [&](Term T) {
                    return identical(T, Pattern);
                  });
         });
}

/// An identity that vanishes can bring a variable under another symbol, so the
/// variables are decided one at a time.
static void expandIdentities(const Rule &R, SmallVector<Decision, 4> Decided,
                             std::vector<Rule> &Forms,
                             const SemaContext &Context) {
  Term Identity, Variable;
  // What a list is searched for is found as early as it stands.
  bool IsEmptyFirst = false;
  bool IsOpen = anySubterm(patternsOf(R, Context.builder()), [&](Term T) {
    Symbol Op = T.symbol();
    return Op.hasIdentity() && llvm::any_of(T.args(), [&](const Term &P) {
             Identity = Context.M.Symbols.identity(Op);
             IsEmptyFirst = Op.isList() && &P + 1 != T.args().end() &&
                            takesOne((&P)[1], Op, R);
             return (Variable = P).is(sym::Variable) &&
                    !(Identity.isName() && takesOne(P, Op, R)) &&
                    !llvm::is_contained(
                        Decided,
                        Decision(R.Variables[variableOf(P)], Identity));
           });
  });
  if (!IsOpen || Forms.size() > MaxForms)
    return Forms.push_back(R);
  Decided.emplace_back(R.Variables[variableOf(Variable)], Identity);
  std::vector<std::optional<Term>> Values(R.Variables.size());
  Values[variableOf(Variable)] = Identity;
  std::optional<Rule> Empty = withValues(
      R, Values, [](Term) { return true; }, Context, /*KeepsAll=*/true);
  if (Empty)
    Empty->Emptied = Decided.back();
  for (bool IsEmpty : {IsEmptyFirst, !IsEmptyFirst})
    if (!IsEmpty || Empty)
      expandIdentities(IsEmpty ? *Empty : R, Decided, Forms, Context);
}

static Terms ordersOf(Term Root, Builder Make) {
  return foldTerm<Terms>(Root, [&](Term T, ArrayRef<Terms> Choices) {
    Terms All;
    bool Swaps = T.symbol().isCommutative() && !T.symbol().isAC() &&
                 !identical(T[0], T[1]);
    for (size_t Number = 0; All.size() <= MaxForms; ++Number) {
      Terms Arguments;
      size_t Rest = Number;
      for (const Terms &Own : Choices)
        Arguments.push_back(
            Own[std::exchange(Rest, Rest / Own.size()) % Own.size()]);
      if (Rest)
        break;
      All.push_back(Make.rebuild(T, Arguments));
      if (Swaps)
        All.push_back(Make.raw(T.symbol(), {Arguments[1], Arguments[0]}));
    }
    return All;
  });
}

std::vector<Rule> expandLaws(const Rule &Whole, const SemaContext &Context,
                             bool OnlyTests) {
  Builder Make = Context.builder();
  std::vector<Rule> Plain, Forms;
  expandIdentities(Whole, {}, Plain, Context);
  for (Rule &Form : Plain) {
    bool IsEmpty = Form.Left.args().empty() &&
                   isIdentityOf(Whole.Left.symbol(), Form.Left);
    if (!identical(Form.Left, Whole.Left) && !OnlyTests &&
        (IsEmpty || equal(Form.Left, Form.Right)))
      continue;
    Form.MatchesWhole &= Form.Left.is(Whole.Left.symbol());
    for (Term Patterns : ordersOf(patternsOf(Form, Make), Make))
      if (Forms.size() <= MaxForms) {
        chargeCompiler(bytesOf(Form));
        setPatterns(Forms.emplace_back(Form), Patterns);
      }
  }
  return Forms;
}

} // namespace rulec
