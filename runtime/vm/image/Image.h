// Modules as files. docs/formats.md describes the layout.

#pragma once

#include "runtime/vm/image/Module.h"

namespace rulec {

constexpr uint32_t ImageVersion = 4;

std::string writeImage(const Module &M);

/// Whether Bytes starts as an image does, or is the start of one.
bool looksLikeImage(StringRef Bytes);

/// Refuses an image that is truncated, altered, newer, or unsafe to run. One of
/// an earlier version is of the first edition.
llvm::Expected<Module> readImage(StringRef Bytes);

/// For an image that is a part of this program. It is not checked, and its code
/// stays stored until it is run, so that a large module starts quickly.
Module readTrustedImage(StringRef Bytes);
Program decode(const Program &Stored);

} // namespace rulec
