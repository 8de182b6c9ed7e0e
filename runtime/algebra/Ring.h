// Between terms and the oracle's polynomials.

#pragma once

#include "runtime/algebra/Workspace.h"
#include "runtime/oracle/factor/Factor.h"
#include "runtime/oracle/gcd/Gcd.h"
#include "runtime/oracle/poly/LongDivision.h"
#include "runtime/term/Equality.h"

#include "llvm/ADT/DenseMap.h"

namespace rulec {

/// Numbers the unknowns and kernels of some terms: unknowns by name, then
/// kernels. Kernels are taken as they stand, modulo AC.
class Ring {
public:
  /// With Arranged, kernels are known to be in the workspace's order already.
  Ring(ArrayRef<Term> Terms, const Workspace &W, bool Arranged = false);

  const Workspace &workspace() const { return W; }
  const Packing &packing() const { return Layout; }
  ArrayRef<Term> variables() const { return Variables; }
  std::optional<unsigned> find(Term Variable) const;
  /// Renumbers so that Variable, which is one of them, is the most significant.
  void moveToFront(Term Variable);

  Polynomial constant(Integer Value) const {
    return Polynomial::constant(Layout, std::move(Value));
  }

  /// Expanded, in the workspace's order.
  Term toTerm(const Polynomial &P, const Integer &Denominator = 1) const;
  Term toTerm(const RationalPolynomial &P) const {
    return toTerm(P.Numerator, P.Denominator);
  }
  /// Whether the coefficient that is written first is negative.
  bool startsNegative(const Polynomial &P) const;

  /// Gives each base the sign that starts positive, and makes up for it in the
  /// constant.
  void normalizeSigns(Factorization &Parts) const;
  /// Appends a term for each power.
  void appendPowers(ArrayRef<Factor> Powers, Terms &Out) const;
  /// Constant times Factors, where a constant of 1 is left out.
  Term product(const Rational &Constant, ArrayRef<Term> Factors) const;
  /// The whole product over Denominator, in the workspace's order.
  Term toTerm(Factorization Parts, const Integer &Denominator = 1) const;

private:
  void index();

  const Workspace &W;
  Terms Variables;
  /// Filled only if there are too many variables to search.
  llvm::DenseMap<Term, unsigned, EqualTerms> Numbers;
  Packing Layout;
  bool IsSorted = true;
};

} // namespace rulec
