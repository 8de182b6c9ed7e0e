#include "runtime/oracle/factor/HenselTree.h"

#include <cmath>
#include <map>

namespace rulec {

static dense::Poly widened(ArrayRef<uint64_t> Image, size_t Size) {
  dense::Poly Result(Size);
  std::ranges::transform(Image, Result.begin(),
                         [](uint64_t C) { return int64_t(C); });
  return Result;
}

HenselTree::HenselTree(const Field &F, dense::Poly A,
                       ArrayRef<univariate::Poly> Factors)
    : A(std::move(A)), Prime(int64_t(F.size())), Modulus(Prime),
      Leaves(Factors.size()) {
  std::vector<univariate::Poly> Images(Factors.begin(), Factors.end());
  std::multimap<size_t, size_t> BySize;
  for (const univariate::Poly &Image : Images) {
    BySize.emplace(Image.size(), Nodes.size());
    Nodes.push_back({widened(Image, Image.size())});
  }
  while (BySize.size() > 1) {
    size_t Second = BySize.extract(BySize.begin()).mapped(),
           First = BySize.extract(BySize.begin()).mapped();
    univariate::Poly G = Images[First], H = Images[Second];
    const univariate::Poly &Product =
        Images.emplace_back(univariate::multiply(F, G, H));
    BySize.emplace(Product.size(), Nodes.size());
    Nodes.push_back(
        {widened(Product, Product.size()), First, Second,
         widened(univariate::inverseMod(F, G, H).value(), H.size() - 1),
         widened(univariate::inverseSeries(
                     F, univariate::Poly(H.rbegin(), H.rend()), G.size()),
                 G.size())});
  }
}

namespace {
/// Division by a monic polynomial modulo an integer.
struct MonicDivisor {
  dense::Poly quotient(ArrayRef<Integer> A) const {
    size_t Count = A.size() - (Value.size() - 1);
    dense::Poly Reversed = dense::reduced(
        dense::multiply(dense::Poly(A.rbegin(), A.rbegin() + ptrdiff_t(Count)),
                        Reciprocal, Count),
        Modulus);
    std::ranges::reverse(Reversed);
    return Reversed;
  }
  dense::Poly remainder(dense::Poly A) const {
    size_t Count = Value.size() - 1;
    for (Integer &Coefficient : llvm::drop_begin(A, Count))
      Coefficient = mod(Coefficient, Modulus);
    dense::Poly Multiple = dense::multiply(quotient(A), Value, Count);
    A.resize(Count);
    return dense::reduced(dense::subtract(std::move(A), Multiple), Modulus);
  }

  dense::Poly Value;
  const dense::Poly &Reciprocal;
  const Integer &Modulus;
};
} // namespace

/// Newton's step for an inverse X of Y is X*(2 - X*Y).
void HenselTree::refreshHelpers(Node &N, const Integer &Precision) {
  auto TwoMinus = [&](const dense::Poly &Product) {
    dense::Poly Two(Product.size());
    Two[0] = 2;
    return dense::reduced(dense::subtract(std::move(Two), Product), Precision);
  };
  MonicDivisor H{Nodes[N.Second].Value, N.Reciprocal, Precision};
  size_t Count = N.Reciprocal.size();
  dense::Poly Product = dense::multiply(
      dense::Poly(H.Value.rbegin(), H.Value.rend()), N.Reciprocal, Count);
  N.Reciprocal = dense::reduced(
      dense::multiply(N.Reciprocal, TwoMinus(Product), Count), Precision);
  Product = H.remainder(dense::multiply(Nodes[N.First].Value, N.Inverse));
  N.Inverse = H.remainder(dense::multiply(N.Inverse, TwoMinus(Product)));
}

/// N is right modulo Modulus * Step, and makes its factors so.
void HenselTree::split(Node &N, const Integer &Step) {
  dense::Poly &G = Nodes[N.First].Value, &H = Nodes[N.Second].Value;
  dense::Poly Error = dense::subtract(N.Value, dense::multiply(G, H));
  Error.pop_back();
  for (Integer &Coefficient : Error)
    Coefficient = mod(exactQuotient(Coefficient, Modulus), Step);
  MonicDivisor By{dense::reduced(H, Step), N.Reciprocal, Step};
  dense::Poly ChangeH =
      By.remainder(dense::multiply(By.remainder(Error), N.Inverse));
  dense::Poly ChangeG = By.quotient(dense::reduced(
      dense::subtract(std::move(Error), dense::multiply(ChangeH, G)), Step));
  for (auto [Factor, Change] : {std::pair(&G, &ChangeG), {&H, &ChangeH}})
    for (auto [Coefficient, Digit] : llvm::zip(*Factor, *Change))
      Coefficient.addProduct(Digit, Modulus);
}

void HenselTree::lift(uint64_t Bits) {
  auto Wanted =
      uint64_t(double(Bits + 1) / std::log2(double(Prime.small()))) + 1;
  while (Modulus.bits() <= Bits) {
    uint64_t Next = std::max(Wanted, Exponent + 1);
    while (Next > 2 * Exponent)
      Next = (Next + 1) / 2;
    // The helpers are a step behind, which saves the dearest of their updates.
    while (HelperExponent < Next - Exponent) {
      Integer Precision =
          power(Prime, HelperExponent = std::min(2 * HelperExponent, Exponent));
      for (Node &N : llvm::drop_begin(Nodes, Leaves))
        refreshHelpers(N, Precision);
    }
    Integer Step = power(Prime, Next - Exponent), Larger = Modulus * Step;
    Integer Scale = inverseMod(A.back(), Larger);
    for (auto [Monic, Coefficient] : llvm::zip(Nodes.back().Value, A))
      Monic = mod(Coefficient * Scale, Larger);
    for (size_t I = Nodes.size(); I-- > Leaves;)
      split(Nodes[I], Step);
    Modulus = std::move(Larger);
    Exponent = Next;
  }
}

} // namespace rulec
