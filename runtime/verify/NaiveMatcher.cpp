#include "runtime/verify/NaiveMatcher.h"

#include "runtime/term/Equality.h"
#include "runtime/term/Traversal.h"

namespace rulec {

std::optional<size_t> removeOperands(Terms &Operands, ArrayRef<Term> Part) {
  size_t First = Operands.size();
  for (Term Wanted : Part) {
    auto *Found =
        llvm::find_if(Operands, [&](Term T) { return equalByHash(T, Wanted); });
    if (Found == Operands.end())
      return std::nullopt;
    First = std::min<size_t>(First, Found - Operands.begin());
    Operands.erase(Found);
  }
  return First;
}

namespace {

/// Each function calls Next for every way to go on, until it returns true.
class Search {
public:
  using Next = function_ref<bool()>;

  Search(const Rule &R, const Workspace &W)
      : R(R), W(W), Bound(R.Variables.size()) {}

  bool match(Term Pattern, Term Subject, Next Then);
  Terms bindings() const;
  /// Takes over the values of the variables in Pattern.
  void know(Term Pattern, ArrayRef<Term> Values) {
    forEachSubterm(Pattern, [&](Term T) {
      if (T.is(sym::Variable))
        Bound[variableOf(T)] = Values[variableOf(T)];
    });
  }
  Leftover Left;

private:
  struct List {
    Symbol Op;
    Terms Patterns, Operands;
    bool IsRoot;
    /// How many of Operands stood before the first one taken.
    size_t Gap = SIZE_MAX;
  };

  bool matchAll(ArrayRef<Term> Patterns, ArrayRef<Term> Subjects, Next Then);
  bool matchList(Term Pattern, ArrayRef<Term> Items, Next Then);
  bool matchSegments(Symbol Op, ArrayRef<Term> Patterns, ArrayRef<Term> Items,
                     function_ref<bool(ArrayRef<Term> Rest)> Then);
  bool matchOperands(List L, Next Then);
  bool matchWithout(List L, ArrayRef<Term> Part, Next Then);
  bool matchPart(const List &L, Term Pattern, ArrayRef<Term> Part, Next Then);
  bool chooseOperands(const List &L, Term Variable, ArrayRef<Term> From,
                      Terms &Chosen, size_t Size, Next Then);
  bool isSingle(Term Variable, Symbol Op) const;
  bool isFree(Term P) const {
    return P.is(sym::Variable) && isUnconstrained(R, variableOf(P));
  }

  const Rule &R;
  const Workspace &W;
  std::vector<std::optional<Term>> Bound;
  DeadlinePoll Poll;
};

} // namespace

Terms Search::bindings() const {
  Terms All;
  for (const std::optional<Term> &Value : Bound)
    All.push_back(Value.value_or(Zero));
  return All;
}

bool Search::isSingle(Term Variable, Symbol Op) const {
  return llvm::any_of(R.Guards, [&](const Guard &G) {
    return excludesHead(G, Op) && llvm::any_of(G.Arguments, [&](Term T) {
             return identical(T, Variable);
           });
  });
}

bool Search::matchSegments(Symbol Op, ArrayRef<Term> Patterns,
                           ArrayRef<Term> Items,
                           function_ref<bool(ArrayRef<Term>)> Then) {
  if (Patterns.empty())
    return Then(Items);
  bool IsOne = !Patterns[0].is(sym::Variable) || isSingle(Patterns[0], Op);
  for (size_t Size = 1;
       Size <= (IsOne ? 1 : Items.size()) && Size <= Items.size(); ++Size)
    if (match(Patterns[0], W.Make.apply(Op, Items.take_front(Size)), [&] {
          return matchSegments(Op, Patterns.drop_front(),
                               Items.drop_front(Size), Then);
        }))
      return true;
  return false;
}

/// A variable at an end that nothing looks at takes all that is left there.
bool Search::matchList(Term Pattern, ArrayRef<Term> Items, Next Then) {
  bool IsRoot = Pattern == R.Left && !R.MatchesWhole;
  size_t Starts = IsRoot && !isFree(Pattern[0]) ? Items.size() : 1;
  for (size_t Start = 0; Start < Starts; ++Start)
    if (matchSegments(Pattern.symbol(), Pattern.args(), Items.drop_front(Start),
                      [&](ArrayRef<Term> Rest) {
                        if (IsRoot)
                          Left = {{Items.begin(), Items.begin() + Start},
                                  {Rest.begin(), Rest.end()}};
                        return (Rest.empty() ||
                                (IsRoot && !isFree(Pattern.args().back()))) &&
                               Then();
                      }))
      return true;
  return false;
}

bool Search::matchAll(ArrayRef<Term> Patterns, ArrayRef<Term> Subjects,
                      Next Then) {
  if (Patterns.empty())
    return Then();
  return match(Patterns[0], Subjects[0], [&] {
    return matchAll(Patterns.drop_front(), Subjects.drop_front(), Then);
  });
}

bool Search::matchWithout(List L, ArrayRef<Term> Part, Next Then) {
  Poll();
  std::optional<size_t> Where = removeOperands(L.Operands, Part);
  L.Gap = std::min(L.Gap, Where.value_or(0));
  return Where && matchOperands(std::move(L), Then);
}

bool Search::matchPart(const List &L, Term Pattern, ArrayRef<Term> Part,
                       Next Then) {
  return match(Pattern, W.Make.apply(L.Op, Part),
               [&] { return matchWithout(L, Part, Then); });
}

bool Search::chooseOperands(const List &L, Term Variable, ArrayRef<Term> From,
                            Terms &Chosen, size_t Size, Next Then) {
  if (Chosen.size() == Size)
    return matchPart(L, Variable, Chosen, Then);
  for (size_t I = 0; I + Size - Chosen.size() <= From.size(); ++I) {
    Chosen.push_back(From[I]);
    if (chooseOperands(L, Variable, From.drop_front(I + 1), Chosen, Size, Then))
      return true;
    Chosen.pop_back();
  }
  return false;
}

bool Search::matchOperands(List L, Next Then) {
  if (L.Patterns.empty() && L.IsRoot) {
    ArrayRef<Term> Stay = L.Operands;
    Left = {{Stay.begin(), Stay.begin() + L.Gap},
            {Stay.begin() + L.Gap, Stay.end()}};
  }
  if (L.Patterns.empty() || L.Operands.size() < L.Patterns.size())
    return L.Patterns.empty() && (L.IsRoot || L.Operands.empty()) && Then();

  // The pattern with the fewest choices goes first.
  auto *First = std::ranges::min_element(L.Patterns, {}, [&](Term P) {
    return !P.is(sym::Variable)   ? 1
           : Bound[variableOf(P)] ? 0
           : isSingle(P, L.Op)    ? 2
                                  : 3;
  });
  Term Pattern = *First;
  L.Patterns.erase(First);
  if (Pattern.is(sym::Variable) && Bound[variableOf(Pattern)]) {
    Term Value = *Bound[variableOf(Pattern)];
    Terms Split = L.Op == sym::Mul ? splitSigns(Value, W.Make) : Terms();
    return matchWithout(L, operandsOf(L.Op, Value), Then) ||
           (Split.size() > operandsOf(L.Op, Value).size() &&
            matchWithout(L, Split, Then));
  }
  Terms From, Chosen;
  bool Repeats =
      Pattern.is(sym::Variable) &&
      llvm::any_of(L.Patterns, [&](Term P) { return identical(P, Pattern); });
  for (Term Operand : L.Operands)
    if (!Repeats || llvm::count_if(L.Operands, [&](Term T) {
                      return equalByHash(T, Operand);
                    }) > 1)
      From.push_back(Operand);
  // Of two variables that nothing looks at, the second can take all but one.
  if (!Pattern.is(sym::Variable) || isSingle(Pattern, L.Op) ||
      (isFree(Pattern) &&
       llvm::any_of(L.Patterns, [&](Term P) { return isFree(P); })))
    return chooseOperands(L, Pattern, From, Chosen, 1, Then);
  if (L.Patterns.empty() && (!L.IsRoot || isFree(Pattern)))
    return matchPart(L, Pattern, From, Then);
  for (size_t Size = 1; Size <= From.size(); ++Size)
    if (chooseOperands(L, Pattern, From, Chosen,
                       L.Patterns.empty() ? From.size() + 1 - Size : Size,
                       Then))
      return true;
  return false;
}

bool Search::match(Term Pattern, Term Subject, Next Then) {
  Poll();
  if (Pattern.is(sym::Variable)) {
    std::optional<Term> &Value = Bound[variableOf(Pattern)];
    if (Value)
      return equal(*Value, Subject) && Then();
    Value = Subject;
    return Then() || (Value.reset(), false);
  }
  Symbol S = Pattern.symbol();
  if (S.isList())
    return Subject.is(S) && matchList(Pattern, Subject.args(), Then);
  if (!S.isAC())
    return Subject.is(S) &&
           (Pattern.args().empty()
                ? equal(Pattern, Subject) && Then()
                : matchAll(Pattern.args(), Subject.args(), Then));
  auto Among = [&](ArrayRef<Term> Operands) {
    auto HasEnoughLike = [&](Term P) {
      auto IsLike = [&](Term T) { return T.is(P.symbol()); };
      return P.is(sym::Variable) || matchesNegativeNumerals(P) ||
             llvm::count_if(Pattern.args(), [&](Term T) {
               return IsLike(T) && !matchesNegativeNumerals(T);
             }) <= llvm::count_if(Operands, IsLike);
    };
    return llvm::all_of(Pattern.args(), HasEnoughLike) &&
           matchOperands({S,
                          {Pattern.args().begin(), Pattern.args().end()},
                          {Operands.begin(), Operands.end()},
                          Pattern == R.Left && !R.MatchesWhole},
                         Then);
  };
  if (Subject.is(S) && Among(Subject.args()))
    return true;
  auto Repeats = [&](Term P) { return countInPatterns(variableOf(P), R) > 1; };
  if (S != sym::Mul || !(Subject.is(S) ? seesSigns(Pattern, Repeats)
                                       : matchesNegativeNumerals(Pattern)))
    return false;
  Terms Split =
      isSign(Subject) ? Terms{MinusSign, One} : splitSigns(Subject, W.Make);
  return Split.size() > operandsOf(S, Subject).size() && Among(Split);
}

bool forEachMatch(
    const Rule &R, Term Subject, const Workspace &W,
    function_ref<bool(MutableArrayRef<Term>, const Leftover &)> OnMatch) {
  Search Matches(R, W);
  return Matches.match(R.Left, Subject, [&] {
    Terms Bindings = Matches.bindings();
    return OnMatch(Bindings, Matches.Left);
  });
}

bool forEachMatch(const Rule &R, size_t Number, Term Subject,
                  MutableArrayRef<Term> Bindings, const Workspace &W,
                  function_ref<bool()> OnMatch) {
  Search Matches(R, W);
  Matches.know(R.Left, Bindings);
  for (const Guard &Earlier : arrayRef(R.Guards).take_front(Number)) {
    Matches.know(Earlier.Pattern.value_or(Zero), Bindings);
    for (uint32_t Result : Earlier.Results)
      Matches.know(W.Make.raw(sym::Variable, Term::small(Result)), Bindings);
  }
  return Matches.match(*R.Guards[Number].Pattern, Subject, [&] {
    llvm::copy(Matches.bindings(), Bindings.begin());
    return OnMatch();
  });
}

} // namespace rulec
