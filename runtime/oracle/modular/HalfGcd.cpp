#include "runtime/oracle/modular/HalfGcd.h"

#include "runtime/oracle/modular/Fourier.h"

namespace rulec::univariate {

/// Multiplies each pair of Columns by the matrix, whose entries are transformed
/// only once.
static void applyToAll(const Field &F, const Transition &T,
                       ArrayRef<std::pair<Poly *, Poly *>> Columns) {
  size_t Own = 0, Theirs = 0;
  for (const Poly &Entry : T.Entries)
    Own = std::max(Own, Entry.size());
  for (auto [A, B] : Columns)
    Theirs = std::max({Theirs, A->size(), B->size()});
  if (!Convolution::pays(F, 2 * std::min(Own, Theirs))) {
    for (auto [A, B] : Columns) {
      std::array Old = {std::move(*A), std::move(*B)};
      for (size_t Row : {0, 2}) {
        Poly &Out = *(Row ? B : A) = multiply(F, T.Entries[Row], Old[0]);
        addMultiple(F, Out, multiply(F, T.Entries[Row + 1], Old[1]), 1);
      }
    }
    return;
  }
  Convolution Cyclic(F, Own + Theirs - 1);
  std::array<Convolution::Spectrum, 4> Matrix;
  for (size_t I = 0; I < 4; ++I)
    Matrix[I] = Cyclic.of(T.Entries[I]);
  for (auto [A, B] : Columns) {
    Convolution::Spectrum First = Cyclic.of(*A), Second = Cyclic.of(*B);
    for (size_t Row : {0, 2})
      trim(*(Row ? B : A) = Cyclic.recover(
               Cyclic.sum(Cyclic.product(First, Matrix[Row]),
                          Cyclic.product(Second, Matrix[Row + 1])),
               Own + Theirs - 1));
  }
}

void Transition::apply(const Field &F, Poly &A, Poly &B) const {
  applyToAll(F, *this, {{&A, &B}});
}

static void euclidStep(const Field &F, Poly &A, Poly &B, Transition &T) {
  Poly Quotient = divide(F, A, B);
  std::swap(A, B);
  for (size_t Column : {0, 1}) {
    Poly &Upper = T.Entries[Column], &Lower = T.Entries[Column + 2];
    if (Quotient.size() > 2) {
      addMultiple(F, Upper, multiply(F, Quotient, Lower), F.neg(1));
    } else if (!Lower.empty()) {
      Upper.resize(std::max(Upper.size(), Lower.size() + Quotient.size() - 1));
      for (size_t I = 0; I < Quotient.size(); ++I)
        F.addMultiple(&Upper[I], Lower, F.neg(Quotient[I]));
      trim(Upper);
    }
    std::swap(Upper, Lower);
  }
}

/// The steps that the coefficients from Split on decide.
static Transition byUpperParts(const Field &F, Poly &A, Poly &B, size_t Split) {
  Poly HighA(A.begin() + Split, A.end()), HighB(B.begin() + Split, B.end());
  Transition T = halfGcd(F, HighA, HighB);
  A.truncate(Split);
  B.truncate(Split);
  T.apply(F, A, B);
  for (auto [Whole, High] : {std::pair(&A, &HighA), {&B, &HighB}}) {
    Whole->resize(std::max(Whole->size(), Split + High->size()));
    F.addMultiple(Whole->data() + Split, *High, 1);
    trim(*Whole);
  }
  return T;
}

Transition halfGcd(const Field &F, Poly &A, Poly &B) {
  size_t Half = A.size() / 2;
  Transition T;
  if (B.size() > Half && Convolution::pays(F, Half / 2)) {
    T = byUpperParts(F, A, B, Half);
    if (B.size() > Half)
      euclidStep(F, A, B, T);
    if (B.size() > Half) {
      auto &[P, Q, R, S] = T.Entries;
      applyToAll(F, byUpperParts(F, A, B, 2 * Half + 1 - A.size()),
                 {{&P, &R}, {&Q, &S}});
    }
  }
  while (B.size() > Half)
    euclidStep(F, A, B, T);
  return T;
}

bool halfGcdPays(const Field &F, size_t Size) {
  return Convolution::pays(F, Size / 64);
}

void shortenByHalfGcd(const Field &F, Poly &A, Poly &B) {
  while (halfGcdPays(F, B.size())) {
    divide(F, A, B);
    std::swap(A, B);
    if (size_t Split = A.size() / 3;
        halfGcdPays(F, B.size()) && B.size() > Split)
      byUpperParts(F, A, B, Split);
  }
}

} // namespace rulec::univariate
