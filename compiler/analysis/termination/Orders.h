// Well-founded orders on terms, as plain data, and what each says of two terms.
// Nothing here searches. The terms have no integers; see IntegerNames.

#pragma once

#include "compiler/analysis/Analysis.h"

#include "llvm/ADT/Sequence.h"

#include <variant>

namespace rulec {

struct SymbolLess {
  bool operator()(Symbol A, Symbol B) const { return A.bits() < B.bits(); }
};
template <typename Value> using BySymbol = std::map<Symbol, Value, SymbolLess>;

/// The recursive path order, after an argument filter.
struct PathOrder {
  struct View {
    /// The arguments that count, in the order in which they are compared.
    SmallVector<unsigned, 4> Arguments;
    bool IsMultiset = false;
    /// If set, a term stands for its one argument that counts.
    bool Collapses = false;
  };
  /// The greatest first. A symbol that is missing is above no other.
  std::vector<Symbol> Precedence;
  /// By default all arguments count, from left to right.
  BySymbol<View> Views;

  View viewOf(Symbol S) const;
};

/// A variable weighs 1.
struct KnuthBendixOrder {
  std::vector<Symbol> Precedence;
  BySymbol<unsigned> Weights;
};

/// Symbols as polynomials over the natural numbers. An AC symbol is binary.
struct Interpretation {
  struct Meaning {
    unsigned Constant = 0;
    SmallVector<unsigned, 4> Linear;
    /// The coefficient of the first argument times the last.
    unsigned Product = 0;
  };
  BySymbol<Meaning> Meanings;
};

/// The subterm order on one argument of each head. It is for dependency pairs
/// only, and asks nothing of the rules.
struct Projection {
  BySymbol<unsigned> Argument;
};

using Order =
    std::variant<PathOrder, KnuthBendixOrder, Interpretation, Projection>;

enum class Decrease { None, Weak, Strict };
Decrease compare(const Order &By, Term Left, Term Right);

/// Whether the data defines a well-founded order that respects the AC symbols
/// among these, and if Monotone, one that every context keeps strict.
bool isValid(const Order &By, ArrayRef<Symbol> Symbols, bool Monotone);

std::string describe(const Order &By, const SymbolTable &Symbols);

inline unsigned arityOf(Symbol S) { return S.isAC() ? 2 : S.shape(); }
/// In the order of their first occurrence.
std::vector<Symbol> symbolsOf(ArrayRef<Equation> All);

/// Stands a constant in for each integer, since all integers have one symbol.
class IntegerNames {
public:
  explicit IntegerNames(Analysis &A) : A(A) {}
  Term name(Term T);
  Term restore(Term T) const;

private:
  Analysis &A;
  BySymbol<Term> Values;
};

} // namespace rulec
