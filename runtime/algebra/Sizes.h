// Refusing a computation on fractions before it takes long. These throw
// LimitReached.

#pragma once

#include "runtime/algebra/Fraction.h"
#include "runtime/support/Budget.h"

namespace rulec {

/// The sizes of the values that wait on the stack of a fold. It also adds up
/// all that were ever made, since in a long chain, such as a continued
/// fraction, each is small and together they take minutes.
class HeldMemory {
public:
  void add(size_t Bytes) {
    Totals.push_back(Totals.back() + Bytes);
    if (Bytes <= 1024)
      return;
    checkMemory(Totals.back());
    checkDeadline();
    checkPolynomialWords(double(Made += Bytes) / 8 / MaxValuesAtLimit);
  }
  void release(size_t Values) { Totals.pop_back_n(Values); }

private:
  static constexpr int MaxValuesAtLimit = 4;
  SmallVector<size_t, 16> Totals = {0};
  size_t Made = 0;
};

size_t bytesOf(const Integer &X);
size_t bytesOf(const Polynomial &P);

/// For a product in which nothing cancels.
void checkProductSize(ArrayRef<Fraction> Factors);
/// For the common denominator of a sum.
void checkSumSize(ArrayRef<Fraction> Summands);

} // namespace rulec
