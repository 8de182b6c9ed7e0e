// The parts of a rule as text.

#pragma once

#include "runtime/vm/image/Module.h"

namespace rulec {

std::string printGuard(const Module &M, const Rule &R, const Guard &G);
/// A term of a rule as its author would write it, or without the question
/// marks.
std::string printPattern(const Module &M, const Rule &R, Term T,
                         bool WithMarks = true,
                         const Notation &Style = PlainText);

} // namespace rulec
