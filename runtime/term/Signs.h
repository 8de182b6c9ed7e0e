// The minus sign. All that rulec knows of it follows from one model:
//
//   A minus is the factor -1, and a negative numeral is short for that factor
//   and the numeral's magnitude.
//
// So a - b is a + (-1)*b, and -2*x has the factors -1, 2 and x. A product is
// stored in the short form wherever that keeps its written order: see
// foldSign(). Whatever compares or matches factors may look at the long form
// instead: see splitSigns().
//
// The short form of (-1)*1 is -1, so a factor 1 beside a sign can vanish
// without a step. And a summand (-a)/b is printed as - a/b, which reads back as
// (-1)*(a/b). Terms that differ only in these two ways are sameButForSigns().

#pragma once

#include "runtime/term/Builder.h"

namespace rulec {

constexpr Term MinusSign = Term::small(-1);

inline bool isSign(Term Factor) { return Factor == MinusSign; }
/// Whether a factor is short for a sign and another numeral.
inline bool hidesSign(Term Factor) {
  return !isSign(Factor) && numeralSign(Factor) < 0;
}
inline size_t countLeadingSigns(ArrayRef<Term> Factors) {
  return llvm::find_if_not(Factors, isSign) - Factors.begin();
}

/// Whether T is written with a minus in front.
inline bool hasMinus(Term T) {
  return numeralSign(T.is(sym::Mul) ? T[0] : T) < 0;
}
/// Whether it is written with a minus in place of the plus before it.
inline bool isSubtracted(Term Summand) {
  return hasMinus(Summand.is(sym::Div) ? Summand[0] : Summand);
}
/// X, if T is a sign times X.
std::optional<Term> negatedFactor(Term T);

/// The short form of a product's factors, which is a part of Factors.
ArrayRef<Term> foldSign(MutableArrayRef<Term> Factors, Builder Make);
/// The factors of T in their long form.
Terms splitSigns(Term T, Builder Make);
/// The long form of a negative numeral, -1 included, as one product.
Term asSignedProduct(Term Numeral, Builder Make);
/// Requires hasMinus(T).
Term withoutMinus(Term T, Builder Make);
/// Whether building their product would lose a factor 1.
bool losesOne(ArrayRef<Term> Factors, Builder Make);

/// The other term that a summand's text can stand for, if there is one.
std::optional<Term> otherReading(Term Summand, Builder Make);
/// T as its text reads back.
Term withSettledSummands(Term T, Builder Make);
/// T without the factors 1 that can vanish. With DropsEveryOne, a factor 1
/// counts as lost even if its sign is gone too.
Term withoutLostOnes(Term T, Builder Make, bool DropsEveryOne);
bool sameButForSigns(Term A, Term B, Builder Make, bool DropsEveryOne = false);
/// Whether a term may be what is left of a sign and a factor 1.
bool mayHaveLostOne(Term T);

// Patterns.

/// Whether a pattern such as -?x matches a negative numeral too.
bool matchesNegativeNumerals(Term Pattern);
/// Whether a product pattern can tell the long form from the short one.
bool seesSigns(Term Pattern, function_ref<bool(Term Variable)> Repeats);

} // namespace rulec
