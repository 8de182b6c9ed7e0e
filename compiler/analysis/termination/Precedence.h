// A precedence that a search builds up and takes back.

#pragma once

#include "compiler/analysis/termination/Orders.h"

namespace rulec {

class PartialPrecedence {
public:
  bool isAbove(Symbol High, Symbol Low) const {
    SmallVector<Symbol, 8> Below = {High};
    for (size_t Next = 0; Next < Below.size(); ++Next)
      for (auto [From, To] : Arcs)
        if (From == Below[Next] && !llvm::is_contained(Below, To))
          Below.push_back(To);
    return High != Low && llvm::is_contained(Below, Low);
  }
  /// Fails if that would make a cycle.
  bool add(Symbol High, Symbol Low) {
    if (isAbove(Low, High))
      return false;
    Arcs.emplace_back(High, Low);
    return true;
  }
  void undo() { Arcs.pop_back(); }

  /// A total order of Symbols that extends it, the greatest first.
  std::vector<Symbol> extend(std::vector<Symbol> Symbols) const {
    for (auto Next = Symbols.begin(); Next != Symbols.end(); ++Next) {
      checkDeadline();
      std::iter_swap(Next, std::find_if(Next, Symbols.end(), [&](Symbol S) {
                       return std::none_of(Next, Symbols.end(), [&](Symbol T) {
                         return isAbove(T, S);
                       });
                     }));
    }
    return Symbols;
  }

private:
  std::vector<std::pair<Symbol, Symbol>> Arcs;
};

} // namespace rulec
