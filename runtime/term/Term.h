// Terms: immutable trees that may share subterms.
//
// Every term that users see obeys two invariants, which Builder keeps. The node
// of an associative symbol is flat and has at least two operands, in their
// written order, of which none is the symbol's identity. And a product has the
// short form of Signs.h.

#pragma once

#include "runtime/oracle/integer/Integer.h"
#include "runtime/term/Symbol.h"

namespace rulec {

/// Which collector may move a node.
enum class Space : uint8_t { Fixed, Scratch, Young, Old };

/// A header word, followed by the words that its symbol's shape calls for. From
/// the lowest bit: set once the node has moved (1), space (2), hash or zero
/// (29), symbol (32). The header of a node that has moved is its new address.
struct Node {
  static constexpr unsigned HashBits = 29;
  static constexpr uint64_t header(Symbol S, Space Where) {
    return uint64_t(S.bits()) << 32 | uint64_t(Where) << 1;
  }

  Symbol symbol() const { return Symbol::fromBits(Header >> 32); }
  Space space() const { return Space(Header >> 1 & 3); }
  uint32_t hash() const { return uint32_t(Header) >> 3; }
  void setHash(uint32_t Hash) { Header |= Hash << 3; }

  uint64_t *words() { return &Header + 1; }
  /// For the shapes that have a count. It is negative in a negative integer.
  int64_t count() { return int64_t(words()[0]); }
  /// In words, with the header.
  size_t size() {
    return symbol().hasFixedArity() ? 1 + symbol().shape()
                                    : 2 + std::abs(count());
  }

  /// For a constant, the symbols whose identity it is. Its node never moves,
  /// and has a further word for their list.
  ArrayRef<Symbol> identityFor() {
    const auto *List =
        reinterpret_cast<const std::vector<Symbol> *>(words()[0]);
    return List ? arrayRef(*List) : ArrayRef<Symbol>();
  }

  uint64_t Header;
};

/// A small integer or the address of a node. It owns nothing, and == compares
/// identity; see equal() for equality.
class Term {
public:
  /// The integer zero.
  constexpr Term() = default;
  explicit Term(Node *N) : Bits(reinterpret_cast<uintptr_t>(N)) {}
  /// Requires Integer::fitsSmall(Value).
  static constexpr Term small(int64_t Value) {
    return fromBits(uint64_t(Value) << 1 | 1);
  }
  static constexpr Term fromBits(uint64_t Bits) {
    Term T;
    T.Bits = Bits;
    return T;
  }

  uint64_t bits() const { return Bits; }
  bool isSmall() const { return Bits & 1; }
  int64_t smallValue() const { return int64_t(Bits) >> 1; }
  Node *node() const { return reinterpret_cast<Node *>(Bits); }

  Symbol symbol() const { return isSmall() ? sym::Integer : node()->symbol(); }
  bool is(Symbol S) const { return symbol() == S; }
  bool isInteger() const { return is(sym::Integer); }
  /// A bare name: a constant or an unknown.
  bool isName() const { return symbol().isConstant(); }

  /// Requires isInteger().
  Integer integer() const {
    if (isSmall())
      return smallValue();
    return Integer::fromLimbs({node()->words() + 1, node()->size() - 2},
                              node()->count() < 0);
  }
  /// -1, 0 or 1. Requires isInteger().
  int sign() const {
    int64_t Signed = isSmall() ? smallValue() : node()->count();
    return (Signed > 0) - (Signed < 0);
  }

  ArrayRef<Term> args() const { return mutableArgs(); }
  Term operator[](size_t I) const { return args()[I]; }
  /// For whoever is still building or moving the node.
  MutableArrayRef<Term> mutableArgs() const {
    Symbol S = symbol();
    if (S.shape() == Symbol::Limbs)
      return {};
    auto *Slots = reinterpret_cast<Term *>(node()->words());
    if (S.hasFixedArity())
      return {Slots, S.shape()};
    return {Slots + 1, size_t(node()->count())};
  }

  bool operator==(const Term &) const = default;

private:
  uint64_t Bits = 1;
};

using Terms = SmallVector<Term, 8>;

/// The argument numbers that lead from a term to one of its subterms.
using Path = SmallVector<uint32_t, 4>;

/// Whether T is the identity that Op was declared with.
inline bool isIdentityOf(Symbol Op, Term T) {
  if (Op.identity() != Symbol::Identity::Name)
    return Op.hasIdentity() &&
           T == Term::small(Op.identity() == Symbol::Identity::One);
  return T.isName() && llvm::is_contained(T.node()->identityFor(), Op);
}

/// The operands of T if Op is its head, or else T alone.
inline ArrayRef<Term> operandsOf(Symbol Op, const Term &T) {
  return T.is(Op) ? T.args() : ArrayRef<Term>(T);
}

} // namespace rulec
