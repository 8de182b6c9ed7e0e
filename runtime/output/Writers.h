// A report as text, as LaTeX and as HTML. Names and doc comments always stay
// text.

#pragma once

#include "runtime/output/Describe.h"

namespace rulec {

/// The derivation, if it is traced, and then "RESULT if A != 0, B > 0".
void writeText(std::string &Out, const Report &R, const Presentation &P,
               bool Colour = false);
/// The input and the lines alone. The last Cycle of them are marked as
/// repeating.
void writeDerivation(std::string &Out, const Report &R, const Presentation &P,
                     bool Colour = false, size_t Cycle = 0);
void writeResultLine(std::string &Out, Term Result,
                     const WrittenConditions &Conditions,
                     const Presentation &P);
/// The lines of a derivation, under the headings of their phases.
void writeLines(std::string &Out, ArrayRef<WrittenLine> Lines,
                const Presentation &P, bool Colour = false);

/// An align* environment, which needs only the package amsmath. Long terms are
/// broken into rows, and a long derivation into several environments.
void writeLatex(std::string &Out, const Report &R, const Presentation &P);

/// A page is htmlStart(), a section for each term, and HtmlEnd.
std::string htmlStart(const Wording &Words);
extern const char HtmlEnd[];
/// For sections inside an element of the class "rulec".
extern const char DerivationStyle[];
void writeHtml(std::string &Out, const Report &R, const Presentation &P);
void writeHtml(std::string &Out, StringRef InputText, const Failure &Fault,
               const Wording &Words);
/// Parts of such a section. Input is the exercise of the line.
std::string formulaAsHtml(Term Line, Term Input, const Presentation &P);
std::string reasonAsHtml(const WrittenLine &Line, const Presentation &P);
std::string textAsHtml(StringRef Text);
/// The result alone, as a <math> element.
std::string resultAsMathML(const Report &R, const Presentation &P);

} // namespace rulec
