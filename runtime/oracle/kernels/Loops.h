// The kernels' loops, written once over the lanes of an instruction set.
//
// A Lanes type is made from a KernelModulus and offers:
//   Width                  residues in a vector
//   load, store            of the first N residues, or all; the rest load as 0
//   prepare(X)             X in the form that mul() takes as its second operand
//   mul(A, Prepared)       the reduced product
//   add(A, B)              the reduced sum
//   fold(X)                from [-Prime, Prime) to [0, Prime)
//   combine(A, X, B, Y, C, Z)   AX + BY + CZ, reduced, times a fixed unit
// and Vector, which converts to and from a vector of 64-bit integers.

#pragma once

#include "runtime/oracle/kernels/Butterflies.h"

namespace rulec {

template <typename Lanes> class Loops {
  using Vector = typename Lanes::Vector;
  using Mod = Kernels::Mod;
  using In = Kernels::In;
  using Out = Kernels::Out;
  static constexpr size_t Width = Lanes::Width;
  /// So many residues add up without overflow, and stay in the first cache.
  static constexpr size_t Block = 1024;

  static Vector splat(uint64_t X) {
    return Vector{} + static_cast<long long>(X);
  }

  static uint64_t total(Vector V) {
    uint64_t Sum = 0;
    for (size_t I = 0; I < Width; ++I)
      Sum += V[I];
    return Sum;
  }

  /// Calls Body(I, N) for each vector of N residues from I on.
  template <typename Fn> static void forEachVector(size_t Size, Fn Body) {
    size_t I = 0;
    for (; I + Width <= Size; I += Width)
      Body(I, Width);
    if (I < Size)
      Body(I, Size - I);
  }

  template <typename Fn> static void forEachBlock(size_t Size, Fn Body) {
    for (size_t I = 0; I < Size; I += Block)
      Body(I, Size - I < Block ? Size - I : Block);
  }

  static void addMultiple(Mod M, Out To, In From, size_t Size,
                          uint64_t Factor) {
    Lanes L(M);
    Vector By = L.prepare(splat(Factor));
    forEachVector(Size, [&](size_t I, size_t N) {
      L.store(To + I, N,
              L.add(L.load(To + I, N), L.mul(L.load(From + I, N), By)));
    });
  }

  static void multiply(Mod M, Out To, In By, size_t Size) {
    Lanes L(M);
    forEachVector(Size, [&](size_t I, size_t N) {
      L.store(To + I, N,
              L.mul(L.load(To + I, N), L.prepare(L.load(By + I, N))));
    });
  }

  static void euclidStep(Mod M, Out A, In B, size_t Size, uint64_t Scale,
                         uint64_t Q0, uint64_t Q1) {
    Lanes L(M);
    Vector X = splat(Scale), Y = splat(Q0), Z = splat(Q1);
    forEachVector(Size, [&](size_t I, size_t N) {
      L.store(A + I, N,
              L.combine(L.load(A + I, N), X, L.load(B + I, N), Y,
                        L.load(B + I - 1, N), Z));
    });
  }

  static uint64_t dot(Mod M, In A, In B, size_t Size) {
    Lanes L(M);
    uint64_t Sum = 0;
    forEachBlock(Size, [&](size_t Begin, size_t Length) {
      Vector Part{};
      forEachVector(Length, [&](size_t I, size_t N) {
        Part += L.mul(L.load(A + Begin + I, N), L.load(B + Begin + I, N));
      });
      Sum = (Sum + total(Part)) % M.Prime;
    });
    // Preparing the sum makes up for not having prepared B.
    return L.prepare(splat(Sum))[0];
  }

  static void powerSums(Mod M, Out Values, In Ratios, size_t Size, Out Sums,
                        size_t Count) {
    Lanes L(M);
    Vector Current[Block / Width], Step[Block / Width];
    forEachBlock(Size, [&](size_t Begin, size_t Length) {
      forEachVector(Length, [&](size_t I, size_t N) {
        Current[I / Width] = L.load(Values + Begin + I, N);
        Step[I / Width] = L.prepare(L.load(Ratios + Begin + I, N));
      });
      for (size_t J = 0; J < Count; ++J) {
        Vector Part{};
        for (size_t I = 0; I * Width < Length; ++I) {
          Part += Current[I];
          Current[I] = L.mul(Current[I], Step[I]);
        }
        Sums[J] = (Sums[J] + total(Part)) % M.Prime;
      }
      forEachVector(Length, [&](size_t I, size_t N) {
        L.store(Values + Begin + I, N, Current[I / Width]);
      });
    });
  }

  static void evaluate(Mod M, In Coefficients, size_t Length, In Points,
                       Out Values, size_t Size) {
    Lanes L(M);
    Vector Sum[Block / Width], At[Block / Width];
    forEachBlock(Size, [&](size_t Begin, size_t Count) {
      forEachVector(Count, [&](size_t I, size_t N) {
        Sum[I / Width] = Vector{};
        At[I / Width] = L.prepare(L.load(Points + Begin + I, N));
      });
      for (size_t K = Length; K-- > 0;)
        for (size_t I = 0; I * Width < Count; ++I)
          Sum[I] = L.add(L.mul(Sum[I], At[I]), splat(Coefficients[K]));
      forEachVector(Count, [&](size_t I, size_t N) {
        L.store(Values + Begin + I, N, Sum[I / Width]);
      });
    });
  }

  static double realDot(const double *A, const double *B, size_t Size) {
    constexpr size_t Step = 2 * Width;
    double Parts[Step] = {}, Sum = 0;
    size_t I = 0;
    for (; I + Step <= Size; I += Step)
      for (size_t K = 0; K < Step; ++K)
        Parts[K] += A[I + K] * B[I + K];
    for (; I < Size; ++I)
      Sum += A[I] * B[I];
    for (size_t Half = Width; Half > 0; Half /= 2)
      for (size_t K = 0; K < Half; ++K)
        Parts[K] += Parts[K + Half];
    return Sum + Parts[0];
  }

  static void realAddMultiple(double *__restrict To, const double *From,
                              size_t Size, double Factor) {
    for (size_t I = 0; I < Size; ++I)
      To[I] += Factor * From[I];
  }

public:
  static constexpr Kernels table(const char *Name) {
    return {Name,
            addMultiple,
            multiply,
            euclidStep,
            dot,
            powerSums,
            evaluate,
            Butterflies<Lanes>::transform,
            Butterflies<Lanes>::transformBack,
            realDot,
            realAddMultiple};
  }
};

} // namespace rulec
