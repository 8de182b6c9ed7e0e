#include "runtime/oracle/ideal/Buchberger.h"
#include "runtime/oracle/ideal/ModularBasis.h"

namespace rulec {

std::vector<BasisElement> groebnerBasis(ArrayRef<Polynomial> Generators,
                                        TermOrder Order, bool WithCofactors) {
  // The modular method climbs through every degree, and keeps no cofactors.
  constexpr uint64_t MaxDegree = 200, FewSteps = 100;
  if (WithCofactors || llvm::any_of(Generators, [](const Polynomial &P) {
        return std::ranges::any_of(
            P.degrees(), [](uint64_t Degree) { return Degree > MaxDegree; });
      }))
    return *buchberger(Generators, Order, WithCofactors);
  if (auto Basis = buchberger(Generators, Order, false, FewSteps))
    return std::move(*Basis);
  return modularBasis(Generators, Order);
}

} // namespace rulec
