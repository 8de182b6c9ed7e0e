// What a pupil's line is worth. The work is a main line, which leads from the
// exercise to its answer, with side calculations beside it.

#pragma once

#include "runtime/teach/Glossary.h"
#include "runtime/teach/Handwriting.h"

namespace rulec {

enum class Diagnosis { Expected, Detour, Same, Mistake, Wrong, Undecided };
const char *nameOf(Diagnosis Kind);

/// What a valid line does. A case or a part changes a piece of the main line,
/// and the last two leave it alone.
enum class LineRole { Main, Case, Part, Definition, Aside };
const char *nameOf(LineRole Role);

/// Where a pupil's work stands.
struct Standing {
  /// The main line: as a whole, and without what it sets aside, such as the
  /// domain. It may be written in a name of the pupil's.
  Term Current, Shown = Current;
  /// The last line, of whatever role.
  Term Written = Current;
  LineRole Role = LineRole::Main;
  /// It has more solutions than the exercise, or follows a wrong line.
  bool IsAstray = false;
  Glossary Names;
  /// The cases of the main line that the pupil has not yet written.
  Terms Unwritten;
  /// Those of the last main line that had several.
  Terms Cases;
  /// What a heading such as "Case 1: x > 2" assumes for the lines under it.
  std::optional<Term> Assumed;
};

struct Judgement {
  Diagnosis Kind = Diagnosis::Detour;
  Standing Then;
  /// Steps that lead to the line, if any were found.
  std::vector<Step> Steps;
  /// For a line that is refused.
  std::string Reason;
  std::optional<Agreement> Counterexample;
  std::optional<Step> Mistake;
  /// The part of the last term that it changed, and into what.
  std::optional<std::pair<Term, Term>> Difference;

  bool isValid() const { return Kind < Diagnosis::Mistake; }
};

/// Plan leads from the main line to Goal. If the line is refused, Then is where
/// the work would stand if it went on from it.
Judgement diagnose(Lesson &L, const Standing &Now, ArrayRef<Step> Plan,
                   Term Goal, Term Typed, const TypedLine &Marks);

/// Whether a value of the work, or a solution, is rounded so.
bool isRoundedRightly(Lesson &L, const Standing &Now, const Rounding &Claim);

} // namespace rulec
