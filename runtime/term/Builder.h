// Making terms that obey the invariants of Term.h.

#pragma once

#include "runtime/term/Arena.h"
#include "runtime/term/Numeral.h"

namespace rulec {

/// Refers to an arena; pass it by value. It never simplifies: 1*x stays 1*x.
class Builder {
public:
  Builder(Arena &Nodes) : Nodes(&Nodes) {}

  Arena &arena() const { return *Nodes; }

  Term integer(const Integer &Value) const {
    return Value.isSmall() ? Term::small(Value.small()) : bigInteger(Value);
  }
  Term numeral(const Rational &Value) const;

  /// Exactly this node, whatever the invariants say. S is not a constant.
  Term raw(Symbol S, ArrayRef<Term> Arguments) const {
    Term Result(Nodes->allocate(S, Arguments.size()));
    llvm::copy(Arguments, Result.mutableArgs().begin());
    return Result;
  }
  /// S applied to Arguments. For an associative symbol one operand is itself
  /// the result.
  Term apply(Symbol S, ArrayRef<Term> Arguments) const {
    return S.keepsArguments() ? raw(S, Arguments) : join(S, Arguments);
  }
  /// T with other arguments; T itself if they are the same.
  Term rebuild(Term T, ArrayRef<Term> Arguments) const {
    return Arguments == T.args() ? T : apply(T.symbol(), Arguments);
  }

  /// Zero and one for no operands.
  Term sum(ArrayRef<Term> Operands) const {
    return Operands.empty() ? Zero : join(sym::Add, Operands);
  }
  Term product(ArrayRef<Term> Operands) const {
    return Operands.empty() ? One : join(sym::Mul, Operands);
  }
  Term quotient(Term A, Term B) const { return raw(sym::Div, {A, B}); }
  Term power(Term A, Term B) const { return raw(sym::Pow, {A, B}); }
  /// (-1)*T.
  Term negation(Term T) const;
  /// A - B, or A alone if B is 0.
  Term difference(Term A, Term B) const {
    return B == Zero ? A : sum({A, negation(B)});
  }

  /// A copy of T in this arena, which keeps its sharing. Constants are shared.
  Term copy(Term T) const;

private:
  Term bigInteger(const Integer &Value) const;
  Term join(Symbol Op, ArrayRef<Term> Operands) const;

  Arena *Nodes;
};

} // namespace rulec
