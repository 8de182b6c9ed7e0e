#include "runtime/builtins/NumberOperations.h"

#include "runtime/algebra/Fraction.h"
#include "runtime/algebra/NormalForm.h"
#include "runtime/algebra/Radicals.h"
#include "runtime/oracle/integer/PrimeFactors.h"
#include "runtime/oracle/number/Guess.h"
#include "runtime/support/Budget.h"

namespace rulec {

namespace {

/// Reads operands by their kinds. Its members throw an OperandError.
class NumberConsultation {
public:
  NumberConsultation(ArrayRef<Term> In, const Workspace &W) : In(In), W(W) {}
  Terms answer(Operation Op) const;
  std::vector<Algebraic> roots(size_t I) const;

private:
  Algebraic number(size_t I) const;
  Algebraic real(size_t I) const;
  Integer whole(size_t I) const;
  uint64_t count(size_t I, int64_t Least, int64_t Most,
                 const char *Message) const;
  /// That of operand I whose number is the next operand.
  Algebraic root(size_t I) const;
  int sign(Term T) const;
  Term polynomial(ArrayRef<Integer> Coefficients, size_t Unknown) const;

  Term guess() const;
  Term countRoots() const;
  Terms isolate() const;
  Term primeFactors() const;

  ArrayRef<Term> In;
  const Workspace &W;
};

struct Refusal : std::exception {
  Refusal(size_t Operand, const char *Message)
      : Operand(Operand), Message(Message) {}
  size_t Operand;
  const char *Message;
};

} // namespace

Algebraic NumberConsultation::number(size_t I) const {
  if (auto Value = algebraicValue(In[I], W.Symbols, Roots::Complex))
    return *Value;
  throw Refusal(I, "not a number made of integers, i and roots");
}

Algebraic NumberConsultation::real(size_t I) const {
  if (std::optional<Algebraic> Value = number(I).real())
    return *Value;
  throw Refusal(I, "not a real number");
}

Integer NumberConsultation::whole(size_t I) const {
  if (auto Value = constantValue(In[I]); Value && Value->isInteger())
    return Value->numerator();
  throw Refusal(I, "not an integer");
}

uint64_t NumberConsultation::count(size_t I, int64_t Least, int64_t Most,
                                   const char *Message) const {
  if (Integer Value = whole(I); Value >= Least && Value <= Most)
    return Value.small();
  throw Refusal(I, Message);
}

std::vector<Algebraic> NumberConsultation::roots(size_t I) const {
  if (auto All = realRootsOf(In[I], W))
    return std::move(*All);
  throw Refusal(
      I, isPolynomial(In[I]) && isIdenticallyZero(In[I], W)
             ? "every number is a root of 0"
             : "not a polynomial in one unknown over the rational numbers");
}

Algebraic NumberConsultation::root(size_t I) const {
  std::vector<Algebraic> All = roots(I);
  return All[count(I + 1, 1, int64_t(All.size()),
                   "no real root has this number; the least has 1") -
             1];
}

int NumberConsultation::sign(Term T) const {
  if (std::optional<int> Sign = signOfConstant(T, W.Symbols))
    return *Sign;
  if (auto Value = algebraicValue(T, W.Symbols, Roots::Complex))
    if (std::optional<Algebraic> Real = Value->real())
      return Real->sign();
  throw Refusal(0, "undecided: it has no real value, or no digit of it shows");
}

Term NumberConsultation::polynomial(ArrayRef<Integer> Coefficients,
                                    size_t Unknown) const {
  if (In.size() <= Unknown || !isUnknown(In[Unknown], W.Symbols))
    throw Refusal(In.size() - 1, "the last operand must be an unknown");
  return Ring(In[Unknown], W).toTerm(dense::toPolynomial(Coefficients, 1, 0));
}

Term NumberConsultation::guess() const {
  std::optional<Rational> Value = constantValue(In[0]);
  Integer Scale = 1;
  for (uint64_t Places = 0; Value && Places < Value->denominator().bits() &&
                            !tryDivide(Scale, Value->denominator());
       ++Places, checkDeadline())
    Scale *= 10;
  if (!Value || !tryDivide(Scale, Value->denominator()))
    throw Refusal(0, "not a decimal");
  if (std::optional<dense::Poly> Found = guessPolynomial(
          *Value, Scale, count(1, 1, 200, "not a degree from 1 to 200")))
    return polynomial(*Found, 2);
  throw Refusal(0, "no short polynomial of this degree fits; give more digits");
}

Term NumberConsultation::countRoots() const {
  std::vector<Algebraic> All = roots(0);
  for (size_t I = 1; I < In.size(); ++I)
    std::erase_if(All, [&, End = real(I)](const Algebraic &Root) {
      return compare(Root, End) == (I == 1 ? -1 : 1);
    });
  return Term::small(int64_t(All.size()));
}

/// The shortest decimals that part it from the other roots.
Terms NumberConsultation::isolate() const {
  Algebraic Wanted = root(0);
  if (std::optional<Rational> Value = Wanted.rational())
    return Terms(2, W.Make.numeral(*Value));
  std::vector<Algebraic> All = roots(0);
  for (Integer Scale = 1;; Scale *= 10) {
    Rational Near(Wanted.rounded(Scale), Scale), Step(1, Scale),
        Low = compare(Wanted, Near) > 0 ? Near : Near - Step;
    if (llvm::count_if(All, [&](const Algebraic &Root) {
          return compare(Root, Low) >= 0 && compare(Root, Low + Step) <= 0;
        }) == 1)
      return {W.Make.numeral(Low), W.Make.numeral(Low + Step)};
  }
}

Term NumberConsultation::primeFactors() const {
  Integer N = whole(0);
  if (N.isZero())
    return Zero;
  Terms Factors(N.isNegative(), MinusSign);
  for (const auto &[Prime, Times] : rulec::primeFactors(abs(N))) {
    Term Base = W.Make.integer(Prime);
    Factors.push_back(
        Times == 1 ? Base : W.Make.power(Base, Term::small(int64_t(Times))));
  }
  return W.Make.product(Factors);
}

Terms NumberConsultation::answer(Operation Op) const {
  switch (Op) {
  case Operation::MinimalPolynomial:
    return {polynomial(number(0).minimalPolynomial(), 1)};
  case Operation::Guess:
    return {guess()};
  case Operation::Sign:
    return {Term::small(sign(In[0]))};
  case Operation::Compare:
    return {Term::small(sign(W.Make.difference(In[0], In[1])))};
  case Operation::CountRoots:
    return {countRoots()};
  case Operation::Isolate:
    return isolate();
  case Operation::CompareRoots:
    return {Term::small(compare(root(0), root(2)))};
  case Operation::RealRoot:
    if (std::optional<Term> Written = bySquareRoots(root(0), W))
      return {*Written};
    throw Refusal(0, "no way to write this root by square roots is known");
  case Operation::PrimeFactors:
    return {primeFactors()};
  default:
    auto [Base, Rest] = powerPart(
        whole(0), count(1, 1, Integer::MaxSmall, "not a positive exponent"));
    return {W.Make.integer(Base), W.Make.integer(Rest)};
  }
}

llvm::Expected<Terms> consultOnNumbers(Operation Op, ArrayRef<Term> Operands,
                                       const Workspace &W) try {
  return NumberConsultation(Operands, W).answer(Op);
} catch (const Refusal &Fault) {
  return refuse(Fault.Operand, Fault.Message);
}

llvm::Expected<std::vector<Algebraic>> consultOnRoots(Term Operand,
                                                      const Workspace &W) try {
  return NumberConsultation(Operand, W).roots(0);
} catch (const Refusal &Fault) {
  return refuse(Fault.Operand, Fault.Message);
}

} // namespace rulec
