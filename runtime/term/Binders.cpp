#include "runtime/term/Binders.h"

#include "runtime/term/Equality.h"
#include "runtime/term/Traversal.h"

#include "llvm/ADT/StringExtras.h"

namespace rulec {

std::optional<Binding> bindingOf(Term T) {
  if (!T.symbol().hasFixedArity())
    return std::nullopt;
  ArrayRef<Term> Arguments = T.args();
  const Term *Mark = llvm::find_if(Arguments, isBindingMark);
  if (Mark == Arguments.end() || !(*Mark)[0].isName())
    return std::nullopt;
  Binding Own{(*Mark)[0], uint32_t(Mark - Arguments.begin()),
              Mark->symbol().index() - sym::FirstBound};
  return Own.Scope < Arguments.size() && Own.Scope != Own.Mark
             ? std::optional(Own)
             : std::nullopt;
}

Term applyWithMark(Symbol S, ArrayRef<Term> Arguments,
                   const SymbolTable &Symbols, Builder Make) {
  const SymbolDetails *Own = Symbols.details(S);
  if (!Own || !Own->Binds)
    return Make.apply(S, Arguments);
  Terms Marked(Arguments.begin(), Arguments.end());
  Term &Name = Marked[Own->Binds->Name];
  Name = Make.raw(sym::bound(Own->Binds->Scope), Name);
  return Make.raw(S, Marked);
}

Terms namesBoundAt(Term Root, ArrayRef<uint32_t> Where) {
  Terms Names;
  for (uint32_t Index : Where) {
    if (Index >= Root.args().size())
      break;
    if (std::optional<Binding> Own = bindingOf(Root);
        Own && Own->Scope == Index)
      Names.push_back(Own->Name);
    Root = Root[Index];
  }
  return Names;
}

namespace {

/// Follows a fold over a term, and knows which names are bound where it is.
class Scopes {
public:
  /// Before the arguments of T, which is the next argument of its parent.
  void enter(Term T) {
    if (!Open.empty() && Open.back().opensScope())
      Depths[Open.back().Binds->Name.node()].push_back(++Depth);
    Open.push_back({bindingOf(T)});
  }
  /// After them.
  void leave() {
    Open.pop_back();
    if (Open.empty())
      return;
    if (Open.back().opensScope())
      Depths[Open.back().Binds->Name.node()].pop_back(), --Depth;
    ++Open.back().Next;
  }

  /// That of the binder of a name, from 1; 0 if it is free.
  uint32_t depthOf(Term T) const {
    auto Found = T.isName() ? Depths.find(T.node()) : Depths.end();
    return Found == Depths.end() || Found->second.empty()
               ? 0
               : Found->second.back();
  }
  bool bindsPartOf(Term T) const {
    return Depth && anySubterm(T, [&](Term Part) { return depthOf(Part); });
  }

private:
  struct Parent {
    std::optional<Binding> Binds;
    uint32_t Next = 0;

    bool opensScope() const { return Binds && Binds->Scope == Next; }
  };

  SmallVector<Parent, 16> Open;
  llvm::SmallDenseMap<Node *, SmallVector<uint32_t, 2>, 8> Depths;
  uint32_t Depth = 0;
};

} // namespace

static ArrayRef<Term> argumentsButName(Term T) {
  return isBindingMark(T) ? ArrayRef<Term>() : T.args();
}

bool anyFreeSubterm(Term Root, function_ref<bool(Term)> Holds) {
  Scopes Around;
  bool Found = false;
  foldTerm<char>(
      Root,
      [&](Term T) {
        Around.enter(T);
        Found = Found || (Holds(T) && !Around.bindsPartOf(T));
        return Found ? ArrayRef<Term>() : argumentsButName(T);
      },
      [&](Term, ArrayRef<char>) { return Around.leave(), char(); });
  return Found;
}

bool mentionsAny(Term Root, ArrayRef<Term> Names) {
  return !Names.empty() && anyFreeSubterm(Root, [&](Term T) {
    return T.isName() && llvm::is_contained(Names, T);
  });
}

Term freshName(Term Stem, ArrayRef<Term> Taken, SymbolTable &Symbols) {
  llvm::SmallDenseSet<Node *, 16> Used;
  for (Term Each : Taken)
    foldShared<char>(Each, [&](Term T, ArrayRef<char>) {
      return T.isName() && Used.insert(T.node()).second;
    });
  StringRef Name = Symbols.name(Stem.symbol());
  if (StringRef Start = Name.rtrim("0123456789");
      Start.size() < Name.size() && Start.size() > 1 && Start.back() == '_')
    Name = Start.drop_back();
  for (size_t Number = 1;; ++Number) {
    if (!Used.contains(Stem.node()) && !Symbols.isDeclared(Stem.symbol()) &&
        !Symbols.standardConstant(Stem) &&
        Symbols.lookup(Symbols.name(Stem.symbol())).size() == 1)
      return Stem;
    Stem = Symbols.internConstant(Name.str() + "_" + std::to_string(Number));
  }
}

static Term renamed(Term Binder, const Binding &Own, Term Fresh, Builder Make) {
  Terms Arguments(Binder.args().begin(), Binder.args().end());
  for (uint32_t Index : {Own.Mark, Own.Scope})
    Arguments[Index] = replaceAll(Binder[Index], Own.Name, Fresh, Make);
  return Make.raw(Binder.symbol(), Arguments);
}

Term substituteFree(Term Whole, Term Old, Term New, SymbolTable &Symbols,
                    Builder Make) {
  TermSet InNew;
  anyFreeSubterm(New, [&](Term T) {
    return T.isName() && !InNew.count(T) && mentionsAny(New, T) &&
           !InNew.insert(T);
  });
  auto IsOld = [&](Term T) { return equal(T, Old); };
  // Binders that would capture are renamed on the way down.
  Scopes Around;
  Terms Renamed;
  auto Descend = [&](Term T) {
    if (std::optional<Binding> Own = bindingOf(T);
        Own && InNew.count(Own->Name) && !mentionsAny(Old, Own->Name) &&
        !Around.bindsPartOf(Old) && !IsOld(T) &&
        anyFreeSubterm(T[Own->Scope], IsOld))
      T = renamed(T, *Own, freshName(Own->Name, {T, Old, New}, Symbols), Make);
    Around.enter(T);
    bool IsReplaced = IsOld(T) && !Around.bindsPartOf(T);
    Renamed.push_back(IsReplaced ? New : T);
    return IsReplaced ? ArrayRef<Term>() : argumentsButName(T);
  };
  return foldTerm<Term>(Whole, Descend, [&](Term, ArrayRef<Term> Arguments) {
    Around.leave();
    Term T = Renamed.pop_back_val();
    return Arguments.empty() ? T : Make.rebuild(T, Arguments);
  });
}

Term withoutBoundNames(Term Root, Builder Make) {
  Scopes Around;
  return foldTerm<Term>(
      Root, [&](Term T) { return Around.enter(T), argumentsButName(T); },
      [&](Term T, ArrayRef<Term> Arguments) {
        uint32_t Depth = Around.depthOf(T);
        Around.leave();
        if (isBindingMark(T))
          return T[0].isName() ? Make.raw(T.symbol(), Zero) : T;
        return Depth ? Make.raw(sym::Variable, Term::small(-int64_t(Depth)))
                     : Make.rebuild(T, Arguments);
      });
}

} // namespace rulec
