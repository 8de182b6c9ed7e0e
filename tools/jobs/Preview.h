// A pupil's line, typeset as it was written.

#pragma once

#include "runtime/output/Describe.h"

namespace rulec::jobs {

/// It needs no exercise, so it never fails: what is no term stays text. It may
/// only be called inside the engine's guarded().
std::string lineAsHtml(Engine &Core, StringRef Text, const InputNotation &From,
                       const Presentation &P);

} // namespace rulec::jobs
