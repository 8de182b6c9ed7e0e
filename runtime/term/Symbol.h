// Function symbols and constants.

#pragma once

#include <cstdint>

namespace rulec {

/// A place in a symbol table together with the form of the symbol's terms, so
/// that a term can be walked, built and compared without the table.
///
/// From the lowest bit: shape (8), index (21), identity (2), and a law (1) that
/// is commutativity for an arity of 2 and associativity for a sequence. On a
/// constant that bit makes it a string.
class Symbol {
public:
  static constexpr unsigned MaxArity = 252;
  /// The shapes beyond a fixed arity. Their nodes hold a count, and then limbs,
  /// terms in a set order, or the operands of an associative-commutative (AC)
  /// symbol.
  static constexpr unsigned Limbs = 253, Sequence = 254, AC = 255;
  static constexpr uint32_t MaxIndex = (1 << 21) - 1;

  enum class Identity : uint8_t { None, Name, Zero, One };

  /// A form is all of a symbol but its index. A shape is one, and so are these.
  static constexpr uint32_t Commutative = 1U << 31 | 2,
                            List = 1U << 31 | Sequence, String = 1U << 31;
  static constexpr uint32_t withIdentity(uint32_t Form, Identity Kind) {
    return Form | uint32_t(Kind) << 29;
  }

  constexpr Symbol() = default;
  constexpr Symbol(uint32_t Index, uint32_t Form) : Bits(Index << 8 | Form) {}
  static constexpr Symbol fromBits(uint32_t Bits) { return {0, Bits}; }

  constexpr uint32_t bits() const { return Bits; }
  constexpr uint32_t index() const { return Bits >> 8 & MaxIndex; }
  constexpr uint32_t form() const { return Bits & ~(MaxIndex << 8); }
  constexpr unsigned shape() const { return Bits & 255; }
  constexpr Identity identity() const { return Identity(Bits >> 29 & 3); }

  constexpr bool hasFixedArity() const { return shape() <= MaxArity; }
  constexpr bool isConstant() const { return shape() == 0; }
  /// A constant whose name is a text in quotes.
  constexpr bool isString() const { return is(String); }
  constexpr bool hasIdentity() const { return identity() != Identity::None; }
  constexpr bool isAC() const { return shape() == AC; }
  /// Associative, and not commutative.
  constexpr bool isList() const { return is(List); }
  constexpr bool isAssociative() const { return isAC() || isList(); }
  constexpr bool isCommutative() const { return isAC() || is(Commutative); }
  /// Whether its node always has just the arguments that it is applied to.
  constexpr bool keepsArguments() const {
    return !isAssociative() && !hasIdentity();
  }
  /// Whether it obeys no law at all.
  constexpr bool isFree() const { return keepsArguments() && !isCommutative(); }

  constexpr bool operator==(const Symbol &) const = default;

private:
  constexpr bool is(uint32_t Form) const {
    return (Bits & (1U << 31 | 255)) == Form;
  }

  uint32_t Bits = Limbs;
};

/// The symbols that every table starts with. Images rely on their indices.
namespace sym {
/// The head of every integer.
constexpr Symbol Integer(0, Symbol::Limbs);
constexpr Symbol Add(1, Symbol::AC), Mul(2, Symbol::AC), Div(3, 2), Pow(4, 2);
/// In rules: a pattern variable's number; a ruleset's number and its argument;
/// the number of an operation of the oracle and its operands.
constexpr Symbol Variable(5, 1), Apply(6, 2), Oracle(11, Symbol::Sequence);
/// The machine's own data.
constexpr Symbol Pair(7, 2), Tuple(8, Symbol::Sequence), View(9, 2),
    Link(10, 2);
/// The compiler's: a summand in square brackets, and a part of a list.
constexpr Symbol Optional(12, 1), Slice(13, 5);

constexpr Symbol Equal(16, 2), NotEqual(17, 2), Less(18, 2), LessOrEqual(19, 2),
    Greater(20, 2), GreaterOrEqual(21, 2);
constexpr Symbol Relations[] = {Equal,       NotEqual, Less,
                                LessOrEqual, Greater,  GreaterOrEqual};
/// The names of the rest are not reserved: a module's own symbols hide them,
/// and they can be unknowns too.
constexpr Symbol And(22, Symbol::AC), Or(23, Symbol::AC), Not(24, 1);
constexpr Symbol Root(25, 2), Log(26, 2);
constexpr Symbol IntegerDiv(27, 2), Mod(28, 2), Gcd(29, 2), Lcm(30, 2),
    Min(31, 2), Max(32, 2), ShiftLeft(33, 2), ShiftRight(34, 2), BitAnd(35, 2),
    BitOr(36, 2), BitXor(37, 2), BitNot(38, 1);
constexpr Symbol Factorial(39, 1);
/// What {a, b} and [a, b] are read as. They have at least one argument.
constexpr Symbol Set(40, Symbol::Sequence), List(41, Symbol::Sequence);

/// The first of the functions in Functions.h that have a place here.
constexpr uint32_t FirstFunction = 42;
/// Marks the name that a binder binds in its argument Scope: see Binders.h.
constexpr uint32_t MaxScopes = 4, FirstBound = 57;
constexpr Symbol bound(uint32_t Scope) { return {FirstBound + Scope, 1}; }
constexpr bool isBound(Symbol S) { return S.index() - FirstBound < MaxScopes; }
/// The list [a, ..b] of a module that has lists in square brackets.
constexpr Symbol Cons(61, 2);

/// The index of the first symbol that a module adds.
constexpr uint32_t FirstNamed = 62;

constexpr bool isOperator(Symbol S) {
  return S.index() >= Add.index() && S.index() <= Pow.index();
}
constexpr bool isRelation(Symbol S) {
  return S.index() >= Equal.index() && S.index() <= GreaterOrEqual.index();
}
/// A relation, or a connective of relations.
constexpr bool isStatement(Symbol S) {
  return S.index() >= Equal.index() && S.index() <= Not.index();
}
/// Whether users' terms can apply S.
constexpr bool isPublic(Symbol S) {
  return isOperator(S) || S.index() >= Equal.index();
}
} // namespace sym

} // namespace rulec
