// The lines in the solution of a statement that do not say the same as the line
// before. All terms here are in the exercise's own unknowns, but where noted.

#pragma once

#include "runtime/teach/Diagnosis.h"

namespace rulec {

/// The cases that a line shows, as a product that is 0 does. They are in the
/// names of the line.
Terms casesOf(Lesson &L, Term Line);

/// Whether Typed keeps the solutions, and adds no others than Last has or a
/// known move brings in, such as squaring.
bool isWithinKnownMove(Lesson &L, Term Whole, Term Last, ArrayRef<Step> Plan,
                       Term Typed);

/// The work with Typed, which is in the pupil's names, in place of one case.
std::optional<Standing> withCase(Lesson &L, const Standing &Now, Term Goal,
                                 Term Typed, bool IsMarked);

/// The main line with Typed in place of one of its relations, if Typed follows
/// from them.
std::optional<Term> withPart(Lesson &L, Term Last, Term Typed);

/// Whether a relation between numbers is arithmetic on the side, or the test of
/// a candidate.
bool isCheck(Lesson &L, const Standing &Now, Term Typed);

/// Whether it states a condition that every solution meets, or solves for the
/// points at which an inequality can change.
bool isRemark(Lesson &L, const Standing &Now, Term Typed, bool IsMarked);

/// Whether it bounds a term in a way that holds wherever that has a value.
bool isRange(Lesson &L, Term Typed);

/// Whether it can be the condition of a case, as x > 2 can.
bool isHeading(Lesson &L, Term Typed);
/// Whether it says the same as the exercise, given what the case assumes.
bool followsInCase(Lesson &L, const Standing &Now, Term Typed);

} // namespace rulec
