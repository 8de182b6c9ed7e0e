// Bump allocation of nodes.

#pragma once

#include "runtime/term/Term.h"

#include <memory>
#include <vector>

namespace rulec {

struct FreeBlock {
  void operator()(void *Block) const { std::free(Block); }
};
template <typename T> using MallocPtr = std::unique_ptr<T, FreeBlock>;

/// Owns nodes, and frees them all at once. Allocating never moves a node; a
/// collection happens only where its owner asks for one.
class Arena {
public:
  explicit Arena(Space Where = Space::Fixed) : Where(Where) {}

  Space space() const { return Where; }
  /// In all chunks that are in use.
  size_t bytes() const { return Used; }

  /// Throws LimitReached if this arena alone passes the budget's memory.
  Node *allocate(size_t Words) {
    if (size_t(End - Next) < Words)
      grow(Words);
    return reinterpret_cast<Node *>(std::exchange(Next, Next + Words));
  }
  /// A node with Count arguments or limbs, which the caller fills in.
  Node *allocate(Symbol S, size_t Count) {
    Node *N = allocate(Count + (S.hasFixedArity() ? 1 : 2));
    N->Header = Node::header(S, Where);
    if (!S.hasFixedArity())
      N->words()[0] = Count;
    return N;
  }

  /// For code that allocates by itself: the next free word, and the last one
  /// from which so many words can be taken. It says how far it got before any
  /// other use.
  std::pair<uint64_t *, uint64_t *> lend(size_t Words) {
    if (size_t(End - Next) < Words)
      grow(Words);
    return {Next, End - Words};
  }
  void takeBack(uint64_t *FirstFree) { Next = FirstFree; }

  /// Takes over the chunks that Other does not use, which spares the page
  /// faults of new ones.
  void takeSpareChunks(Arena &Other);

  /// Frees every node, and keeps about this many bytes for reuse.
  void clear(size_t KeepBytes = size_t(1) << 20);

private:
  struct Chunk {
    MallocPtr<uint64_t> Words;
    size_t Size;
  };
  Chunk newChunk(size_t Words) const;
  void grow(size_t Words);

  /// The free part of the current chunk. Two more words can be read after End.
  uint64_t *Next = nullptr, *End = nullptr;
  std::vector<Chunk> Chunks;
  size_t ChunksInUse = 0;
  size_t Used = 0;
  Space Where;
};

} // namespace rulec
