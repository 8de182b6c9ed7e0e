// The number-theoretic transform over the lanes of an instruction set.
//
// Block b of a level is split with Roots[b]. Once a block is as short as a
// vector, two vectors are interleaved before each level, which puts the halves
// of every block into the same lanes of the two.

#pragma once

#include "runtime/oracle/kernels/Kernels.h"

#include <utility>

namespace rulec {

template <typename Lanes> class Butterflies {
  using Vector = typename Lanes::Vector;
  using In = Kernels::In;
  using Out = Kernels::Out;
  static constexpr size_t Width = Lanes::Width;
  using EachLane = std::make_index_sequence<Width>;
  /// A block of this size is finished while it is in the first cache.
  static constexpr size_t CachedSize = 2048;

  template <size_t... I>
  static void interleave(Vector &A, Vector &B, std::index_sequence<I...>) {
    Vector Low = __builtin_shufflevector(A, B, (I / 2 + I % 2 * Width)...);
    B = __builtin_shufflevector(A, B, (I / 2 + I % 2 * Width + Width / 2)...);
    A = Low;
  }
  template <size_t... I>
  static void separate(Vector &A, Vector &B, std::index_sequence<I...>) {
    Vector Even = __builtin_shufflevector(A, B, (2 * I)...);
    B = __builtin_shufflevector(A, B, (2 * I + 1)...);
    A = Even;
  }
  template <size_t Period, size_t... I>
  static Vector repeated(Vector A, std::index_sequence<I...>) {
    return __builtin_shufflevector(A, A, (I % Period)...);
  }

  template <bool Back>
  static void butterfly(const Lanes &L, Vector &A, Vector &B, Vector Root) {
    Vector Other = Back ? B : L.mul(B, Root);
    B = L.fold(A - Other);
    A = L.add(A, Other);
    if (Back)
      B = L.mul(B, Root);
  }

  /// The levels at which the pair of vectors with this number has Blocks blocks
  /// or more.
  template <bool Back, size_t Blocks>
  static void withinLanes(const Lanes &L, Vector &A, Vector &B, size_t Pair,
                          In Roots) {
    if constexpr (Blocks <= Width) {
      Vector Root = L.prepare(
          repeated<Blocks>(L.load(Roots + Pair * Blocks, Blocks), EachLane()));
      if (Back)
        withinLanes<Back, 2 * Blocks>(L, A, B, Pair, Roots);
      else
        interleave(A, B, EachLane());
      butterfly<Back>(L, A, B, Root);
      if (Back)
        separate(A, B, EachLane());
      else
        withinLanes<Back, 2 * Blocks>(L, A, B, Pair, Roots);
    }
  }

  /// One level of Count blocks, of which the first has the number First.
  template <bool Back>
  static void level(const Lanes &L, Out Values, size_t Half, size_t First,
                    size_t Count, In Roots) {
    for (size_t Block = First; Block < First + Count;
         ++Block, Values += 2 * Half) {
      Vector Root = L.prepare(Vector{} + static_cast<long long>(Roots[Block]));
      for (size_t I = 0; I < Half; I += Width) {
        Vector A = L.load(Values + I, Width),
               B = L.load(Values + Half + I, Width);
        butterfly<Back>(L, A, B, Root);
        L.store(Values + I, Width, A);
        L.store(Values + Half + I, Width, B);
      }
    }
  }

  template <bool Back>
  static void lastLevels(const Lanes &L, Out Values, size_t First, size_t Pairs,
                         In Roots) {
    for (size_t Pair = First; Pair < First + Pairs;
         ++Pair, Values += 2 * Width) {
      Vector A = L.load(Values, Width), B = L.load(Values + Width, Width);
      withinLanes<Back, 2>(L, A, B, Pair, Roots);
      L.store(Values, Width, A);
      L.store(Values + Width, Width, B);
    }
  }

  template <bool Back>
  static void run(const Lanes &L, Out Values, size_t Size, size_t Block,
                  In Roots) {
    size_t Pairs = Size / (2 * Width);
    if (Size > CachedSize) {
      if (!Back)
        level<Back>(L, Values, Size / 2, Block, 1, Roots);
      run<Back>(L, Values, Size / 2, 2 * Block, Roots);
      run<Back>(L, Values + Size / 2, Size / 2, 2 * Block + 1, Roots);
      if (Back)
        level<Back>(L, Values, Size / 2, Block, 1, Roots);
      return;
    }
    if (Back)
      lastLevels<Back>(L, Values, Block * Pairs, Pairs, Roots);
    for (size_t Done = 1; Done <= Pairs; Done *= 2) {
      size_t Count = Back ? Pairs / Done : Done;
      level<Back>(L, Values, Size / Count / 2, Block * Count, Count, Roots);
    }
    if (!Back)
      lastLevels<Back>(L, Values, Block * Pairs, Pairs, Roots);
  }

public:
  static void transform(Kernels::Mod M, Out Values, size_t Size, In Roots) {
    run<false>(Lanes(M), Values, Size, 0, Roots);
  }
  static void transformBack(Kernels::Mod M, Out Values, size_t Size, In Roots) {
    run<true>(Lanes(M), Values, Size, 0, Roots);
  }
};

} // namespace rulec
