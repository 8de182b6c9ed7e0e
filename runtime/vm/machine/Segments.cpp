// The instructions that match lists by segments. Their positions are checked,
// since an image may be forged.

#include "runtime/vm/machine/Machine.h"

namespace rulec {

Term Machine::slice(const Instruction &I, const Term *Frame) {
  Term List = Frame[I.In[0]];
  auto Begin = uint64_t(Frame[I.In[1]].smallValue() + I.A),
       End = uint64_t(Frame[I.In[2]].smallValue() - I.B);
  if (Begin >= End || End > itemsOf(List).size())
    reportInvalidCode();
  return Large.lists().slice(List, Begin, End);
}

Term Machine::skip(const Instruction &I, ArrayRef<Term> In) {
  ArrayRef<Term> Items = itemsOf(In[0]), Wanted = In[3].is(In[0].symbol())
                                                      ? itemsOf(In[3])
                                                      : In.slice(3, 1);
  auto Begin = uint64_t(In[1].smallValue() + I.A),
       End = uint64_t(In[2].smallValue() - I.B);
  if (Begin > End || End > Items.size())
    reportInvalidCode();
  bool Fits = Wanted.size() <= End - Begin &&
              std::equal(Wanted.begin(), Wanted.end(), Items.begin() + Begin,
                         [&](Term A, Term B) { return Large.same(A, B); });
  return Fits ? Term::small(int64_t(Begin + Wanted.size())) : NoTerm;
}

Term Machine::insert(const Instruction &I, ArrayRef<Term> In) {
  auto Begin = uint64_t(In[1].smallValue()),
       End = uint64_t(In[2].smallValue() + I.A);
  size_t Size = itemsOf(In[0]).size();
  if (Begin > End || End > Size)
    reportInvalidCode();
  Terms Parts;
  if (Begin > 0)
    Parts.push_back(Large.lists().slice(In[0], 0, Begin));
  Parts.append(In.begin() + 3, In.end());
  if (End < Size)
    Parts.push_back(Large.lists().slice(In[0], End, Size));
  Term Whole = Large.join(In[0].symbol(), Parts);
  Swept.noteStep(In[0], Whole, int64_t(Begin), int64_t(Size - End));
  return Whole;
}

int64_t Machine::seek(Term List, int64_t Next, int64_t Last, size_t Offset,
                      Term Wanted) {
  ArrayRef<Term> Items = itemsOf(List);
  if (Next > Last)
    return Next;
  if (Offset >= Items.size() || size_t(Last) >= Items.size() - Offset)
    reportInvalidCode();
  const Term *Start = Items.begin() + Offset, *End = Start + Last + 1;
  return (Wanted.isSmall() || Wanted.isName()
              ? std::find(Start + Next, End, Wanted)
              : std::find_if(Start + Next, End,
                             [&](Term T) { return mayBeEqual(T, Wanted); })) -
         Start;
}

} // namespace rulec
