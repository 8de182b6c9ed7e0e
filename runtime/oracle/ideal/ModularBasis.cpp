// A guess G is proved by Arnold's argument, which needs a homogeneous ideal I.
// If G is a Gröbner basis and reduces I to zero, then in each degree
//
//   dim I <= dim (G) = dim (I modulo p) <= dim I,
//
// since G has the leading monomials of the basis modulo p. So (G) is I.

#include "runtime/oracle/ideal/ModularBasis.h"

#include "runtime/oracle/ideal/Buchberger.h"
#include "runtime/oracle/ideal/Fglm.h"
#include "runtime/oracle/modular/Primes.h"
#include "runtime/oracle/modular/Reconstruction.h"
#include "runtime/oracle/poly/Arithmetic.h"

#include "llvm/ADT/Sequence.h"

#include <map>

namespace rulec {

using SparseRows = std::vector<SparseRow>;

static SparseRow homogenized(const Polynomial &P, MonomialTable &Table) {
  uint64_t Degree = 0;
  for (size_t I = 0; I < P.size(); ++I)
    Degree = std::max(Degree, totalDegree(P.exponents(I)));
  SparseRow Row;
  llvm::DenseMap<MonomialId, size_t> Places;
  for (size_t I = 0; I < P.size(); ++I) {
    Exponents Powers = P.exponents(I);
    Powers.push_back(Degree - totalDegree(Powers));
    Places[Row.Support.emplace_back(Table.intern(Powers))] = I;
  }
  Table.sortDescending(Row.Support);
  for (MonomialId M : Row.Support)
    Row.Values.push_back(P.coefficient(Places[M]));
  return Row;
}

static SparseRows withSupports(ArrayRef<std::vector<MonomialId>> Supports,
                               std::vector<std::vector<Integer>> Values) {
  SparseRows Rows;
  for (auto [Support, Own] : llvm::zip(Supports, Values))
    Rows.push_back({Support, std::move(Own)});
  return Rows;
}

static bool reducesToZero(ArrayRef<SparseRow> Rows, Remainders &By) {
  return llvm::all_of(
      Rows, [&](const SparseRow &P) { return By.of(P).Row.Support.empty(); });
}

/// Nothing if it met an unlucky prime.
static std::optional<SparseRows> tryHomogeneous(MonomialTable &Table,
                                                ArrayRef<SparseRow> Generators,
                                                PrimeSequence &Primes) {
  Field First(Primes.next());
  F4 Run(Table, Generators, First);
  RowReconstruction Lifted;
  Lifted.add(Run.firstImage(), First);
  std::optional<std::vector<std::vector<Integer>>> Values;
  while (!(Values = Lifted.guess())) {
    Field F(Primes.next());
    std::optional<BasisImage> Image = Run.replay(F);
    if (!Image)
      return std::nullopt;
    Lifted.add(*Image, F);
  }
  SparseRows Basis = withSupports(Run.supports(), std::move(*Values));
  Remainders By(Table, Basis);
  if (!reducesToZero(Generators, By) || !By.isGroebnerBasis())
    return std::nullopt;
  return Basis;
}

/// Setting the last variable to 1 leaves a Gröbner basis. This is a minimal
/// part of it.
static SparseRows dehomogenized(SparseRows Basis, const MonomialTable &From,
                                MonomialTable &To) {
  for (SparseRow &Element : Basis)
    for (MonomialId &M : Element.Support)
      M = To.intern(From[M].drop_back());
  llvm::stable_sort(Basis, [&](const SparseRow &A, const SparseRow &B) {
    return To.isAbove(B.Support[0], A.Support[0]);
  });
  SparseRows Minimal;
  for (SparseRow &Element : Basis)
    if (llvm::none_of(Minimal, [&](const SparseRow &Lower) {
          return divides(To[Lower.Support[0]], To[Element.Support[0]]);
        }))
      Minimal.push_back(std::move(Element));
  return Minimal;
}

static bool hasFinitelyManySolutions(ArrayRef<SparseRow> Basis,
                                     const MonomialTable &Table) {
  return llvm::all_of(llvm::seq(0U, Table.numVars()), [&](unsigned Var) {
    return llvm::any_of(Basis, [&](const SparseRow &Element) {
      ArrayRef<uint64_t> Lead = Table[Element.Support[0]];
      return Lead[Var] == totalDegree(Lead);
    });
  });
}

/// A guess has as many standard monomials as the ideal, so it is a basis if it
/// lies in the ideal. Unlucky primes give other monomials, and are kept apart.
static SparseRows lexicographic(MonomialTable &Table, Remainders &Graded,
                                PrimeSequence &Primes) {
  Fglm Change(Table, Graded);
  std::map<std::vector<std::vector<MonomialId>>, RowReconstruction> ByShape;
  for (;;) {
    Field F(Primes.next());
    std::optional<Fglm::Image> Image = Change.image(F);
    if (!Image)
      continue;
    RowReconstruction &Lifted = ByShape[Image->Supports];
    Lifted.add(Image->Values, F);
    if (auto Values = Lifted.guess()) {
      SparseRows Basis = withSupports(Image->Supports, std::move(*Values));
      if (reducesToZero(Basis, Graded))
        return Basis;
    }
  }
}

/// Takes the lowest element first, and gives it last.
static std::vector<BasisElement> toElements(ArrayRef<SparseRow> Basis,
                                            const MonomialTable &Table) {
  std::vector<BasisElement> Elements;
  for (const auto &[Support, Values] : llvm::reverse(Basis)) {
    Polynomial P{Packing(Table.numVars())};
    for (auto [M, Value] : llvm::zip(Support, Values))
      P.appendUnpacked(Value, Table[M]);
    P.canonicalize();
    Integer Scale = abs(content(P)) * (Values[0].isNegative() ? -1 : 1);
    Elements.push_back(
        {exactQuotient(std::move(P), Scale), exactQuotient(Values[0], Scale)});
  }
  return Elements;
}

std::vector<BasisElement> modularBasis(ArrayRef<Polynomial> Generators,
                                       TermOrder Order, uint64_t FirstPrime) {
  unsigned NumVars = Generators[0].numVars();
  TermOrder Graded =
      Order == TermOrder::Lex ? TermOrder::GradedReverseLex : Order;
  MonomialTable Projective(NumVars + 1, Graded, true),
      Table(NumVars, Graded, false);
  SparseRows Rows;
  for (const Polynomial &P : Generators)
    if (!P.isZero())
      Rows.push_back(homogenized(P, Projective));
  PrimeSequence Primes(FirstPrime);
  std::optional<SparseRows> Proved;
  while (!(Proved = tryHomogeneous(Projective, Rows, Primes)))
    if (FirstPrime < 1 << 20)
      Primes = PrimeSequence(FirstPrime = 2 * Primes.next());

  SparseRows Minimal = dehomogenized(std::move(*Proved), Projective, Table),
             Reduced;
  Remainders By(Table, Minimal);
  if (Order == TermOrder::Lex && hasFinitelyManySolutions(Minimal, Table))
    return toElements(lexicographic(Table, By, Primes), Table);
  for (const SparseRow &Element : Minimal) {
    const auto &[Rest, Denominator] = By.of(Element.Support[0]);
    SparseRow &Row = Reduced.emplace_back(Rest);
    Row.Support.insert(Row.Support.begin(), Element.Support[0]);
    Row.Values.insert(Row.Values.begin(), -Denominator);
  }
  std::vector<BasisElement> Basis = toElements(Reduced, Table);
  if (Order != TermOrder::Lex)
    return Basis;
  std::vector<Polynomial> Start;
  for (BasisElement &Element : llvm::reverse(Basis))
    Start.push_back(std::move(Element.Value));
  return *buchberger(Start, Order);
}

} // namespace rulec
