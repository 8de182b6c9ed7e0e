// A book sorts what has an agreed place, and leaves the rest as it was written.
// A product has its numbers, then pi, the unknowns by name, brackets and
// functions, and at last i. A polynomial falls by degree, but is 4 - x rather
// than -x + 4. A sum of numbers starts with the rational one and ends with i.

#include "runtime/term/Order.h"

#include "runtime/term/Signs.h"
#include "runtime/term/Traversal.h"

#include "llvm/ADT/StringExtras.h"

namespace rulec {

namespace {

class Textbook {
public:
  explicit Textbook(const SymbolTable &Symbols) : Symbols(Symbols) {}

  void sortFactors(MutableArrayRef<Term> Factors) const;
  void sortSummands(MutableArrayRef<Term> Summands) const;

private:
  enum Place { Number, Pi, Unknown, Other, Imaginary };
  Place placeOf(Term Factor) const;
  /// The last letters of the alphabet come first, as in x + a. Capitals come
  /// last, so that a constant C ends a sum.
  enum Alphabet { Late, Early, Capital };
  std::pair<Alphabet, StringRef> keyOf(Term Name) const {
    StringRef Text = Symbols.name(Name.symbol());
    return {llvm::toLower(Text[0]) != Text[0] ? Capital
            : Text[0] >= 'u'                  ? Late
                                              : Early,
            Text};
  }
  /// A monomial's degree and its unknowns with their exponents, all negated.
  using Rank = std::pair<
      int64_t, std::vector<std::pair<std::pair<Alphabet, StringRef>, int64_t>>>;
  std::optional<Rank> rankOf(Term T) const;

  const SymbolTable &Symbols;
};

} // namespace

static Term baseOf(Term Factor) {
  return Factor.is(sym::Pow) ? Factor[0] : Factor;
}

Textbook::Place Textbook::placeOf(Term Factor) const {
  if (isNumeral(Factor) ||
      (Factor.is(sym::Pow) && Factor[0].isInteger() && Factor[1].isInteger()))
    return Number;
  std::optional<StandardConstant> Which = Symbols.standardConstant(Factor);
  if (Which == StandardConstant::Pi)
    return Pi;
  if (Which == StandardConstant::Imaginary)
    return Imaginary;
  return baseOf(Factor).isName() && !Symbols.standardConstant(baseOf(Factor))
             ? Unknown
             : Other;
}

void Textbook::sortFactors(MutableArrayRef<Term> Factors) const {
  std::ranges::stable_sort(Factors, [&](Term A, Term B) {
    if (placeOf(A) != placeOf(B))
      return placeOf(A) < placeOf(B);
    return placeOf(A) == Unknown &&
           Symbols.name(baseOf(A).symbol()) < Symbols.name(baseOf(B).symbol());
  });
}

std::optional<Textbook::Rank> Textbook::rankOf(Term T) const {
  Rank Result;
  for (Term Factor : operandsOf(sym::Mul, T)) {
    if (isNumeral(Factor))
      continue;
    Term Exponent = Factor.is(sym::Pow) ? Factor[1] : One;
    if (placeOf(Factor) != Unknown || !Exponent.isSmall() ||
        uint64_t(Exponent.smallValue()) > UINT32_MAX)
      return std::nullopt;
    Result.first -= Exponent.smallValue();
    Result.second.emplace_back(keyOf(baseOf(Factor)), -Exponent.smallValue());
  }
  llvm::sort(Result.second);
  return Result;
}

void Textbook::sortSummands(MutableArrayRef<Term> Summands) const {
  auto Has = [&](Term Whole, Place Wanted) {
    return anySubterm(Whole, [&](Term T) { return placeOf(T) == Wanted; });
  };
  if (llvm::all_of(Summands, [&](Term T) { return rankOf(T); }))
    std::ranges::stable_sort(Summands, {}, [&](Term T) { return rankOf(T); });
  else if (llvm::none_of(Summands, [&](Term T) { return Has(T, Unknown); }))
    std::ranges::stable_sort(Summands, {}, [&](Term T) {
      return std::pair(Has(T, Imaginary), !isNumeral(T));
    });
  if (Summands.size() == 2 && isSubtracted(Summands[0]) &&
      !isSubtracted(Summands[1]) && !isNumeral(Summands[0]) &&
      !Has(Summands[1], Imaginary) &&
      !(Summands[1].isName() && keyOf(Summands[1]).first == Capital))
    std::swap(Summands[0], Summands[1]);
}

static Term arranged(Term Root, bool SortsSums, const SymbolTable &Symbols,
                     Builder Make) {
  Textbook Book(Symbols);
  return foldShared<Term>(Root, [&](Term T, MutableArrayRef<Term> Arguments) {
    if (T.is(sym::Mul))
      Book.sortFactors(Arguments);
    else if (T.is(sym::Add) && SortsSums)
      Book.sortSummands(Arguments);
    return Make.rebuild(T, Arguments);
  });
}

Term arrangeAsTextbook(Term T, const SymbolTable &Symbols, Builder Make) {
  return arranged(T, true, Symbols, Make);
}

Term arrangeProducts(Term T, const SymbolTable &Symbols, Builder Make) {
  return arranged(T, false, Symbols, Make);
}

} // namespace rulec
