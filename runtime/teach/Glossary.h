// The names that a pupil brings in, as by u = x^2 + 1, and what they stand for.

#pragma once

#include "runtime/teach/Lesson.h"

namespace rulec {

/// Each value is a term in the exercise's own unknowns. With u, the names du
/// and u' stand for its derivative; dx stands for 1.
class Glossary {
public:
  /// The names in T that stand for nothing yet.
  Terms newNames(Term T, Lesson &L) const;
  /// T in the exercise's own unknowns, as far as its names stand for something.
  Term meaningOf(Term T, Lesson &L) const;
  /// Whether T has a name, and none of the unknowns that it replaces.
  bool isSubstituted(Term T, Lesson &L) const;
  bool occursIn(Term T) const;
  bool empty() const { return Entries.empty(); }

  /// Returns false if Value does not fit the name's derivative.
  bool define(Term Name, Term Value, Lesson &L);
  /// Finds the numbers for which the new names make an identity of the
  /// equation, as in the start of partial fractions.
  bool fit(Term Equation, Lesson &L);
  /// Gives the new names in T the values that they usually have on this line.
  void assumeUsual(Term T, Term Line, Lesson &L);

private:
  std::optional<Term> valueOf(Term Name, Lesson &L) const;

  Point Entries;
};

} // namespace rulec
