#include "runtime/oracle/modular/Fourier.h"

#include "runtime/oracle/integer/Headroom.h"
#include "runtime/oracle/modular/Primes.h"
#include "runtime/support/Budget.h"

#include <bit>

namespace rulec {

constexpr size_t MinFourierSize = 16;

std::shared_ptr<const Fourier::Tables> Fourier::tablesFor(const Field &F,
                                                          size_t Size) {
  static thread_local std::array<std::shared_ptr<const Tables>, 4> Recent;
  auto *Slot =
      std::find_if(Recent.begin(), Recent.end() - 1,
                   [&](const auto &T) { return T && T->Prime == F.size(); });
  std::rotate(Recent.begin(), Slot, Slot + 1);
  if (Recent[0] && Recent[0]->Prime == F.size() &&
      2 * Recent[0]->Roots.size() >= Size)
    return Recent[0];
  uint64_t NonSquare = 2;
  while (F.pow(NonSquare, F.size() / 2) == 1)
    ++NonSquare;
  Tables Fresh{F.size(), std::vector<uint64_t>(Size / 2),
               std::vector<uint64_t>(Size / 2)};
  Fresh.Roots[0] = Fresh.Inverses[0] = 1;
  for (size_t Have = 1; Have < Size / 2; Have *= 2) {
    uint64_t Root = F.pow(NonSquare, F.size() / (4 * Have));
    F.addMultiple(&Fresh.Roots[Have], {Fresh.Roots.data(), Have}, Root);
    F.addMultiple(&Fresh.Inverses[Have], {Fresh.Inverses.data(), Have},
                  F.inverse(Root));
  }
  return Recent[0] = std::make_shared<const Tables>(std::move(Fresh));
}

Fourier::Fourier(const Field &F, size_t Size)
    : F(F), Size(Size), Known(tablesFor(F, Size)) {}

void Fourier::transform(uint64_t *Values) const {
  if (F.Vector)
    return F.Vector->Transform(F.Mod, Values, Size, Known->Roots.data());
  for (size_t Half = Size / 2; Half > 0; Half /= 2)
    for (size_t I = 0; I < Size; I = (I + Half + 1) & ~Half) {
      uint64_t Other =
          F.mul(Values[I + Half], Known->Roots[I >> std::bit_width(Half)]);
      Values[I + Half] = F.sub(Values[I], Other);
      Values[I] = F.add(Values[I], Other);
    }
}

void Fourier::transformBack(uint64_t *Values) const {
  if (F.Vector)
    F.Vector->TransformBack(F.Mod, Values, Size, Known->Inverses.data());
  for (size_t Half = 1; !F.Vector && Half < Size; Half *= 2)
    for (size_t I = 0; I < Size; I = (I + Half + 1) & ~Half) {
      uint64_t Difference = F.sub(Values[I], Values[I + Half]);
      Values[I] = F.add(Values[I], Values[I + Half]);
      Values[I + Half] =
          F.mul(Difference, Known->Inverses[I >> std::bit_width(Half)]);
    }
  F.scale({Values, Size}, F.size() - F.size() / Size);
}

namespace {
/// Three primes above 2^49, and for each the inverses of those before it.
struct Helpers {
  Helpers() {
    PrimeSequence Primes;
    for (size_t I = 0; I < 3; ++I) {
      const Field &Own = Fields.emplace_back(Primes.next());
      for (size_t J = 0; J < I; ++J)
        Inverses[I][J] = Own.inverse(Fields[J].size() % Own.size());
    }
  }

  /// From residues to the digits of Garner's mixed radix.
  void toDigits(uint64_t *Values, size_t Size, size_t Primes,
                size_t Count) const {
    for (size_t I = 1; I < Primes; ++I)
      for (size_t J = 0; J < I; ++J) {
        const Field &Own = Fields[I];
        // The primes are less than a factor 2 apart.
        for (uint64_t *To = Values + I * Size, *From = Values + J * Size;
             From < Values + J * Size + Count; ++To, ++From) {
          uint64_t Difference =
              *To + Own.size() - std::min(*From, *From - Own.size());
          *To = std::min(Difference, Difference - Own.size());
        }
        Own.scale({Values + I * Size, Count}, Inverses[I][J]);
      }
  }

  std::vector<Field> Fields;
  uint64_t Inverses[3][3] = {};
};
} // namespace

static const Helpers &helpers() {
  static const Helpers Made;
  return Made;
}

/// Zero if the field's own roots of unity suffice.
static size_t helpersFor(const Field &F, size_t Size) {
  if ((F.size() - 1) % Size == 0)
    return 0;
  return llvm::divideCeil(2 * std::bit_width(F.size()) + std::bit_width(Size),
                          KernelPrimeBits - 1);
}

bool Convolution::pays(const Field &F, size_t Shorter) {
  return Shorter >= 48 && F.isPrimeField() &&
         Shorter >= 48 * helpersFor(F, std::bit_ceil(4 * Shorter));
}

Convolution::Convolution(const Field &F, size_t Length)
    : F(F), Size(std::bit_ceil(std::max(Length, MinFourierSize))) {
  size_t Count = helpersFor(F, Size);
  if (Count > 3)
    throw LimitReached("limit of 2^22 for the degree of a product modulo so "
                       "large a prime reached");
  checkPolynomialWords(double(Size) / 4);
  checkDeadline();
  for (const Field &Own :
       Count ? arrayRef(helpers().Fields).take_front(Count) : F)
    Parts.emplace_back(Own, Size);
}

Convolution::Spectrum Convolution::of(ArrayRef<uint64_t> Coefficients) const {
  Spectrum Values(Parts.size() * Size);
  llvm::copy(Coefficients.take_front(Size), Values.begin());
  for (size_t I = Size; I < Coefficients.size(); ++I)
    Values[I & (Size - 1)] = F.add(Values[I & (Size - 1)], Coefficients[I]);
  size_t Used = std::min(Size, Coefficients.size());
  for (size_t I = Parts.size(); I-- > 0;) {
    uint64_t Prime = Parts[I].field().size(), *Own = &Values[I * Size];
    if (F.size() > Prime)
      std::transform(Values.data(), Values.data() + Used, Own,
                     [&](uint64_t X) { return X % Prime; });
    else if (I > 0)
      std::copy_n(Values.data(), Used, Own);
    Parts[I].transform(Own);
  }
  return Values;
}

Convolution::Spectrum Convolution::product(Spectrum A,
                                           const Spectrum &B) const {
  for (size_t I = 0; I < Parts.size(); ++I)
    Parts[I].field().multiply(&A[I * Size], {&B[I * Size], Size});
  return A;
}

Convolution::Spectrum Convolution::sum(Spectrum A, const Spectrum &B) const {
  for (size_t I = 0; I < Parts.size(); ++I)
    Parts[I].field().addMultiple(&A[I * Size], {&B[I * Size], Size}, 1);
  return A;
}

Residues Convolution::recover(Spectrum Values, size_t Count) const {
  for (size_t I = 0; I < Parts.size(); ++I)
    Parts[I].transformBack(&Values[I * Size]);
  if (helpersFor(F, Size) == 0)
    return {Values.begin(), Values.begin() + ptrdiff_t(Count)};
  helpers().toDigits(Values.data(), Size, Parts.size(), Count);
  Residues Result(Count);
  uint64_t Weight = 1;
  for (size_t I = 0; I < Parts.size(); ++I) {
    F.addWords(Result.data(), {&Values[I * Size], Count}, Weight);
    Weight = F.mul(Weight, Parts[I].field().size() % F.size());
  }
  return Result;
}

void multiplyLimbs(mp_limb_t *Product, ArrayRef<mp_limb_t> A,
                   ArrayRef<mp_limb_t> B) {
  constexpr size_t MinLimbs = 400, MaxLimbs = 1 << 19;
  if (A.size() < B.size())
    std::swap(A, B);
  size_t Length = A.size() + B.size(), Size = std::bit_ceil(Length);
  ensureTime(Effort::Product, Length, B.size());
  if (B.size() < MinLimbs || B.size() >= MaxLimbs || A.size() > 16 * B.size() ||
      !supportedKernels(0)) {
    ensureHeadroom(Length);
    mpn_mul(Product, A.data(), mp_size_t(A.size()), B.data(),
            mp_size_t(B.size()));
    return;
  }
  std::vector<uint64_t> Values(4 * Size);
  const std::vector<Field> &Fields = helpers().Fields;
  for (size_t I = 0; I < 3; ++I) {
    Fourier Own(Fields[I], Size);
    uint64_t *Left = &Values[I * Size], *Right = &Values[3 * Size];
    std::fill_n(Right, Size, 0);
    Fields[I].addWords(Left, A, 1);
    Fields[I].addWords(Right, B, 1);
    Own.transform(Left);
    Own.transform(Right);
    Fields[I].multiply(Left, {Right, Size});
    Own.transformBack(Left);
  }
  helpers().toDigits(Values.data(), Size, 3, Length);
  UInt128 Carry = 0;
  for (size_t I = 0; I < Length; ++I) {
    UInt128 Upper =
        UInt128(Values[2 * Size + I]) * Fields[1].size() + Values[Size + I];
    Carry += UInt128(uint64_t(Upper)) * Fields[0].size() + Values[I];
    Product[I] = uint64_t(Carry);
    Carry = (Carry >> 64) + (Upper >> 64) * Fields[0].size();
  }
}

} // namespace rulec
