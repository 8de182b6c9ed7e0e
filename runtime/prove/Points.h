// Values for unknowns: what holds at a point, and which points to try.

#pragma once

#include "runtime/oracle/modular/Random.h"
#include "runtime/prove/Domain.h"

namespace rulec {

/// Unknowns and their values.
using Point = SmallVector<std::pair<Term, Term>, 4>;

/// By name.
Terms unknownsOf(Term T, const Workspace &W);
/// With the operations on integers worked out.
Term valueAt(const Point &At, Term T, const Workspace &W);
/// A term without unknowns, as plainly as is easy.
Term readableValue(Term Ground, const Workspace &W);
/// "x = 1, y = 2".
std::string describe(const Point &At, const SymbolTable &Symbols);

/// These answer by exact arithmetic or by intervals, or not at all.
std::optional<bool> isDefined(Term Ground, const Workspace &W);
std::optional<bool> holdsAt(const Point &At, Term Statement,
                            const Workspace &W);
bool satisfiesFacts(const Point &At, const Workspace &W);

/// One of a sequence that starts with small integers.
Point samplePoint(ArrayRef<Term> Unknowns, int64_t Try, Random &Rng,
                  const Workspace &W);

/// Calls Try until it returns true: on so many sample points for the unknowns
/// of a term and the facts, and on points where a relation, a domain or a case
/// in them changes. A thorough search also visits the numbers in them, and the
/// special angles.
bool findPoint(Term About, const Workspace &W, int64_t Samples,
               function_ref<bool(const Point &)> Try);
constexpr int64_t FewSamples = 10, ManySamples = 120;

} // namespace rulec
