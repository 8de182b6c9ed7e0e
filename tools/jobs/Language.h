// The reader's language, for what is written and for what is read.

#pragma once

#include "runtime/output/Wording.h"
#include "runtime/term/read/Reader.h"

namespace rulec::jobs {

/// Adds the module's translations, and then the library's. Returns whether
/// there are any, or the language is English.
bool addLanguage(Wording &Words, const Module &M, StringRef Language);

/// From, which also reads the language's words for `and` and `or`.
InputNotation inLanguage(InputNotation From, const Wording &Words);

} // namespace rulec::jobs
