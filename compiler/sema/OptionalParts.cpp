#include "compiler/sema/OptionalParts.h"

#include "runtime/algebra/Questions.h"
#include "runtime/term/Equality.h"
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

namespace {
/// One place from which a variable may be missing.
struct Place {
  Term Occurrence, Neutral;
};
} // namespace

static std::optional<Place> findPlace(Term Left, function_ref<bool(Term)> Is) {
  std::optional<Place> Found;
  forEachSubterm(Left, [&](Term T) {
    for (size_t I = 0; I < T.args().size() && !Found; ++I)
      if (std::optional<Term> Neutral = neutralIn(T, I); Neutral && Is(T[I]))
        Found = {T[I], *Neutral};
  });
  return Found;
}

/// Replaces each variable by its entry of Values: another variable, or a number
/// if it is missing. That number is written out in the places that are Present.
static Term substitute(Term Root, ArrayRef<Term> Values, ArrayRef<Term> Present,
                       Builder Make) {
  struct Part {
    Term Value;
    bool IsMissing = false;
  };
  return foldTerm<Part>(
             Root,
             [&](Term T, ArrayRef<Part> Parts) -> Part {
               if (T.is(sym::Variable))
                 return {Values[variableOf(T)],
                         Values[variableOf(T)].isSmall() &&
                             !llvm::is_contained(Present, T)};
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
                                     ArrayRef<Term> Present,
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
  auto Replace = [&](Term &T) { T = substitute(T, Values, Present, Make); };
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

static std::optional<SmallVector<Place, 6>>
placesOf(Term Left, const Variables &Scope, const SemaContext &Context) {
  constexpr size_t MaxVariables = 6, MaxPlaces = 12;
  SmallVector<Place, 6> Places;
  llvm::SmallDenseSet<uint32_t, 8> Seen;
  for (const auto &[Written, Where] : Scope.Optional) {
    Term Own = Written;
    std::optional<Place> Found =
        findPlace(Left, [&](Term T) { return T == Own; });
    if (!Found)
      Found = findPlace(Left, [&](Term T) { return identical(T, Own); });
    Seen.insert(variableOf(Own));
    if (!Found || Seen.size() > MaxVariables || Places.size() == MaxPlaces) {
      Context.error(Where, Found ? "a rule has at most 6 optional parts"
                                 : "only a summand, a factor, a denominator "
                                   "or an exponent can be optional");
      return std::nullopt;
    }
    if (std::ranges::count(Places, Found->Occurrence, &Place::Occurrence) == 0)
      Places.push_back(*Found);
  }
  return Places;
}

/// Bit I of Present tells whether the variable stands at place I.
static std::optional<Rule> variantFor(const Rule &Whole, ArrayRef<Place> Places,
                                      unsigned Present,
                                      const SemaContext &Context) {
  std::vector<std::optional<Term>> Missing(Whole.Variables.size());
  Terms Written;
  for (size_t I = 0; I < Places.size(); ++I) {
    const auto &[Occurrence, Neutral] = Places[I];
    if (Present >> I & 1)
      Written.push_back(Occurrence);
    else if (std::exchange(Missing[variableOf(Occurrence)], Neutral)
                 .value_or(Neutral) != Neutral)
      return std::nullopt;
  }
  return variantOf(Whole, Missing, Written, Context);
}

std::vector<Rule> expandOptionalParts(const Rule &Whole, const Variables &Scope,
                                      const SemaContext &Context) {
  if (Scope.Optional.empty())
    return {Whole};
  auto Places = placesOf(Whole.Left, Scope, Context);
  if (!Places)
    return {};
  ArrayRef<Place> Parts = *Places;
  // A part of the left side's own sum or product takes what is left of it, so
  // there it is missing only if nothing is.
  unsigned Outermost = 0;
  for (size_t I = 0; I < Parts.size(); ++I)
    if (Whole.Left.symbol().isAC() &&
        llvm::is_contained(Whole.Left.args(), Parts[I].Occurrence))
      Outermost |= 1U << I;
  // Where such a part can be anything, a rule without it has only wholes to
  // match.
  bool IsCatchAll =
      std::has_single_bit(Outermost) &&
      isUnconstrained(
          Whole, variableOf(Parts[std::countr_zero(Outermost)].Occurrence));
  auto Choices = llvm::to_vector<16>(llvm::seq(0U, 1U << Parts.size()));
  std::ranges::stable_sort(Choices, {}, [&](unsigned Present) {
    return std::popcount(Present ^ Outermost);
  });
  std::vector<Rule> Variants;
  for (unsigned Present : Choices) {
    if (std::optional<Rule> Variant =
            variantFor(Whole, Parts, Present, Context)) {
      Variant->MatchesWhole = IsCatchAll && !(Present & Outermost) &&
                              Variant->Left.is(Whole.Left.symbol());
      Variants.push_back(std::move(*Variant));
    }
  }
  return Variants;
}

} // namespace rulec
