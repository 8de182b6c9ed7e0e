// Finding the patterns that may overlap with a term, without trying each.

#pragma once

#include "compiler/analysis/Patterns.h"

namespace rulec {

/// A tree of the patterns' symbols, from left to right.
class PatternIndex {
public:
  /// The patterns are numbered as they are added.
  void add(Term Pattern);
  /// In rising order. Among them are all that unify with T or match it, under
  /// any laws of its symbols.
  std::vector<size_t> candidatesFor(Term T) const;

private:
  /// A symbol or a small integer, and how many of its arguments are looked at.
  using Key = std::tuple<uint32_t, int64_t, size_t>;
  struct Branch {
    std::map<Key, size_t> Next;
    std::vector<size_t> Ends;
  };

  static Key keyOf(Term T, bool IsRoot);

  std::vector<Branch> Tree = {{}};
  size_t Count = 0;
};

} // namespace rulec
