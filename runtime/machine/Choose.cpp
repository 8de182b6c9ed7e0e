// Enumerating the sets of operands that a variable can stand for.
//
// The cursor is a pair of tuples: the operands to choose from, and the numbers
// of those that are chosen.

#include "runtime/machine/Views.h"
#include "runtime/term/Traversal.h"

namespace rulec {

static Term number(size_t Index) { return Term::small(int64_t(Index)); }

static bool byHash(Term A, Term B) { return hashOf(A) < hashOf(B); }

/// A variable that Others must hold too takes an operand from each of them, and
/// one more from View for each time that View is among them.
Term Views::startChoice(Term View, ArrayRef<Term> Others) const {
  struct Supply {
    Terms Sorted;
    SmallVector<bool, 16> IsClaimed;
    size_t Wanted;
  };
  Terms Own, Candidates;
  appendLeft(View, Own);
  SmallVector<Supply, 2> Supplies;
  for (const Term &Other : Others) {
    if (llvm::find(Others, Other) != &Other)
      continue;
    Supply &Next = Supplies.emplace_back();
    appendLeft(Other, Next.Sorted);
    std::ranges::sort(Next.Sorted, byHash);
    Next.IsClaimed.resize(Next.Sorted.size());
    Next.Wanted = llvm::count(Others, Other) + (Other == View);
  }
  DeadlinePoll Poll;
  for (Term Operand : Own) {
    auto Claim = [&](Supply &From) {
      size_t Missing = From.Wanted;
      for (Term &Equal : std::ranges::equal_range(From.Sorted, Operand, byHash))
        if (Poll(), Missing && !From.IsClaimed[&Equal - From.Sorted.data()] &&
                        Large.same(Equal, Operand))
          Missing -= From.IsClaimed[&Equal - From.Sorted.data()] = true;
      return Missing == 0;
    };
    if (llvm::all_of(Supplies, Claim))
      Candidates.push_back(Operand);
  }
  return Candidates.empty()
             ? NoTerm
             : Make.raw(sym::Pair, {Make.raw(sym::Tuple, Candidates), Zero});
}

/// The next combination of the same size, in lexicographic order.
static bool nextCombination(MutableArrayRef<Term> Chosen, size_t Candidates) {
  for (size_t I = Chosen.size(); I-- > 0;) {
    if (size_t Next = Chosen[I].smallValue() + 1;
        Next + Chosen.size() - I <= Candidates) {
      for (Term &Later : Chosen.drop_front(I))
        Later = number(Next++);
      return true;
    }
  }
  return false;
}

/// Whether two operands may be equal; most sums and products show at once that
/// none are.
static bool mayRepeat(ArrayRef<Term> Operands) {
  uint64_t Seen = 0;
  return llvm::any_of(Operands, [&](Term T) {
    uint64_t Bit = uint64_t(1) << (hashOf(T) >> 1) % 64;
    return std::exchange(Seen, Seen | Bit) & Bit;
  });
}

Term Views::choose(Term &Cursor, Term View, ArrayRef<Term> Others,
                   size_t Reserve, bool LargestFirst) const {
  Flat Own;
  bool IsFlat = Own.read(View);
  if (!Cursor.is(sym::Pair)) {
    Term Start =
        IsFlat && llvm::is_contained(Others, View) && !mayRepeat(Own.Operands)
            ? NoTerm
            : startChoice(View, Others);
    if (Start == NoTerm)
      return NoTerm;
    Cursor = Start;
  }
  ArrayRef<Term> Candidates = Cursor[0].args();
  Terms Chosen(Cursor[1].args().begin(), Cursor[1].args().end());
  if (!nextCombination(Chosen, Candidates.size())) {
    Terms All;
    appendLeft(View, All);
    size_t Most =
        std::min(Candidates.size(), All.size() - std::min(All.size(), Reserve));
    size_t Size = !LargestFirst    ? Chosen.size() + 1
                  : Chosen.empty() ? Most
                                   : Chosen.size() - 1;
    if (Size == 0 || Size > Most)
      return NoTerm;
    for (Chosen.clear(); Chosen.size() < Size;)
      Chosen.push_back(number(Chosen.size()));
  }
  Cursor = Make.raw(sym::Pair, {Cursor[0], Make.raw(sym::Tuple, Chosen)});
  for (Term &Entry : Chosen) {
    if (size_t(Entry.smallValue()) >= Candidates.size())
      reportInvalidCode();
    Entry = Candidates[Entry.smallValue()];
  }
  while (View.is(sym::Link) || View.is(sym::View))
    View = View[0];
  if (!View.symbol().isAC())
    reportInvalidCode();
  return Large.join(View.symbol(), Chosen);
}

} // namespace rulec
