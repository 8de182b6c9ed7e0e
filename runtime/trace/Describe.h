// What is said of a step.

#pragma once

#include "runtime/algebra/Workspace.h"
#include "runtime/derive/Step.h"
#include "runtime/syntax/Printer.h"
#include "runtime/trace/Wording.h"

namespace rulec {

/// How the terms and steps of a run are presented.
struct Presentation {
  const Module &M;
  Workspace W;
  /// Null for English.
  const Wording *Words = nullptr;
  /// Whether each step gets a line of its own.
  bool Unfolds = false;

  StringRef say(StringRef English) const {
    return Words ? (*Words)(English) : English;
  }
  std::string show(Term T, const Notation &Style = PlainText) const {
    return toString(T, W.Symbols, options(Style));
  }
  /// A book's lines have titles, and need no headings.
  bool hasHeadings() const { return W.Order != MonomialOrder::Textbook; }
  PrintOptions options(const Notation &Style) const {
    return {.Style = &Style,
            .IsLiteral = W.IsLiteral,
            .HasDecimals = W.HasDecimals && W.Order == MonomialOrder::Textbook};
  }
  SmallVector<ArrayRef<Step>, 16> lines(ArrayRef<Step> Steps) const;
};

/// The step that a line is explained by: its first that is not minor.
const Step &mainStep(ArrayRef<Step> Line);
/// What the steps of a line assume, as statements.
Terms assumptionsOf(ArrayRef<Step> Line, const Presentation &P);

std::string phaseOf(const Step &S, const Presentation &P);
/// The rule's title or else its name; empty for a calculation.
StringRef labelOf(const Step &S, const Presentation &P);
/// The rule's doc comment, with the bindings that it quotes.
std::string explanationOf(const Step &S, const Presentation &P);
/// The same with each quoted term written by Formula, and the rest by Words.
std::string explanationOf(const Step &S, const Presentation &P,
                          function_ref<std::string(StringRef)> Words,
                          function_ref<std::string(Term)> Formula);
/// The steps that explain a line: its main one, and up to three more that are
/// not minor and say something else.
SmallVector<const Step *, 3> spokenSteps(ArrayRef<Step> Line,
                                         const Presentation &P);
/// The rule as an identity in the step's direction, as in "6 = 2*3".
std::string identityOf(const Step &S, const Presentation &P,
                       const Notation &Style = PlainText);
/// The label, the explanation or else the identity, and what is assumed.
std::string explain(ArrayRef<Step> Line, const Presentation &P);

/// The part of a line's result that is new.
Highlight changedPart(ArrayRef<Step> Line);
/// The brackets and functions that stand above and below a line in Before, if
/// the next line has cancelled them.
Terms cancelledParts(Term Before, Term After);

} // namespace rulec
