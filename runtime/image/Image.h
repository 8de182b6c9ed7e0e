// Modules as files. docs/formats.md describes the layout.

#pragma once

#include "runtime/image/Module.h"

namespace rulec {

constexpr uint32_t ImageVersion = 3;

std::string writeImage(const Module &M);

/// Whether Bytes starts as an image does, or is the start of one.
bool looksLikeImage(StringRef Bytes);

/// Refuses an image that is truncated, altered, newer, or unsafe to run.
llvm::Expected<Module> readImage(StringRef Bytes);

} // namespace rulec
