// Walks over terms. Terms can be very deep, so none of these recurses.

#pragma once

#include "runtime/support/Budget.h"
#include "runtime/term/Term.h"

#include "llvm/ADT/DenseMap.h"

namespace rulec {

/// Looks at the clock once in many calls.
class DeadlinePoll {
public:
  void operator()() {
    if (++Calls % 4096 == 0)
      checkDeadline(), chargeWork(256);
  }

private:
  uint32_t Calls = 0;
};

/// Computes a Value for Root from the bottom up. Children(T) gives the subterms
/// to visit, and Combine(T, Values) the value of T from theirs.
template <typename Value, typename ChildrenFn, typename CombineFn>
Value foldTerm(Term Root, ChildrenFn Children, CombineFn Combine) {
  struct Frame {
    Term Parent;
    ArrayRef<Term> Pending;
    size_t FirstValue;
  };
  SmallVector<Frame, 16> Stack = {{Root, Children(Root), 0}};
  SmallVector<Value, 16> Values;
  for (DeadlinePoll Poll;; Poll()) {
    Frame &Top = Stack.back();
    if (!Top.Pending.empty()) {
      Term Child = Top.Pending.front();
      Top.Pending = Top.Pending.drop_front();
      Stack.push_back({Child, Children(Child), Values.size()});
      continue;
    }
    Value Result = Combine(
        Top.Parent, MutableArrayRef<Value>(Values).drop_front(Top.FirstValue));
    if (Stack.size() == 1)
      return Result;
    Values.truncate(Top.FirstValue);
    Values.push_back(std::move(Result));
    Stack.pop_back();
  }
}

template <typename Value, typename CombineFn>
Value foldTerm(Term Root, CombineFn Combine) {
  return foldTerm<Value>(
      Root, [](Term T) { return T.args(); }, Combine);
}

/// The same, but a node that occurs many times is combined only once.
template <typename Value, typename CombineFn>
Value foldShared(Term Root, CombineFn Combine) {
  llvm::SmallDenseMap<Node *, Value, 32> Known;
  return foldTerm<Value>(
      Root,
      [&](Term T) {
        return T.isSmall() || Known.count(T.node()) ? ArrayRef<Term>()
                                                    : T.args();
      },
      [&](Term T, MutableArrayRef<Value> Values) -> Value {
        if (T.args().empty())
          return Combine(T, Values);
        if (Values.empty())
          return Known.find(T.node())->second;
        return Known.try_emplace(T.node(), Combine(T, Values)).first->second;
      });
}

enum class Visit { Descend, Skip, Stop };

/// Visits the subterms of Root from the top down and from left to right.
/// Returns whether the visitor stopped the walk.
template <typename Visitor> bool walkTerm(Term Root, Visitor OnTerm) {
  SmallVector<ArrayRef<Term>, 16> Stack = {Root};
  for (DeadlinePoll Poll; !Stack.empty(); Poll()) {
    Term T = Stack.back().front();
    Stack.back() = Stack.back().drop_front();
    if (Stack.back().empty())
      Stack.pop_back();
    Visit Next = OnTerm(T);
    if (Next == Visit::Stop)
      return true;
    if (Next == Visit::Descend && !T.args().empty())
      Stack.push_back(T.args());
  }
  return false;
}

template <typename Predicate> bool anySubterm(Term Root, Predicate Holds) {
  return walkTerm(
      Root, [&](Term T) { return Holds(T) ? Visit::Stop : Visit::Descend; });
}

template <typename Visitor> void forEachSubterm(Term Root, Visitor OnTerm) {
  walkTerm(Root, [&](Term T) { return OnTerm(T), Visit::Descend; });
}

inline size_t countSubterms(Term Root) {
  size_t Count = 0;
  forEachSubterm(Root, [&](Term) { ++Count; });
  return Count;
}

/// The subterm at a path, if there is one.
inline std::optional<Term> subtermAt(Term T, ArrayRef<uint32_t> Where) {
  for (uint32_t Index : Where) {
    if (Index >= T.args().size())
      return std::nullopt;
    T = T[Index];
  }
  return T;
}

} // namespace rulec
