// Termination proofs, and the check that each gets before it is believed.

#pragma once

#include "compiler/analysis/termination/Abstraction.h"
#include "compiler/analysis/termination/DependencyPairs.h"
#include "compiler/analysis/termination/Orders.h"

namespace rulec {

struct TerminationProof {
  /// Under each in turn no rule that is left grows, and those that shrink are
  /// removed.
  std::vector<Order> RuleOrders;
  /// Then the same for the dependency pairs of what is left. Each order serves
  /// the last cycle that is open, and the cycles that it leaves are opened.
  std::vector<Order> PairOrders;
};

/// The members of All that do not shrink, or nothing if one of them grows.
std::optional<Equations> survivors(const Order &By, ArrayRef<Equation> All);

/// Replays a proof, trusting nothing of the search. Returns its text, or
/// nothing if it is wrong.
std::optional<std::vector<std::string>>
certify(const TerminationProof &Proof, AbstractRules Open, Analysis &A);

} // namespace rulec
