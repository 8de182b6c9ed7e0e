#include "runtime/verify/Replace.h"

#include "runtime/term/Equality.h"
#include "runtime/verify/NaiveMatcher.h"

namespace rulec {

static std::optional<Term> replaceHere(Term T, Term From, Term To,
                                       Builder Make) {
  if (equal(T, From))
    return To;
  // A numeral that has taken over a sign is still a part of a product.
  Symbol Op = From.symbol().isAC() ? From.symbol() : sym::Mul;
  if (!From.is(Op) &&
      !(isNumeral(From) && llvm::any_of(operandsOf(sym::Mul, T), hasMinus)))
    return std::nullopt;
  auto OperandsOf = [&](Term Of) {
    return Op == sym::Mul ? Make.splitSigns(Of)
                          : llvm::to_vector<8>(operandsOf(Op, Of));
  };
  Terms Operands = OperandsOf(T);
  std::optional<size_t> Gap = removeOperands(Operands, OperandsOf(From));
  if (!Gap)
    return std::nullopt;
  Operands.insert(Operands.begin() + *Gap, To);
  return Make.apply(Op, Operands);
}

std::optional<Term> replaceAt(Term Whole, ArrayRef<uint32_t> Where, Term From,
                              Term To, Builder Make) {
  Terms Spine = {Whole};
  for (uint32_t Index : Where) {
    if (Index >= Spine.back().args().size())
      return std::nullopt;
    Spine.push_back(Spine.back()[Index]);
  }
  std::optional<Term> Result = replaceHere(Spine.back(), From, To, Make);
  for (size_t Level = Where.size(); Result && Level-- > 0;) {
    auto Arguments = llvm::to_vector<8>(Spine[Level].args());
    Arguments[Where[Level]] = *Result;
    Result = Make.apply(Spine[Level].symbol(), Arguments);
  }
  return Result;
}

} // namespace rulec
