#include "runtime/vm/machine/Views.h"

#include "runtime/builtins/Calculate.h"

#include "runtime/term/Signs.h"
#include "runtime/term/Traversal.h"

#include "llvm/ADT/DenseSet.h"

namespace rulec {

void reportInvalidCode() { throw TermFault("the module's code is invalid"); }

/// A view of a large term, unwound.
struct Views::Pinned {
  static Term handleOf(Term View) {
    while (View.is(sym::Link))
      View = View[0];
    if (!isHandle(View))
      reportInvalidCode();
    return View;
  }

  Pinned(Term View, Bags &Large)
      : Handle(handleOf(View)), Content(Large[Handle]) {
    for (; View.is(sym::Link); View = View[0])
      Taken.insert(View[1].smallValue());
  }

  /// The next slot that is not taken.
  Bag::Slot next(Bag::Slot After, OperandIndex Index = OperandIndex::None,
                 uint32_t Key = 0) {
    do {
      Poll();
      After = Content.next(After, Index, Key);
    } while (After != Bag::None && Taken.count(After));
    return After;
  }
  void removeTaken() {
    for (Bag::Slot S : Taken)
      Content.remove(S);
  }

  Term Handle;
  Bag &Content;
  llvm::SmallDenseSet<Bag::Slot, 4> Taken;
  DeadlinePoll Poll;
};

static Term link(Term View, Bag::Slot Taken, Builder Make) {
  return Make.raw(sym::Link, {View, Term::small(Taken)});
}

Term Views::openSplit(Term &Cursor, Term Subject, const Instruction &I) const {
  Cursor = Exhausted;
  if (!Subject.is(sym::Mul)) {
    if (SignSplit(I.C) != SignSplit::Always || numeralSign(Subject) >= 0)
      return NoTerm;
    return asSignedProduct(Subject, Make);
  }
  if (isHandle(Subject)) {
    Pinned All(Subject, Large);
    uint32_t Key = probeKey(OperandIndex::Head, sym::Integer, Zero);
    Bag::Slot S = All.next(Bag::None, OperandIndex::Head, Key);
    while (S != Bag::None && !hidesSign(All.Content[S]))
      S = All.next(S, OperandIndex::Head, Key);
    if (S == Bag::None)
      return NoTerm;
    Terms Factors;
    All.Content.appendOperands(Factors);
    Subject = Make.raw(sym::Mul, Factors);
  }
  if (llvm::none_of(Subject.args(), hidesSign))
    return NoTerm;
  Term Split = Make.raw(sym::Mul, splitSigns(Subject, Make));
  if (!fits(Split.args().size(), I))
    return NoTerm;
  return Split.args().size() > MaxFlatOperands ? Large.pin(Split) : Split;
}

Term Views::pickLarge(Term &Cursor, Term View, Term Probe,
                      const Instruction &I) const {
  Pinned Own(View, Large);
  Bag::Slot S = Cursor.is(sym::Link) ? Cursor[1].smallValue() : Bag::None;
  if (S != Bag::None && !Own.Content.holds(S))
    reportInvalidCode();
  auto Index = OperandIndex(I.A);
  uint32_t Key = Index == OperandIndex::None
                     ? 0
                     : probeKey(Index, Symbol::fromBits(I.B), Probe);
  do
    S = I.C ? Own.Content.nextUnchecked(I.C, S) : Own.next(S, Index, Key);
  while (S != Bag::None && (Own.Taken.count(S) ||
                            (I.B && Own.Content[S].symbol().bits() != I.B)));
  if (S == Bag::None)
    return NoTerm;
  Cursor = link(View, S, Make);
  return Own.Content[S];
}

Symbol Views::appendLeft(Term View, SmallVectorImpl<Term> &Out) const {
  if (View.is(sym::Tuple))
    return llvm::append_range(Out, View.args()), sym::Tuple;
  if (Flat Own; Own.read(View)) {
    Out.resize(Out.size() + Own.Operands.size());
    Term *Next = Out.end() - Own.Operands.size();
    for (uint64_t Left = Own.left(); Left; Left &= Left - 1)
      *Next++ = Own.Operands[std::countr_zero(Left)];
    Out.truncate(Next - Out.begin());
    return Own.Subject.symbol();
  }
  Pinned Own(View, Large);
  for (Bag::Slot S = Own.next(Bag::None); S != Bag::None; S = Own.next(S))
    Out.push_back(Own.Content[S]);
  return Own.Content.op();
}

size_t Views::countLeft(Term View) const {
  if (View.is(sym::Tuple))
    return View.args().size();
  if (Flat Own; Own.read(View))
    return std::popcount(Own.left());
  Pinned Own(View, Large);
  return Own.Content.size() - Own.Taken.size();
}

Term Views::takeAll(Term View, ArrayRef<Term> Wanted) const {
  if (Flat Own; Own.read(View)) {
    for (Term Value : Wanted) {
      bool IsLeaf = Value.isSmall() || Value.isName();
      auto Fits = [&](Term T) {
        return T == Value ||
               (!IsLeaf && T.is(Value.symbol()) && hashOf(T) == hashOf(Value) &&
                Large.same(T, Value));
      };
      uint64_t Left = Own.left();
      while (Left && !Fits(Own.Operands[std::countr_zero(Left)]))
        Left &= Left - 1;
      if (!Left)
        return NoTerm;
      Own.Taken |= Left & -Left;
    }
    return Own.without(0, Make);
  }
  Pinned Own(View, Large);
  // The search for a repeated value goes on where it last ended.
  llvm::SmallDenseMap<Node *, Bag::Slot, 4> LastFound;
  for (Term Value : Wanted) {
    Bag::Slot &S = LastFound.try_emplace(Value.node(), Bag::None).first->second;
    // Comparing may bring the bag to another version, if an operand holds one.
    do
      S = (Large[Own.Handle], Own.next(S, OperandIndex::Whole, hashOf(Value)));
    while (S != Bag::None && !Large.same(Own.Content[S], Value));
    if (S == Bag::None) {
      Own.Content.MissedSeveral |= Wanted.size() > 1;
      return NoTerm;
    }
    Own.Taken.insert(S);
    View = link(View, S, Make);
  }
  Own.Content.FoundWanted = true;
  return View;
}

Term Views::take(Term View, Term Value) const {
  if (!Value.symbol().isAC() && numeralSign(Value) >= 0)
    return takeAll(View, Value);
  Flat Own;
  Symbol Op =
      Own.read(View) ? Own.Subject.symbol() : Pinned::handleOf(View).symbol();
  if (Op != sym::Mul && Value.symbol().isAC() && !Value.is(Op))
    return takeAll(View, Value);
  SmallVector<Term, 16> Wanted;
  Large.appendOperands(Op, Value, Wanted);
  if (Wanted.empty())
    return NoTerm;
  Term Result = takeAll(View, Wanted);
  if (Result != NoTerm || Op != sym::Mul || llvm::none_of(Wanted, hasMinus))
    return Result;
  // The view may have its signs split where the value has not.
  return takeAll(View, splitSigns(Make.raw(sym::Mul, Wanted), Make));
}

bool Views::hasRest(Term View) const {
  if (Flat Own; Own.read(View))
    return Own.left();
  return Pinned(View, Large).next(Bag::None) != Bag::None;
}

Term Views::rest(Term View) const {
  if (!hasRest(View))
    return NoTerm;
  if (Flat Own; Own.read(View)) {
    if (std::has_single_bit(Own.left()))
      return Own.Operands[std::countr_zero(Own.left())];
    SmallVector<Term, MaxFlatOperands> Kept;
    Symbol Op = appendLeft(View, Kept);
    return Make.apply(Op, Kept);
  }
  Pinned Own(View, Large);
  Own.removeTaken();
  Memory.noteOutside(16 * Own.Taken.size());
  return Large.current(Own.Handle);
}

Term Views::splice(Term View, ArrayRef<Term> Values) const {
  SmallVector<Term, MaxFlatOperands + 8> Operands;
  if (Flat Own; Own.read(View)) {
    Symbol Op = appendLeft(View, Operands);
    size_t Gap = std::min<size_t>(std::countr_zero(Own.Taken), Operands.size());
    Operands.insert(Operands.begin() + Gap, Values.begin(), Values.end());
    return Large.join(Op, Operands);
  }
  for (Term Value : Values)
    Large.appendOperands(Pinned::handleOf(View).symbol(), Value, Operands);
  // A bag can lose all its operands to an identity.
  if (Operands.empty() && !hasRest(View))
    return Values[0];
  Pinned Own(View, Large);
  Bag::Slot First = Bag::None;
  for (Bag::Slot S : Own.Taken)
    if (First == Bag::None || Own.Content.standsBefore(S, First))
      First = S;
  Memory.noteOutside(Operands.size() * Own.Content.bytesPerOperand());
  for (Term Operand : Operands)
    Own.Content.insert(Operand, First);
  Own.removeTaken();
  return Large.current(Own.Handle);
}

bool Views::calculate(Calculation Kind, Term Subject, const Workspace &W,
                      Term *Out) const {
  Symbol Op = Subject.symbol();
  if ((Kind < FirstFunction ? Op != operatorOf(Kind) : !Op.hasFixedArity()) ||
      (!isHandle(Subject) && Kind < Calculation::Equal &&
       llvm::count_if(Subject.args(), isNumeral) < infoOf(Kind).Arity))
    return false;
  Terms Numerals;
  Term View = Subject;
  if (!Op.isAC()) {
    llvm::append_range(Numerals, Subject.args());
  } else if (Flat Own; Own.read(View)) {
    for (size_t I = 0; I < Own.Operands.size(); ++I) {
      if (isNumeral(Own.Operands[I])) {
        Numerals.push_back(Own.Operands[I]);
        Own.Taken |= uint64_t(1) << I;
      }
    }
    View = Own.without(0, Make);
  } else {
    Pinned All(View = Large.pin(Subject), Large);
    uint32_t Key = probeKey(OperandIndex::Head, sym::Integer, Zero);
    for (Bag::Slot S = Bag::None;
         (S = All.next(S, OperandIndex::Head, Key)) != Bag::None;) {
      if (isNumeral(All.Content[S])) {
        Numerals.push_back(All.Content[S]);
        View = link(View, S, Make);
      }
    }
  }
  if (Op.isAC() && needsAllOperands(Kind) && hasRest(View))
    return false;
  std::optional<Term> Value = rulec::calculate(Kind, Numerals, W);
  if (Value)
    llvm::copy(std::array{View, *Value, Make.apply(Op, Numerals)}, Out);
  return Value.has_value();
}

} // namespace rulec
