#include "compiler/sema/OptionalParts.h"

#include "runtime/algebra/Questions.h"
#include "runtime/term/Traversal.h"

#include "llvm/ADT/Sequence.h"

#include <bit>

namespace rulec {

/// The argument at Index that leaves Parent's value alone, if there is one.
static std::optional<Term> neutralIn(Term Parent, size_t Index) {
  if (Parent.is(sym::Add))
    return Zero;
  if (Parent.is(sym::Mul) || (sym::isOperator(Parent.symbol()) && Index == 1))
    return One;
  return std::nullopt;
}

static std::optional<Term> neutralFor(uint32_t Variable, Term Left) {
  std::optional<Term> Neutral;
  forEachSubterm(Left, [&](Term T) {
    for (size_t I = 0; I < T.args().size() && !Neutral; ++I)
      if (T[I].is(sym::Variable) && variableOf(T[I]) == Variable)
        Neutral = neutralIn(T, I);
  });
  return Neutral;
}

/// Replaces each variable by its entry of Values: another variable, or a number
/// if it is missing.
static Term substitute(Term Root, ArrayRef<Term> Values, Builder Make) {
  struct Part {
    Term Value;
    bool IsMissing = false;
  };
  return foldTerm<Part>(
             Root,
             [&](Term T, ArrayRef<Part> Parts) -> Part {
               if (T.is(sym::Variable))
                 return {Values[variableOf(T)],
                         Values[variableOf(T)].isSmall()};
               Terms Kept;
               for (size_t I = 0; I < Parts.size(); ++I)
                 if (!Parts[I].IsMissing || Parts[I].Value != neutralIn(T, I))
                   Kept.push_back(Parts[I].Value);
               if (Kept.size() == Parts.size())
                 return {Make.rebuild(T, Kept)};
               if (Kept.empty())
                 return Parts[0];
               return {T.symbol().isAC() ? Make.apply(T.symbol(), Kept)
                                         : Kept[0],
                       !T.symbol().isAC() && Parts[0].IsMissing};
             })
      .Value;
}

/// Nothing if the missing parts make a guard false.
static std::optional<Rule> variantOf(Rule R,
                                     ArrayRef<std::optional<Term>> Missing,
                                     const SemaContext &Context) {
  Builder Make = Context.builder();
  Terms Values;
  std::vector<std::string> Names = std::exchange(R.Variables, {});
  for (auto [Name, Neutral] : llvm::zip(Names, Missing)) {
    Values.push_back(Neutral
                         ? *Neutral
                         : Make.raw(sym::Variable,
                                    Term::small(int64_t(R.Variables.size()))));
    if (!Neutral)
      R.Variables.push_back(Name);
  }
  auto Replace = [&](Term &T) { T = substitute(T, Values, Make); };
  Replace(R.Left);
  Replace(R.Right);
  llvm::for_each(R.Assumptions, Replace);
  for (Guard &G : std::exchange(R.Guards, {})) {
    llvm::for_each(G.Arguments, Replace);
    for (uint32_t &Result : G.Results)
      Result = variableOf(Values[Result]);
    if (G.Consults || !llvm::all_of(G.Arguments, std::mem_fn(&Term::isSmall)))
      R.Guards.push_back(G);
    else if (ask(G.Asks, G.Arguments, {Context.M.Symbols, Make}) != G.Answer)
      return std::nullopt;
  }
  return R;
}

std::vector<Rule> expandOptionalParts(const Rule &Whole, const Variables &Scope,
                                      const SemaContext &Context) {
  constexpr size_t MaxParts = 6;
  if (Scope.Optional.empty())
    return {Whole};
  SmallVector<std::pair<uint32_t, Term>, MaxParts> Parts;
  for (auto [Variable, Where] : Scope.Optional) {
    std::optional<Term> Neutral = neutralFor(Variable, Whole.Left);
    if (!Neutral || Parts.size() == MaxParts) {
      Context.error(Where, Neutral ? "a rule has at most 6 optional parts"
                                   : "only a summand, a factor, a denominator "
                                     "or an exponent can be optional");
      return {};
    }
    Parts.emplace_back(Variable, *Neutral);
  }
  // A part of the left side's own sum or product takes what is left of it, so
  // there it is missing only if nothing is.
  unsigned Outermost = 0;
  for (size_t I = 0; I < Parts.size(); ++I)
    for (Term Operand :
         Whole.Left.symbol().isAC() ? Whole.Left.args() : ArrayRef<Term>())
      if (Operand.is(sym::Variable) && variableOf(Operand) == Parts[I].first)
        Outermost |= 1U << I;
  // Where such a part can be anything, a rule without it has only wholes to
  // match.
  bool IsCatchAll =
      std::has_single_bit(Outermost) &&
      isUnconstrained(Whole, Parts[std::countr_zero(Outermost)].first);
  auto Choices = llvm::to_vector<16>(llvm::seq(0U, 1U << Parts.size()));
  std::ranges::stable_sort(Choices, {}, [&](unsigned Present) {
    return std::popcount(Present ^ Outermost);
  });
  std::vector<Rule> Variants;
  for (unsigned Present : Choices) {
    std::vector<std::optional<Term>> Missing(Whole.Variables.size());
    for (size_t I = 0; I < Parts.size(); ++I)
      if (!(Present >> I & 1))
        Missing[Parts[I].first] = Parts[I].second;
    if (std::optional<Rule> Variant = variantOf(Whole, Missing, Context)) {
      Variant->MatchesWhole = IsCatchAll && !(Present & Outermost) &&
                              Variant->Left.is(Whole.Left.symbol());
      Variants.push_back(std::move(*Variant));
    }
  }
  return Variants;
}

} // namespace rulec
