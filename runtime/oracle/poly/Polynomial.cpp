#include "runtime/oracle/poly/Polynomial.h"

#include <algorithm>
#include <bit>
#include <numeric>

namespace rulec {

Polynomial Polynomial::constant(const Packing &Layout, Integer Value) {
  Polynomial Result(Layout);
  if (!Value.isZero())
    Result.append(std::move(Value));
  return Result;
}

Polynomial Polynomial::term(Integer Coefficient, ArrayRef<uint64_t> Powers) {
  Polynomial Result{Packing(Powers.size())};
  if (!Coefficient.isZero())
    Result.appendUnpacked(std::move(Coefficient), Powers);
  return Result;
}

Polynomial Polynomial::variable(unsigned NumVars, unsigned Var,
                                uint64_t Exponent) {
  Polynomial Result{Packing(NumVars, Exponent)};
  Result.Layout.field(Var).add(Result.append(1), Exponent);
  return Result;
}

bool Polynomial::isConstant() const {
  return size() <= 1 && llvm::all_of(Monomials, [](uint64_t W) { return !W; });
}

/// The field-wise maximum or minimum of all monomials.
template <bool Highest> static Exponents extremeExponents(const Polynomial &P) {
  const Packing &Layout = P.packing();
  PackedMonomial Extreme(Layout.words());
  for (unsigned W = 0; W < Layout.words() && !P.isZero(); ++W) {
    uint64_t Best = P.monomial(0)[W];
    for (size_t I = 1; I < P.size(); ++I) {
      uint64_t Word = P.monomial(I)[W];
      uint64_t Keep =
          Highest ? Layout.atLeast(Best, Word) : Layout.atLeast(Word, Best);
      Best = (Best & Keep) | (Word & ~Keep);
    }
    Extreme[W] = Best;
  }
  return Layout.unpack(Extreme.data());
}

Exponents Polynomial::degrees() const { return extremeExponents<true>(*this); }

Exponents Polynomial::lowDegrees() const {
  return extremeExponents<false>(*this);
}

uint64_t Polynomial::degree(unsigned Var) const {
  Packing::Field Place = Layout.field(Var);
  uint64_t Degree = 0;
  for (size_t I = 0; I < size(); ++I)
    Degree = std::max(Degree, Place.get(monomial(I)));
  return Degree;
}

uint64_t largestBits(ArrayRef<Integer> Coefficients) {
  uint64_t SmallBits = 0, BigBits = 0;
  for (const Integer &C : Coefficients) {
    if (C.isSmall())
      SmallBits |= std::abs(C.small());
    else
      BigBits = std::max(BigBits, C.bits());
  }
  return std::max<uint64_t>(BigBits, std::bit_width(SmallBits));
}

void Polynomial::appendUnpacked(Integer Coefficient,
                                ArrayRef<uint64_t> Powers) {
  uint64_t AllBits = 0;
  for (uint64_t Power : Powers)
    AllBits |= Power;
  if (AllBits > Layout.maxExponent())
    repack(Packing(numVars(), AllBits));
  Layout.pack(Powers, append(std::move(Coefficient)));
}

namespace {
/// A term's place, with the first word of its monomial to sort by.
struct SortKey {
  uint64_t Word;
  size_t Index;
};
} // namespace

/// Radix sort into descending order, most significant digit first. Each level
/// settles more bits of the first word, which bounds the depth.
static void sortKeys(MutableArrayRef<SortKey> Keys,
                     MutableArrayRef<SortKey> Spare, const Polynomial &P) {
  uint64_t Varying = 0;
  for (const SortKey &Key : Keys)
    Varying |= Key.Word ^ Keys[0].Word;
  if (Keys.size() <= 24 || !Varying) {
    std::sort(Keys.begin(), Keys.end(),
              [&](const SortKey &A, const SortKey &B) {
                if (A.Word != B.Word)
                  return A.Word > B.Word;
                return P.packing().compare(P.monomial(A.Index),
                                           P.monomial(B.Index)) > 0;
              });
    return;
  }
  constexpr unsigned MaxDigitBits = 11;
  unsigned DigitBits =
      std::min<unsigned>(MaxDigitBits, std::bit_width(Keys.size()));
  unsigned Shift =
      std::max<unsigned>(std::bit_width(Varying), DigitBits) - DigitBits;
  size_t Mask = (size_t(1) << DigitBits) - 1;
  auto Bucket = [&](const SortKey &Key) { return ~Key.Word >> Shift & Mask; };
  SmallVector<uint32_t, 256> Next(Mask + 1);
  for (const SortKey &Key : Keys)
    ++Next[Bucket(Key)];
  std::exclusive_scan(Next.begin(), Next.end(), Next.begin(), uint32_t(0));
  for (const SortKey &Key : Keys)
    Spare[Next[Bucket(Key)]++] = Key;
  std::copy_n(Spare.begin(), Keys.size(), Keys.begin());
  size_t Begin = 0;
  for (size_t End : Next) {
    if (End - Begin > 1)
      sortKeys(Keys.slice(Begin, End - Begin), Spare, P);
    Begin = End;
  }
}

void Polynomial::canonicalize() {
  size_t Ordered = 1;
  while (Ordered < size() &&
         Layout.compare(monomial(Ordered - 1), monomial(Ordered)) > 0)
    ++Ordered;
  if (Ordered < size()) {
    SmallVector<SortKey, 48> Room;
    Room.resize_for_overwrite(2 * size());
    MutableArrayRef<SortKey> Keys(Room.data(), size());
    for (size_t I = 0; I < size(); ++I)
      Keys[I] = {*monomial(I), I};
    sortKeys(Keys, {Keys.end(), size()}, *this);
    Polynomial Sorted(Layout);
    Sorted.reserve(size());
    const uint64_t *Last = nullptr;
    for (const SortKey &Key : Keys) {
      if (Last && Layout.compare(Last, monomial(Key.Index)) == 0)
        Sorted.coefficients().back() += Coefficients[Key.Index];
      else
        Last = Sorted.append(std::move(Coefficients[Key.Index]),
                             monomial(Key.Index));
    }
    *this = std::move(Sorted);
  }
  dropZeros();
}

void Polynomial::dropZeros() {
  size_t Kept = 0;
  for (size_t I = 0; I < size(); ++I) {
    if (Coefficients[I].isZero())
      continue;
    if (Kept != I) {
      Coefficients[Kept] = std::move(Coefficients[I]);
      std::copy_n(monomial(I), Layout.words(), monomial(Kept));
    }
    ++Kept;
  }
  Coefficients.truncate(Kept);
  Monomials.truncate(Kept * Layout.words());
}

void Polynomial::repack(const Packing &Target) {
  if (Target == Layout)
    return;
  Polynomial Packed(Target);
  Packed.reserve(size());
  for (size_t I = 0; I < size(); ++I)
    Target.pack(exponents(I), Packed.append(std::move(Coefficients[I])));
  *this = std::move(Packed);
}

bool operator==(const Polynomial &A, const Polynomial &B) {
  if (A.coefficients() != B.coefficients())
    return false;
  const Packing &Common = wider(A.Layout, B.Layout);
  return std::ranges::equal(Repacked(A, Common)->Monomials,
                            Repacked(B, Common)->Monomials);
}

bool precedes(const Polynomial &A, const Polynomial &B) {
  const Packing &Common = wider(A.packing(), B.packing());
  Repacked Left(A, Common), Right(B, Common);
  for (size_t I = 0; I < std::min(A.size(), B.size()); ++I)
    if (int Order = Common.compare(Left->monomial(I), Right->monomial(I)))
      return Order < 0;
  if (A.size() != B.size())
    return A.size() < B.size();
  return std::ranges::lexicographical_compare(A.coefficients(),
                                              B.coefficients());
}

} // namespace rulec
