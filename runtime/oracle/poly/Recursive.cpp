#include "runtime/oracle/poly/Recursive.h"

#include "runtime/oracle/poly/Arithmetic.h"
#include "runtime/support/Budget.h"

#include <map>

namespace rulec {

std::vector<Polynomial> coefficientsIn(const Polynomial &A,
                                       ArrayRef<unsigned> Vars) {
  const Packing &Layout = A.packing();
  PackedMonomial Mask(Layout.words()), Key(Layout.words());
  for (unsigned Var : Vars)
    Layout.field(Var).add(Mask.data(), Layout.maxExponent());
  std::vector<Polynomial> Parts;
  std::map<PackedMonomial, size_t> PartOf;
  for (size_t I = 0; I < A.size(); ++I) {
    for (unsigned W = 0; W < Layout.words(); ++W)
      Key[W] = A.monomial(I)[W] & Mask[W];
    auto [Entry, IsNew] = PartOf.try_emplace(Key, Parts.size());
    if (IsNew)
      Parts.emplace_back(Layout);
    uint64_t *Monomial =
        Parts[Entry->second].append(A.coefficient(I), A.monomial(I));
    for (unsigned W = 0; W < Layout.words(); ++W)
      Monomial[W] -= Key[W];
  }
  return Parts;
}

Polynomial coefficientOf(const Polynomial &A, unsigned Var, uint64_t Exponent) {
  Packing::Field Place = A.packing().field(Var);
  Polynomial Part(A.packing());
  for (size_t I = 0; I < A.size(); ++I)
    if (Place.get(A.monomial(I)) == Exponent)
      Place.clear(Part.append(A.coefficient(I), A.monomial(I)));
  return Part;
}

Polynomial substitute(const Polynomial &A, unsigned Var,
                      const Polynomial &Value) {
  Polynomial Result(A.packing());
  for (uint64_t Power = A.degree(Var) + 1; Power-- > 0; checkDeadline())
    Result = Result * Value + coefficientOf(A, Var, Power);
  return Result;
}

std::optional<unsigned> firstVariable(const Polynomial &A) {
  for (unsigned Var = 0; Var < A.numVars() && !A.isZero(); ++Var)
    if (A.packing().field(Var).get(A.monomial(0)))
      return Var;
  return std::nullopt;
}

} // namespace rulec
