// Overlaps and normal forms of plain rules.

#pragma once

#include "compiler/analysis/Patterns.h"

namespace rulec {

/// A term that two rules rewrite in different ways, and the two results.
struct CriticalPair {
  Term Peak;
  Equation Ends;
};

/// The overlaps of Inner's left side with a part of Outer's.
std::vector<CriticalPair> criticalPairs(const Equation &Outer,
                                        const Equation &Inner, Builder Make);

/// Throws LimitReached if a term on the way is huge, or the way is very deep.
Term normalFormBy(ArrayRef<Equation> Rules, Term T, Builder Make);

} // namespace rulec
