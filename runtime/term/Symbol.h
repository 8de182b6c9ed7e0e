// Function symbols and constants.

#pragma once

#include <cstdint>

namespace rulec {

/// A place in a symbol table together with the shape of the symbol's terms, so
/// that a term can be walked without the table.
class Symbol {
public:
  static constexpr unsigned MaxArity = 252;
  /// The shapes beyond a fixed arity. Their nodes hold a count, and then limbs,
  /// terms of a set order, or the operands of an associative-commutative
  /// symbol.
  static constexpr unsigned Limbs = 253, List = 254, AC = 255;
  static constexpr uint32_t MaxIndex = (1 << 24) - 1;

  constexpr Symbol() = default;
  constexpr Symbol(uint32_t Index, unsigned Shape) : Bits(Index << 8 | Shape) {}
  static constexpr Symbol fromBits(uint32_t Bits) {
    return {Bits >> 8, Bits & 255};
  }

  constexpr uint32_t bits() const { return Bits; }
  constexpr uint32_t index() const { return Bits >> 8; }
  constexpr unsigned shape() const { return Bits & 255; }
  constexpr bool isAC() const { return shape() == AC; }
  constexpr bool hasFixedArity() const { return shape() <= MaxArity; }
  constexpr bool isConstant() const { return shape() == 0; }

  constexpr bool operator==(const Symbol &) const = default;

private:
  uint32_t Bits = Limbs;
};

/// The symbols that every table starts with. Images rely on their indices.
namespace sym {
/// The head of every integer.
constexpr Symbol Integer(0, Symbol::Limbs);
constexpr Symbol Add(1, Symbol::AC), Mul(2, Symbol::AC), Div(3, 2), Pow(4, 2);
/// In rules: a pattern variable's number; a ruleset's number and its argument.
constexpr Symbol Variable(5, 1), Apply(6, 2);
/// The machine's own data.
constexpr Symbol Pair(7, 2), Tuple(8, Symbol::List), View(9, 2), Link(10, 2);

/// The index of the first symbol that has a name of its own.
constexpr uint32_t FirstNamed = 16;

constexpr bool isOperator(Symbol S) {
  return S.index() >= Add.index() && S.index() <= Pow.index();
}
/// Whether users' terms can apply S.
constexpr bool isPublic(Symbol S) {
  return isOperator(S) || S.index() >= FirstNamed;
}
} // namespace sym

} // namespace rulec
