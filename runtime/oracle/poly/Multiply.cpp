// Polynomial multiplication: the method follows the operands' size and density.

#include "runtime/oracle/poly/Arithmetic.h"
#include "runtime/oracle/poly/Kronecker.h"
#include "runtime/oracle/poly/TermTable.h"

namespace rulec {

/// Writes down every product of terms, then sorts.
static Polynomial multiplyTermwise(const Polynomial &A, const Polynomial &B) {
  Polynomial Product(A.packing());
  Product.reserve(A.size() * B.size());
  for (size_t I = 0; I < A.size(); ++I)
    for (size_t J = 0; J < B.size(); ++J) {
      uint64_t *Monomial =
          Product.append(A.coefficient(I) * B.coefficient(J), A.monomial(I));
      for (unsigned W = 0; W < A.packing().words(); ++W)
        Monomial[W] += B.monomial(J)[W];
    }
  Product.canonicalize();
  return Product;
}

template <typename Sums>
static Polynomial multiplyInTable(const Polynomial &A, const Polynomial &B,
                                  const std::optional<Box> &Dense) {
  TermTable<Sums> Table(A.packing(), Dense, A.size() + B.size());
  std::vector<uint64_t> Keys = Table.keysOf(B);
  for (size_t I = 0; I < A.size(); ++I)
    Table.addMultiple(A.coefficient(I), A.monomial(I), B, Keys, 0);
  Polynomial Product(A.packing());
  Product.reserve(Table.size());
  for (size_t I = 0; I < Table.size(); ++I)
    Product.append(Sums::take(Table.sum(I)), Table.monomial(I));
  Product.canonicalize();
  return Product;
}

/// Whether the product surely fits the packing that both operands have.
static bool fitsUnwidened(const Polynomial &A, const Polynomial &B) {
  if (A.packing() != B.packing() || A.packing().words() != 1)
    return false;
  auto AllBits = [](const Polynomial &P) {
    uint64_t Bits = 0;
    for (size_t I = 0; I < P.size(); ++I)
      Bits |= *P.monomial(I);
    return Bits;
  };
  return !((AllBits(A) + AllBits(B)) & A.packing().guards());
}

Polynomial operator*(const Polynomial &A, const Polynomial &B) {
  if (A.size() > B.size())
    return B * A;
  if (A.isZero())
    return A;
  if (A.isOne() || B.isOne())
    return A.isOne() ? B : A;
  uint64_t Bits = productBits(A, B);
  checkNumberBits(double(Bits));
  double Products = double(A.size()) * double(B.size());
  bool IsShort = A.size() == 1 || Products <= 48;
  if (IsShort && fitsUnwidened(A, B))
    return multiplyTermwise(A, B);

  Exponents Degrees = A.degrees();
  uint64_t Highest = 0;
  for (auto [Degree, InB] : llvm::zip(Degrees, B.degrees()))
    Highest = std::max(Highest, Degree += InB);
  Packing Layout = wider(A.packing(), B.packing());
  if (Highest > Layout.maxExponent())
    Layout = Packing(A.numVars(), Highest);
  Repacked Left(A, Layout), Right(B, Layout);
  if (IsShort)
    return multiplyTermwise(*Left, *Right);
  checkDeadline();
  if (kroneckerPays(Degrees, Bits, Products)) {
    Kronecker Substitution(Box(Layout, Degrees), Bits + 1);
    return *Substitution.unpack(Substitution.pack(*Left) *
                                Substitution.pack(*Right));
  }
  std::optional<Box> Dense = boxIfDense(Layout, Degrees, Products);
  if (Bits < 127 && std::max(A.coefficientBits(), B.coefficientBits()) <= 62)
    return multiplyInTable<WideSums>(*Left, *Right, Dense);
  return multiplyInTable<BigSums>(*Left, *Right, Dense);
}

} // namespace rulec
