// The operations that AC matching is made of. Bytecode.h says what each does.

#pragma once

#include "runtime/image/Builtins.h"
#include "runtime/image/Bytecode.h"
#include "runtime/term/Builder.h"

namespace rulec {

/// A view is an AC term, or the pair of a view and the position of one more
/// operand that is taken. So taking an operand costs one small node, and
/// backtracking costs nothing.
///
/// Each loop function takes its cursor, which starts as Zero, and advances it.
class Views {
public:
  explicit Views(Builder Make) : Make(Make) {}

  std::optional<Term> open(Term &Cursor, Term Subject, Symbol Op,
                           size_t MinOperands, SignSplit Split) const;
  /// The cursor becomes the view without the operand.
  std::optional<Term> pick(Term &Cursor, Term View) const;
  std::optional<Term> choose(Term &Cursor, Term View, ArrayRef<Term> Others,
                             size_t Reserve, bool LargestFirst) const;

  std::optional<Term> take(Term View, Term Value) const;
  std::optional<Term> rest(Term View) const;
  bool hasRest(Term View) const;
  /// Values stand where the first operand taken stood.
  Term splice(Term View, ArrayRef<Term> Values) const;

  struct Calculated {
    Term View, Value, Expression;
  };
  std::optional<Calculated> calculate(Calculation Kind, Term Subject) const;

private:
  Term startChoice(Term View, ArrayRef<Term> Others) const;

  Builder Make;
};

} // namespace rulec
