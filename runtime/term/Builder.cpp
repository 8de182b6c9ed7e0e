#include "runtime/term/Builder.h"

#include "runtime/term/Traversal.h"

namespace rulec {

Term Builder::bigInteger(const Integer &Value) const {
  Integer::View Big(Value);
  Node *N = Nodes->allocate(sym::Integer, Big.limbs().size());
  llvm::copy(Big.limbs(), N->words() + 1);
  if (Value.isNegative())
    N->words()[0] = -N->words()[0];
  return Term(N);
}

Term Builder::numeral(const Rational &Value) const {
  Term Numerator = integer(Value.numerator());
  return Value.isInteger() ? Numerator
                           : quotient(Numerator, integer(Value.denominator()));
}

Term Builder::opposite(Term Numeral) const {
  if (Numeral.isInteger())
    return integer(-Numeral.integer());
  return quotient(opposite(Numeral[0]), Numeral[1]);
}

Term Builder::join(Symbol Op, ArrayRef<Term> Operands) const {
  if (Operands.size() == 1)
    return Operands[0];
  SmallVector<Term, 16> Flat;
  for (const Term &Operand : Operands)
    llvm::append_range(Flat, operandsOf(Op, Operand));
  MutableArrayRef<Term> Kept = Flat;
  if (Op == sym::Mul && Kept.size() == 2 && Kept[1] == MinusOne &&
      numeralSign(Kept[0]) > 0)
    return opposite(Kept[0]);
  size_t Signs = Op == sym::Mul ? countLeadingSigns(Kept) : 0;
  // The last sign goes into a numeral after it, unless that would lose a
  // factor 1.
  if (Signs && Signs < Kept.size() && numeralSign(Kept[Signs]) > 0 &&
      (Kept[Signs] != One || Signs + 1 == Kept.size())) {
    Kept[Signs] = opposite(Kept[Signs]);
    Kept = Kept.drop_front();
  }
  return Kept.size() == 1 ? Kept[0] : raw(Op, Kept);
}

Terms Builder::splitSigns(Term T) const {
  Terms Factors;
  for (Term Factor : operandsOf(sym::Mul, T)) {
    if (Factor != MinusOne && numeralSign(Factor) < 0)
      Factors.append({MinusOne, opposite(Factor)});
    else
      Factors.push_back(Factor);
  }
  return Factors;
}

Term Builder::copy(Term T) const {
  return foldShared<Term>(T, [&](Term Original, ArrayRef<Term> Copies) {
    if (Original.isInteger())
      return integer(Original.integer());
    return Copies.empty() ? Original : raw(Original.symbol(), Copies);
  });
}

} // namespace rulec
