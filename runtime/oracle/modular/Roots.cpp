// A Graeffe step squares every root. After enough steps the roots lie in a
// subgroup so small that it can be searched. The steps are made on A(x + e)
// with e^2 = 0, and the part in e then tells which root each one came from.

#include "runtime/oracle/modular/Roots.h"

#include "runtime/support/Budget.h"

namespace rulec {

using univariate::Poly;

/// Squares the roots of Value + e * Tangent, up to a constant factor of each.
static void graeffeStep(const Field &F, Poly &Value, Poly &Tangent) {
  // With Value = E(x^2) + x O(x^2), the new value is E^2 - x O^2, and half the
  // new tangent is E E' - x O O'. Reversed halves turn these into dot products.
  size_t Size = Value.size();
  Poly Reversed[2], Halves[2][2];
  for (size_t I = 0; I < Size; ++I) {
    Halves[0][I % 2].push_back(Value[I]);
    Halves[1][I % 2].push_back(Tangent[I]);
  }
  for (size_t Parity : {0, 1})
    Reversed[Parity].assign(Halves[0][Parity].rbegin(),
                            Halves[0][Parity].rend());
  auto Product = [&](size_t Part, size_t Parity, size_t Power) -> uint64_t {
    size_t Length = Reversed[Parity].size();
    size_t First = Power < Length ? 0 : Power - Length + 1,
           End = std::min(Power + 1, Length);
    if (First >= End)
      return 0;
    return F.dot({&Halves[Part][Parity][First], End - First},
                 &Reversed[Parity][Length - 1 - Power + First]);
  };
  for (size_t I = 0; I < Size; ++I) {
    Value[I] = F.sub(Product(0, 0, I), I ? Product(0, 1, I - 1) : 0);
    Tangent[I] = F.sub(Product(1, 0, I), I ? Product(1, 1, I - 1) : 0);
  }
}

/// The roots that stay apart from the others when A is shifted and its roots
/// are raised to a power: usually nine in ten.
static Residues someRoots(const Field &F, const Poly &A, uint64_t Generator,
                          uint64_t Offset) {
  Poly Value = univariate::shift(F, A, Offset),
       Tangent = univariate::derivative(F, Value);
  Tangent.resize(Value.size());
  uint64_t Order = F.size() - 1;
  for (; Order % 2 == 0 && Order >= 16 * A.size(); Order /= 2) {
    graeffeStep(F, Value, Tangent);
    checkDeadline();
  }
  Residues Group = F.powers(F.pow(Generator, (F.size() - 1) / Order), Order),
           Images;
  for (auto [Element, At] : llvm::zip(Group, F.evaluate(Value, Group)))
    if (!At)
      Images.push_back(Element);

  // A simple root z of Value comes from the root z Value'(z) / Tangent(z).
  Residues Slopes = F.evaluate(univariate::derivative(F, Value), Images);
  Residues Roots, Divisors;
  for (auto [Image, Slope, Divisor] :
       llvm::zip(Images, Slopes, F.evaluate(Tangent, Images))) {
    if (Slope && Divisor) {
      Roots.push_back(F.mul(Image, Slope));
      Divisors.push_back(Divisor);
    }
  }
  (void)F.invertAll(Divisors);
  for (auto [Root, Inverse] : llvm::zip(Roots, Divisors))
    Root = F.add(F.mul(Root, Inverse), Offset);
  return Roots;
}

std::optional<Residues> distinctRoots(const Field &F, Poly A,
                                      uint64_t Generator, Random &Rng) {
  Residues Roots;
  for (unsigned Misses = 0; A.size() > 2;) {
    Poly Found = {1};
    for (uint64_t Root : someRoots(F, A, Generator, F.randomUnit(Rng))) {
      Roots.push_back(Root);
      univariate::multiplyByLinear(F, Found, Root);
    }
    Poly Rest = univariate::divide(F, A, Found);
    if (!A.empty() || (Found.size() == 1 && ++Misses == 8))
      return std::nullopt;
    A = std::move(Rest);
  }
  if (A.size() == 2)
    Roots.push_back(F.neg(A[0]));
  return Roots;
}

} // namespace rulec
