// Debian's AsmJit is compiled for programs, and reaches stderr in a way that a
// shared library cannot. The linker's --wrap gives it this copy.

#include <cstdio>

// NOLINTBEGIN: the linker chooses the names.
extern "C" {
extern FILE *__real_stderr;
FILE *__wrap_stderr = __real_stderr;
}
// NOLINTEND
