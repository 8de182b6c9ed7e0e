#include "runtime/oracle/factor/Zassenhaus.h"

#include "runtime/oracle/factor/VanHoeij.h"
#include "runtime/oracle/interpolation/ChineseRemainder.h"
#include "runtime/oracle/poly/Divide.h"
#include "runtime/support/Budget.h"

#include <numeric>

namespace rulec {
namespace {

struct SubsetSearch {
  bool tryChosen() {
    checkDeadline();
    // The last coefficients alone refute most subsets.
    Integer Last = Rest.leading();
    for (size_t I : Chosen)
      Last = symmetricMod(Last * Local[I][0], Local.modulus());
    if (!tryDivide(Rest.leading() * Rest.coefficients().back(), Last))
      return false;
    Polynomial Guess = candidateFactor(Rest, Var, Local, Chosen);
    std::optional<Polynomial> Quotient = tryDivide(Rest, Guess);
    if (!Quotient)
      return false;
    Rest = std::move(*Quotient);
    Found.push_back(std::move(Guess));
    std::erase_if(Left,
                  [&](size_t I) { return llvm::is_contained(Chosen, I); });
    Chosen.clear();
    return true;
  }

  bool search(size_t From, size_t Missing) {
    if (Missing == 0)
      return tryChosen();
    for (size_t I = From; I + Missing <= Left.size(); ++I) {
      Chosen.push_back(Left[I]);
      if (search(I + 1, Missing - 1))
        return true;
      Chosen.pop_back();
    }
    return false;
  }

  Polynomial Rest;
  unsigned Var;
  const HenselTree &Local;
  std::vector<size_t> Left, Chosen;
  std::vector<Polynomial> Found;
};

} // namespace

std::vector<Polynomial> zassenhaus(const Polynomial &A, unsigned Var,
                                   HenselTree Local) {
  Local.lift(uint64_t(factorBitsBound(A)) + 2);
  SubsetSearch Subsets{A, Var, Local, std::vector<size_t>(Local.size())};
  std::iota(Subsets.Left.begin(), Subsets.Left.end(), 0);
  for (size_t Size = 1; 2 * Size <= Subsets.Left.size();)
    if (!Subsets.search(0, Size))
      ++Size;
  Subsets.Found.push_back(std::move(Subsets.Rest));
  return std::move(Subsets.Found);
}

} // namespace rulec
