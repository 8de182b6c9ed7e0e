#include "runtime/verify/NaiveAlgebra.h"

#include "runtime/algebra/Workspace.h"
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
  Quotient unknown(Symbol Head, MutableArrayRef<Quotient> Arguments);

  /// A name or a kernel, and its number.
  struct Unknown {
    std::vector<Quotient> Arguments;
    size_t Number;
  };
  std::multimap<uint32_t, Unknown> Unknowns;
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

/// Kernels are the same if their arguments have the same values.
Quotient Expander::unknown(Symbol Head, MutableArrayRef<Quotient> Arguments) {
  auto IsSame = [](const Quotient &A, const Quotient &B) {
    return A.Num * B.Den == B.Num * A.Den;
  };
  auto [Known, End] = Unknowns.equal_range(Head.bits());
  while (Known != End && !(Head.isCommutative()
                               ? std::ranges::is_permutation(
                                     Known->second.Arguments, Arguments, IsSame)
                               : std::ranges::equal(Known->second.Arguments,
                                                    Arguments, IsSame)))
    ++Known;
  if (Known == End)
    Known = Unknowns.emplace(Head.bits(),
                             Unknown{Arguments.vec(), Unknowns.size()});
  Monomial Power(Known->second.Number + 1);
  Power.back() = 1;
  return {{{Power, Rational(1)}}};
}

static std::optional<Integer> asInteger(const Quotient &Value) {
  if (Value.Num.empty() || Value.Den.empty())
    return Value.Den.empty() ? std::nullopt : std::optional<Integer>(0);
  Rational Ratio = Value.Num.begin()->second / Value.Den.begin()->second;
  if (!Ratio.isInteger() || Value.Den * Sum{{Monomial(), Ratio}} != Value.Num)
    return std::nullopt;
  return Ratio.numerator();
}

Quotient Expander::expand(Term Root) {
  return foldTerm<Quotient>(
      Root, [&](Term T, MutableArrayRef<Quotient> Parts) -> Quotient {
        if (T.isInteger())
          return {T == Zero ? Sum() : Sum{{Monomial(), T.integer()}}};
        std::optional<Integer> Exponent =
            T.is(sym::Pow) ? asInteger(Parts[1]) : std::nullopt;
        if (!Exponent && !isArithmetic(T))
          return unknown(T.symbol(), Parts);
        if (T.is(sym::Div) || (Exponent && Exponent->isNegative()))
          std::swap(Parts[!Exponent].Num, Parts[!Exponent].Den);
        if (Exponent)
          return {raise(Parts[0].Num, abs(*Exponent)),
                  raise(Parts[0].Den, abs(*Exponent))};
        Quotient Result = std::move(Parts[0]);
        for (const Quotient &Next : Parts.drop_front())
          Result = {T.is(sym::Add) ? addProduct(Result.Num * Next.Den, Next.Num,
                                                Result.Den)
                                   : Result.Num * Next.Num,
                    Result.Den * Next.Den};
        return Result;
      });
}

/// B is not zero. With IsExact it stops at the first term of the remainder.
static std::pair<Sum, Sum> divideWithRemainder(Sum A, const Sum &B,
                                               bool IsExact = false) {
  Sum Result, Remainder;
  while (!A.empty() && (!IsExact || Remainder.empty())) {
    Monomial Power = times(A.rbegin()->first, B.rbegin()->first, -1);
    if (llvm::any_of(Power, [](int64_t Exponent) { return Exponent < 0; })) {
      Remainder.insert(A.extract(std::prev(A.end())));
      continue;
    }
    Rational Factor = Result[Power] = A.rbegin()->second / B.rbegin()->second;
    A = addProduct(std::move(A), {{Power, Factor * Integer(-1)}}, B);
    checkPolynomialWords(20 * double(Result.size()));
  }
  return {std::move(Result), std::move(Remainder)};
}

/// A / B, if B divides A.
static std::optional<Sum> divide(const Sum &A, const Sum &B) {
  auto [Result, Remainder] = divideWithRemainder(A, B, true);
  return Remainder.empty() ? std::optional(std::move(Result)) : std::nullopt;
}

static bool isConstant(const Sum &A) {
  return A.size() == 1 && A.begin()->first.empty();
}

/// Whether A divides a power of the factors' product. No factor of A occurs
/// more often than A's highest exponent.
static bool dividesPower(const Sum &A, ArrayRef<Sum> Factors) {
  int64_t Degree = 0;
  for (const auto &[Powers, Coefficient] : A)
    for (int64_t Exponent : Powers)
      Degree = std::max(Degree, Exponent);
  Sum Rest = Quotient().Den;
  for (int64_t Round = 0; Round < Degree && !Rest.empty(); ++Round)
    for (const Sum &Factor : Factors)
      Rest = divideWithRemainder(Rest * Factor, A).second;
  return Rest.empty();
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
    auto DividesOne = [&] {
      return llvm::any_of(Known, [&](const Sum &Multiple) {
        return divide(Multiple, Rest).has_value();
      });
    };
    if (DividesOne())
      return Visit::Skip;
    for (const Sum &Factor : Known)
      while (std::optional<Sum> Smaller = divide(Rest, Factor))
        Rest = std::move(*Smaller);
    return isConstant(Rest) || DividesOne() || dividesPower(Rest, Known)
               ? Visit::Skip
               : Visit::Stop;
  });
}

} // namespace rulec
