// The definitions of Arts and Giesl's dependency pair method.

#pragma once

#include "compiler/analysis/Analysis.h"

namespace rulec {

using Equations = std::vector<Equation>;

/// A pair f#(...) -> g#(...) for each call of a defined g on the right of a
/// rule for f. No left side is a variable.
Equations dependencyPairs(ArrayRef<Equation> Rules, Analysis &A);

/// The strongly connected components, with at least one arc, of a graph that
/// has an arc wherever one pair can follow another.
std::vector<Equations> cyclesOf(ArrayRef<Equation> Pairs,
                                ArrayRef<Equation> Rules, Builder Make);

/// The rules for all symbols that the pairs' right sides can come to call.
Equations usableRules(ArrayRef<Equation> Pairs, ArrayRef<Equation> Rules);

} // namespace rulec
