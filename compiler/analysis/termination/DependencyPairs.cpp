#include "compiler/analysis/termination/DependencyPairs.h"

#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/SetVector.h"

namespace rulec {

Equations dependencyPairs(ArrayRef<Equation> Rules, Analysis &A) {
  llvm::DenseSet<uint32_t> Defined;
  for (const Equation &R : Rules)
    Defined.insert(R.Left.symbol().bits());
  auto Mark = [&](Term T) {
    Symbol S = A.Symbols.intern(A.Symbols.name(T.symbol()).str() + "#",
                                T.symbol().shape());
    return S.isConstant() ? A.Symbols.constant(S) : A.Make.raw(S, T.args());
  };
  Equations Pairs;
  for (const Equation &R : Rules)
    forEachPart(R.Right, [&](Term Call, const Path &) {
      // A call that the left side holds already is known to terminate.
      if (Defined.contains(Call.symbol().bits()) &&
          !anyPart(R.Left,
                   [&](Term T) { return T != R.Left && equal(T, Call); }))
        Pairs.push_back({Mark(R.Left), Mark(Call)});
    });
  return Pairs;
}

/// T with a fresh variable for each part that rewriting might change.
static Term cap(Term T, ArrayRef<Equation> Rules, Builder Make) {
  uint32_t Fresh = FreshVariables;
  return mapParts(T, Make, [&](Term Part) {
    bool MayChange =
        isVariable(Part) || llvm::any_of(Rules, [&](const Equation &R) {
          return R.Left.is(Part.symbol()) && unify(Part, R.Left, Make);
        });
    return MayChange ? makeVariable(Fresh++, Make) : Part;
  });
}

std::vector<Equations> cyclesOf(ArrayRef<Equation> Pairs,
                                ArrayRef<Equation> Rules, Builder Make) {
  size_t Count = Pairs.size();
  checkMemory(Count * Count / 8);
  std::vector<llvm::BitVector> Reaches(Count, llvm::BitVector(Count));
  for (size_t From = 0; From < Count; ++From) {
    checkDeadline();
    Term Fixed = cap(Pairs[From].Right, Rules, Make);
    for (size_t To = 0; To < Count; ++To)
      Reaches[From][To] = unify(Fixed, Pairs[To].Left, Make).has_value();
  }
  for (size_t Via = 0; Via < Count; ++Via, checkDeadline())
    for (llvm::BitVector &Row : Reaches)
      if (Row[Via])
        Row |= Reaches[Via];

  std::vector<Equations> Cycles;
  llvm::BitVector IsPlaced(Count);
  for (size_t First = 0; First < Count; ++First) {
    if (IsPlaced[First] || !Reaches[First][First])
      continue;
    Cycles.emplace_back();
    for (size_t Other : Reaches[First].set_bits())
      if (Reaches[Other][First]) {
        IsPlaced.set(Other);
        Cycles.back().push_back(Pairs[Other]);
      }
  }
  return Cycles;
}

Equations usableRules(ArrayRef<Equation> Pairs, ArrayRef<Equation> Rules) {
  llvm::SetVector<uint32_t> Called;
  auto NoteCalls = [&](const Equation &E) {
    forEachPart(E.Right, [&](Term T, const Path &) {
      Called.insert(T.symbol().bits());
    });
  };
  llvm::for_each(Pairs, NoteCalls);
  Equations Usable;
  for (size_t Next = 0; Next < Called.size(); ++Next)
    for (const Equation &R : Rules)
      if (R.Left.symbol().bits() == Called[Next])
        NoteCalls(Usable.emplace_back(R));
  return Usable;
}

} // namespace rulec
