// A line as a pupil writes it on paper: with an arrow or a label in front, an
// operation behind a bar, several items, or a chain of equals signs.

#pragma once

#include "runtime/rewrite/Engine.h"

namespace rulec {

/// The three parts of a line's text.
struct MarkedText {
  StringRef Lead, Body, Note;
};
MarkedText splitMarks(StringRef Text);

/// As in x ≈ 0.33. A line that starts with the sign rounds the last value.
struct Rounding {
  std::optional<Term> Of;
  Term Value;
  size_t Places;
};

struct TypedLine {
  /// What it claims, in turn: a = b = c is a = b, and then a = c.
  Terms Stages;
  /// Whether it starts with "=", and so lacks the left side of the last line.
  bool Continues = false;
  /// Whether a label, or an index as in x_1, shows it as one case of several.
  bool IsOneCase = false;
  /// The 2 of a line that starts with f(2) =, whose stages have f alone.
  std::optional<Term> Argument;
  /// Whether it names the set of all solutions, as L = {2, 3} does.
  bool IsSolutionSet = false;
  SmallVector<Rounding, 2> Roundings;
};

struct LineContext {
  InputNotation From;
  /// The exercise as a statement, if its answer is one.
  std::optional<Term> Statement;
  /// The names that the exercise has, and those that it asks for.
  Terms Own, Sought;
};

/// It may only be called inside the engine's guarded().
llvm::Expected<TypedLine> readLine(Engine &Core, StringRef Text,
                                   const LineContext &Context);

} // namespace rulec
