// A summand such as [?a*?x^2] stands for all the ways to write a multiple of
// x^2: 3*x^2, x^2, 3*x^2/2, x^2/2, such a fraction subtracted, and nothing.

#include "compiler/sema/Forms.h"
#include "runtime/term/Traversal.h"

namespace rulec {

static bool isOptional(Term T) { return T.is(sym::Optional); }

/// R with Form for Summand, or without it.
static Rule replaced(Rule R, Term Summand, std::optional<Term> Form,
                     Builder Make) {
  setPatterns(
      R, foldTerm<Term>(patternsOf(R, Make),
                        [&](Term T, ArrayRef<Term> Arguments) {
                          if (T == Summand)
                            return Form.value_or(Zero);
                          Terms Kept(Arguments.begin(), Arguments.end());
                          if (const Term *Own = llvm::find(T.args(), Summand);
                              !Form && T.is(sym::Add) && Own != T.args().end())
                            Kept.erase(Kept.begin() + (Own - T.args().begin()));
                          return Make.rebuild(T, Kept);
                        }));
  return R;
}

/// The form in which the coefficient is split over a fraction. A guard right
/// after the summand's pattern puts it together.
static Rule asFraction(Rule R, Term Summand, bool HasNumerator,
                       bool IsSubtracted, Builder Make) {
  auto Fresh = [&] {
    return Make.raw(sym::Variable, Term::small(addAnonymous(R.Variables)));
  };
  Term Numerator = HasNumerator ? Fresh() : One, Denominator = Fresh();
  Terms Factors(Summand[0].args().begin() + 1, Summand[0].args().end());
  Factors.insert(Factors.begin(), HasNumerator, Numerator);
  Term Form = Make.quotient(Make.product(Factors), Denominator);
  Term Value = Make.quotient(
      IsSubtracted ? Make.negation(Numerator) : Numerator, Denominator);
  auto Owner = llvm::find_if(R.Guards, [&](const Guard &G) {
    return anySubterm(G.Pattern.value_or(Zero),
                      [&](Term T) { return T == Summand; });
  });
  R.Guards.insert(Owner == R.Guards.end() ? R.Guards.begin() : Owner + 1,
                  {.Arguments = {Value},
                   .Text = "the coefficient",
                   .Pattern = Summand[0][0]});
  return replaced(std::move(R), Summand,
                  IsSubtracted ? Make.negation(Form) : Form, Make);
}

/// Each form comes with the number of its summands that are absent.
static void expand(const Rule &R, size_t Absent,
                   std::vector<std::pair<size_t, Rule>> &Forms,
                   const SemaContext &Context) {
  Builder Make = Context.builder();
  std::vector<std::optional<Term>> Values(R.Variables.size());
  auto WithValues = [&](Rule Form) {
    return withValues(
        std::move(Form), Values, [](Term) { return false; }, Context);
  };
  Term Summand;
  if (!anySubterm(patternsOf(R, Make),
                  [&](Term T) { return isOptional(Summand = T); })) {
    if (bindsAll(R, Values))
      if (std::optional<Rule> Form = WithValues(R))
        Forms.emplace_back(Absent, std::move(*Form));
    return;
  }
  if (Forms.size() > MaxForms)
    return;
  Term Product = Summand[0];
  expand(replaced(R, Summand, Product, Make), Absent, Forms, Context);
  // The coefficient may have had a value as an optional part elsewhere.
  if (!Product.is(sym::Mul) || !Product[0].is(sym::Variable))
    return;
  Values[variableOf(Product[0])] = One;
  if (std::optional<Rule> Form =
          WithValues(replaced(R, Summand, Product, Make)))
    expand(*Form, Absent, Forms, Context);
  for (bool IsSubtracted : {false, true})
    for (bool HasNumerator : {true, false})
      expand(asFraction(R, Summand, HasNumerator, IsSubtracted, Make), Absent,
             Forms, Context);
  Values[variableOf(Product[0])] = Zero;
  if (std::optional<Rule> Form =
          WithValues(replaced(R, Summand, std::nullopt, Make)))
    expand(*Form, Absent + 1, Forms, Context);
}

std::vector<Rule> expandOptionalSummands(const Rule &Whole, Position Where,
                                         const SemaContext &Context) {
  constexpr size_t MaxSummands = 4;
  size_t Count = 0;
  bool IsMisplaced = false;
  forEachSubterm(patternsOf(Whole, Context.builder()), [&](Term T) {
    Count += isOptional(T);
    IsMisplaced |= sym::isOperator(T.symbol()) && !T.is(sym::Add) &&
                   llvm::any_of(T.args(), isOptional);
  });
  if (Count == 0)
    return {Whole};
  if (IsMisplaced || Count > MaxSummands) {
    Context.error(Where, IsMisplaced
                             ? "a product in square brackets stands only as a "
                               "summand after '+'; "
                               "its coefficient takes the sign"
                             : "a rule has at most 4 optional summands");
    return {};
  }
  std::vector<std::pair<size_t, Rule>> Forms;
  expand(Whole, 0, Forms, Context);
  llvm::stable_sort(Forms, llvm::less_first());
  std::vector<Rule> Sorted;
  Sorted.reserve(Forms.size());
  for (auto &[Absent, Form] : Forms)
    Sorted.push_back(std::move(Form));
  return Sorted;
}

} // namespace rulec
