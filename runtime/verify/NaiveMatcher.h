// Matching one rule by plain search, straight from its terms.

#pragma once

#include "runtime/algebra/Workspace.h"
#include "runtime/vm/image/Module.h"

namespace rulec {

/// What stays of a sum, product or list that a rule matches a part of.
struct Leftover {
  Terms Before, After;
};

/// Calls OnMatch for each way in which R's left side matches Subject, or some
/// of its operands, until OnMatch returns true. Guards are left to the caller.
bool forEachMatch(
    const Rule &R, Term Subject, const Workspace &W,
    function_ref<bool(MutableArrayRef<Term> Bindings, const Leftover &)>
        OnMatch);

/// The same for the pattern of R's guard of this number. Bindings has the
/// values of the variables that stand before it, and gets the others.
bool forEachMatch(const Rule &R, size_t Guard, Term Subject,
                  MutableArrayRef<Term> Bindings, const Workspace &W,
                  function_ref<bool()> OnMatch);

/// Takes the operands of Part out of Operands. Returns where the first one
/// stood, or nothing, and then Operands is spoilt.
std::optional<size_t> removeOperands(Terms &Operands, ArrayRef<Term> Part);

} // namespace rulec
