// Keeping the work independent of the program that it runs in.

#pragma once

#include "runtime/support/LLVM.h"

namespace rulec {

/// Runs Work in the default floating-point environment, which the oracle's
/// kernels need, and with the stack that code on rules may use. If the caller's
/// stack is too small, another thread does the work while this one waits.
void shieldedFromHost(function_ref<void()> Work);

/// Makes LLVM's containers throw std::bad_alloc where they would abort. It may
/// be called any number of times.
void makeLLVMThrowBadAlloc();

} // namespace rulec
