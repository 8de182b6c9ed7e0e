// Rewrite systems in other tools' formats. Each reader gives a module with one
// ruleset that lacks only its code, or reports errors.

#pragma once

#include "compiler/source/Source.h"
#include "runtime/vm/image/Module.h"

namespace rulec {

/// A specification of the Rewrite Engines Competition, in either dialect. Sorts
/// are ignored, and the EVAL terms become the module's inputs.
Module readRec(const Source &Root, Diagnostics &Messages);

/// A term rewrite system in the ARI format. Symbols that are no names here,
/// such as +, get one; a constant such as 0 keeps its name, and is no number.
Module readAri(const Source &Text, Diagnostics &Messages);

} // namespace rulec
