// What the LaTeX and the HTML of a derivation share.

#pragma once

#include "runtime/output/Writers.h"

namespace rulec {

struct Markup {
  const Notation &Style;
  std::string (*Escape)(StringRef Text);
  /// Around a formula in a sentence, a word between formulas, and any other
  /// text in a formula.
  Notation::Around Formula, Word, Text;
};

/// Writes the parts of one derivation, with its connectives as words of its
/// language.
class Typesetter {
public:
  Typesetter(const Markup &Marks, Term Input, const Presentation &P);
  Typesetter(const Typesetter &) = delete;

  const Notation &style() const { return Style; }
  std::string words(StringRef English) const {
    return Marks.Escape(P.say(English));
  }
  /// A whole line. A statement that has come to `false` has "no solution".
  std::string line(Term T, const Highlight *Marked = nullptr,
                   ArrayRef<Term> Struck = {}) const;
  std::string inSentence(const std::string &Formula) const;
  std::string inSentence(Term T) const { return inSentence(P.show(T, Style)); }
  /// A text of a step's rule, with the formulas that it quotes.
  std::string quoting(StringRef Text, const Step &S) const;
  /// A formula.
  std::string cell(Term T) const;
  /// The explanations of a line, as text with formulas in it.
  std::string reason(const WrittenLine &Line) const;

private:
  std::string explanation(const Step &S) const;
  std::string asWord(StringRef English) const;

  const Markup &Marks;
  Term Input;
  Presentation P;
  std::string And, Or;
  Notation Style;
};

} // namespace rulec
