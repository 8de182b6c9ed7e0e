// For the processors that have no generator: the interpreter runs everything.

#include "runtime/vm/native/Assembler.h"

namespace rulec::native {

std::optional<Assembly> assemble(const Module &, const Flow &, std::string *) {
  return std::nullopt;
}

} // namespace rulec::native
