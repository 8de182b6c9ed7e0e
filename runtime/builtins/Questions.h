// The answers to guards.

#pragma once

#include "runtime/algebra/Workspace.h"
#include "runtime/builtins/Builtins.h"

namespace rulec {

/// Only Assumable, Expandable and what asks for a sign need the oracle; the
/// others look at the terms as they are written.
bool ask(Question Q, ArrayRef<Term> Arguments, const Workspace &W);

/// These take one argument, and look no deeper than a numeral goes.
inline bool looksAtHeadOnly(Question Q) {
  return (Q >= Question::IsInteger && Q <= Question::IsFraction) ||
         Q == Question::IsItem || Q == Question::IsProduct;
}

inline bool askHead(Question Q, Term T) {
  switch (Q) {
  case Question::IsInteger:
    return T.isInteger();
  case Question::IsNatural:
    return T.isInteger() && T.sign() >= 0;
  case Question::IsNumber:
    return isNumeral(T);
  case Question::IsUnknown:
    return T.isName() && T.node()->identityFor().empty() &&
           !T.symbol().isString();
  case Question::IsItem:
    return T.isName() ? T.node()->identityFor().empty()
                      : !T.symbol().isAssociative() ||
                            T.symbol().index() < sym::FirstNamed;
  case Question::IsProduct:
    return T.is(sym::Mul);
  case Question::IsKernel:
    return isKernel(T);
  default:
    return T.is(Q == Question::IsSum ? sym::Add : sym::Div);
  }
}

} // namespace rulec
