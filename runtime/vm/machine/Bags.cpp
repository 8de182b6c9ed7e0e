#include "runtime/vm/machine/Bags.h"

#include "runtime/algebra/Workspace.h"
#include "runtime/term/Traversal.h"

namespace rulec {

static size_t idOf(Term Handle) { return Handle[0].smallValue() >> 32; }

void Bags::clear() {
  Long.clear();
  if (Entries.empty())
    return;
  Entries.clear();
  Unused.clear();
  Handles.clear();
  Live = LiveSums = OldHandles = 0;
  LastFlat = Zero;
}

Bag &Bags::operator[](Term Handle) {
  Bag &Content = *Entries[idOf(Handle)].Content;
  Content.moveTo(uint32_t(Handle[0].smallValue()));
  return Content;
}

Term Bags::handleFor(size_t Id) {
  const Bag &Content = *Entries[Id].Content;
  Term Handle = Make.raw(Content.op(),
                         Term::small(int64_t(Id) << 32 | Content.version()));
  Handle.node()->setHash(Content.hash());
  Handles.push_back(Handle);
  return Handle;
}

Term Bags::create(Symbol Op, ArrayRef<Term> Operands) {
  if (Unused.empty()) {
    Unused.push_back(Entries.size());
    Entries.emplace_back();
  }
  size_t Id = Unused.back();
  Memory.noteOutside(Operands.size() * (48 + 32 * Indexes.size()));
  Entries[Id].Content = std::make_unique<Bag>(Op, Operands, Indexes);
  Unused.pop_back();
  ++Live;
  LiveSums += Op == sym::Add;
  return handleFor(Id);
}

void Bags::renewIfWorn(Term Handle) {
  Bag &Old = (*this)[Handle];
  if (!Old.isWorn())
    return;
  Terms Operands;
  Old.appendOperands(Operands);
  Term Fresh = create(Old.op(), Operands);
  (*this)[Fresh].HasRefusedRepeat = Old.HasRefusedRepeat;
  if (Old.isSettled())
    (*this)[Fresh].settle();
  if (Handle.node()->space() == Space::Old) {
    --Entries[idOf(Handle)].OldHandles;
    ++Entries[idOf(Fresh)].OldHandles;
  }
  Handle.mutableArgs()[0] = Fresh[0];
}

Term Bags::pin(Term Large) {
  if (!isHandle(Large)) {
    if (std::exchange(LastFlat, Large) != Large)
      LastHandle = create(Large.symbol(), Large.args());
    return LastHandle;
  }
  renewIfWorn(Large);
  return handleFor(idOf(Large));
}

Term Bags::current(Term Handle) {
  const Bag &Content = *Entries[idOf(Handle)].Content;
  if (Content.size() > MaxFlatOperands / 2)
    return handleFor(idOf(Handle));
  Terms Operands;
  Content.appendOperands(Operands);
  return join(Content.op(), Operands);
}

void Bags::appendOperands(Symbol Op, Term T, SmallVectorImpl<Term> &Out) {
  if (T.is(Op) && isHandle(T))
    (*this)[T].appendOperands(Out);
  else if (T.is(Op) && Op.isList())
    llvm::append_range(Out, Long.items(T));
  else if (!isIdentityOf(Op, T))
    llvm::append_range(Out, operandsOf(Op, T));
}

Term Bags::join(Symbol Op, ArrayRef<Term> Operands) {
  if (!Op.isAC())
    return Op.isList() ? Long.join(Op, Operands) : Make.apply(Op, Operands);
  const Term *Largest = nullptr;
  size_t Most = 0;
  for (const Term &Operand : Operands)
    if (Operand.is(Op) && isHandle(Operand) && (*this)[Operand].size() > Most)
      std::tie(Largest, Most) = std::pair(&Operand, (*this)[Operand].size());
  if (!Largest) {
    Term Flat = Make.apply(Op, Operands);
    return Flat.is(Op) && Flat.args().size() > MaxFlatOperands
               ? create(Op, Flat.args())
               : Flat;
  }
  Terms Before, After;
  for (const Term &Operand : Operands)
    if (&Operand != Largest)
      appendOperands(Op, Operand, &Operand < Largest ? Before : After);
  renewIfWorn(*Largest);
  Bag &Content = (*this)[*Largest];
  Memory.noteOutside((Before.size() + After.size()) *
                     Content.bytesPerOperand());
  for (Term Operand : llvm::reverse(Before))
    Content.insert(Operand, Content.next(Bag::None));
  for (Term Operand : After)
    Content.insert(Operand, Bag::None);
  return current(*Largest);
}

Term Bags::withoutHandles(Term Root) {
  // Most terms are small, and show at once that they have none.
  size_t Patience = 64;
  if (!anySubterm(Root, [&](Term T) {
        return --Patience == 0 || isHandle(T) || isWindow(T);
      }))
    return Root;
  llvm::DenseMap<Node *, Term> Done;
  auto Children = [&](Term T) {
    if (T.args().empty() || T.node()->space() < Space::Young ||
        Done.count(T.node()))
      return ArrayRef<Term>();
    if (!isHandle(T))
      return isWindow(T) ? Long.items(T) : T.args();
    Terms Operands;
    (*this)[T].appendOperands(Operands);
    return Make.raw(sym::Tuple, Operands).args();
  };
  return foldTerm<Term>(Root, Children, [&](Term T, ArrayRef<Term> Arguments) {
    if (!Arguments.empty())
      return Done[T.node()] = Make.rebuild(T, Arguments);
    return T.args().empty() || T.node()->space() < Space::Young
               ? T
               : Done.lookup(T.node());
  });
}

void Bags::collect(Evacuator &Mover, bool IsMajor) {
  LastFlat = Zero;
  Long.moveItems(Mover, IsMajor);
  for (auto &[Content, Count] : Entries) {
    if (!Content)
      continue;
    Mover.move(Content->values().drop_front(IsMajor ? 0 : Content->Scanned));
    Content->Scanned = Content->values().size();
    Count = IsMajor ? 0 : Count;
  }
  size_t Kept = IsMajor ? 0 : OldHandles;
  for (size_t I = Kept; I < Handles.size(); ++I)
    if (Node *Survivor = Mover.survivor(Handles[I].node()))
      ++Entries[idOf(Handles[Kept++] = Term(Survivor))].OldHandles;
  Handles.resize(OldHandles = Kept);

  size_t Bytes = Long.sweep(Mover);
  for (size_t Id = 0; Id < Entries.size(); ++Id) {
    auto &[Content, Count] = Entries[Id];
    if (Content && Count == 0) {
      LiveSums -= Content->op() == sym::Add;
      Content.reset();
      Unused.push_back(Id);
      --Live;
    }
    Bytes +=
        Content ? Content->values().size() * Content->bytesPerOperand() : 0;
  }
  Memory.setOutside(Bytes);
}

} // namespace rulec
