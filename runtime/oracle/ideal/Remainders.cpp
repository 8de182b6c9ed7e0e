#include "runtime/oracle/ideal/Remainders.h"

#include "runtime/oracle/ideal/Pairs.h"
#include "runtime/support/Budget.h"

namespace rulec {

Remainders::Entry &Remainders::entry(MonomialId M) {
  Entries.resize(Table.size());
  if (!std::exchange(Entries[M].IsKnown, true))
    Entries[M].IsStandard = llvm::none_of(Basis, [&](const SparseRow &Element) {
      return divides(Table[Element.Support[0]], Table[M]);
    });
  return Entries[M];
}

Remainders::Vector Remainders::shifted(Vector P, unsigned Var) {
  for (MonomialId &M : P.Row.Support)
    M = Table.timesVariable(M, Var);
  return P;
}

/// Each monomial of P is standard or has its remainder.
Remainders::Vector Remainders::sum(const Vector &P) {
  checkDeadline();
  Integer Common = 1;
  for (MonomialId M : P.Row.Support)
    if (const Entry &Own = entry(M);
        !Own.IsStandard && !tryDivide(Common, Own.Remainder->Denominator))
      Common = lcm(Common, Own.Remainder->Denominator);
  Dense.resize(Table.size());
  std::vector<MonomialId> Touched;
  auto Add = [&](MonomialId M, const Integer &A, const Integer &B) {
    if (Dense[M].isZero())
      Touched.push_back(M);
    Dense[M].addProduct(A, B);
  };
  for (auto [M, Value] : llvm::zip(P.Row.Support, P.Row.Values)) {
    if (Entries[M].IsStandard) {
      Add(M, Value, Common);
      continue;
    }
    const auto &[Row, Denominator] = *Entries[M].Remainder;
    Integer Factor = Value * exactQuotient(Common, Denominator);
    for (auto [Own, Coefficient] : llvm::zip(Row.Support, Row.Values))
      Add(Own, Factor, Coefficient);
  }

  Vector Result{{}, Common * P.Denominator};
  Integer Content = Result.Denominator;
  for (MonomialId M : Touched) {
    if (Dense[M].isZero())
      continue;
    if (!tryDivide(Dense[M], Content))
      Content = gcd(Content, Dense[M]);
    Result.Row.Support.push_back(M);
    Result.Row.Values.push_back(std::move(Dense[M]));
  }
  for (Integer &Value : Result.Row.Values)
    Value = exactQuotient(Value, Content);
  Result.Denominator = exactQuotient(Result.Denominator, Content);
  return Result;
}

/// Fails if it needs the remainders of lower monomials, which it names.
bool Remainders::tryCompute(MonomialId M, std::vector<MonomialId> &Missing) {
  auto Lacks = [&](MonomialId Part) {
    bool IsMissing = !entry(Part).IsStandard && !entry(Part).Remainder;
    if (IsMissing)
      Missing.push_back(Part);
    return IsMissing;
  };
  std::optional<Vector> Equal;
  if (std::optional<unsigned> Var = lowestReducibleDivisor(M)) {
    MonomialId Divisor = Table.overVariable(M, *Var);
    if (Lacks(Divisor))
      return false;
    Equal = shifted(*entry(Divisor).Remainder, *Var);
  } else {
    const auto &[Support, Values] = *llvm::find_if(
        Basis, [&](const SparseRow &Own) { return Own.Support[0] == M; });
    Equal = {{arrayRef(Support).drop_front(), arrayRef(Values).drop_front()},
             -Values[0]};
  }
  if (llvm::count_if(Equal->Row.Support, Lacks))
    return false;
  auto Result = std::make_unique<Vector>(sum(*Equal));
  Words += double(Result->Row.Values.size()) *
           (5 + double(Result->Denominator.bits()) / 64);
  checkMemory(uint64_t(Words) * 8);
  entry(M).Remainder = std::move(Result);
  return true;
}

const Remainders::Vector &Remainders::of(MonomialId M) {
  if (isStandard(M) && !entry(M).Remainder)
    entry(M).Remainder = std::make_unique<Vector>(Vector{{{M}, {1}}});
  for (std::vector<MonomialId> Missing = {M}; !Missing.empty();)
    if (entry(Missing.back()).Remainder || tryCompute(Missing.back(), Missing))
      Missing.pop_back();
  return *entry(M).Remainder;
}

Remainders::Vector Remainders::of(const SparseRow &P) {
  for (MonomialId M : P.Support)
    if (!isStandard(M))
      of(M);
  return sum({P});
}

/// Each element of a pair gives a remainder of their common multiple. If the
/// two agree, the S-polynomial is a sum of multiples of the basis that stay
/// below that monomial.
bool Remainders::isGroebnerBasis() {
  BasisPairs Pairs;
  for (const SparseRow &Element : Basis)
    Pairs.add(llvm::to_vector<8>(Table[Element.Support[0]]));
  return llvm::all_of(Pairs.Open, [&](const BasisPair &P) {
    return llvm::all_of(std::array{P.First, P.Second}, [&](size_t Element) {
      // Walks from its leading monomial up to the multiple, and checks that
      // each step agrees with the remainder that is kept.
      MonomialId M = Basis[Element].Support[0];
      for (unsigned Var = 0; Var < Table.numVars(); ++Var)
        for (; Table[M][Var] < P.Multiple[Var]; M = Table.timesVariable(M, Var))
          if (!commutes(M, Var))
            return false;
      return true;
    });
  });
}

/// Whether the remainder of M, times the variable, leaves that of the product.
bool Remainders::commutes(MonomialId M, unsigned Var) {
  MonomialId Product = Table.timesVariable(M, Var);
  if (lowestReducibleDivisor(Product) == Var ||
      !Checked.insert({M, Var}).second)
    return true;
  Vector Difference = shifted(of(M), Var);
  Difference.Row.Support.push_back(Product);
  Difference.Row.Values.push_back(-Difference.Denominator);
  return of(Difference.Row).Row.Support.empty();
}

/// The lowest variable that leaves M reducible. Of all, it takes the fewest
/// terms out of the standard ones.
std::optional<unsigned> Remainders::lowestReducibleDivisor(MonomialId M) {
  for (unsigned Var = Table.numVars(); Var-- > 0;)
    if (Table[M][Var] && !isStandard(Table.overVariable(M, Var)))
      return Var;
  return std::nullopt;
}

} // namespace rulec
