// The answers to guards.

#pragma once

#include "runtime/algebra/Workspace.h"
#include "runtime/image/Builtins.h"

namespace rulec {

/// Only Question::Assumable needs the oracle; the others look at the terms as
/// they are written.
bool ask(Question Q, ArrayRef<Term> Arguments, const Workspace &W);

} // namespace rulec
