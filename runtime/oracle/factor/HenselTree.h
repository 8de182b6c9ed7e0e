// Hensel lifting in a prime, along a tree of products, doubling the precision
// in each step.

#pragma once

#include "runtime/oracle/modular/Univariate.h"
#include "runtime/oracle/poly/Dense.h"

namespace rulec {

class HenselTree {
public:
  /// Factors are the monic coprime factors of A modulo the field's prime, which
  /// does not divide A's leading coefficient. There are at least two.
  HenselTree(const Field &F, dense::Poly A, ArrayRef<univariate::Poly> Factors);

  /// Lifts until the modulus has more than Bits bits.
  void lift(uint64_t Bits);

  const Integer &modulus() const { return Modulus; }
  size_t size() const { return Leaves; }
  /// Monic, with coefficients in [0, modulus()).
  const dense::Poly &operator[](size_t I) const { return Nodes[I].Value; }

private:
  struct Node {
    dense::Poly Value;
    /// Its two factors, of which the second has no higher degree.
    size_t First = 0, Second = 0;
    /// The inverse of the first modulo the second, and that of the reversed
    /// second as a power series. Both are right modulo p^HelperExponent.
    dense::Poly Inverse, Reciprocal;
  };

  void refreshHelpers(Node &N, const Integer &Precision);
  void split(Node &N, const Integer &Step);

  dense::Poly A;
  Integer Prime, Modulus;
  uint64_t Exponent = 1, HelperExponent = 1;
  size_t Leaves;
  /// Each stands after its factors.
  std::vector<Node> Nodes;
};

} // namespace rulec
