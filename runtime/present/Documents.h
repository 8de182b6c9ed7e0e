// Answers as LaTeX and as HTML. Names and doc comments always stay text.

#pragma once

#include "runtime/trace/Report.h"

namespace rulec {

/// An align* environment, which needs only the package amsmath. Long terms are
/// broken into rows, and a long derivation may go on over pages.
void writeLatex(std::string &Out, const Report &R);

/// A page is HtmlStart, a section for each term, and HtmlEnd.
extern const char HtmlStart[], HtmlEnd[];
void writeHtml(std::string &Out, const Report &R);
void writeHtml(std::string &Out, StringRef InputText, const Failure &Fault);

} // namespace rulec
