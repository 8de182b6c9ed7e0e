// A left side such as [?m]*?k^[?i] stands for all its forms with and without
// the parts in square brackets.

#include "compiler/sema/Forms.h"
#include "runtime/term/Equality.h"
#include "runtime/term/Traversal.h"

#include "llvm/ADT/Sequence.h"

#include <bit>

namespace rulec {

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
      Context.error(Where, Found ? "a rule has at most 6 optional parts; put "
                                   "some of them into a view"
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
  return withValues(
      Whole, Missing, [&](Term T) { return llvm::is_contained(Written, T); },
      Context);
}

std::vector<Rule> expandOptionalParts(const Rule &Whole, const Variables &Scope,
                                      const SemaContext &Context) {
  if (Scope.Optional.empty())
    return {Whole};
  auto Places = placesOf(patternsOf(Whole, Context.builder()), Scope, Context);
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
