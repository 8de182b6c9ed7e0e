#include "compiler/automaton/Automaton.h"

#include "runtime/term/Traversal.h"

namespace rulec {

Term Values::field(Term Parent, Symbol Head, size_t Index) {
  StringRef Name = Names.name(Parent.symbol());
  bool IsLazy = Held.isLazy(Head, Index);
  Term Field = Names.internConstant((Name + (Name == "@" ? "" : ".") +
                                     llvm::Twine(Index) + (IsLazy ? "'" : ""))
                                        .str());
  if (IsLazy || isRaw(Parent))
    Raw.insert(Field.node());
  return Field;
}

Term Values::slice(Term List, Term Front, uint32_t Skipped, Term Back,
                   uint32_t Kept) {
  auto Show = [&](Term T, int64_t Offset) {
    return (T == Zero ? "" : toString(T, Names) + (Offset > 0 ? "+" : "")) +
           (Offset ? std::to_string(Offset) : "");
  };
  Term Value = Names.internConstant(Show(List, 0) + "[" + Show(Front, Skipped) +
                                    ":" + Show(Back, -int64_t(Kept)) + "]");
  Slices[Value.node()] = apply(
      sym::Slice, {List, Front, Term::small(Skipped), Back, Term::small(Kept)});
  if (isRaw(List))
    Raw.insert(Value.node());
  return Value;
}

std::optional<Term> Values::sliceOf(Term Value) const {
  auto Found = Slices.find(Value.node());
  return Found == Slices.end() ? std::nullopt : std::optional(Found->second);
}

Term Values::withFields(Term Parent, Symbol S) {
  Terms Fields;
  for (size_t I = 0; I < S.shape(); ++I)
    Fields.push_back(field(Parent, S, I));
  return S.isConstant() ? Names.constant(S) : apply(S, Fields);
}

Term Values::result(ArrayRef<uint64_t> Signature, size_t Index) {
  std::vector<uint64_t> Key = Signature.vec();
  Key.push_back(Index);
  size_t Number =
      Queries.try_emplace(std::move(Key), Queries.size()).first->second;
  return Names.internConstant("$" + std::to_string(Number));
}

Term Values::apply(Symbol S, ArrayRef<Term> Arguments) {
  std::vector<uint64_t> Key = {S.bits()};
  for (Term Argument : Arguments)
    Key.push_back(Argument.bits());
  auto [Entry, IsNew] = Applications.try_emplace(std::move(Key));
  if (IsNew)
    Entry->second = Builder(Nodes).raw(S, Arguments);
  return Entry->second;
}

Term Values::instantiate(Term Pattern, ArrayRef<Term> Bindings) {
  return foldTerm<Term>(Pattern, [&](Term T, ArrayRef<Term> Arguments) {
    if (T.is(sym::Variable))
      return Bindings[variableOf(T)];
    return Arguments.empty() ? T : apply(T.symbol(), Arguments);
  });
}

} // namespace rulec
