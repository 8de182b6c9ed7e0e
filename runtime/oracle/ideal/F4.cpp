// Each degree has one matrix. Its reduced echelon form gives the new elements,
// and they cannot divide a term of an earlier one, so the basis stays reduced.

#include "runtime/oracle/ideal/F4.h"

#include "runtime/oracle/ideal/Pairs.h"
#include "runtime/support/Budget.h"

#include <deque>
#include <set>

namespace rulec {

/// Symbolic preprocessing: gives each monomial that can be reduced a pivot.
/// Until finish(), columns are the numbers of monomials.
class F4::Builder {
public:
  Builder(const F4 &Run, MonomialTable &Table) : Run(Run), Table(Table) {}

  void addGenerator(size_t I) {
    M.Rows.push_back({I, true, Run.Generators[I].Support});
    llvm::for_each(M.Rows.back().Columns, [&](MonomialId Id) { see(Id); });
  }

  void addMultiple(size_t Element, MonomialId Lead) {
    if (!Added.emplace(Element, Lead).second)
      return;
    ArrayRef<MonomialId> Support = Run.Supports[Element];
    Line Multiple{Element, false, Support.vec()};
    Exponents Shift = combine(Table[Lead], Table[Support[0]], std::minus<>());
    for (MonomialId &Id : Multiple.Columns) {
      for (unsigned Var = 0; Var < Shift.size(); ++Var)
        for (uint64_t I = 0; I < Shift[Var]; ++I)
          Id = Table.timesVariable(Id, Var);
      see(Id);
    }
    checkPolynomialWords(Words += double(Support.size()) / 2);
    (std::exchange(States[Lead], Led) == Led ? M.Rows : M.Pivots)
        .push_back(std::move(Multiple));
  }

  /// Leaves the monomial of each column in Seen.
  Matrix finish(ArrayRef<Exponents> Leads) {
    // NOLINTNEXTLINE(modernize-loop-convert): it grows meanwhile.
    for (size_t I = 0; I < Seen.size(); ++I) {
      checkDeadline();
      for (size_t J = Leads.size(); States[Seen[I]] != Led && J-- > 0;)
        if (divides(Leads[J], Table[Seen[I]]))
          addMultiple(J, Seen[I]);
    }
    Table.sortDescending(Seen);
    std::vector<uint32_t> ColumnOf(Table.size());
    for (MonomialId Id : Seen)
      ColumnOf[Id] = M.Width++;
    for (Line &Next : llvm::concat<Line>(M.Pivots, M.Rows))
      for (uint32_t &Column : Next.Columns)
        Column = ColumnOf[Column];
    return std::move(M);
  }

  std::vector<MonomialId> Seen;

private:
  enum State : uint8_t { Absent, Present, Led };
  void see(MonomialId Id) {
    States.resize(Table.size());
    if (States[Id] == Absent)
      States[Id] = Present, Seen.push_back(Id);
  }

  const F4 &Run;
  MonomialTable &Table;
  Matrix M;
  std::vector<State> States;
  std::set<std::pair<size_t, MonomialId>> Added;
  double Words = 0;
};

/// Gauss' elimination on one dense row at a time, whose entries stay below the
/// square of the prime.
class F4::Eliminator {
public:
  struct Found {
    std::vector<uint32_t> Columns, Values;
  };

  Eliminator(const F4 &Run, const Matrix &M, const BasisImage &Basis,
             const Field &F)
      : Run(Run), Basis(Basis), F(F), Pivots(M.Width), Dense(M.Width) {
    for (const Line &Next : M.Pivots)
      Pivots[Next.Columns[0]] = {Next.Columns, Basis[Next.Source].data()};
  }

  /// Whether anything is left of it.
  bool add(const Line &Row) {
    for (size_t I = 0; I < Row.Columns.size(); ++I)
      Dense[Row.Columns[I]] =
          int64_t(Row.IsGenerator ? F.from(Run.Generators[Row.Source].Values[I])
                                  : Basis[Row.Source][I]);
    Found Rest = reduce(Row.Columns[0]);
    if (Rest.Columns.empty())
      return false;
    uint64_t Inverse = F.inverse(Rest.Values[0]);
    for (uint32_t &Value : Rest.Values)
      Value = F.mul(Value, Inverse);
    setPivot(New.emplace_back(std::move(Rest)));
    return true;
  }

  /// Reduces the new rows by each other.
  std::deque<Found> finish() {
    for (Found &Row : llvm::reverse(New)) {
      for (auto [Column, Value] : llvm::zip(Row.Columns, Row.Values))
        Dense[Column] = Value;
      Pivots[Row.Columns[0]] = {};
      setPivot(Row = reduce(Row.Columns[0]));
    }
    return std::move(New);
  }

private:
  void setPivot(const Found &Row) {
    Pivots[Row.Columns[0]] = {Row.Columns, Row.Values.data()};
  }

  Found reduce(size_t From) {
    checkDeadline();
    auto Prime = int64_t(F.size());
    Found Rest;
    for (size_t Column = From; Column < Dense.size(); ++Column) {
      int64_t Value = Dense[Column] ? Dense[Column] % Prime : 0;
      if (auto [Columns, Values] = Pivots[Column]; Value && Values) {
        for (size_t I = 1; I < Columns.size(); ++I) {
          int64_t Entry = Dense[Columns[I]] - Value * Values[I];
          Dense[Columns[I]] = Entry + (Entry >> 63 & Prime * Prime);
        }
      } else if (Value) {
        Rest.Columns.push_back(Column);
        Rest.Values.push_back(Value);
      }
      Dense[Column] = 0;
    }
    return Rest;
  }

  const F4 &Run;
  const BasisImage &Basis;
  const Field &F;
  std::vector<std::pair<ArrayRef<uint32_t>, const uint32_t *>> Pivots;
  std::vector<int64_t> Dense;
  std::deque<Found> New;
};

F4::F4(MonomialTable &Table, ArrayRef<SparseRow> Generators, const Field &F)
    : Generators(Generators) {
  BasisPairs Pairs;
  auto DegreeOf = [&](const SparseRow &P) {
    return totalDegree(Table[P.Support[0]]);
  };
  uint64_t Highest =
      DegreeOf(*std::ranges::max_element(Generators, {}, DegreeOf));
  for (uint64_t Degree = 0; Degree <= Highest || !Pairs.Open.empty();
       ++Degree) {
    Builder Next(*this, Table);
    for (size_t I = 0; I < Generators.size(); ++I)
      if (DegreeOf(Generators[I]) == Degree)
        Next.addGenerator(I);
    llvm::erase_if(Pairs.Open, [&](const BasisPair &P) {
      if (totalDegree(P.Multiple) > Degree)
        return false;
      for (size_t Element : {P.Second, P.First})
        Next.addMultiple(Element, Table.intern(P.Multiple));
      return true;
    });
    Matrix M = Next.finish(Pairs.Leads);
    Eliminator Gauss(*this, M, First, F);
    std::vector<Line> Useful;
    for (Line &Row : M.Rows)
      if (Gauss.add(Row))
        Useful.push_back(std::move(Row));
    M.Rows = std::move(Useful);
    for (auto &[Columns, Values] : Gauss.finish()) {
      std::vector<MonomialId> &Support = Supports.emplace_back();
      for (uint32_t Column : Columns)
        Support.push_back(Next.Seen[Column]);
      Pairs.add(llvm::to_vector<8>(Table[Support[0]]));
      First.push_back(std::move(Values));
      M.Results.push_back(std::move(Columns));
    }
    if (!M.Rows.empty())
      Trace.push_back(std::move(M));
  }
}

std::optional<BasisImage> F4::replay(const Field &F) const {
  BasisImage Basis;
  for (const Matrix &M : Trace) {
    Eliminator Gauss(*this, M, Basis, F);
    if (!llvm::all_of(M.Rows, [&](const Line &Row) { return Gauss.add(Row); }))
      return std::nullopt;
    for (auto [Row, Expected] : llvm::zip(Gauss.finish(), M.Results)) {
      if (Row.Columns[0] != Expected[0] ||
          !std::ranges::includes(Expected, Row.Columns))
        return std::nullopt;
      std::vector<uint32_t> &Values = Basis.emplace_back(Expected.size());
      for (size_t I = 0, J = 0; J < Row.Columns.size(); ++I)
        if (Expected[I] == Row.Columns[J])
          Values[I] = Row.Values[J++];
    }
  }
  return Basis;
}

} // namespace rulec
