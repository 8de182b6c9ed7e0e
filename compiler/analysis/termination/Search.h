// The searches for an order. They may give up, and their answers are only
// proposals; see Proof.h.

#pragma once

#include "compiler/analysis/termination/Orders.h"

namespace rulec {

/// Asks for an order under which none of these grows and a candidate shrinks.
struct OrderProblem {
  ArrayRef<Equation> Candidates, Others;
  /// Whether contexts must keep the order strict.
  bool Monotone;
  /// Scales the work that a search may do.
  uint64_t Effort;

  std::vector<Symbol> symbols() const {
    std::vector<Equation> All = Candidates;
    llvm::append_range(All, Others);
    return symbolsOf(All);
  }
};

std::optional<Order> findProjection(const OrderProblem &Problem);
std::optional<Order> findPathOrder(const OrderProblem &Problem);
std::optional<Order> findKnuthBendixOrder(const OrderProblem &Problem);
std::optional<Order> findLinearInterpretation(const OrderProblem &Problem);
std::optional<Order> findQuadraticInterpretation(const OrderProblem &Problem);

} // namespace rulec
