// GMP aborts if it cannot allocate, and its allocator belongs to the host and
// may not throw. So room is made sure of before each call that allocates.

#pragma once

#include <cstddef>

namespace rulec {

/// Call before GMP works on, or makes, a number of this many limbs. Throws
/// LimitReached if that alone passes the budget's memory, and std::bad_alloc if
/// the system has too little left for it and its scratch space.
void ensureHeadroom(size_t Limbs);

} // namespace rulec
