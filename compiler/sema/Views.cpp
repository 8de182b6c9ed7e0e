#include "compiler/sema/Views.h"

#include "compiler/sema/Forms.h"
#include "compiler/sema/Functions.h"
#include "compiler/sema/Rules.h"
#include "runtime/term/Equality.h"
#include "runtime/term/Traversal.h"

namespace rulec {

static bool hasNoVariable(Term Root) {
  return !anySubterm(Root, [](Term T) { return T.is(sym::Variable); });
}

/// The form backwards, if the parameters are all that it needs.
static std::optional<Rule> builderOf(Rule Form) {
  std::swap(Form.Left, Form.Right);
  std::erase_if(Form.Guards, [](const Guard &G) {
    return G.isQuestion() && G.Asks == Question::IsSingle;
  });
  bool IsKnown = llvm::all_of(Form.Guards, std::mem_fn(&Guard::isQuestion));
  forEachTerm(Form, [&](Term Part) {
    IsKnown &= !anySubterm(Part, [&](Term T) {
      return T.is(sym::Variable) && !countOccurrences(variableOf(T), Form.Left);
    });
  });
  Form.MatchesWhole = false;
  // It is no case of its own for `rulec test --coverage`.
  Form.Where = {};
  return IsKnown ? std::optional(std::move(Form)) : std::nullopt;
}

void defineView(const Callable &Own, ArrayRef<const ast::Case *> Cases,
                const SemaContext &Context) {
  std::vector<RuleId> &Forms = Context.Shared.Views[Own.Head.index()], Builders;
  for (const ast::Case *Written : Cases) {
    Term Parameters;
    Outline Parts{.Start = {.Name = Written->Title.Text},
                  .Where = Written->Title.Where,
                  .Left =
                      [&](Variables &Scope) {
                        Parameters = lowerHead(Own.Head, Written->Arguments,
                                               Scope, Context);
                        return lowerTerm(Written->Value.Operands,
                                         TermUse::Pattern, Scope, Context);
                      },
                  .Right = [&](Variables &) { return Parameters; },
                  .Guards = alternativesOf(Written->Guards, Context),
                  .IsView = true,
                  .Calculates = true};
    std::vector<Rule> Backwards;
    for (RuleId Id : lower(Parts, Context)) {
      if (llvm::any_of(Context.M[Id].Right.args(), [&](Term T) {
            return findView(T, Context) || anySubterm(T, [](Term Part) {
                     return Part.is(sym::Optional);
                   });
          }))
        return Context.error(
            Written->Title.Where,
            "the parameters of a view have no views or optional parts");
      Forms.push_back(Id);
      if (std::optional<Rule> Builder = builderOf(Context.M[Id]))
        Backwards.push_back(std::move(*Builder));
    }
    // An optional part is left out if it can be.
    std::ranges::stable_sort(Backwards, {},
                             [](const Rule &R) { return R.Variables.size(); });
    for (Rule &Builder : Backwards)
      Builders.push_back(Context.add(std::move(Builder)));
  }
  defineFunction(Own, std::move(Builders), Context);
}

std::optional<Term> buildView(const Callable &Own, ArrayRef<Term> Arguments,
                              const SemaContext &Context) {
  ArrayRef<RuleId> Builders = Context.M[Own.Cases].Rules;
  if (Builders.size() < 2)
    return std::nullopt;
  // A first case that takes any arguments needs no call.
  const Rule &First = Context.M[Builders[0]];
  Terms Bindings(First.Variables.size());
  bool TakesAny = First.Guards.empty();
  for (auto [Parameter, Argument] : llvm::zip(First.Left.args(), Arguments))
    if ((TakesAny &= Parameter.is(sym::Variable) &&
                     countOccurrences(variableOf(Parameter), First.Left) == 1))
      Bindings[variableOf(Parameter)] = Argument;
  return TakesAny ? substitute(First.Right, Bindings, Context.builder())
                  : Context.call(Own.Cases, Context.apply(Own.Head, Arguments));
}

std::optional<Term> findView(Term Pattern, const SemaContext &Context) {
  const auto &Views = Context.Shared.Views;
  Term Use;
  return !Views.empty() &&
                 anySubterm(Pattern,
                            [&](Term T) {
                              return Views.contains((Use = T).symbol().index());
                            })
             ? std::optional(Use)
             : std::nullopt;
}

namespace {

/// Puts one form of a view in place of one use of it.
class Inlining {
public:
  Inlining(Rule Host, const Rule &Form, const SemaContext &Context)
      : R(std::move(Host)), Form(Form), Context(Context),
        Make(Context.builder()), Given(Form.Variables.size()),
        Fixed(R.Variables.size()) {}

  /// The form's guards go before the host's guard At. Nothing if the form
  /// cannot match.
  std::optional<Rule> run(Term Use, size_t At);

private:
  bool pass(Term Parameter, Term Argument);

  Rule R;
  const Rule &Form;
  const SemaContext &Context;
  Builder Make;
  /// The host's terms for the form's variables, and the values that the form
  /// gives to the host's.
  std::vector<std::optional<Term>> Given, Fixed;
  /// The parameters that a guard must match with their arguments.
  SmallVector<std::pair<Term, Term>, 2> Later;
};

} // namespace

bool Inlining::pass(Term Parameter, Term Argument) {
  if (hasNoVariable(Parameter) && Argument.is(sym::Variable)) {
    std::optional<Term> &Value = Fixed[variableOf(Argument)];
    return equal(Parameter, *(Value = Value.value_or(Parameter)));
  }
  bool HasView = findView(Argument, Context).has_value();
  if (hasNoVariable(Parameter) && hasNoVariable(Argument) && !HasView)
    return equal(Parameter, Argument);
  if (Parameter.is(sym::Variable) && !Given[variableOf(Parameter)] &&
      !HasView && llvm::none_of(Form.Guards, [&](const Guard &G) {
        return llvm::is_contained(G.Results, variableOf(Parameter));
      }))
    Given[variableOf(Parameter)] = Argument;
  else
    Later.emplace_back(Parameter, Argument);
  return true;
}

std::optional<Rule> Inlining::run(Term Use, size_t At) {
  for (auto [Parameter, Argument] : llvm::zip(Form.Right.args(), Use.args()))
    if (!pass(Parameter, Argument))
      return std::nullopt;
  Terms Values;
  for (std::optional<Term> Own : Given)
    Values.push_back(Own ? *Own : Context.variable(addAnonymous(R.Variables)));
  auto InHost = [&](Term &T) { T = substitute(T, Values, Make); };
  Term Pattern = substitute(Form.Left, Values, Make);
  setPatterns(R, foldTerm<Term>(patternsOf(R, Make),
                                [&](Term T, ArrayRef<Term> Arguments) {
                                  return T == Use ? Pattern
                                                  : Make.rebuild(T, Arguments);
                                }));
  std::vector<Guard> Guards = Form.Guards;
  for (Guard &G : Guards) {
    llvm::for_each(G.Arguments, InHost);
    if (G.Pattern)
      InHost(*G.Pattern);
    for (uint32_t &Result : G.Results)
      Result = variableOf(Values[Result]);
    G.Text += " (in the view '" + Form.Name + "')";
  }
  for (auto [Parameter, Argument] : Later)
    Guards.push_back({.Arguments = {substitute(Parameter, Values, Make)},
                      .Text = "the view '" + Form.Name + "'",
                      .Pattern = Argument});
  R.Guards.insert(R.Guards.begin() + ptrdiff_t(At), Guards.begin(),
                  Guards.end());
  Fixed.resize(R.Variables.size());
  return withValues(
      std::move(R), Fixed, [](Term) { return true; }, Context);
}

std::vector<Rule> expandViews(const Rule &Whole, Position Where,
                              bool MayMatchAnyTerm,
                              const SemaContext &Context) {
  Builder Make = Context.builder();
  std::optional<Term> First = Context.Shared.Views.empty()
                                  ? std::nullopt
                                  : findView(patternsOf(Whole, Make), Context);
  if (!First)
    return {Whole};
  std::vector<Rule> Forms, Pending = {Whole};
  bool LacksInput = false;
  while (!Pending.empty() && Forms.size() <= MaxForms) {
    checkDeadline();
    Rule R = std::move(Pending.back());
    Pending.pop_back();
    if (std::optional<std::string> Fault = checkRuleSize(R))
      return Context.error(Where, *Fault), std::vector<Rule>();
    std::optional<Term> Use = findView(patternsOf(R, Make), Context);
    if (std::vector<std::optional<Term>> Unused(R.Variables.size()); !Use) {
      // The guards of a view may wait for an input that a rule which uses this
      // view brings.
      bool IsComplete =
          bindsAll(R, Unused) || findView(R.Right, Context) == R.Right;
      LacksInput |= !IsComplete;
      if (IsComplete)
        Forms.push_back(std::move(R));
      continue;
    }
    // A view's guards come right after its pattern, and after those of the left
    // side's earlier views.
    auto Owner = llvm::find_if(R.Guards, [&](const Guard &G) {
      return anySubterm(G.Pattern.value_or(Zero),
                        [&](Term T) { return T == *Use; });
    });
    size_t At = Owner == R.Guards.end()
                    ? std::max(R.Guards.size(), Whole.Guards.size()) -
                          Whole.Guards.size()
                    : Owner - R.Guards.begin() + 1;
    for (RuleId Id :
         llvm::reverse(Context.Shared.Views[Use->symbol().index()])) {
      const Rule &Form = Context.M[Id];
      if (Form.MatchesWhole && R.Left == *Use && !MayMatchAnyTerm)
        return Context.error(Where,
                             "the view '" + Form.Name +
                                 "' can match every term, so only a stepwise "
                                 "ruleset can have it as a left side"),
               std::vector<Rule>();
      if (std::optional<Rule> Next = Inlining(R, Form, Context).run(*Use, At))
        Pending.push_back(std::move(*Next));
    }
  }
  if (Forms.empty() && LacksInput)
    Context.error(Where,
                  "the view '" +
                      Context.M.Symbols.details(First->symbol())->Function +
                      "' needs a parameter that the pattern does not bind");
  return Forms;
}

} // namespace rulec
