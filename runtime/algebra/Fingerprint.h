// A term's value at one fixed point, modulo a large prime.

#pragma once

#include "runtime/oracle/modular/Field.h"
#include "runtime/term/Term.h"

namespace rulec {

const Field &fingerprintField();

/// Terms that are the same rational function of the same kernels have the same
/// fingerprint. So different fingerprints prove a difference, and equal ones
/// only suggest equality. There is none if a divisor's is zero, or if an
/// exponent is too large for the field.
std::optional<uint64_t> fingerprint(Term T);

} // namespace rulec
