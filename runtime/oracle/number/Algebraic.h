// Exact algebraic numbers.

#pragma once

#include "runtime/oracle/number/Descartes.h"
#include "runtime/oracle/number/Interval.h"

#include <functional>
#include <memory>

namespace rulec {

/// A minimal polynomial, and a way to enclose the one root that is meant as
/// tightly as is wanted. Copies share their state, so they stay on one thread.
class Algebraic {
public:
  Algebraic(const Rational &Value = {});
  static Algebraic imaginaryUnit();
  /// The distinct real roots of a polynomial in Var alone that is not zero, in
  /// rising order.
  static std::vector<Algebraic> realRoots(const Polynomial &A, unsigned Var);

  /// Irreducible over Z, with a positive leading coefficient.
  const dense::Poly &minimalPolynomial() const { return Own->Minimal; }
  size_t degree() const { return Own->Minimal.size() - 1; }
  std::optional<Rational> rational() const;
  bool isZero() const { return Own->Minimal[0].isZero(); }
  Enclosure enclose(uint64_t Precision) const;

  /// The same number, known to be real, if it is.
  std::optional<Algebraic> real() const;
  /// These require numbers that are real.
  int sign() const;
  friend int compare(const Algebraic &A, const Algebraic &B);
  /// The nearest multiple of 1/Scale, times Scale.
  Integer rounded(const Integer &Scale) const;

  friend Algebraic operator+(const Algebraic &A, const Algebraic &B);
  friend Algebraic operator*(const Algebraic &A, const Algebraic &B);
  friend Algebraic operator-(const Algebraic &A, const Algebraic &B) {
    return A + B * Rational(-1);
  }
  friend bool operator==(const Algebraic &A, const Algebraic &B);
  Algebraic conjugate() const;
  /// It is not zero if Exponent is negative.
  Algebraic power(const Integer &Exponent) const;
  /// The real root if there is one, and else the principal one.
  Algebraic root(uint64_t Index) const;

private:
  using Encloser = std::function<Enclosure(uint64_t Precision)>;
  struct State {
    dense::Poly Minimal;
    Encloser Enclose;
    /// The number of operations that Enclose goes through.
    unsigned Depth = 0;
    std::optional<Enclosure> Last;
  };

  Algebraic(dense::Poly Minimal, Encloser Enclose, unsigned Depth);
  /// From any polynomial in the first variable that vanishes there.
  static Algebraic rootOf(const Polynomial &Multiple, Encloser Enclose,
                          unsigned Depth);

  std::shared_ptr<State> Own;
};

} // namespace rulec
