// A module's terms as the prover sees them.

#pragma once

#include "runtime/prove/Prove.h"
#include "runtime/vm/image/Module.h"

namespace rulec {

/// With each symbol replaced by what the module says it stands for.
Term withMeanings(const Module &M, Term T, const Workspace &W);

/// The two sides of a step, with their meanings and their derivatives worked
/// out. If the first is a sum with integrals, both are differentiated.
struct Reading {
  Term Before, After;
  /// If they are differentiated: a term that has a value where After had one.
  std::optional<Term> Antiderivative;
  /// Whether an unknown has been taken for a function, or could have been.
  bool HasCalculus = false;
};
/// Varies tells the unknowns that stand for functions of the variable.
Reading
readingOf(const Module &M, Term Before, Term After, const Workspace &W,
          function_ref<bool(Term Unknown, Term Variable)> Varies = nullptr);

/// How a statement is claimed to follow from the one before.
enum class Claimed { Equivalence, Implication, Converse };

/// Whether a line follows from the one before, under these conditions and
/// without trusting any rule. Terms must agree wherever both have a value.
Proof proveLine(const Module &M, Term Before, Term After, Claimed How,
                ArrayRef<Term> Conditions, const Workspace &W, uint64_t Work);

} // namespace rulec
