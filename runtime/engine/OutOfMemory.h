// What happens when the system has no more memory.

#pragma once

namespace rulec {

/// Makes LLVM's containers throw std::bad_alloc where they would abort. It may
/// be called any number of times.
void makeLLVMThrowBadAlloc();

} // namespace rulec
