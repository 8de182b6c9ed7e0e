#include "runtime/oracle/ideal/Groebner.h"

#include "runtime/oracle/Budget.h"
#include "runtime/oracle/poly/Arithmetic.h"

#include <deque>

namespace rulec {

static bool isBelow(const Exponents &A, const Exponents &B, TermOrder Order) {
  if (Order != TermOrder::Lex && totalDegree(A) != totalDegree(B))
    return totalDegree(A) < totalDegree(B);
  return Order == TermOrder::GradedReverseLex
             ? std::lexicographical_compare(B.rbegin(), B.rend(), A.rbegin(),
                                            A.rend())
             : A < B;
}

static bool divides(const Exponents &A, const Exponents &B) {
  return std::ranges::equal(A, B, std::less_equal<>());
}

static Exponents combine(Exponents A, const Exponents &B, auto Operation) {
  std::ranges::transform(A, B, A.begin(), Operation);
  return A;
}

static Exponents leastMultiple(const Exponents &A, const Exponents &B) {
  return combine(A, B, std::ranges::max);
}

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

  void reduce(ArrayRef<const Row *> Divisors, TermOrder Order) {
    const Row *By = nullptr;
    auto HasDivisor = [&](const Exponents &Monomial) {
      const auto *Found = llvm::find_if(
          Divisors, [&](const Row *R) { return divides(R->Top, Monomial); });
      return Found != Divisors.end() && (By = *Found);
    };
    while (std::optional<size_t> At = highestTerm(Value, Order, HasDivisor)) {
      checkDeadline();
      cancel(Value.exponents(*At), Integer(Value.coefficient(*At)), *By);
    }
  }
};

class Buchberger {
public:
  explicit Buchberger(TermOrder Order) : Order(Order) {}
  void add(Row New);
  std::vector<Row> finish();

private:
  struct Pair {
    const Row *First, *Second;
    Exponents Multiple;
    uint64_t Sugar;
  };
  void updatePairs(const Row &New);

  TermOrder Order;
  std::deque<Row> All;
  /// Those whose leading monomials no later one divides.
  std::vector<const Row *> Basis;
  std::vector<Pair> Pairs;
};

} // namespace

/// Gebauer and Möller's form of the chain and the product criterion.
void Buchberger::updatePairs(const Row &New) {
  llvm::erase_if(Pairs, [&](const Pair &Old) {
    return divides(New.Top, Old.Multiple) &&
           leastMultiple(Old.First->Top, New.Top) != Old.Multiple &&
           leastMultiple(Old.Second->Top, New.Top) != Old.Multiple;
  });
  std::vector<Pair> Fresh, Kept;
  for (const Row *Old : Basis) {
    Exponents Multiple = leastMultiple(Old->Top, New.Top);
    Fresh.push_back(
        {Old, &New, Multiple,
         totalDegree(Multiple) + std::max(Old->Sugar - totalDegree(Old->Top),
                                          New.Sugar - totalDegree(New.Top))});
  }
  auto IsCoprime = [](const Pair &P) {
    return P.Multiple == combine(P.First->Top, P.Second->Top, std::plus<>());
  };
  while (!Fresh.empty()) {
    Pair Next = Fresh.back();
    Fresh.pop_back();
    auto Covers = [&](const Pair &P) {
      return divides(P.Multiple, Next.Multiple);
    };
    if (IsCoprime(Next) ||
        (llvm::none_of(Fresh, Covers) && llvm::none_of(Kept, Covers)))
      Kept.push_back(Next);
  }
  llvm::erase_if(Kept, IsCoprime);
  llvm::append_range(Pairs, Kept);
}

void Buchberger::add(Row New) {
  New.reduce(Basis, Order);
  if (New.Value.isZero())
    return;
  New.findLead(Order);
  New.Sugar = std::max(New.Sugar, totalDegree(New.Top));
  const Row &Stored = All.emplace_back(std::move(New));
  updatePairs(Stored);
  llvm::erase_if(Basis,
                 [&](const Row *Old) { return divides(Stored.Top, Old->Top); });
  Basis.push_back(&Stored);
  llvm::sort(Basis, [&](const Row *A, const Row *B) {
    return isBelow(A->Top, B->Top, Order);
  });
}

std::vector<Row> Buchberger::finish() {
  while (!Pairs.empty()) {
    auto Least = std::ranges::min_element(Pairs, [&](auto &A, auto &B) {
      return Order != TermOrder::Lex && A.Sugar != B.Sugar
                 ? A.Sugar < B.Sugar
                 : isBelow(A.Multiple, B.Multiple, Order);
    });
    Pair Next = *Least;
    Pairs.erase(Least);
    Row S = *Next.First;
    Polynomial Shift =
        Polynomial::term(1, combine(Next.Multiple, S.Top, std::minus<>()));
    S.Value = S.Value * Shift, S.Sugar = Next.Sugar;
    for (Polynomial &Companion : S.Companions)
      Companion = Companion * Shift;
    S.cancel(Next.Multiple, Next.First->Lead, *Next.Second);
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

static std::vector<Row> basisOf(std::vector<Row> Rows, TermOrder Order) {
  Buchberger Run(Order);
  for (Row &Next : Rows)
    Run.add(std::move(Next));
  return Run.finish();
}

std::vector<BasisElement> groebnerBasis(ArrayRef<Polynomial> Generators,
                                        TermOrder Order, bool WithCofactors) {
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
    Rows = basisOf(std::move(Rows), TermOrder::GradedReverseLex);
    std::ranges::reverse(Rows);
  }
  std::vector<BasisElement> Elements;
  for (const Row &Next : basisOf(std::move(Rows), Order)) {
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
