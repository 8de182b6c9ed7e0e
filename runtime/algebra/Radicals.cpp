#include "runtime/algebra/Radicals.h"

#include "runtime/oracle/integer/PrimeFactors.h"
#include "runtime/support/Budget.h"

namespace rulec {

namespace {

/// (Offset + the sum of Factor * sqrt(Radicand)) over a common denominator.
struct Surd {
  Term write(const Workspace &W) const;

  Rational Offset;
  SmallVector<std::pair<Rational, Term>, 2> Parts;
};

} // namespace

Term Surd::write(const Workspace &W) const {
  Integer Common = Offset.denominator();
  for (const Rational &Factor : llvm::make_first_range(Parts))
    Common = lcm(Common, Factor.denominator());
  Terms Summands;
  if (!Offset.isZero())
    Summands.push_back(W.Make.numeral(Offset * Common));
  for (auto [Factor, Radicand] : Parts) {
    Term Root = W.Make.raw(W.Symbols.symbolOf(Function::Sqrt), Radicand),
         Times = W.Make.numeral(Factor * Common);
    Summands.push_back(Times == One ? Root : W.Make.product({Times, Root}));
  }
  Term Sum = W.Make.sum(Summands);
  return Common.isOne() ? Sum : W.Make.quotient(Sum, W.Make.integer(Common));
}

/// A square that is too hard to find stays inside.
static PowerPart squarePart(const Integer &N) try {
  return powerPart(N, 2);
} catch (const LimitReached &) {
  checkDeadline();
  return {1, N};
}

static std::optional<Surd> asSurd(const Algebraic &X, const Workspace &W);

/// Adds a number whose square can be written.
static bool addRoot(Surd &Sum, const Algebraic &X, const Workspace &W) {
  Algebraic Square = X.power(2);
  std::optional<Surd> Inside = asSurd(Square, W);
  if (!Inside)
    return false;
  Integer Bottom = Inside->Offset.denominator(),
          Top = Inside->Offset.numerator();
  for (const Rational &Factor : llvm::make_first_range(Inside->Parts)) {
    Bottom = lcm(Bottom, Factor.denominator());
    Top = gcd(Top, Factor.numerator());
  }
  Rational Outside(squarePart(Top * Bottom).Base, Bottom),
      Scale = Rational(1) / (Outside * Outside);
  Inside->Offset = Inside->Offset * Scale;
  for (Rational &Factor : llvm::make_first_range(Inside->Parts))
    Factor = Factor * Scale;
  Sum.Parts.emplace_back(Outside * Rational(X.sign()), Inside->write(W));
  return true;
}

static std::optional<Surd> asSurd(const Algebraic &X, const Workspace &W) {
  if (std::optional<Rational> Value = X.rational())
    return Surd{*Value};
  if (!std::has_single_bit(X.degree()))
    return std::nullopt;
  const dense::Poly &A = X.minimalPolynomial();
  Surd Sum{Rational(-A[A.size() - 2], A.back() * int64_t(X.degree()))};
  Algebraic Centred = X - Sum.Offset;
  // Descartes' way with a quartic: if two roots add up to s, then s^2 is a root
  // of the resolvent cubic.
  const dense::Poly &B = Centred.minimalPolynomial();
  if (X.degree() == 4) {
    dense::Poly Cubic = {-B[1] * B[1], B[2] * B[2] - B[0] * B[4] * 4,
                         B[2] * B[4] * 2, B[4] * B[4]};
    for (const Algebraic &Square :
         Algebraic::realRoots(dense::toPolynomial(Cubic, 1, 0), 0)) {
      if (!Square.rational() || Square.sign() <= 0)
        continue;
      for (int64_t Sign : {1, -1}) {
        Algebraic Half = Square.root(2) * Rational(Sign, 2),
                  Rest = Centred - Half;
        if (!Half.rational() &&
            Rest.power(2).degree() <= (B[1].isZero() ? 1 : 2) &&
            addRoot(Sum, Half, W) && addRoot(Sum, Rest, W))
          return Sum;
      }
    }
  }
  if (Centred.power(2).degree() < X.degree() && addRoot(Sum, Centred, W))
    return Sum;
  return std::nullopt;
}

std::optional<Term> bySquareRoots(const Algebraic &X, const Workspace &W) {
  if (std::optional<Rational> Value = X.rational())
    return W.Make.numeral(*Value);
  std::optional<Surd> Sum =
      W.Symbols.hasElementaryFunctions() ? asSurd(X, W) : std::nullopt;
  return Sum ? std::optional(Sum->write(W)) : std::nullopt;
}

std::string toDecimal(const Algebraic &X, uint64_t Places) {
  std::string Digits = abs(X.rounded(power(10, Places))).str();
  Digits.insert(0, std::max(Digits.size(), Places + 1) - Digits.size(), '0');
  if (Places)
    Digits.insert(Digits.size() - Places, ".");
  return (X.sign() < 0 ? "-" : "") + Digits;
}

} // namespace rulec
