#include "runtime/oracle/modular/Field.h"

#include <bit>

namespace rulec {

Field::Field(uint64_t Prime, const Kernels *Vector)
    : Shift(std::countl_zero(Prime)) {
  Mod.Prime = Prime;
  Reciprocal = uint64_t(~UInt128(0) / (Prime << Shift));
  if (Prime == 2 || Prime >> KernelPrimeBits)
    return;
  this->Vector = Vector;
  // Newton's iteration doubles the correct bits, from three.
  Mod.Inverse = Prime;
  for (int I = 0; I < 5; ++I)
    Mod.Inverse *= 2 - Prime * Mod.Inverse;
  Mod.RadixSquared = uint64_t((UInt128(1) << 104) % Prime);
  Mod.Reciprocal = 1 / double(Prime);
}

Field::Field(const Extension &Tables) : Tables(&Tables) {
  Mod.Prime = Tables.characteristic();
}

Residues Field::randomUnits(size_t Count, Random &Rng) const {
  Residues Units(Count);
  for (uint64_t &Unit : Units)
    Unit = randomUnit(Rng);
  return Units;
}

uint64_t Field::inverse(uint64_t A) const {
  if (Tables)
    return Tables->inverse(A);
  int64_t Factor = 1, Previous = 0;
  for (uint64_t B = Mod.Prime; A > 1;) {
    Previous = std::exchange(Factor, Previous - int64_t(B / A) * Factor);
    B = std::exchange(A, B % A);
  }
  return Factor < 0 ? Factor + Mod.Prime : Factor;
}

uint64_t Field::pow(uint64_t Base, uint64_t Exponent) const {
  uint64_t Result = Exponent & 1 ? Base : 1;
  while (Exponent >>= 1) {
    Base = mul(Base, Base);
    if (Exponent & 1)
      Result = mul(Result, Base);
  }
  return Result;
}

Residues Field::powers(uint64_t Base, size_t Count) const {
  Residues Table(Count, 1);
  for (size_t I = 1; I < Count; ++I)
    Table[I] = I == 1 ? Base : mul(Table[I / 2], Table[I - I / 2]);
  return Table;
}

bool Field::invertAll(MutableArrayRef<uint64_t> Values) const {
  Residues Before(Values.size());
  uint64_t Product = 1;
  for (size_t I = 0; I < Values.size(); ++I)
    Before[I] = std::exchange(Product, mul(Product, Values[I]));
  if (!Product)
    return false;
  Product = inverse(Product);
  for (size_t I = Values.size(); I-- > 0;)
    Product = mul(Product, std::exchange(Values[I], mul(Product, Before[I])));
  return true;
}

void Field::addMultiple(uint64_t *To, ArrayRef<uint64_t> From,
                        uint64_t Factor) const {
  if (useKernel(From.size()))
    return Vector->AddMultiple(Mod, To, From.data(), From.size(), Factor);
  for (size_t I = 0; I < From.size(); ++I)
    To[I] = add(To[I], mul(From[I], Factor));
}

void Field::addWords(uint64_t *To, ArrayRef<uint64_t> From,
                     uint64_t Factor) const {
  // Shoup's method, whose estimate of the quotient is at most one short.
  auto Scaled = uint64_t((UInt128(Factor) << 64) / Mod.Prime);
  for (size_t I = 0; I < From.size(); ++I) {
    uint64_t Rest = From[I] * Factor -
                    uint64_t(UInt128(From[I]) * Scaled >> 64) * Mod.Prime;
    To[I] = add(To[I], std::min(Rest, Rest - Mod.Prime));
  }
}

void Field::multiply(uint64_t *To, ArrayRef<uint64_t> By) const {
  if (useKernel(By.size()))
    return Vector->Multiply(Mod, To, By.data(), By.size());
  for (size_t I = 0; I < By.size(); ++I)
    To[I] = mul(To[I], By[I]);
}

void Field::scale(MutableArrayRef<uint64_t> Values, uint64_t Factor) const {
  addMultiple(Values.data(), Values, sub(Factor, 1));
}

void Field::euclidStep(MutableArrayRef<uint64_t> A, const uint64_t *B,
                       uint64_t Scale, uint64_t Q0, uint64_t Q1) const {
  if (useKernel(A.size()))
    return Vector->EuclidStep(Mod, A.data(), B, A.size(), Scale, Q0, Q1);
  const uint64_t *Below = B - 1;
  for (size_t I = 0; I < A.size(); ++I)
    A[I] = Tables ? add(mul(A[I], Scale), add(mul(B[I], Q0), mul(Below[I], Q1)))
                  : reduce(UInt128(A[I]) * Scale + UInt128(B[I]) * Q0 +
                           UInt128(Below[I]) * Q1);
}

uint64_t Field::dot(ArrayRef<uint64_t> A, const uint64_t *B) const {
  if (useKernel(A.size() / 4))
    return Vector->Dot(Mod, A.data(), B, A.size());
  if (Tables) {
    uint64_t Sum = 0;
    for (size_t I = 0; I < A.size(); ++I)
      Sum = add(Sum, mul(A[I], B[I]));
    return Sum;
  }
  UInt128 Sum = 0;
  for (size_t I = 0; I < A.size(); ++I) {
    Sum += UInt128(A[I]) * B[I];
    if (uint64_t(Sum >> 64) >= Mod.Prime)
      Sum -= UInt128(Mod.Prime) << 64;
  }
  return reduce(Sum);
}

void Field::powerSums(MutableArrayRef<uint64_t> Values, const uint64_t *Ratios,
                      MutableArrayRef<uint64_t> Sums) const {
  if (useKernel(Values.size()))
    return Vector->PowerSums(Mod, Values.data(), Ratios, Values.size(),
                             Sums.data(), Sums.size());
  for (uint64_t &Sum : Sums)
    for (size_t I = 0; I < Values.size(); ++I) {
      Sum = add(Sum, Values[I]);
      Values[I] = mul(Values[I], Ratios[I]);
    }
}

Residues Field::evaluate(ArrayRef<uint64_t> Coefficients,
                         ArrayRef<uint64_t> Points) const {
  Residues Values(Points.size());
  if (useKernel(Points.size())) {
    Vector->Evaluate(Mod, Coefficients.data(), Coefficients.size(),
                     Points.data(), Values.data(), Points.size());
    return Values;
  }
  for (uint64_t C : llvm::reverse(Coefficients))
    for (size_t I = 0; I < Points.size(); ++I)
      Values[I] = add(mul(Values[I], Points[I]), C);
  return Values;
}

} // namespace rulec
