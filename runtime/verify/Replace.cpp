#include "runtime/verify/Replace.h"

#include "runtime/term/Equality.h"
#include "runtime/term/Traversal.h"
#include "runtime/verify/NaiveMatcher.h"

namespace rulec {

static Terms replaceSegment(Term List, Term From, Term To, Builder Make) {
  Terms Results;
  ArrayRef<Term> Items = List.args(), Part = From.args();
  for (size_t At = 0; At + Part.size() <= Items.size(); ++At) {
    checkDeadline();
    if (!std::ranges::equal(Items.slice(At, Part.size()), Part, equalByHash))
      continue;
    Terms Operands(Items.begin(), Items.begin() + At);
    Operands.push_back(To);
    llvm::append_range(Operands, Items.drop_front(At + Part.size()));
    Results.push_back(Make.apply(List.symbol(), Operands));
  }
  return Results;
}

static Terms replaceHere(Term T, Term From, Term To, Builder Make) {
  if (equal(T, From))
    return {To};
  if (From.symbol().isList())
    return T.is(From.symbol()) ? replaceSegment(T, From, To, Make) : Terms();
  // A numeral that has taken over a sign is still a part of a product.
  Symbol Op = From.symbol().isAC() ? From.symbol() : sym::Mul;
  if (!From.is(Op) &&
      !(isNumeral(From) && llvm::any_of(operandsOf(sym::Mul, T), hasMinus)))
    return {};
  auto OperandsOf = [&](Term Of) {
    return Op == sym::Mul ? splitSigns(Of, Make)
                          : llvm::to_vector<8>(operandsOf(Op, Of));
  };
  Terms Operands = OperandsOf(T);
  std::optional<size_t> Gap = removeOperands(Operands, OperandsOf(From));
  if (!Gap)
    return {};
  Operands.insert(Operands.begin() + *Gap, To);
  return {Make.apply(Op, Operands)};
}

/// The terms on the way from a root to the subterm at a path, in each reading.
static std::vector<Terms> spinesOf(Term Whole, ArrayRef<uint32_t> Where,
                                   Builder Make) {
  constexpr size_t MaxReadings = 64;
  std::vector<Terms> Spines = {{Whole}};
  for (uint32_t Index : Where) {
    std::erase_if(Spines, [&](const Terms &Spine) {
      return Index >= Spine.back().args().size();
    });
    for (size_t I = 0, Count = Spines.size(); I < Count; ++I) {
      Term Parent = Spines[I].back();
      Spines[I].push_back(Parent[Index]);
      std::optional<Term> Other = Parent.is(sym::Add)
                                      ? otherReading(Parent[Index], Make)
                                      : std::nullopt;
      if (Other && Spines.size() < MaxReadings)
        Spines.emplace_back(Terms(Spines[I])).back() = *Other;
    }
  }
  return Spines;
}

Terms replaceAt(Term Whole, ArrayRef<uint32_t> Where, Term From, Term To,
                Builder Make) {
  Terms Results;
  std::vector<Terms> Spines = spinesOf(Whole, Where, Make);
  for (bool IsSettled : {false, true}) {
    for (const Terms &Spine : Spines) {
      Term Here =
          IsSettled ? withSettledSummands(Spine.back(), Make) : Spine.back();
      for (Term Result :
           replaceHere(Here, IsSettled ? withSettledSummands(From, Make) : From,
                       To, Make)) {
        for (size_t Level = Where.size(); Level-- > 0;) {
          auto Arguments = llvm::to_vector<8>(Spine[Level].args());
          Arguments[Where[Level]] = Result;
          Result = Make.apply(Spine[Level].symbol(), Arguments);
        }
        Results.push_back(Result);
      }
    }
    if (!Results.empty())
      break;
  }
  return Results;
}

} // namespace rulec
