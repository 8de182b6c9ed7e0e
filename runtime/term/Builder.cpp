#include "runtime/term/Builder.h"

#include "runtime/term/Signs.h"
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

Term Builder::negation(Term T) const { return product({MinusSign, T}); }

Term Builder::join(Symbol Op, ArrayRef<Term> Operands) const {
  if (Operands.size() == 1)
    return Operands[0];
  SmallVector<Term, 64> Flat;
  for (Term Operand : Operands)
    if (Op.isAssociative() && Operand.is(Op))
      llvm::append_range(Flat, Operand.args());
    else if (!Op.hasIdentity() || !isIdentityOf(Op, Operand))
      Flat.push_back(Operand);
  if (Flat.empty())
    return Operands[0];
  ArrayRef<Term> Kept = Op == sym::Mul ? foldSign(Flat, *this) : arrayRef(Flat);
  return Kept.size() == 1 ? Kept[0] : raw(Op, Kept);
}

Term Builder::copy(Term T) const {
  if (T.isSmall() || T.isName())
    return T;
  return foldShared<Term>(T, [&](Term Original, ArrayRef<Term> Copies) {
    if (Original.isInteger())
      return integer(Original.integer());
    return Copies.empty() ? Original : raw(Original.symbol(), Copies);
  });
}

} // namespace rulec
