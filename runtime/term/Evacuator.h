// Moving live nodes out of an arena: the core of every collection.

#pragma once

#include "runtime/term/Arena.h"

#include <initializer_list>

namespace rulec {

/// Copies the nodes of some spaces that the roots reach, and keeps their
/// sharing. The old nodes are spoilt, so their arenas must then be cleared. A
/// node of another space is taken to have no descendant in those spaces.
class Evacuator {
public:
  Evacuator(std::initializer_list<Space> From, Arena &To) : To(To) {
    for (Space S : From)
      FromMask |= 1U << unsigned(S);
  }

  /// Each root is given once.
  void move(Term &Root) {
    if (mustMove(Root))
      moveAll(&Root);
  }
  void move(MutableArrayRef<Term> Roots) {
    for (Term &Root : Roots)
      move(Root);
  }

  /// Where a node is now, once all roots are moved; null if it is dead.
  Node *survivor(Node *N) const {
    if (N->Header & 1)
      return Term::fromBits(N->Header - 1).node();
    return FromMask >> unsigned(N->space()) & 1 ? nullptr : N;
  }

private:
  bool mustMove(Term T) const {
    return !T.isSmall() && ((T.node()->Header & 1) ||
                            (FromMask >> unsigned(T.node()->space()) & 1));
  }
  void moveAll(Term *Slot);

  unsigned FromMask = 0;
  Arena &To;
  SmallVector<Term *, 32> Pending;
};

} // namespace rulec
