// Images of versions 1 and 2 have fewer predefined symbols.

#pragma once

#include "runtime/vm/image/Module.h"

namespace rulec {

/// The present index of a symbol of such an image.
uint32_t upgradeIndex(uint32_t Index);

/// Renumbers the symbols in its programs.
void upgradeCode(Module &M);

} // namespace rulec
