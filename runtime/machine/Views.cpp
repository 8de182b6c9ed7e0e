#include "runtime/machine/Views.h"

#include "runtime/algebra/Calculate.h"
#include "runtime/algebra/Workspace.h"
#include "runtime/term/Equality.h"
#include "runtime/term/Traversal.h"

#include "llvm/ADT/SmallBitVector.h"

namespace rulec {

/// The compiler's code never gives cause for this, but an image may be forged.
static void require(bool Holds) {
  if (!Holds)
    throw TermFault("the module's code is invalid");
}

namespace {

/// A view, unwound.
struct Operands {
  explicit Operands(Term View) : Subject(View) {
    while (Subject.is(sym::Pair))
      Subject = Subject[0];
    All = Subject.args();
    Taken.resize(All.size());
    for (; View.is(sym::Pair); View = View[0]) {
      require(View[1].isSmall() && size_t(View[1].smallValue()) < All.size());
      Taken.set(View[1].smallValue());
    }
  }

  Symbol op() const {
    require(Subject.symbol().isAC());
    return Subject.symbol();
  }
  /// Takes an operand equal to Value, and returns its position.
  std::optional<size_t> claim(Term Value) {
    for (size_t I = 0; I < All.size(); ++I) {
      if (!Taken[I] && equalByHash(All[I], Value)) {
        Taken.set(I);
        return I;
      }
    }
    return std::nullopt;
  }

  Term Subject;
  ArrayRef<Term> All;
  llvm::SmallBitVector Taken;
};

} // namespace

static Term position(size_t Index) { return Term::small(int64_t(Index)); }

std::optional<Term> Views::open(Term &Cursor, Term Subject, Symbol Op,
                                size_t MinOperands, SignSplit Split) const {
  if (Cursor == Zero) {
    Cursor = One;
    if (Subject.is(Op) && Subject.args().size() >= MinOperands)
      return Subject;
  }
  if (std::exchange(Cursor, MinusOne) != One || Split == SignSplit::Never ||
      (Split == SignSplit::InProducts && !Subject.is(sym::Mul)))
    return std::nullopt;
  Terms Factors =
      Subject == MinusOne ? Terms{MinusOne, One} : Make.splitSigns(Subject);
  if (Factors.size() == operandsOf(sym::Mul, Subject).size() ||
      Factors.size() < MinOperands)
    return std::nullopt;
  return Make.raw(sym::Mul, Factors);
}

std::optional<Term> Views::pick(Term &Cursor, Term View) const {
  Operands Left(View);
  size_t Next = Cursor.is(sym::Pair) ? Cursor[1].smallValue() + 1 : 0;
  while (Next < Left.All.size() && Left.Taken[Next])
    ++Next;
  if (Next >= Left.All.size())
    return std::nullopt;
  Cursor = Make.raw(sym::Pair, {View, position(Next)});
  return Left.All[Next];
}

/// The cursor of a choice is a pair of tuples: the operands to choose from, and
/// the numbers of those that are chosen.
Term Views::startChoice(Term View, ArrayRef<Term> Others) const {
  Operands Own(View);
  SmallVector<std::optional<Operands>, 2> Elsewhere;
  for (Term Other : Others)
    Elsewhere.push_back(Other == View ? std::nullopt
                                      : std::optional(Operands(Other)));
  Terms Candidates;
  DeadlinePoll Poll;
  for (size_t I = 0; I < Own.All.size(); ++I, Poll()) {
    if (Own.Taken[I])
      continue;
    Own.Taken.set(I);
    if (llvm::all_of(Elsewhere, [&](auto &Other) {
          return (Other ? *Other : Own).claim(Own.All[I]);
        }))
      Candidates.push_back(Own.All[I]);
  }
  return Make.raw(sym::Pair, {Make.raw(sym::Tuple, Candidates), Zero});
}

/// The next combination of the same size, in lexicographic order.
static bool nextCombination(MutableArrayRef<Term> Chosen, size_t Candidates) {
  for (size_t I = Chosen.size(); I-- > 0;) {
    if (size_t Next = Chosen[I].smallValue() + 1;
        Next + Chosen.size() - I <= Candidates) {
      for (Term &Later : Chosen.drop_front(I))
        Later = position(Next++);
      return true;
    }
  }
  return false;
}

std::optional<Term> Views::choose(Term &Cursor, Term View,
                                  ArrayRef<Term> Others, size_t Reserve,
                                  bool LargestFirst) const {
  if (!Cursor.is(sym::Pair))
    Cursor = startChoice(View, Others);
  Operands Own(View);
  ArrayRef<Term> Candidates = Cursor[0].args();
  Terms Chosen(Cursor[1].args().begin(), Cursor[1].args().end());
  if (!nextCombination(Chosen, Candidates.size())) {
    size_t Left = Own.All.size() - Own.Taken.count();
    size_t Most = std::min(Candidates.size(), Left - std::min(Left, Reserve));
    size_t Size = !LargestFirst    ? Chosen.size() + 1
                  : Chosen.empty() ? Most
                                   : Chosen.size() - 1;
    if (Size == 0 || Size > Most)
      return std::nullopt;
    for (Chosen.clear(); Chosen.size() < Size;)
      Chosen.push_back(position(Chosen.size()));
  }
  Cursor = Make.raw(sym::Pair, {Cursor[0], Make.raw(sym::Tuple, Chosen)});
  for (Term &Entry : Chosen) {
    require(size_t(Entry.smallValue()) < Candidates.size());
    Entry = Candidates[Entry.smallValue()];
  }
  return Make.apply(Own.op(), Chosen);
}

std::optional<Term> Views::take(Term View, Term Value) const {
  Operands Left(View);
  Symbol Op = Left.op();
  auto TakeAll = [&](ArrayRef<Term> Wanted) -> std::optional<Term> {
    Term Result = View;
    for (Term Operand : Wanted) {
      std::optional<size_t> Where = Left.claim(Operand);
      if (!Where)
        return std::nullopt;
      Result = Make.raw(sym::Pair, {Result, position(*Where)});
    }
    return Result;
  };
  std::optional<Term> Result = TakeAll(operandsOf(Op, Value));
  if (Result || Op != sym::Mul || !llvm::is_contained(Left.All, MinusOne))
    return Result;
  // The view may have its signs split where the value has not.
  Left = Operands(View);
  return TakeAll(Make.splitSigns(Value));
}

bool Views::hasRest(Term View) const { return !Operands(View).Taken.all(); }

std::optional<Term> Views::rest(Term View) const {
  Operands Left(View);
  Terms Kept;
  for (size_t I = 0; I < Left.All.size(); ++I)
    if (!Left.Taken[I])
      Kept.push_back(Left.All[I]);
  if (Kept.empty())
    return std::nullopt;
  return Make.apply(Left.op(), Kept);
}

Term Views::splice(Term View, ArrayRef<Term> Values) const {
  Operands Left(View);
  require(Left.Taken.any());
  SmallVector<Term, 16> Result;
  size_t First = Left.Taken.find_first();
  for (size_t I = 0; I < Left.All.size(); ++I) {
    if (I == First)
      llvm::append_range(Result, Values);
    else if (!Left.Taken[I])
      Result.push_back(Left.All[I]);
  }
  return Make.apply(Left.op(), Result);
}

std::optional<Views::Calculated> Views::calculate(Calculation Kind,
                                                  Term Subject) const {
  Symbol Op = operatorOf(Kind);
  if (!Subject.is(Op) || llvm::count_if(Subject.args(), isNumeral) < 2)
    return std::nullopt;
  Terms Numerals;
  Term View = Subject;
  for (size_t I = 0; I < Subject.args().size(); ++I) {
    if (isNumeral(Subject[I])) {
      Numerals.push_back(Subject[I]);
      View = Make.raw(sym::Pair, {View, position(I)});
    }
  }
  std::optional<Term> Value = rulec::calculate(Kind, Numerals, Make);
  if (!Value)
    return std::nullopt;
  return Calculated{View, *Value,
                    Numerals == Subject.args() ? Subject
                                               : Make.apply(Op, Numerals)};
}

} // namespace rulec
