// The operands of a large AC term, in all the versions that rewriting makes of
// it.

#pragma once

#include "runtime/vm/image/Bytecode.h"

#include "llvm/ADT/DenseMap.h"

namespace rulec {

/// The key under which an index files an operand, or under which it is looked
/// up by a probe for operands with the given head.
uint32_t indexKey(OperandIndex Index, Term Operand);
uint32_t probeKey(OperandIndex Index, Symbol Head, Term Probe);
/// Whether the probe could find the operand.
bool fitsProbe(OperandIndex Index, Term Operand, Term Probe);

/// Holds one version at a time, as linked lists: one in written order, and the
/// buckets of each index. Adding or removing an operand takes constant time and
/// makes a new version. Any version is reached again by undoing and redoing
/// such changes, which restores every link.
class Bag {
public:
  using Slot = uint32_t;
  using Version = uint32_t;
  static constexpr Slot None = UINT32_MAX;

  Bag(Symbol Op, ArrayRef<Term> Operands, ArrayRef<OperandIndex> Indexes);

  Symbol op() const { return Op; }
  Version version() const { return Current; }
  void moveTo(Version Wanted) {
    if (Wanted != Current)
      travel(Wanted);
  }
  /// Whether a fresh copy of this version would cost less than has been wasted
  /// on its history.
  bool isWorn() const {
    return Travelled + Changes.size() > 4 * size_t(Size) + 256 ||
           Slots.size() > 2 * Buckets;
  }

  // The rest is about the current version.
  size_t size() const { return Size; }
  uint32_t hash() const;
  bool holds(Slot S) const { return S < Slots.size() && Slots[S].IsPresent; }
  Term operator[](Slot S) const { return Values[S]; }
  void appendOperands(SmallVectorImpl<Term> &Out) const;

  /// The next slot in written order; None stands before the first and after the
  /// last.
  Slot next(Slot After) const;
  /// The same among the operands with a key.
  Slot next(Slot After, OperandIndex Index, uint32_t Key) const;
  bool standsBefore(Slot A, Slot B) const {
    return Slots[A].Rank < Slots[B].Rank;
  }

  void remove(Slot S);
  /// Before an operand, or with None at the end.
  void insert(Term Value, Slot Before);

  /// The next operand that a search has not yet ruled out, oldest first.
  /// Passing the last one back tells that it leads to no match.
  Slot nextUnchecked(uint32_t Search, Slot Failed);
  /// Says that no rule applies, so that only operands added from now on need
  /// checking.
  void settle();
  bool isSettled() const { return Changes[Current].IsSettled; }

  /// What has happened since the last operand was handed out: several operands
  /// were wanted together but not all there; a wanted operand was there.
  bool MissedSeveral = false, FoundWanted = false;
  /// Whether a match has failed although its repeated operand was there.
  bool HasRefusedRepeat = false;

  /// The operands of all versions, for the collector; it has seen the first
  /// Scanned.
  MutableArrayRef<Term> values() { return Values; }
  size_t Scanned = 0;
  size_t bytesPerOperand() const { return 48 + 20 * Lists.size(); }

private:
  struct Link {
    uint32_t Previous, Next, Key;
  };
  /// Circular lists. The first links are their heads, and then come the slots'.
  struct List {
    OperandIndex Index;
    uint32_t Heads;
    std::vector<Link> Links;
  };
  struct SlotState {
    int32_t Rank;
    bool IsPresent;
  };
  /// What makes a version from its parent.
  struct Change {
    Version Parent;
    uint32_t Depth;
    Slot Toggled;
    bool IsSettled;
  };
  struct Progress {
    Slot Checked = 0;
    /// It cannot tell whether a later operand would complete a match.
    bool IsStuck = false;
  };

  Slot add(Term Value, Slot Before);
  void toggle(Slot S);
  void record(Slot Toggled, bool IsSettled);
  void travel(Version Wanted);

  Symbol Op;
  uint32_t Buckets, Size = 0;
  uint64_t Weight = 0;
  std::vector<Term> Values;
  std::vector<SlotState> Slots;
  /// The first is the written order.
  SmallVector<List, 4> Lists;

  std::vector<Change> Changes;
  Version Current = 0;
  size_t Travelled = 0;

  /// No match lies wholly among the slots below Floor.
  Slot Floor = 0;
  llvm::SmallDenseMap<uint32_t, Progress, 8> Searches;
};

} // namespace rulec
