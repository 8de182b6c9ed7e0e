// Letting a long formula wrap. A browser breaks no <math> element by itself.

#pragma once

#include "runtime/support/LLVM.h"

#include <string>

namespace rulec {

/// Makes one <math> element of MathML, or for a long formula several, which end
/// before its outermost operators. Each relation of a system or of a list of
/// cases stands in an element of the class "clause".
std::string asWrappingHtml(StringRef Formula);

} // namespace rulec
