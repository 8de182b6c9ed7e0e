// The typical mistake that explains a wrong line best.

#pragma once

#include "runtime/teach/Lesson.h"

namespace rulec {

/// Starts are the last line, and those that the pupil may have left out after
/// it. An explanation is the better the less it takes to have been done in the
/// head. There is none if different mistakes explain the line equally well.
std::optional<Step> findMistake(Lesson &L, ArrayRef<Term> Starts, Term Typed);

/// The smallest parts of two terms outside which they are written alike.
std::pair<Term, Term> differingParts(Term A, Term B, Builder Make);

} // namespace rulec
