#include "test/unit/support/Polynomials.h"

#include "runtime/algebra/Fraction.h"
#include "runtime/term/read/Reader.h"

namespace rulec {

void PrintTo(const Integer &Value, std::ostream *Out) { *Out << Value.str(); }

void PrintTo(const Polynomial &P, std::ostream *Out) {
  for (size_t I = 0; I < P.size(); ++I) {
    *Out << (I ? " + " : "") << P.coefficient(I).str();
    Exponents Powers = P.exponents(I);
    for (size_t Var = 0; Var < Powers.size(); ++Var)
      if (Powers[Var])
        *Out << "*x" << Var << "^" << Powers[Var];
  }
}

Polynomial poly(StringRef Text) {
  SymbolTable Symbols;
  Arena Nodes;
  Workspace W{Symbols, Nodes};
  Ring R(llvm::cantFail(readTerm("x + y + z", Symbols, Nodes)), W);
  return toPolynomial(llvm::cantFail(readTerm(Text, Symbols, Nodes)), R)
      .Numerator;
}

Integer randomInteger(Random &Rng, unsigned Bits) {
  Integer Value;
  for (unsigned Left = Bits; Left; Left -= std::min(Left, 32U)) {
    int64_t Base = int64_t(1) << std::min(Left, 32U);
    Value = Value * Base + int64_t(Rng.below(Base));
  }
  return (Value + 1) * (Rng.below(2) ? 1 : -1);
}

Polynomial randomPolynomial(Random &Rng, Shape Size) {
  Polynomial P{Packing(Size.NumVars)};
  for (unsigned I = 0; I < Size.Terms; ++I) {
    Exponents Powers(Size.NumVars);
    for (uint64_t &Power : Powers)
      Power = Rng.below(Size.Degree + 1);
    P.appendUnpacked(randomInteger(Rng, Size.Bits), Powers);
  }
  P.canonicalize();
  return P.isZero() ? randomPolynomial(Rng, Size) : P;
}

} // namespace rulec
