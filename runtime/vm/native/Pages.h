// Memory straight from the system.

#pragma once

#include <cstddef>
#include <memory>

#include <sys/mman.h>

namespace rulec::native {

struct Unmap {
  void operator()(std::byte *Start) const { ::munmap(Start, Size); }
  size_t Size = 0;
};
using Pages = std::unique_ptr<std::byte, Unmap>;

/// Null if the system refuses.
inline Pages mapPages(size_t Size, int Access) {
  void *Start = ::mmap(nullptr, Size, Access,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  return {Start == MAP_FAILED ? nullptr : static_cast<std::byte *>(Start),
          {Size}};
}

} // namespace rulec::native
