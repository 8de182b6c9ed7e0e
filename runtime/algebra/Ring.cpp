#include "runtime/algebra/Ring.h"

#include "runtime/oracle/poly/Arithmetic.h"
#include "runtime/term/Traversal.h"

namespace rulec {

constexpr size_t MaxSearched = 8;

Ring::Ring(ArrayRef<Term> Roots, const Workspace &W, bool Arranged) : W(W) {
  auto Collect = [&](Term T) {
    if (isArithmetic(T))
      return Visit::Descend;
    if (!T.isInteger() && !find(T)) {
      // Arranging can also settle signs, and then T would not be found again.
      Term Own = T.isName() || Arranged ? T : W.arrange(T);
      Variables.push_back(equalByHash(Own, T) ? Own : T);
      if (Numbers.empty())
        index();
      else
        Numbers[T] = Variables.size() - 1;
    }
    return Visit::Skip;
  };
  for (Term Root : Roots)
    walkTerm(Root, Collect);
  std::ranges::sort(Variables, [&](Term A, Term B) {
    return compareTerms(A, B, W.Symbols) < 0;
  });
  index();
  Layout = Packing(Variables.size());
}

void Ring::index() {
  for (size_t I = 0; Variables.size() > MaxSearched && I < Variables.size();
       ++I)
    Numbers[Variables[I]] = I;
}

std::optional<unsigned> Ring::find(Term Variable) const {
  if (!Numbers.empty()) {
    auto Found = Numbers.find(Variable);
    return Found == Numbers.end() ? std::nullopt : std::optional(Found->second);
  }
  for (unsigned I = 0; I < Variables.size(); ++I)
    if (equalByHash(Variables[I], Variable))
      return I;
  return std::nullopt;
}

void Ring::moveToFront(Term Variable) {
  unsigned Number = find(Variable).value();
  std::rotate(Variables.begin(), &Variables[Number], &Variables[Number] + 1);
  IsSorted &= Number == 0;
  index();
}

Term Ring::toTerm(const Polynomial &P, const Integer &Denominator) const {
  SmallVector<Packing::Field, 8> Places = P.packing().fields();
  Terms Summands, Factors;
  for (size_t I = 0; I < P.size(); ++I) {
    Factors.clear();
    if (!Denominator.isOne()) {
      if (Rational Value(P.coefficient(I), Denominator); Value != Rational(1))
        Factors.push_back(W.Make.numeral(Value));
    } else if (!P.coefficient(I).isOne()) {
      Factors.push_back(W.Make.integer(P.coefficient(I)));
    }
    for (size_t Var = 0; Var < Places.size(); ++Var)
      if (auto Power = int64_t(Places[Var].get(P.monomial(I))))
        Factors.push_back(
            Power == 1 ? Variables[Var]
                       : W.Make.power(Variables[Var], W.Make.integer(Power)));
    Summands.push_back(W.Make.product(Factors));
  }
  Term Sum = W.Make.sum(Summands);
  return W.Order == MonomialOrder::Descending && IsSorted ? Sum
                                                          : W.arrange(Sum);
}

bool Ring::startsNegative(const Polynomial &P) const {
  if (P.size() <= 1 || (W.Order == MonomialOrder::Descending && IsSorted))
    return !P.isZero() && P.leading().isNegative();
  return hasMinus(toTerm(P)[0]);
}

void Ring::normalizeSigns(Factorization &Parts) const {
  for (Factor &Part : Parts.Factors) {
    if (!startsNegative(Part.Base))
      continue;
    Part.Base = -std::move(Part.Base);
    if (Part.Exponent % 2)
      Parts.Constant.negate();
  }
}

void Ring::appendPowers(ArrayRef<Factor> Powers, Terms &Out) const {
  for (const auto &[Base, Exponent] : Powers) {
    // A product of unknowns has each of them raised.
    if (Base.size() == 1 || Exponent == 1)
      Out.push_back(toTerm(power(Base, Exponent)));
    else
      Out.push_back(
          W.Make.power(toTerm(Base), W.Make.integer(int64_t(Exponent))));
  }
}

Term Ring::product(const Rational &Constant, ArrayRef<Term> Factors) const {
  Terms All;
  if (Constant != Rational(1))
    All.push_back(W.Make.numeral(Constant));
  llvm::append_range(All, Factors);
  return W.Make.product(All);
}

Term Ring::toTerm(Factorization Parts, const Integer &Denominator) const {
  normalizeSigns(Parts);
  Terms Factors;
  appendPowers(Parts.Factors, Factors);
  return W.arrange(product({Parts.Constant, Denominator}, Factors));
}

} // namespace rulec
