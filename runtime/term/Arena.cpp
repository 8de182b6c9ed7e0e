#include "runtime/term/Arena.h"

#include "runtime/support/Budget.h"

#include <algorithm>

#include <sys/mman.h>

namespace rulec {

/// Page faults cost more than filling the pages does, so a large arena asks for
/// huge ones.
Arena::Chunk Arena::newChunk(size_t Words) const {
  constexpr size_t Smallest = 1 << 9, Largest = 1 << 15, Padding = 2;
  constexpr size_t HugePage = 2 << 20;
  bool IsHuge = Used >= 8 * HugePage;
  size_t Size =
      std::max(Words, std::clamp(Used / sizeof(uint64_t), Smallest, Largest));
  size_t Bytes = (Size + Padding) * sizeof(uint64_t);
  if (IsHuge)
    Bytes = llvm::alignTo(std::clamp(Used / 8, Bytes, Bytes + 8 * HugePage),
                          HugePage);
  checkMemory(Used + Bytes);
  void *Block =
      IsHuge ? std::aligned_alloc(HugePage, Bytes) : std::malloc(Bytes);
  if (!Block)
    throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
  if (IsHuge)
    ::madvise(Block, Bytes, MADV_HUGEPAGE);
#endif
  return {MallocPtr<uint64_t>(static_cast<uint64_t *>(Block)),
          Bytes / sizeof(uint64_t) - Padding};
}

void Arena::grow(size_t Words) {
  if (ChunksInUse == Chunks.size() || Chunks[ChunksInUse].Size < Words) {
    Chunks.push_back(newChunk(Words));
    std::swap(Chunks[ChunksInUse], Chunks.back());
  }
  Chunk &Current = Chunks[ChunksInUse++];
  Next = Current.Words.get();
  End = Next + Current.Size;
  Used += Current.Size * sizeof(uint64_t);
}

void Arena::takeSpareChunks(Arena &Other) {
  std::move(Other.Chunks.begin() + ptrdiff_t(Other.ChunksInUse),
            Other.Chunks.end(), std::back_inserter(Chunks));
  Other.Chunks.resize(Other.ChunksInUse);
}

void Arena::clear(size_t KeepBytes) {
  size_t Kept = 0;
  for (size_t Bytes = 0; Kept < Chunks.size(); ++Kept)
    if ((Bytes += Chunks[Kept].Size * sizeof(uint64_t)) > KeepBytes)
      break;
  Chunks.resize(Kept);
  Next = End = nullptr;
  ChunksInUse = Used = 0;
}

} // namespace rulec
