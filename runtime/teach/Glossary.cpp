#include "runtime/teach/Glossary.h"

#include "runtime/algebra/Constants.h"
#include "runtime/prove/Derivative.h"
#include "runtime/term/Binders.h"
#include "runtime/term/Traversal.h"

namespace rulec {

/// The u of du and of u'.
static std::optional<Term> primitiveOf(Term Name, SymbolTable &Symbols) {
  StringRef Text = Symbols.name(Name.symbol());
  return Text.size() > 1 && (Text.consume_back("'") || Text.consume_front("d"))
             ? std::optional(Symbols.internConstant(Text))
             : std::nullopt;
}

std::optional<Term> Glossary::valueOf(Term Name, Lesson &L) const {
  if (llvm::is_contained(L.Own, Name))
    return Name;
  std::optional<Term> Stem = primitiveOf(Name, L.W.Symbols);
  if (std::optional<Term> Base = Stem ? valueOf(*Stem, L) : std::nullopt)
    return L.M.Roles.Derivative && L.needsRules(*Base)
               ? L.W.Make.raw(*L.M.Roles.Derivative, {*Base, L.Variable})
               : derivativeOf(*Base, L.Variable, L.W);
  for (auto [Known, Value] : llvm::reverse(Entries))
    if (Known == Name)
      return Value;
  return std::nullopt;
}

Terms Glossary::newNames(Term T, Lesson &L) const {
  Terms Names = unknownsOf(T, L.W);
  llvm::erase_if(Names, [&](Term Name) {
    return valueOf(Name, L) || !mentionsAny(T, Name) ||
           L.W.Symbols.isDeclared(Name.symbol());
  });
  return Names;
}

Term Glossary::meaningOf(Term Root, Lesson &L) const {
  Builder Make = L.W.Make;
  // An integral or a derivative by u is one by x, with du/dx as a factor.
  Root = foldTerm<Term>(Root, [&](Term T, ArrayRef<Term> Parts) {
    bool IsIntegral = T.symbol() == L.M.Roles.Integral;
    std::optional<Term> Inner =
        (IsIntegral || T.symbol() == L.M.Roles.Derivative) && T[1].isName() &&
                !llvm::is_contained(L.Own, T[1])
            ? valueOf(T[1], L)
            : std::nullopt;
    std::optional<Term> Slope =
        Inner ? derivativeOf(*Inner, L.Variable, L.W) : std::nullopt;
    if (!Slope)
      return Make.rebuild(T, Parts);
    return IsIntegral
               ? Make.raw(T.symbol(),
                          {Make.product({Parts[0], *Slope}), L.Variable})
               : Make.quotient(Make.raw(T.symbol(), {Parts[0], L.Variable}),
                               *Slope);
  });
  // A symbol such as int(f, u, 1, 2) has a name of its own.
  auto Children = [&](Term T) {
    return T.args().size() > 2 && T[1].isName() && L.needsRules(T) &&
                   !sym::isOperator(T.symbol()) && !isStatement(T)
               ? ArrayRef<Term>()
               : T.args();
  };
  return foldTerm<Term>(Root, Children, [&](Term T, ArrayRef<Term> Parts) {
    return isUnknown(T, L.W.Symbols) ? valueOf(T, L).value_or(T)
           : Parts.empty()           ? T
                                     : Make.rebuild(T, Parts);
  });
}

bool Glossary::occursIn(Term T) const {
  return llvm::any_of(Entries,
                      [&](auto &Entry) { return mentionsAny(T, Entry.first); });
}

bool Glossary::isSubstituted(Term T, Lesson &L) const {
  return occursIn(T) && !mentionsAny(T, L.Sought) &&
         llvm::all_of(Entries, [&](auto &Entry) {
           return !mentionsAny(T, Entry.first) ||
                  mentionsAny(Entry.second, L.Sought);
         });
}

bool Glossary::define(Term Name, Term Value, Lesson &L) {
  // What was said of an old name's derivative goes with it.
  if (valueOf(Name, L))
    Entries.clear();
  for (auto [Known, Slope] : Entries)
    if (primitiveOf(Known, L.W.Symbols) == Name)
      if (std::optional<Term> Own = derivativeOf(Value, L.Variable, L.W);
          Own && L.compare(Slope, *Own).Outcome == Verdict::No)
        return false;
  Entries.emplace_back(Name, Value);
  return true;
}

bool Glossary::fit(Term Equation, Lesson &L) {
  constexpr size_t MaxNames = 8;
  Terms Names = newNames(Equation, L), Instances;
  Equation = meaningOf(Equation, L);
  // These are seldom poles.
  for (int64_t At = 11; Instances.size() < Names.size(); At += 2)
    Instances.push_back(
        valueAt({{L.Variable, Term::small(At)}}, Equation, L.W));
  std::optional<Term> Solved =
      Names.size() <= MaxNames
          ? L.ask(L.M.Roles.Solver, L.W.Make.apply(sym::And, Instances))
          : std::nullopt;
  Point Values;
  for (Term Part : Solved ? operandsOf(sym::And, *Solved) : ArrayRef<Term>())
    if (Part.is(sym::Equal) && llvm::is_contained(Names, Part[0]) &&
        !mentionsAny(Part[1], Names))
      Values.emplace_back(Part[0], Part[1]);
  if (Values.size() != Names.size() ||
      !L.isSame(valueAt(Values, Equation[0], L.W),
                valueAt(Values, Equation[1], L.W)))
    return false;
  Entries.append(Values);
  return true;
}

void Glossary::assumeUsual(Term T, Term Line, Lesson &L) {
  for (Term Name : newNames(T, L)) {
    while (std::optional<Term> Stem = primitiveOf(Name, L.W.Symbols))
      Name = *Stem;
    for (Term About : {Line, L.Solution.Input})
      if (std::optional<Term> Value =
              valueOf(Name, L) ? std::nullopt
                               : L.ask(L.M.Roles.Naming, About, Name))
        Entries.emplace_back(Name, *Value);
  }
}

} // namespace rulec
