// Answers as LaTeX and as HTML. Names and doc comments always stay text.

#pragma once

#include "runtime/trace/Report.h"

namespace rulec {

/// An align* environment, which needs only the package amsmath. Long terms are
/// broken into rows, and a long derivation into several environments.
void writeLatex(std::string &Out, const Report &R);

/// A page is htmlStart(), a section for each term, and HtmlEnd.
std::string htmlStart(const Wording &Words);
extern const char HtmlEnd[];
/// For sections inside an element of the class "rulec".
extern const char DerivationStyle[];
void writeHtml(std::string &Out, const Report &R);
/// The result alone, as a <math> element.
std::string resultAsMathML(const Report &R);
void writeHtml(std::string &Out, StringRef InputText, const Failure &Fault,
               const Wording &Words);

} // namespace rulec
