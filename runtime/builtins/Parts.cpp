#include "runtime/builtins/Parts.h"

#include "runtime/algebra/Constants.h"
#include "runtime/algebra/Fraction.h"
#include "runtime/oracle/poly/Recursive.h"
#include "runtime/term/Traversal.h"

namespace rulec {

/// The other unknowns may stand anywhere, and the second operand is an unknown
/// or a kernel that stands in no kernel or denominator.
static llvm::Expected<Terms> inOneUnknown(Operation Op, ArrayRef<Term> In,
                                          const Workspace &W) {
  Ring R(In.take_front(2), W);
  std::optional<unsigned> Var = R.find(In[1]);
  auto Hides = [&](Term Kernel) {
    return !equal(Kernel, In[1]) &&
           anySubterm(Kernel, [&](Term T) { return equal(T, In[1]); });
  };
  if (!Var || llvm::any_of(R.variables(), Hides))
    return refuse(0, "not a polynomial in that unknown");
  std::vector<Polynomial> Divisors;
  auto [Top, Bottom] = evaluate(In[0], R, {.Divisors = &Divisors});
  if (llvm::any_of(Divisors,
                   [&](const Polynomial &P) { return P.degree(*Var); }))
    return refuse(0, "not a polynomial in that unknown");
  if (Op == Operation::Degree)
    return Terms{W.Make.integer(int64_t(Top.degree(*Var)))};
  if (!In[2].isSmall() || In[2].sign() < 0)
    return refuse(0, "not the exponent of a term");
  Polynomial Part = coefficientOf(Top, *Var, In[2].smallValue());
  if (Bottom.isConstant() || Part.isZero())
    return Terms{R.toTerm(RationalPolynomial::create(Part, Bottom.leading()))};
  GcdResult Reduced = gcdWithCofactors(Part, Bottom);
  return Terms{Reduced.CofactorB.isOne()
                   ? R.toTerm(Reduced.CofactorA)
                   : W.Make.quotient(R.toTerm(Reduced.CofactorA),
                                     R.toTerm(Reduced.CofactorB))};
}

static llvm::Expected<Terms> firstUnknown(Term Whole, const Workspace &W) {
  std::optional<Term> First;
  forEachSubterm(Whole, [&](Term T) {
    if (isUnknown(T, W.Symbols) &&
        (!First || compareTerms(T, *First, W.Symbols) < 0))
      First = T;
  });
  if (!First)
    return refuse(0, "it has no unknown");
  return Terms{*First};
}

llvm::Expected<Terms> consultOnParts(Operation Op, ArrayRef<Term> In,
                                     const Workspace &W) {
  switch (Op) {
  case Operation::Substitute:
    return Terms{replaceAll(In[0], In[1], In[2], W.Make)};
  case Operation::Argument:
    if (!In[1].isSmall() ||
        uint64_t(In[1].smallValue() - 1) >= In[0].args().size())
      return refuse(0, "it has no such argument");
    return Terms{In[0][In[1].smallValue() - 1]};
  case Operation::Size:
    return Terms{Term::small(int64_t(countSubterms(In[0])))};
  case Operation::FirstUnknown:
    return firstUnknown(In[0], W);
  case Operation::FractionParts: {
    Ring R(In, W);
    auto [Top, Bottom] = evaluate(In[0], R);
    return Terms{R.toTerm(Top), R.toTerm(Bottom)};
  }
  default:
    return inOneUnknown(Op, In, W);
  }
}

} // namespace rulec
