// What is said of a step.

#pragma once

#include "runtime/output/Wording.h"
#include "runtime/rewrite/WriteUp.h"
#include "runtime/term/Printer.h"

namespace rulec {

/// How the terms and steps of a run are presented.
struct Presentation {
  /// As a ruleset asks for them, with an engine's names.
  static Presentation of(Engine &Core, RulesetId Id,
                         const Wording *Words = nullptr);

  const Module &M;
  const SymbolTable &Symbols;
  /// Null for English.
  const Wording *Words = nullptr;
  WritingStyle Style;
  /// Whether different terms must be printed differently, whether the input has
  /// a decimal, and whether a quoted product is written as a book has it.
  bool IsLiteral = false, HasDecimals = false, ArrangesProducts = false;
  /// The numbered equations of the derivation at hand.
  ArrayRef<Term> Equations;

  Presentation numbering(ArrayRef<Term> Own) const {
    Presentation Copy = *this;
    Copy.Equations = Own;
    return Copy;
  }

  StringRef say(StringRef English) const {
    return Words ? (*Words)(English) : English;
  }
  std::string show(Term T, const Notation &Marks = PlainText) const {
    return toString(T, Symbols, options(Marks));
  }
  /// For a line of a derivation.
  PrintOptions lineOptions(const Notation &Marks = PlainText) const {
    PrintOptions Own = options(Marks);
    Own.Numbered = Equations;
    return Own;
  }
  /// A cell of a table. A string stands for its text.
  std::optional<StringRef> wordsIn(Term Cell) const {
    return Cell.symbol().isString() ? std::optional(say(Symbols.textOf(Cell)))
                                    : std::nullopt;
  }
  PrintOptions options(const Notation &Marks) const {
    return {.Style = &Marks,
            .IsLiteral = IsLiteral,
            .HasDecimals = HasDecimals && Style.KeepsDecimals};
  }
};

/// The step that a line is explained by: its first that is not minor.
const Step &mainStep(ArrayRef<Step> Line);
std::string phaseOf(const Step &S, const Presentation &P);
/// The rule's title or else its name; empty for a calculation.
StringRef labelOf(const Step &S, const Presentation &P);
/// An English text of the step's rule, with the bindings that it quotes.
std::string quoting(StringRef Text, const Step &S, const Presentation &P);

/// The same with each quoted term written by Formula, and the rest by Words.
std::string quoting(StringRef Text, const Step &S, const Presentation &P,
                    function_ref<std::string(StringRef)> Words,
                    function_ref<std::string(Term)> Formula);

inline std::string explanationOf(const Step &S, const Presentation &P) {
  return quoting(P.M[S.Rule].explanation(S.IsReversed), S, P);
}

/// Calls the visitors on what the steps of a line show beside it, in order.
void forEachAside(const WrittenLine &Line,
                  function_ref<void(const Step &, const WrittenSide &)> OnSide,
                  function_ref<void(const Step &, const Table &)> OnTable);

/// The steps that explain a line: its main one, and up to three more that are
/// not minor and say something else.
SmallVector<const Step *, 3> spokenSteps(ArrayRef<Step> Line,
                                         const Presentation &P);
/// The rule as an identity in the step's direction, as in "6 = 2*3".
std::string identityOf(const Step &S, const Presentation &P,
                       const Notation &Style = PlainText);
/// The label, the explanation or else the identity, and what is assumed.
std::string explain(const WrittenLine &Line, const Presentation &P);

/// The part of a line's result that is new.
Highlight changedPart(ArrayRef<Step> Line);
/// The brackets and functions that stand above and below a line in Before, if
/// the next line has cancelled them.
Terms cancelledParts(Term Before, Term After);

} // namespace rulec
