#include "runtime/verify/NaiveAlgebra.h"

#include "runtime/algebra/Workspace.h"
#include "runtime/term/Equality.h"
#include "runtime/term/Traversal.h"

#include <map>

namespace rulec {
namespace {

/// The exponent of each unknown, without trailing zeros, so that the order of
/// vectors is the lexicographic order of monomials.
using Monomial = std::vector<int64_t>;
using Sum = std::map<Monomial, Rational>;

struct Quotient {
  Sum Num, Den = {{Monomial(), Rational(1)}};
};

class Expander {
public:
  Quotient expand(Term Root);

private:
  llvm::DenseMap<Term, size_t, EqualTerms> Unknowns;
};

} // namespace

/// A * B^Sign.
static Monomial times(Monomial A, const Monomial &B, int Sign = 1) {
  A.resize(std::max(A.size(), B.size()));
  for (size_t I = 0; I < B.size(); ++I)
    if (llvm::AddOverflow(A[I], Sign * B[I], A[I]))
      throw LimitReached("exponent limit of 2^63 - 1 reached");
  while (!A.empty() && !A.back())
    A.pop_back();
  return A;
}

static Sum addProduct(Sum To, const Sum &A, const Sum &B) {
  for (const auto &[Left, X] : A) {
    for (const auto &[Right, Y] : B) {
      auto Entry = To.try_emplace(times(Left, Right)).first;
      if ((Entry->second = Entry->second + X * Y).isZero())
        To.erase(Entry);
    }
    checkDeadline();
    checkPolynomialWords(20 * double(To.size()));
    checkNumberBits(double(X.numerator().bits()));
  }
  return To;
}

static Sum operator*(const Sum &A, const Sum &B) {
  return addProduct({}, A, B);
}

static Sum raise(const Sum &Base, const Integer &Exponent) {
  Sum Result = Quotient().Den;
  for (uint64_t Bit = Exponent.bits(); Bit-- > 0;)
    Result = mpz_tstbit(Integer::View(Exponent), Bit) ? Result * Result * Base
                                                      : Result * Result;
  return Result;
}

Quotient Expander::expand(Term Root) {
  return foldTerm<Quotient>(
      Root, arithmeticOperands,
      [&](Term T, MutableArrayRef<Quotient> Parts) -> Quotient {
        if (T.isInteger())
          return {T == Zero ? Sum() : Sum{{Monomial(), T.integer()}}};
        if (Parts.empty()) {
          Monomial Unknown(
              Unknowns.try_emplace(T, Unknowns.size()).first->second + 1);
          Unknown.back() = 1;
          return {{{Unknown, Rational(1)}}};
        }
        if (T.is(sym::Div) || (T.is(sym::Pow) && T[1].sign() < 0))
          std::swap(Parts.back().Num, Parts.back().Den);
        if (T.is(sym::Pow))
          return {raise(Parts[0].Num, abs(T[1].integer())),
                  raise(Parts[0].Den, abs(T[1].integer()))};
        Quotient Result = std::move(Parts[0]);
        for (const Quotient &Next : Parts.drop_front())
          Result = {T.is(sym::Add) ? addProduct(Result.Num * Next.Den, Next.Num,
                                                Result.Den)
                                   : Result.Num * Next.Num,
                    Result.Den * Next.Den};
        return Result;
      });
}

/// A / B, if B divides A. Neither is zero.
static std::optional<Sum> divide(Sum A, const Sum &B) {
  Sum Result;
  while (!A.empty()) {
    Monomial Power = times(A.rbegin()->first, B.rbegin()->first, -1);
    if (llvm::any_of(Power, [](int64_t Exponent) { return Exponent < 0; }))
      return std::nullopt;
    Rational Factor = Result[Power] = A.rbegin()->second / B.rbegin()->second;
    A = addProduct(std::move(A), {{Power, Factor * Integer(-1)}}, B);
    checkPolynomialWords(20 * double(Result.size()));
  }
  return Result;
}

static bool isConstant(const Sum &A) {
  return A.size() == 1 && A.begin()->first.empty();
}

bool isPlainlyZero(Term T) {
  Quotient Value = Expander().expand(T);
  return Value.Num.empty() || Value.Den.empty();
}

bool followsFrom(Term T, ArrayRef<Term> NonZero) {
  Expander Algebra;
  std::vector<Sum> Known;
  for (Term Given : NonZero)
    if (Sum Value = Algebra.expand(Given).Num;
        !Value.empty() && !isConstant(Value))
      Known.push_back(std::move(Value));
  return !walkTerm(T, [&](Term Part) {
    if (Part.is(sym::Mul) ||
        (Part.is(sym::Pow) && Part[1].isInteger() && Part[1].sign() > 0))
      return Visit::Descend;
    Sum Rest = Algebra.expand(Part).Num;
    if (Rest.empty())
      return Visit::Stop;
    if (llvm::any_of(Known, [&](const Sum &Multiple) {
          return divide(Multiple, Rest).has_value();
        }))
      return Visit::Skip;
    for (const Sum &Factor : Known)
      while (std::optional<Sum> Smaller = divide(Rest, Factor))
        Rest = std::move(*Smaller);
    return isConstant(Rest) ? Visit::Skip : Visit::Stop;
  });
}

Terms divisorsOf(Term Root) {
  Terms Divisors;
  forEachSubterm(Root, [&](Term T) {
    if (T.is(sym::Div) ||
        (T.is(sym::Pow) && T[1].isInteger() && T[1].sign() < 0))
      Divisors.push_back(T[T.is(sym::Div)]);
  });
  return Divisors;
}

} // namespace rulec
