#include "runtime/algebra/LongSums.h"

#include "runtime/algebra/Fraction.h"
#include "runtime/term/Traversal.h"
#include "llvm/ADT/MapVector.h"

namespace rulec {

constexpr size_t PieceSize = 64;

bool isWidePolynomial(Term T) {
  constexpr size_t Many = 4 * PieceSize;
  if (!T.is(sym::Add) || T.args().size() < Many)
    return false;
  TermSet Variables;
  return walkTerm(T,
                  [&](Term Part) {
                    if (isArithmetic(Part) || Part.isInteger())
                      return Visit::Descend;
                    return Variables.insert(Part) && Variables.size() == Many
                               ? Visit::Stop
                               : Visit::Skip;
                  }) &&
         isPolynomial(T);
}

Term expandInPieces(Term Sum, bool AsOneFraction, const Workspace &W) {
  llvm::MapVector<Term, Rational, llvm::DenseMap<Term, unsigned, EqualTerms>>
      Coefficients;
  for (ArrayRef<Term> Rest = Sum.args(); !Rest.empty();) {
    ArrayRef<Term> Piece = Rest.take_front(PieceSize);
    Rest = Rest.drop_front(Piece.size());
    Ring R(Piece, W, true);
    RationalPolynomial Own = toPolynomial(W.Make.sum(Piece), R);
    Term Expanded = R.toTerm(Own.Numerator);
    for (const Term &Summand : operandsOf(sym::Add, Expanded)) {
      ArrayRef<Term> Factors = operandsOf(sym::Mul, Summand);
      bool HasNumber = Factors[0].isInteger();
      Rational &Total =
          Coefficients[W.Make.product(Factors.drop_front(HasNumber))];
      Total = Total +
              Rational(HasNumber ? Factors[0].integer() : 1, Own.Denominator);
    }
    checkPolynomialWords(double(Coefficients.size()));
  }
  Integer Common = 1;
  if (AsOneFraction)
    for (const auto &[Monomial, Value] : Coefficients)
      Common = lcm(Common, Value.denominator());
  Terms Summands;
  for (const auto &[Monomial, Value] : Coefficients) {
    Term Number = W.Make.numeral(Value * Rational(Common));
    if (Number != Zero)
      Summands.push_back(Number == One ? Monomial
                         : Monomial == One
                             ? Number
                             : W.Make.product({Number, Monomial}));
  }
  Term Numerator = W.arrange(W.Make.sum(Summands));
  return Common.isOne() ? Numerator
                        : W.Make.quotient(Numerator, W.Make.integer(Common));
}

} // namespace rulec
