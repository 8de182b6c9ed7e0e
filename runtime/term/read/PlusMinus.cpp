#include "runtime/term/read/PlusMinus.h"

#include "runtime/term/Signs.h"
#include "runtime/term/Traversal.h"
#include "runtime/term/read/Messages.h"

namespace rulec {

std::optional<Term> withBothSigns(Term Root, Term Mark,
                                  const SymbolTable &Symbols, Builder Make) {
  bool IsUnclear = false;
  auto Cases = [&](Term Whole, Symbol Join) {
    size_t Count = 0;
    forEachSubterm(Whole, [&](Term T) { Count += T == Mark; });
    IsUnclear |= Count > 1;
    auto With = [&](bool IsMinus) {
      return foldTerm<Term>(Whole, [&](Term T, ArrayRef<Term> Arguments) {
        if (!llvm::is_contained(Arguments, Mark))
          return Make.rebuild(T, Arguments);
        Terms Factors(IsMinus, MinusSign);
        llvm::copy_if(Arguments, std::back_inserter(Factors),
                      [&](Term Factor) { return Factor != Mark; });
        return Make.product(Factors);
      });
    };
    return Count ? Make.apply(Join, {With(false), With(true)}) : Whole;
  };
  Term Split = foldTerm<Term>(Root, [&](Term T, ArrayRef<Term> Arguments) {
    T = Make.rebuild(T, Arguments);
    if (!sym::isRelation(T.symbol()))
      return T;
    return Cases(T,
                 connectiveNamed(T.is(sym::NotEqual) ? "and" : "or", Symbols));
  });
  Terms Members;
  for (Term Member : operandsOf(sym::Set, Split)) {
    Term Both = Cases(Member, sym::Set);
    Members.append(Both == Member ? Terms{Member} : Terms{Both[0], Both[1]});
  }
  if (Split.is(sym::Set) || Members.size() > 1)
    Split = Make.raw(sym::Set, Members);
  return IsUnclear ? std::nullopt : std::optional(Split);
}

} // namespace rulec
