// Takes the monomials in rising order. One whose remainder depends on those of
// the earlier ones leads an element, and any other is standard.

#include "runtime/oracle/ideal/Fglm.h"

#include "runtime/support/Budget.h"

#include <map>

namespace rulec {

Fglm::Fglm(MonomialTable &Table, Remainders &Graded)
    : Table(Table), Graded(Graded) {
  auto Visit = [&](MonomialId M) {
    if (Graded.isStandard(M) && Places.try_emplace(M, Standard.size()).second)
      Standard.push_back(M);
  };
  Visit(Table.intern(Exponents(Table.numVars())));
  // NOLINTNEXTLINE(modernize-loop-convert): it grows meanwhile.
  for (size_t I = 0; I < Standard.size(); ++I) {
    checkPolynomialWords(3 * double(I) * double(I));
    for (unsigned Var = 0; Var < Table.numVars(); ++Var)
      Visit(Table.timesVariable(Standard[I], Var));
  }
}

std::optional<Residues>
Fglm::timesVariable(const Field &F, ArrayRef<uint64_t> P, unsigned Var) {
  Residues Product(P.size());
  for (auto [Own, Value] : llvm::zip(Standard, P)) {
    if (!Value)
      continue;
    MonomialId M = Table.timesVariable(Own, Var);
    if (Graded.isStandard(M)) {
      Product[Places[M]] = F.add(Product[Places[M]], Value);
      continue;
    }
    Residues &Known = Border[M];
    if (Known.empty()) {
      const auto &[Row, Denominator] = Graded.of(M);
      if (!F.from(Denominator))
        return std::nullopt;
      Known.resize(P.size());
      for (auto [Part, Coefficient] : llvm::zip(Row.Support, Row.Values))
        Known[Places[Part]] = F.from(Coefficient);
      F.scale(Known, F.inverse(F.from(Denominator)));
    }
    F.addMultiple(Product.data(), Known, Value);
  }
  return Product;
}

std::optional<Fglm::Image> Fglm::image(const Field &F) {
  Border.clear();
  size_t Size = Standard.size();
  Image Basis;
  // The new standard monomials and their remainders. An echelon row has a
  // combination of those, and then the factors that make it.
  std::vector<MonomialId> Found;
  std::vector<Residues> Values;
  std::vector<std::pair<size_t, Residues>> Echelon;
  // Each is one of those times a variable.
  std::map<Exponents, std::pair<size_t, unsigned>> Candidates = {
      {Exponents(Table.numVars()), {}}};
  while (!Candidates.empty()) {
    checkDeadline();
    auto Next = Candidates.extract(Candidates.begin());
    if (llvm::any_of(Basis.Supports, [&](ArrayRef<MonomialId> Support) {
          return divides(Table[Support[0]], Next.key());
        }))
      continue;
    std::optional<Residues> Value = Residues(Size);
    if (!Found.empty())
      Value =
          timesVariable(F, Values[Next.mapped().first], Next.mapped().second);
    else if (Size)
      (*Value)[0] = 1;
    if (!Value)
      return std::nullopt;
    Residues Row = *Value;
    Row.resize(Size + Found.size());
    Row.push_back(1);
    for (const auto &[Pivot, Earlier] : Echelon)
      if (Row[Pivot])
        F.addMultiple(Row.data(), Earlier, F.neg(Row[Pivot]));

    size_t Pivot = llvm::find_if(Row, std::identity()) - Row.begin();
    Found.push_back(Table.intern(Next.key()));
    if (Pivot >= Size) {
      Basis.Supports.emplace_back(Found.rbegin(), Found.rend());
      Basis.Values.emplace_back(Row.rbegin(), Row.rend() - ptrdiff_t(Size));
      Found.pop_back();
      continue;
    }
    F.scale(Row, F.inverse(Row[Pivot]));
    Echelon.emplace_back(Pivot, std::move(Row));
    for (unsigned Var = 0; Var < Table.numVars(); ++Var)
      Candidates[llvm::to_vector<8>(
          Table[Table.timesVariable(Found.back(), Var)])] = {Values.size(),
                                                             Var};
    Values.push_back(std::move(*Value));
  }
  return Basis;
}

} // namespace rulec
