#include "compiler/analysis/Patterns.h"

#include "runtime/support/Budget.h"

namespace rulec {

static void visitParts(Term T, Path &Where,
                       function_ref<void(Term, const Path &)> Visit) {
  Visit(T, Where);
  for (uint32_t I = 0; I < partsOf(T).size(); ++I) {
    Where.push_back(I);
    visitParts(T[I], Where, Visit);
    Where.pop_back();
  }
}

void forEachPart(Term T, function_ref<void(Term, const Path &)> Visit) {
  Path Where;
  visitParts(T, Where, Visit);
}

bool anyPart(Term T, function_ref<bool(Term)> Holds) {
  return Holds(T) || llvm::any_of(partsOf(T), [&](Term Part) {
           return anyPart(Part, Holds);
         });
}

Term mapParts(Term T, Builder Make, function_ref<Term(Term)> Change) {
  if (partsOf(T).empty())
    return Change(T);
  Terms Arguments;
  for (Term Part : T.args())
    Arguments.push_back(mapParts(Part, Make, Change));
  return Change(Make.rebuild(T, Arguments));
}

Term replaceAt(Term T, ArrayRef<uint32_t> Where, Term New, Builder Make) {
  if (Where.empty())
    return New;
  Terms Arguments(T.args().begin(), T.args().end());
  Arguments[Where[0]] = replaceAt(T[Where[0]], Where.drop_front(), New, Make);
  return Make.rebuild(T, Arguments);
}

size_t sizeOf(Term T) {
  size_t Size = 0;
  anyPart(T, [&](Term) { return ++Size >= MaxRuleDepth; });
  return Size;
}

std::map<uint32_t, unsigned> variablesOf(Term T) {
  std::map<uint32_t, unsigned> Counts;
  forEachPart(T, [&](Term Part, const Path &) {
    if (isVariable(Part))
      ++Counts[variableOf(Part)];
  });
  return Counts;
}

bool isLinear(Term T) {
  return llvm::all_of(variablesOf(T),
                      [](const auto &Count) { return Count.second == 1; });
}

Term substitute(Term T, const Substitution &Values, Builder Make) {
  return mapParts(T, Make, [&](Term Part) {
    auto Found =
        isVariable(Part) ? Values.find(variableOf(Part)) : Values.end();
    return Found == Values.end() ? Part : Found->second;
  });
}

void renumber(MutableArrayRef<Term> All, uint32_t First, Builder Make) {
  Substitution Numbers;
  for (Term &T : All)
    T = mapParts(T, Make, [&](Term Part) {
      if (!isVariable(Part))
        return Part;
      auto [Entry, IsNew] = Numbers.try_emplace(variableOf(Part));
      if (IsNew)
        Entry->second = makeVariable(First++, Make);
      return Entry->second;
    });
}

Equation renumbered(Equation E, uint32_t First, Builder Make) {
  Term Sides[] = {E.Left, E.Right};
  renumber(Sides, First, Make);
  return {Sides[0], Sides[1]};
}

static bool haveSameHead(Term A, Term B) {
  return A.isInteger()
             ? equal(A, B)
             : A.symbol() == B.symbol() && A.args().size() == B.args().size();
}

static bool matchInto(Term Pattern, Term Subject, Substitution &Values) {
  if (isVariable(Pattern))
    return equal(Values.try_emplace(variableOf(Pattern), Subject).first->second,
                 Subject);
  if (!haveSameHead(Pattern, Subject))
    return false;
  for (auto [Part, Other] : llvm::zip(Pattern.args(), Subject.args()))
    if (!matchInto(Part, Other, Values))
      return false;
  return true;
}

std::optional<Substitution> match(Term Pattern, Term Subject) {
  Substitution Values;
  return matchInto(Pattern, Subject, Values) ? std::optional(Values)
                                             : std::nullopt;
}

/// No variable that Values binds occurs in its terms.
static bool unifyInto(Term A, Term B, Substitution &Values, Builder Make) {
  if (!isVariable(A) && !isVariable(B)) {
    if (!haveSameHead(A, B))
      return false;
    for (auto [Part, Other] : llvm::zip(A.args(), B.args()))
      if (!unifyInto(Part, Other, Values, Make))
        return false;
    return true;
  }
  if (!isVariable(A))
    std::swap(A, B);
  B = substitute(B, Values, Make);
  if (auto Bound = Values.find(variableOf(A)); Bound != Values.end())
    return unifyInto(Bound->second, B, Values, Make);
  if (equal(A, B))
    return true;
  if (anyPart(B, [&](Term Part) { return equal(Part, A); }))
    return false;
  Substitution One = {{variableOf(A), B}};
  for (auto &[Variable, Value] : Values)
    if (sizeOf(Value = substitute(Value, One, Make)) == MaxRuleDepth)
      throw LimitReached("a unifier is too large");
  Values.merge(One);
  return true;
}

std::optional<Substitution> unify(Term A, Term B, Builder Make) {
  Substitution Values;
  return unifyInto(A, B, Values, Make) ? std::optional(Values) : std::nullopt;
}

} // namespace rulec
