#include "compiler/syntax/AntlrGuard.h"

#include <pthread.h>

namespace rulec {

/// A fork is the writer. It goes first, or busy threads could keep it waiting.
static constexpr pthread_rwlock_t Unlocked =
    PTHREAD_RWLOCK_WRITER_NONRECURSIVE_INITIALIZER_NP;
static pthread_rwlock_t Parsing = Unlocked;

[[gnu::constructor]] static void watchForks() {
  pthread_atfork([] { pthread_rwlock_wrlock(&Parsing); },
                 [] { pthread_rwlock_unlock(&Parsing); },
                 [] { Parsing = Unlocked; });
}

AntlrGuard::AntlrGuard() { pthread_rwlock_rdlock(&Parsing); }
AntlrGuard::~AntlrGuard() { pthread_rwlock_unlock(&Parsing); }

} // namespace rulec
