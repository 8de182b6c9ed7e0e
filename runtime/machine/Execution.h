#pragma once

#include <cstdint>

namespace rulec {

/// What runs a ruleset. By default it is interpreted until it is hot.
enum class Execution : uint8_t { Automatic, Interpreter, Native };

} // namespace rulec
