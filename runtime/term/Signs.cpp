#include "runtime/term/Signs.h"

#include "runtime/term/Equality.h"
#include "runtime/term/Traversal.h"

namespace rulec {

static Term opposite(Term Numeral, Builder Make) {
  if (Numeral.isInteger())
    return Make.integer(-Numeral.integer());
  return Make.quotient(opposite(Numeral[0], Make), Numeral[1]);
}

std::optional<Term> negatedFactor(Term T) {
  if (!T.is(sym::Mul) || T.args().size() != 2 ||
      llvm::none_of(T.args(), isSign))
    return std::nullopt;
  return T[isSign(T[0])];
}

ArrayRef<Term> foldSign(MutableArrayRef<Term> Factors, Builder Make) {
  if (Factors.size() == 2 && isSign(Factors[1]) && numeralSign(Factors[0]) > 0)
    std::swap(Factors[0], Factors[1]);
  size_t Signs = countLeadingSigns(Factors);
  // The last sign goes into a numeral after it, unless that would lose a
  // factor 1 of a longer product.
  if (Signs == 0 || Signs == Factors.size() ||
      numeralSign(Factors[Signs]) <= 0 ||
      (Factors[Signs] == One && Signs + 1 < Factors.size()))
    return Factors;
  Factors[Signs] = opposite(Factors[Signs], Make);
  return Factors.drop_front();
}

Terms splitSigns(Term T, Builder Make) {
  Terms Factors;
  for (Term Factor : operandsOf(sym::Mul, T)) {
    if (hidesSign(Factor))
      Factors.append({MinusSign, opposite(Factor, Make)});
    else
      Factors.push_back(Factor);
  }
  return Factors;
}

Term asSignedProduct(Term Numeral, Builder Make) {
  return Make.raw(sym::Mul, {MinusSign, opposite(Numeral, Make)});
}

Term withoutMinus(Term T, Builder Make) {
  return Make.product(arrayRef(splitSigns(T, Make)).drop_front());
}

bool losesOne(ArrayRef<Term> Factors, Builder Make) {
  return Factors.size() > 1 &&
         splitSigns(Make.product(Factors), Make).size() < Factors.size();
}

/// (-a)/b as -(a/b).
static Term withMinusInFront(Term Summand, Builder Make) {
  if (!Summand.is(sym::Div))
    return Summand;
  auto Factors = llvm::to_vector<8>(operandsOf(sym::Mul, Summand.args()[0]));
  Term *Signed =
      llvm::find_if(Factors, [](Term T) { return numeralSign(T) < 0; });
  if (Signed == Factors.end())
    return Summand;
  if (isSign(*Signed))
    Factors.erase(Signed);
  else
    *Signed = opposite(*Signed, Make);
  return Make.negation(Make.quotient(Make.product(Factors), Summand[1]));
}

std::optional<Term> otherReading(Term Summand, Builder Make) {
  std::optional<Term> Fraction = negatedFactor(Summand);
  if (!Fraction || !Fraction->is(sym::Div))
    return std::nullopt;
  return Make.quotient(Make.negation((*Fraction)[0]), (*Fraction)[1]);
}

Term withSettledSummands(Term Root, Builder Make) {
  return foldShared<Term>(Root, [&](Term T, MutableArrayRef<Term> Arguments) {
    if (T.is(sym::Add))
      for (Term &Summand : Arguments)
        Summand = withMinusInFront(Summand, Make);
    return Make.rebuild(T, Arguments);
  });
}

Term withoutLostOnes(Term Root, Builder Make, bool DropsEveryOne) {
  return foldShared<Term>(Root, [&](Term T, ArrayRef<Term> Arguments) {
    Terms Kept(Arguments.begin(), Arguments.end());
    if (!T.is(sym::Mul) || !(DropsEveryOne || llvm::any_of(Kept, hasMinus)))
      return Make.rebuild(T, Kept);
    llvm::erase_if(Kept, [](Term Factor) { return Factor == One; });
    return Make.product(Kept);
  });
}

/// Every sign of a numerator stands before its fraction.
static Term withSignsOutside(Term Root, Builder Make) {
  return foldShared<Term>(Root, [&](Term T, ArrayRef<Term> Arguments) {
    if (!T.is(sym::Div))
      return Make.rebuild(T, Arguments);
    Terms Above = splitSigns(Arguments[0], Make);
    Terms Factors(llvm::count_if(Above, isSign), MinusSign);
    llvm::erase_if(Above, isSign);
    Factors.push_back(Make.quotient(Make.product(Above), Arguments[1]));
    return Make.product(Factors);
  });
}

/// Each summand -(a/b) as (-a)/b.
static Term withSignsInside(Term Root, Builder Make) {
  return foldShared<Term>(Root, [&](Term T, MutableArrayRef<Term> Arguments) {
    if (T.is(sym::Add))
      for (Term &Summand : Arguments)
        Summand = otherReading(Summand, Make).value_or(Summand);
    return Make.rebuild(T, Arguments);
  });
}

bool sameButForSigns(Term A, Term B, Builder Make, bool DropsEveryOne) {
  auto Settled = [&](Term T) {
    // Both readings of a summand must lose the same ones.
    T = withSignsInside(T, Make);
    return withoutLostOnes(
        withSignsOutside(withoutLostOnes(T, Make, DropsEveryOne), Make), Make,
        DropsEveryOne);
  };
  return equal(A, B) || equal(Settled(A), Settled(B));
}

bool mayHaveLostOne(Term T) { return isSign(operandsOf(sym::Mul, T).back()); }

bool matchesNegativeNumerals(Term Pattern) {
  std::optional<Term> Other = negatedFactor(Pattern);
  return Other && (Other->is(sym::Variable) || Other->is(sym::Div));
}

bool seesSigns(Term Pattern, function_ref<bool(Term)> Repeats) {
  return Pattern.is(sym::Mul) && llvm::any_of(Pattern.args(), [&](Term P) {
           return isSign(P) || numeralSign(P) > 0 ||
                  (P.is(sym::Variable) && Repeats(P));
         });
}

} // namespace rulec
