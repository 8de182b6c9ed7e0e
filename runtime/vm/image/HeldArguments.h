// The arguments that innermost rewriting leaves alone.

#pragma once

#include "runtime/term/Signs.h"
#include "runtime/vm/image/Module.h"

namespace rulec {

/// These are the lazy arguments of a symbol, and the signs of a product if the
/// ruleset has a rule for -?x, which would else take the -1 of -y for a
/// negation of its own.
class HeldArguments {
public:
  HeldArguments(const Module &M, const Ruleset &Set)
      : Lazy(M.Symbols.hasLazySymbols() && !Set.isFunction() ? &M.Symbols
                                                             : nullptr),
        Signs(Set.HoldsSigns) {}

  bool any() const { return Lazy || Signs; }
  /// Whether Parent may have a sign that is held.
  bool holdsSigns(Symbol Parent) const { return Signs && Parent == sym::Mul; }
  bool holdsSign(Symbol Parent, Term Argument) const {
    return holdsSigns(Parent) && numeralSign(Argument) < 0;
  }
  bool isLazy(Symbol Parent, size_t Index) const {
    return Lazy && Parent.index() < Lazy->size() && Lazy->isLazy(Parent, Index);
  }
  bool holds(Symbol Parent, size_t Index, Term Argument) const {
    return holdsSign(Parent, Argument) || isLazy(Parent, Index);
  }

private:
  const SymbolTable *Lazy;
  bool Signs;
};

} // namespace rulec
