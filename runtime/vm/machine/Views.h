// The operations that AC matching is made of. Bytecode.h says what each does.

#pragma once

#include "runtime/algebra/Workspace.h"
#include "runtime/builtins/Builtins.h"
#include "runtime/vm/machine/Bags.h"

#include <bit>

namespace rulec {

/// The result of an operation that fails. It is no term.
constexpr Term NoTerm = Term::fromBits(0);

/// The compiler's code never gives cause for this, but an image may be forged.
[[noreturn]] void reportInvalidCode();

inline Term survey(Term Subject) {
  if (!Subject.symbol().isAC() || isHandle(Subject))
    return Term::small(-1);
  uint64_t Once = 0, Twice = 0;
  for (Term Operand : Subject.args()) {
    Symbol Head = Operand.symbol();
    uint64_t Bits = summaryBit(Head);
    if (Head.index() < sym::FirstNamed && isNumeral(Operand)) {
      Bits |= summaryBit(sym::Integer) | (Operand == Zero  ? ZeroBit
                                          : Operand == One ? OneBit
                                                           : 0);
      Bits |= numeralSign(Operand) < 0 ? NegativeBit : 0;
    }
    Twice |= Once & Bits;
    Once |= Bits;
  }
  return Term::small(int64_t(Twice << 31 | Once));
}

/// A view of a flat term is the term itself, or the term with a bit for each
/// operand that is taken. A view of a large term is a pinned handle, or another
/// such view with one more slot that is taken. So taking an operand costs one
/// small node, and backtracking costs nothing.
///
/// Each loop function takes its cursor, which starts as Zero, and advances it.
class Views {
public:
  Views(Heap &Memory, Bags &Large)
      : Memory(Memory), Make(Memory.nursery()), Large(Large) {}

  Term open(Term &Cursor, Term Subject, const Instruction &I) const {
    if (Cursor == Zero && Subject.is(Symbol::fromBits(I.A))) {
      Cursor = One;
      size_t Count = Subject.node()->count();
      bool IsLarge = Count - 2 > MaxFlatOperands - 2;
      if (fits(Count == 1 ? Large[Subject].size() : Count, I))
        return IsLarge ? Large.pin(Subject) : Subject;
    }
    return SignSplit(I.C) == SignSplit::Never || Cursor == Exhausted
               ? NoTerm
               : openSplit(Cursor, Subject, I);
  }

  /// The cursor becomes the view without the operand.
  Term pick(Term &Cursor, Term View, Term Probe, const Instruction &I) const {
    Flat Own;
    if (!Own.read(View))
      return pickLarge(Cursor, View, Probe, I);
    uint64_t Left = Own.left();
    if (Cursor.is(sym::View))
      Left &= -2 * (uint64_t(Cursor[1].smallValue()) ^ Own.Taken);
    for (; Left; Left &= Left - 1) {
      Term Operand = Own.Operands[std::countr_zero(Left)];
      if ((I.B && Operand.symbol().bits() != I.B) ||
          (I.In.size() > 1 && !fitsProbe(OperandIndex(I.A), Operand, Probe)))
        continue;
      Cursor = Own.without(Left & -Left, Make);
      return Operand;
    }
    return NoTerm;
  }

  Term choose(Term &Cursor, Term View, ArrayRef<Term> Others,
              const Instruction &I) const;

  /// Appends what is left in a view or a tuple, and returns its symbol.
  Symbol appendLeft(Term View, SmallVectorImpl<Term> &Out) const;

  Term take(Term View, Term Value) const;
  Term rest(Term View) const;
  bool hasRest(Term View) const;
  /// Values stand where the first operand taken stood.
  Term splice(Term View, ArrayRef<Term> Values) const;

  /// Writes the view, the value and the expression, if there is something to
  /// do.
  bool calculate(Calculation Kind, Term Subject, const Workspace &W,
                 Term *Out) const;

private:
  struct Flat {
    /// False for a view of a large term.
    bool read(Term View) {
      bool HasTaken = View.is(sym::View);
      Subject = HasTaken ? View[0] : View;
      Taken = HasTaken ? View[1].smallValue() : 0;
      if (!Subject.symbol().isAC())
        return false;
      Operands = Subject.args();
      return Operands.size() - 2 <= MaxFlatOperands - 2;
    }
    uint64_t left() const {
      return ~Taken & ((uint64_t(1) << Operands.size()) - 1);
    }
    Term without(uint64_t More, Builder Make) const {
      return Make.raw(sym::View, {Subject, Term::small(int64_t(Taken | More))});
    }

    Term Subject;
    ArrayRef<Term> Operands;
    uint64_t Taken = 0;
  };
  struct Pinned;
  static constexpr Term Exhausted = Term::small(-1);

  static bool fits(size_t Count, const Instruction &Open) {
    return Open.B % 2 ? Count == Open.B / 2 : Count >= Open.B / 2;
  }
  Term openSplit(Term &Cursor, Term Subject, const Instruction &I) const;
  Term pickLarge(Term &Cursor, Term View, Term Probe,
                 const Instruction &I) const;
  Term takeAll(Term View, ArrayRef<Term> Wanted) const;
  Term startChoice(Term View, ArrayRef<Term> Others,
                   ArrayRef<Term> Forced) const;
  Term startRepeats(const Flat &Own, size_t Times) const;
  size_t countLeft(Term View) const;

  Heap &Memory;
  Builder Make;
  Bags &Large;
};

} // namespace rulec
