// The order in which sums and products are written.

#pragma once

#include "runtime/term/Builder.h"
#include "runtime/term/SymbolTable.h"

namespace rulec {

/// Unknowns are ordered by name. Images store these values.
enum class MonomialOrder : uint8_t {
  /// Lexicographic, highest first: x^2 + x*y^3 + y + 1.
  Descending,
  /// By total degree, lowest first, then lexicographic: 1 + y + x^2 + x*y^3.
  Ascending,
  /// By total degree, highest first, then lexicographic.
  Graded,
  /// By total degree, highest first, then with less of the last unknown first.
  GradedReverse,
  /// Ascending, but terms that apply a function come last: 1 + x^2 + O(x^3).
  Series,
  /// See TextbookOrder.cpp. It keeps some of the written order.
  Textbook,
};

/// A total order on terms as they are written: numerals by value, then names,
/// then applications, sums last. Negative, zero or positive.
int compareTerms(Term A, Term B, const SymbolTable &Symbols);

/// Sorts the operands of every AC node, so that equal terms become identical. A
/// product has its numerals first and its brackets last, and a sum is in Order.
/// Only the operands of `and` and `or` keep their order.
Term arrange(Term T, MonomialOrder Order, const SymbolTable &Symbols,
             Builder Make);

/// The textbook order, in full and for products alone.
Term arrangeAsTextbook(Term T, const SymbolTable &Symbols, Builder Make);
Term arrangeProducts(Term T, const SymbolTable &Symbols, Builder Make);

} // namespace rulec
