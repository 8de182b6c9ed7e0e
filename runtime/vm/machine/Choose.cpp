// Enumerating the sets of operands that a variable can stand for.
//
// The cursor is a pair of tuples: the operands to choose from, and the numbers
// of those that are chosen. Operands that must be chosen are in neither.

#include "runtime/term/Traversal.h"
#include "runtime/vm/machine/Views.h"

#include "llvm/ADT/DenseSet.h"

namespace rulec {

static Term number(size_t Index) { return Term::small(int64_t(Index)); }

constexpr auto ByHash = [](Term A, Term B) { return hashOf(A) < hashOf(B); };

static llvm::SmallDenseSet<Node *, 8> setOf(ArrayRef<Term> All) {
  llvm::SmallDenseSet<Node *, 8> Set;
  for (Term T : All)
    Set.insert(T.node());
  return Set;
}

/// Of the choices of one size, those with a factor 1 come last, since to share
/// it changes nothing: in (1*x)/(1*x) the common factor is x.
static void putOneLast(MutableArrayRef<Term> Candidates) {
  if (llvm::is_contained(Candidates, One))
    std::ranges::stable_partition(Candidates, [](Term T) { return T != One; });
}

/// A variable that Others must hold too takes an operand from each of them, and
/// one more from View for each time that View is among them.
Term Views::startChoice(Term View, ArrayRef<Term> Others,
                        ArrayRef<Term> Forced) const {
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
    std::ranges::sort(Next.Sorted, ByHash);
    Next.IsClaimed.resize(Next.Sorted.size());
    Next.Wanted = llvm::count(Others, Other) + (Other == View);
  }
  DeadlinePoll Poll;
  auto IsForced = setOf(Forced);
  for (Term Operand : Own) {
    auto Claim = [&](Supply &From) {
      size_t Missing = From.Wanted;
      for (Term &Equal : std::ranges::equal_range(From.Sorted, Operand, ByHash))
        if (Poll(), Missing && !From.IsClaimed[&Equal - From.Sorted.data()] &&
                        Large.same(Equal, Operand))
          Missing -= From.IsClaimed[&Equal - From.Sorted.data()] = true;
      return Missing == 0;
    };
    bool IsSupplied = llvm::all_of(Supplies, Claim);
    if (IsSupplied && !IsForced.contains(Operand.node()))
      Candidates.push_back(Operand);
    else if (!IsSupplied && IsForced.contains(Operand.node()))
      return NoTerm;
  }
  putOneLast(Candidates);
  return Candidates.empty() && Forced.empty()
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

/// A bit for each operand of a flat term that has the hash of another.
static uint64_t repeatedAmong(ArrayRef<Term> Operands) {
  // Open addressing, with the numbers of operands from 1.
  std::array<uint8_t, 256> Seen{};
  uint64_t Repeated = 0;
  for (size_t I = 0; I < Operands.size(); ++I) {
    uint32_t Hash = hashOf(Operands[I]);
    uint8_t At = Hash;
    while (Seen[At] && hashOf(Operands[Seen[At] - 1]) != Hash)
      ++At;
    if (Seen[At])
      Repeated |= uint64_t(1) << I | uint64_t(1) << (Seen[At] - 1);
    Seen[At] = I + 1;
  }
  return Repeated;
}

/// As startChoice(), for a variable that stands so many times in one flat term
/// and nowhere else.
Term Views::startRepeats(const Flat &Own, size_t Times) const {
  Terms Candidates;
  uint64_t Unclaimed = repeatedAmong(Own.Operands) & Own.left();
  for (uint64_t Left = Unclaimed; Left; Left &= Left - 1) {
    Term Operand = Own.Operands[std::countr_zero(Left)];
    size_t Missing = Times;
    for (uint64_t Rest = Unclaimed; Rest && Missing; Rest &= Rest - 1)
      if (Term Other = Own.Operands[std::countr_zero(Rest)];
          mayBeEqual(Other, Operand) && Large.same(Other, Operand))
        Unclaimed ^= Rest & -Rest, --Missing;
    if (!Missing)
      Candidates.push_back(Operand);
  }
  putOneLast(Candidates);
  return Candidates.empty()
             ? NoTerm
             : Make.raw(sym::Pair, {Make.raw(sym::Tuple, Candidates), Zero});
}

/// The operands that are forced or chosen, in the order in which All has them.
static Terms inWrittenOrder(Terms All, ArrayRef<Term> Forced,
                            ArrayRef<Term> Chosen) {
  auto IsForced = setOf(Forced);
  size_t Ones = llvm::count(Chosen, One);
  llvm::erase_if(All, [&](Term T) {
    bool IsNext = T == One ? Ones && Ones-- : !Chosen.empty() && Chosen[0] == T;
    Chosen = Chosen.drop_front(IsNext && T != One);
    return !IsNext && !IsForced.contains(T.node());
  });
  return All;
}

Term Views::choose(Term &Cursor, Term View, ArrayRef<Term> Others,
                   const Instruction &I) const {
  ArrayRef<Term> Forced = I.C ? Others.back().args() : ArrayRef<Term>();
  Others = Others.drop_back(I.C != 0);
  if (!Cursor.is(sym::Pair)) {
    Flat Own;
    bool IsAlone = Own.read(View) && Forced.empty() && !Others.empty() &&
                   size_t(llvm::count(Others, View)) == Others.size();
    Term Start = IsAlone ? startRepeats(Own, Others.size() + 1)
                         : startChoice(View, Others, Forced);
    if (Start == NoTerm)
      return NoTerm;
    Cursor = Start;
  }
  ArrayRef<Term> Candidates = Cursor[0].args();
  Terms Chosen(Cursor[1].args().begin(), Cursor[1].args().end());
  if (!nextCombination(Chosen, Candidates.size())) {
    int64_t Least = Forced.empty(),
            Most = std::min<int64_t>(Candidates.size(),
                                     int64_t(countLeft(View) - Forced.size()) -
                                         I.B);
    int64_t Size = Cursor[1] == Zero ? (I.A ? Most : Least)
                                     : int64_t(Chosen.size()) + (I.A ? -1 : 1);
    if (Size < Least || Size > Most)
      return NoTerm;
    for (Chosen.clear(); int64_t(Chosen.size()) < Size;)
      Chosen.push_back(number(Chosen.size()));
  }
  Cursor = Make.raw(sym::Pair, {Cursor[0], Make.raw(sym::Tuple, Chosen)});
  for (Term &Entry : Chosen) {
    if (size_t(Entry.smallValue()) >= Candidates.size())
      reportInvalidCode();
    Entry = Candidates[Entry.smallValue()];
  }
  if (!Forced.empty() || (Chosen.size() > 1 && Chosen.back() == One)) {
    Terms All;
    appendLeft(View, All);
    Chosen = inWrittenOrder(std::move(All), Forced, Chosen);
  }
  while (View.is(sym::Link) || View.is(sym::View))
    View = View[0];
  if (!View.symbol().isAC() || Chosen.empty())
    reportInvalidCode();
  return Large.join(View.symbol(), Chosen);
}

} // namespace rulec
