#include "runtime/oracle/ideal/Monomials.h"

#include "runtime/support/Budget.h"

namespace rulec {

MonomialId MonomialTable::intern(ArrayRef<uint64_t> Powers) {
  if (auto Known = Numbers.find(Powers); Known != Numbers.end())
    return Known->second;
  checkPolynomialWords(double(All.size()) * (NumVars + 4));
  Products.resize(Products.size() + NumVars);
  All.push_back(Powers.copy(Storage));
  return Numbers[All.back()] = All.size() - 1;
}

MonomialId MonomialTable::timesVariable(MonomialId M, unsigned Var) {
  size_t Slot = size_t(M) * NumVars + Var;
  if (!Products[Slot]) {
    Exponents Powers(All[M].begin(), All[M].end());
    ++Powers[Var];
    MonomialId Product = intern(Powers);
    Products[Slot] = Product + 1;
  }
  return Products[Slot] - 1;
}

MonomialId MonomialTable::overVariable(MonomialId M, unsigned Var) {
  Exponents Powers(All[M].begin(), All[M].end());
  --Powers[Var];
  return intern(Powers);
}

void MonomialTable::sortDescending(std::vector<MonomialId> &Ids) const {
  llvm::sort(Ids, [&](MonomialId A, MonomialId B) { return isAbove(A, B); });
}

} // namespace rulec
