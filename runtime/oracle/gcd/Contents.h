// Contents and primitive parts.

#pragma once

#include "runtime/oracle/gcd/Options.h"

namespace rulec {

/// A content is a GCD in fewer variables. An algorithm is handed the function
/// that finds those, and so need not know who chose it.
struct Contents {
  Polynomial of(ArrayRef<Polynomial> Operands) const {
    return Gcd(Operands, Options);
  }
  /// The GCD of the coefficients of A in Var. A is not zero.
  Polynomial in(const Polynomial &A, unsigned Var) const;
  /// A over that content, signed or scaled as a GCD is.
  Polynomial primitivePart(const Polynomial &A, unsigned Var) const;

  const GcdOptions &Options;
  Polynomial (*Gcd)(ArrayRef<Polynomial>, const GcdOptions &);
};

} // namespace rulec
