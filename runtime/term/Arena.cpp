#include "runtime/term/Arena.h"

#include "runtime/oracle/Budget.h"

#include <algorithm>

namespace rulec {

void Arena::grow(size_t Words) {
  constexpr size_t Smallest = 1 << 9, Largest = 1 << 15, Padding = 2;
  if (ChunksInUse == Chunks.size() || Chunks[ChunksInUse].Size < Words) {
    size_t Size =
        std::max(Words, std::clamp(Used / sizeof(uint64_t), Smallest, Largest));
    checkMemory(Used + Size * sizeof(uint64_t));
    Chunks.push_back(
        {std::unique_ptr<uint64_t[]>(new uint64_t[Size + Padding]), Size});
    std::swap(Chunks[ChunksInUse], Chunks.back());
  }
  Chunk &Current = Chunks[ChunksInUse++];
  Next = Current.Words.get();
  End = Next + Current.Size;
  Used += Current.Size * sizeof(uint64_t);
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
