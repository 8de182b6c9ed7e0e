// Fitting a formula to the width of a page. LaTeX breaks no displayed formula
// by itself.

#pragma once

#include "runtime/support/LLVM.h"

#include <string>
#include <vector>

namespace rulec {

/// In digits, of the text of the standard classes.
constexpr double PageWidth = 60;

/// An estimate, in digits.
double widthOf(StringRef Formula);

/// Cuts before operators, and within long numbers, so that each row fits the
/// page if any cut can make it. Nothing in braces or \left( is cut.
std::vector<StringRef> breakIntoRows(StringRef Formula);

} // namespace rulec
