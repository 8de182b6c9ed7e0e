#include "runtime/oracle/poly/Packing.h"

#include "runtime/support/Budget.h"

#include <bit>

namespace rulec {

void reportExponentLimit() {
  throw LimitReached("exponent limit of 2^63 - 1 reached");
}

uint64_t totalDegree(ArrayRef<uint64_t> Powers) {
  uint64_t Sum = 0;
  for (uint64_t Power : Powers)
    if ((Sum += Power) > Packing::MaxExponent)
      reportExponentLimit();
  return Sum;
}

Packing::Packing(unsigned NumVars, uint64_t Degree) : NumVars(NumVars) {
  if (Degree > MaxExponent)
    reportExponentLimit();
  if (NumVars <= 1)
    return;
  unsigned Needed = std::bit_width(Degree | 1) + 1;
  PerWord = NumVars;
  if (uint64_t(Needed) * NumVars > 64) {
    Words = llvm::divideCeil(NumVars, 64 / Needed);
    PerWord = llvm::divideCeil(NumVars, Words);
  }
  Bits = 64 / PerWord;
  Guards = 0;
  for (unsigned I = 1; I <= PerWord; ++I)
    Guards |= uint64_t(1) << (I * Bits - 1);
}

SmallVector<Packing::Field, 8> Packing::fields() const {
  SmallVector<Field, 8> All;
  for (unsigned Var = 0; Var < NumVars; ++Var)
    All.push_back(field(Var));
  return All;
}

void Packing::pack(ArrayRef<uint64_t> Powers, uint64_t *Monomial) const {
  for (unsigned Word = 0, Var = 0; Word < Words; ++Word) {
    uint64_t Packed = 0;
    for (unsigned Slot = PerWord; Slot-- > 0 && Var < NumVars; ++Var)
      Packed |= Powers[Var] << (Slot * Bits);
    Monomial[Word] = Packed;
  }
}

Exponents Packing::unpack(const uint64_t *Monomial) const {
  Exponents Powers;
  Powers.resize_for_overwrite(NumVars);
  for (unsigned Word = 0, Var = 0; Word < Words; ++Word)
    for (unsigned Slot = PerWord; Slot-- > 0 && Var < NumVars; ++Var)
      Powers[Var] = Monomial[Word] >> (Slot * Bits) & maxExponent();
  return Powers;
}

} // namespace rulec
