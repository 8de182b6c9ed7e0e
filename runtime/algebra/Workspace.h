// What the algebra on terms works with, and how it divides a term up.

#pragma once

#include "runtime/support/Limits.h"
#include "runtime/term/Order.h"
#include "runtime/term/Signs.h"

namespace rulec {

struct Workspace {
  SymbolTable &Symbols;
  Builder Make;
  /// The order of the sums that are made, which also decides their signs.
  MonomialOrder Order = MonomialOrder::Descending;

  /// Relations that are known to hold.
  ArrayRef<Term> Facts;
  /// Whether the input has a decimal, so that a book would work in decimals.
  bool HasDecimals = false;
  /// Whether different terms must be printed differently, as canonical ones.
  bool IsLiteral = false;
  /// For the traces of version 0.1, in which x/2^2 is no polynomial.
  bool DividesByNumeralsOnly = false;
  /// The input of the run, whose names a fresh one avoids.
  Term Exercise;
  /// The names that are bound around the term at hand. No condition may be
  /// about them.
  ArrayRef<Term> Bound;
  /// In a `then` clause: the values that its reverse ruleset shares with it.
  ArrayRef<Term> Given;
  /// For the prover: the unknowns that stand for integers.
  ArrayRef<Term> Integers;
  /// The exercise with the unknown that it asks for, as in solve(a*x = 1, x).
  /// Its other letters are parameters. It is 0 if there is none.
  Term Problem;
  /// The method that the user has chosen, if any.
  StringRef Method;

  /// The same, with its terms made elsewhere.
  Workspace in(Builder Other) const {
    Workspace Moved = *this;
    Moved.Make = Other;
    return Moved;
  }

  /// Equal terms become identical, which the textbook order would not make
  /// them.
  Term arrange(Term T) const {
    return rulec::arrange(
        T, Order == MonomialOrder::Textbook ? MonomialOrder::Descending : Order,
        Symbols, Make);
  }
  /// As a result is written.
  Term present(Term T) const { return rulec::arrange(T, Order, Symbols, Make); }
};

[[noreturn]] inline void reportDivisionByZero() {
  throw TermFault("division by zero: a denominator is identically zero");
}

inline bool isStatement(Term T) { return sym::isStatement(T.symbol()); }

/// A sum, product, quotient or power with an integer exponent.
inline bool isArithmetic(Term T) {
  return sym::isOperator(T.symbol()) && (!T.is(sym::Pow) || T[1].isInteger());
}

/// Any other application. In a rational function it counts as an unknown.
inline bool isKernel(Term T) { return !T.args().empty() && !isArithmetic(T); }

/// The numerator of a quotient, or else T itself.
inline Term numeratorOf(Term T) { return T.is(sym::Div) ? T[0] : T; }

/// The operands of an arithmetic term, without an exponent; else nothing.
inline ArrayRef<Term> arithmeticOperands(Term T) {
  if (!isArithmetic(T))
    return {};
  return T.is(sym::Pow) ? T.args().take_front() : T.args();
}

} // namespace rulec
