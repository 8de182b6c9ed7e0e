// The layout of .rules files.

#pragma once

#include "compiler/source/Source.h"

namespace rulec {

/// Sets indentation and spaces, and keeps tokens, comments and line breaks.
/// Nothing if there is a syntax error.
std::optional<std::string> formatRules(const Source &Input,
                                       Diagnostics &Messages);

} // namespace rulec
