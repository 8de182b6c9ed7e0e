#include "runtime/oracle/modular/Univariate.h"

#include "runtime/oracle/modular/Fourier.h"
#include "runtime/oracle/modular/HalfGcd.h"
#include "runtime/support/Budget.h"

namespace rulec::univariate {

/// Looks at the clock now and then in a loop whose rounds take Size operations.
static void pollDeadline(size_t Round, size_t Size) {
  if (Size > 256 && Round % 64 == 0)
    checkDeadline();
}

void makeMonic(const Field &F, Poly &A) {
  if (!A.empty() && A.back() != 1)
    F.scale(A, F.inverse(A.back()));
}

void addMultiple(const Field &F, Poly &A, ArrayRef<uint64_t> B,
                 uint64_t Factor) {
  if (A.size() < B.size())
    A.resize(B.size());
  F.addMultiple(A.data(), B, Factor);
  trim(A);
}

void addProduct(const Field &F, uint64_t *To, ArrayRef<uint64_t> A,
                ArrayRef<uint64_t> B) {
  if (A.size() > B.size())
    std::swap(A, B);
  for (size_t I = 0; I < A.size(); ++I) {
    if (A[I])
      F.addMultiple(To + I, B, A[I]);
    pollDeadline(I, B.size());
  }
}

Poly multiply(const Field &F, ArrayRef<uint64_t> A, ArrayRef<uint64_t> B) {
  if (A.empty() || B.empty())
    return {};
  if (Convolution::pays(F, std::min(A.size(), B.size()))) {
    Convolution Cyclic(F, A.size() + B.size() - 1);
    return Cyclic.recover(Cyclic.product(Cyclic.of(A), Cyclic.of(B)),
                          A.size() + B.size() - 1);
  }
  Poly Product(A.size() + B.size() - 1);
  addProduct(F, Product.data(), A, B);
  return Product;
}

void multiplyByLinear(const Field &F, Poly &A, uint64_t Root) {
  A.insert(A.begin(), 0);
  F.addMultiple(A.data(), ArrayRef<uint64_t>(A).drop_front(), F.neg(Root));
}

Poly derivative(const Field &F, ArrayRef<uint64_t> A) {
  Poly Result;
  for (size_t I = 1; I < A.size(); ++I)
    Result.push_back(F.mul(A[I], F.from(int64_t(I))));
  trim(Result);
  return Result;
}

Poly shift(const Field &F, ArrayRef<uint64_t> A, uint64_t Offset) {
  // Horner's rule; the partial result grows downwards from the top.
  Poly Result(A.begin(), A.end());
  for (size_t Low = A.size(); Low-- > 1;)
    F.addMultiple(&Result[Low - 1], ArrayRef<uint64_t>(Result).drop_front(Low),
                  Offset);
  return Result;
}

/// Newton's iteration doubles the coefficients that are right.
Poly inverseSeries(const Field &F, ArrayRef<uint64_t> A, size_t Count) {
  if (Count == 1)
    return {F.inverse(A[0])};
  size_t Known = (Count + 1) / 2;
  Poly Inverse = inverseSeries(F, A, Known),
       Error = multiply(F, A.take_front(Count), Inverse);
  Error.resize(Count);
  Poly Change = multiply(F, arrayRef(Error).drop_front(Known), Inverse);
  Inverse.resize(Count);
  F.addMultiple(&Inverse[Known], arrayRef(Change).take_front(Count - Known),
                F.neg(1));
  return Inverse;
}

/// Read from the top, the quotient is one of power series.
static Poly divideAsSeries(const Field &F, Poly &A, ArrayRef<uint64_t> B) {
  size_t Count = A.size() - B.size() + 1;
  ArrayRef<uint64_t> Top = B.take_back(Count);
  Poly Quotient =
      multiply(F, Poly(A.rbegin(), A.rbegin() + ptrdiff_t(Count)),
               inverseSeries(F, Poly(Top.rbegin(), Top.rend()), Count));
  Quotient.truncate(Count);
  std::ranges::reverse(Quotient);
  A.truncate(B.size() - 1);
  addMultiple(F, A,
              arrayRef(multiply(F, arrayRef(Quotient).take_front(A.size()), B))
                  .take_front(A.size()),
              F.neg(1));
  return Quotient;
}

Poly divide(const Field &F, Poly &A, ArrayRef<uint64_t> B) {
  if (A.size() < B.size())
    return {};
  if (Convolution::pays(F, std::min(A.size() - B.size(), B.size()) / 8))
    return divideAsSeries(F, A, B);
  uint64_t Inverse = B.back() == 1 ? 1 : F.inverse(B.back());
  Poly Quotient(A.size() - B.size() + 1);
  for (size_t I = Quotient.size(); I-- > 0;) {
    uint64_t Top = A.pop_back_val();
    Quotient[I] = Inverse == 1 ? Top : F.mul(Top, Inverse);
    if (Top)
      F.addMultiple(A.data() + I, B.drop_back(), F.neg(Quotient[I]));
    pollDeadline(I, B.size());
  }
  trim(A);
  return Quotient;
}

Poly remainder(const Field &F, Poly A, ArrayRef<uint64_t> B) {
  divide(F, A, B);
  return A;
}

Poly gcd(const Field &F, ArrayRef<uint64_t> A, ArrayRef<uint64_t> B) {
  if (A.size() < B.size())
    std::swap(A, B);
  Poly First(A.begin(), A.end()), Second;
  if (halfGcdPays(F, B.size())) {
    shortenByHalfGcd(F, First, Second = Poly(B.begin(), B.end()));
    A = First;
    B = Second;
  }
  if (!B.empty() && A.size() > B.size() + 2)
    divide(F, First, B);
  // A zero before each operand is the B[-1] of the Euclidean step.
  SmallVector<uint64_t, 128> Room = {0};
  Room.append(First);
  Room.push_back(0);
  Room.append(B.begin(), B.end());
  MutableArrayRef<uint64_t> High(Room.data() + 1, First.size());
  MutableArrayRef<uint64_t> Low(Room.end() - B.size(), B.size());

  // Remainders are found up to a unit, which saves an inversion in each step.
  for (size_t Round = 0;; pollDeadline(++Round, Low.size())) {
    if (High.size() < Low.size())
      std::swap(High, Low);
    if (Low.size() == 1)
      return {1};
    if (Low.empty())
      break;
    uint64_t Lead = Low.back(), Top = High.back();
    if (High.size() == Low.size()) {
      High = High.drop_back();
      F.euclidStep(High, Low.data(), Lead, F.neg(Top), 0);
    } else if (High.size() == Low.size() + 1) {
      uint64_t Q0 =
          F.sub(F.mul(Top, Low.end()[-2]), F.mul(Lead, High.end()[-2]));
      High = High.drop_back(2);
      F.euclidStep(High, Low.data(), F.mul(Lead, Lead), Q0,
                   F.neg(F.mul(Lead, Top)));
    } else {
      Poly Rest = remainder(F, Poly(High.begin(), High.end()), Low);
      High = High.take_front(Rest.size());
      llvm::copy(Rest, High.begin());
    }
    while (!High.empty() && !High.back())
      High = High.drop_back();
  }
  Poly Result(High.begin(), High.end());
  makeMonic(F, Result);
  return Result;
}

std::optional<Poly> inverseMod(const Field &F, Poly A, Poly Modulus) {
  // The invariant: Factor and Previous, times the first A, give A and Modulus.
  Poly Factor = {1}, Previous;
  divide(F, A, Modulus);
  while (A.size() > 1) {
    if (halfGcdPays(F, 2 * A.size())) {
      halfGcd(F, Modulus, A).apply(F, Previous, Factor);
      if (A.size() <= 1)
        break;
    }
    addMultiple(F, Previous, multiply(F, divide(F, Modulus, A), Factor),
                F.neg(1));
    std::swap(A, Modulus);
    std::swap(Factor, Previous);
  }
  if (A.empty())
    return std::nullopt;
  F.scale(Factor, F.inverse(A[0]));
  return Factor;
}

uint64_t resultant(const Field &F, Poly A, Poly B) {
  uint64_t Result = 1;
  for (size_t Round = 0; B.size() > 1; pollDeadline(++Round, B.size())) {
    size_t Before = A.size();
    divide(F, A, B);
    if (A.empty())
      return 0;
    Result = F.mul(Result, F.pow(B.back(), Before - A.size()));
    if (Before % 2 == 0 && B.size() % 2 == 0)
      Result = F.neg(Result);
    std::swap(A, B);
  }
  return F.mul(Result, F.pow(B[0], A.size() - 1));
}

} // namespace rulec::univariate
