// The kinds of answer, such as intervals and tuples: which one a key's spelling
// suggests, and how each is read as a term.

#pragma once

#include "runtime/rewrite/Engine.h"
#include "runtime/teach/Spelling.h"

namespace rulec {

enum class AnswerKind {
  Expression,
  Relation,
  Set,
  List,
  Interval,
  Tuple,
  Matrix,
  Quantity,
  Ratio,
  Text
};
constexpr StringRef AnswerKindNames[] = {
    "expression", "relation", "set",      "list",  "interval",
    "tuple",      "matrix",   "quantity", "ratio", "text"};
std::optional<AnswerKind> answerKindNamed(StringRef Name);

/// Thrown with the place in the key or the answer that cannot be read.
struct Unread {
  const char *Where;
  std::string Message;
  /// Whether it can be read in two ways, so that the request must name its
  /// kind.
  bool NeedsType = false;
};

/// Its members may only be called inside the engine's guarded().
class KindReader {
public:
  KindReader(Engine &Core, const InputNotation &From)
      : Core(Core), From(From), Make(Core.builder()) {}

  /// It leaves quantities and words to its caller. Expression stands for all
  /// that the notation reads by itself.
  AnswerKind kindOf(StringRef Key) const;
  /// The key and the answer, as terms that can be compared.
  std::pair<Term, Term> read(AnswerKind Kind, StringRef Key, StringRef Answer);

  Term term(StringRef Text);
  /// A term, a tuple, a number with grouped digits, or a phrase such as
  /// "undefined".
  Term value(StringRef Text);
  /// An answer to a key that is a statement. A single value stays a value.
  Term statementLike(Term Key, StringRef Answer);
  /// Whether reading it as a term would multiply out the letters of a word.
  bool isWords(StringRef Text);

private:
  /// Values, and the unknown whose values they are if it is named.
  struct Solutions {
    Terms Values;
    std::optional<Term> Unknown;
    /// In place of these, if the equations are about different unknowns.
    std::optional<Term> System;
  };

  std::optional<Pieces> tupleItems(StringRef Text) const;
  Pieces solutionItems(StringRef Text) const;
  bool isSeveral(StringRef Text) const;
  bool isInterval(StringRef Text) const;
  bool isPair(StringRef Text) const;

  Term list(ArrayRef<StringRef> Items);
  Term sequence(StringRef Text);
  Term matrix(StringRef Text);
  Term ratio(StringRef Text);
  Solutions solutions(StringRef Text);
  Term setOf(ArrayRef<Term> Values);
  Term interval(StringRef Text, Term Unknown);
  Term piece(StringRef Text, Term Unknown);
  std::pair<Term, Term> intervals(StringRef Key, StringRef Answer);
  std::pair<Term, Term> sets(StringRef Key, StringRef Answer);
  std::pair<Term, Term> terms(StringRef Key, StringRef Answer);

  Engine &Core;
  const InputNotation &From;
  Builder Make;
  unsigned Depth = 0;
};

/// That Left is this value, or one of this set.
Term solutionsIn(Term Values, Term Left, const Workspace &W);

/// Whether it has a sign for "approximately".
bool isApproximate(StringRef Text);
StringRef withoutSignOfAbout(StringRef Text);

} // namespace rulec
