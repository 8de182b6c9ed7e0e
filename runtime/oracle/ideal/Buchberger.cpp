#include "runtime/oracle/ideal/Buchberger.h"

#include "runtime/oracle/ideal/Pairs.h"
#include "runtime/oracle/poly/Arithmetic.h"
#include "runtime/support/Budget.h"

#include <deque>

namespace rulec {

/// The index of the highest term that Accepts.
static std::optional<size_t>
highestTerm(const Polynomial &P, TermOrder Order,
            function_ref<bool(const Exponents &)> Accepts) {
  std::optional<size_t> Best;
  Exponents Top;
  for (size_t I = 0; I < P.size() && !(Best && Order == TermOrder::Lex); ++I)
    if (Exponents Own = P.exponents(I);
        (!Best || isBelow(Top, Own, Order)) && Accepts(Own))
      Best = I, Top = Own;
  return Best;
}

namespace {

/// A polynomial, and others that undergo the same linear combinations.
struct Row {
  Polynomial Value;
  std::vector<Polynomial> Companions;
  /// The leading term, and the degree that Value would have if the input were
  /// homogeneous.
  Exponents Top;
  Integer Lead;
  uint64_t Sugar = 0;

  void findLead(TermOrder Order) {
    size_t At = *highestTerm(Value, Order, [](const auto &) { return true; });
    Top = Value.exponents(At), Lead = Value.coefficient(At);
  }

  /// Cancels one term against a multiple of By's leading term.
  void cancel(const Exponents &Monomial, const Integer &Coefficient,
              const Row &By) {
    Integer Common = gcd(Coefficient, By.Lead),
            Scale = exactQuotient(By.Lead, Common);
    Exponents Shift = combine(Monomial, By.Top, std::minus<>());
    Polynomial Factor =
        Polynomial::term(exactQuotient(Coefficient, Common), Shift);
    Sugar = std::max(Sugar, By.Sugar + totalDegree(Shift));
    Value = Value * Scale - Factor * By.Value;
    Common = abs(content(Value));
    for (size_t I = 0; I < Companions.size(); ++I) {
      Companions[I] = Companions[I] * Scale;
      if (I < By.Companions.size())
        Companions[I] = Companions[I] - Factor * By.Companions[I];
      Common = gcd(Common, content(Companions[I]));
    }
    if (Common.isZero() || Common.isOne())
      return;
    Value = exactQuotient(Value, Common);
    for (Polynomial &Next : Companions)
      Next = exactQuotient(Next, Common);
  }

  /// Returns the number of its steps.
  uint64_t reduce(ArrayRef<const Row *> Divisors, TermOrder Order) {
    uint64_t Steps = 0;
    const Row *By = nullptr;
    auto HasDivisor = [&](const Exponents &Monomial) {
      const auto *Found = llvm::find_if(
          Divisors, [&](const Row *R) { return divides(R->Top, Monomial); });
      return Found != Divisors.end() && (By = *Found);
    };
    while (std::optional<size_t> At = highestTerm(Value, Order, HasDivisor)) {
      checkDeadline();
      cancel(Value.exponents(*At), Integer(Value.coefficient(*At)), *By);
      ++Steps;
    }
    return Steps;
  }
};

class Buchberger {
public:
  explicit Buchberger(TermOrder Order) : Order(Order) {}
  void add(Row New);
  /// Nothing once it has taken more than MaxSteps.
  std::optional<std::vector<Row>> finish(uint64_t MaxSteps);

private:
  uint64_t sugarOf(const BasisPair &P) const {
    auto Excess = [&](size_t I) {
      return All[I].Sugar - totalDegree(All[I].Top);
    };
    return totalDegree(P.Multiple) +
           std::max(Excess(P.First), Excess(P.Second));
  }

  TermOrder Order;
  std::deque<Row> All;
  BasisPairs Pairs;
  /// The minimal elements, the lowest first.
  std::vector<const Row *> Basis;
  uint64_t Steps = 0;
};

} // namespace

void Buchberger::add(Row New) {
  Steps += New.reduce(Basis, Order);
  if (New.Value.isZero())
    return;
  New.findLead(Order);
  New.Sugar = std::max(New.Sugar, totalDegree(New.Top));
  Pairs.add(All.emplace_back(std::move(New)).Top);
  Basis.clear();
  for (size_t I : Pairs.Minimal)
    Basis.push_back(&All[I]);
  llvm::sort(Basis, [&](const Row *A, const Row *B) {
    return isBelow(A->Top, B->Top, Order);
  });
}

std::optional<std::vector<Row>> Buchberger::finish(uint64_t MaxSteps) {
  while (!Pairs.Open.empty()) {
    if (Steps > MaxSteps)
      return std::nullopt;
    auto Least = std::ranges::min_element(Pairs.Open, [&](auto &A, auto &B) {
      return Order != TermOrder::Lex && sugarOf(A) != sugarOf(B)
                 ? sugarOf(A) < sugarOf(B)
                 : isBelow(A.Multiple, B.Multiple, Order);
    });
    BasisPair Next = *Least;
    Pairs.Open.erase(Least);
    Row S = All[Next.First];
    Polynomial Shift =
        Polynomial::term(1, combine(Next.Multiple, S.Top, std::minus<>()));
    S.Value = S.Value * Shift, S.Sugar = sugarOf(Next);
    for (Polynomial &Companion : S.Companions)
      Companion = Companion * Shift;
    S.cancel(Next.Multiple, All[Next.First].Lead, All[Next.Second]);
    add(std::move(S));
  }
  // Only a lower leading monomial can divide a term of an element.
  std::vector<Row> Reduced;
  for (size_t I = Basis.size(); I-- > 0;) {
    Row &Next = Reduced.emplace_back(*Basis[I]);
    Next.reduce(arrayRef(Basis).take_front(I), Order);
    Next.findLead(Order);
  }
  return Reduced;
}

static std::optional<std::vector<Row>>
basisOf(std::vector<Row> Rows, TermOrder Order, uint64_t MaxSteps) {
  Buchberger Run(Order);
  for (Row &Next : Rows)
    Run.add(std::move(Next));
  return Run.finish(MaxSteps);
}

std::optional<std::vector<BasisElement>>
buchberger(ArrayRef<Polynomial> Generators, TermOrder Order, bool WithCofactors,
           uint64_t MaxSteps) {
  std::vector<Row> Rows;
  for (const Polynomial &P : Generators) {
    Rows.push_back({P});
    for (const Polynomial &Other : Generators)
      if (WithCofactors)
        Rows.back().Companions.push_back(
            Polynomial::constant(P.packing(), int64_t(&Other == &P)));
  }
  // A graded basis is cheap, and a much better start for a lexicographic one.
  if (Order == TermOrder::Lex) {
    auto Graded =
        basisOf(std::move(Rows), TermOrder::GradedReverseLex, MaxSteps);
    if (!Graded)
      return std::nullopt;
    Rows.assign(Graded->rbegin(), Graded->rend());
  }
  auto Basis = basisOf(std::move(Rows), Order, MaxSteps);
  if (!Basis)
    return std::nullopt;
  std::vector<BasisElement> Elements;
  for (const Row &Next : *Basis) {
    Integer Scale =
        abs(content(Next.Value)) * (Next.Lead.isNegative() ? -1 : 1);
    Elements.push_back(
        {exactQuotient(Next.Value, Scale), exactQuotient(Next.Lead, Scale)});
    for (const Polynomial &Companion : Next.Companions)
      Elements.back().Cofactors.push_back(
          RationalPolynomial::create(Companion, Scale));
  }
  return Elements;
}

RationalPolynomial remainderBy(const Polynomial &P,
                               ArrayRef<BasisElement> Divisors,
                               TermOrder Order) {
  std::deque<Row> Rows;
  std::vector<const Row *> Addresses;
  for (const BasisElement &Next : Divisors) {
    Rows.emplace_back(Row{Next.Value}).findLead(Order);
    Addresses.push_back(&Rows.back());
  }
  // The companion keeps count of what P has been multiplied by.
  Row Rest{P, {Polynomial::constant(P.packing(), 1)}};
  Rest.reduce(Addresses, Order);
  return RationalPolynomial::create(Rest.Value, Rest.Companions[0].leading());
}

} // namespace rulec
