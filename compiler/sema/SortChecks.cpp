#include "compiler/sema/SortChecks.h"

#include "runtime/algebra/Constants.h"
#include "runtime/support/Names.h"
#include "runtime/term/Sorts.h"

namespace rulec {

bool isKnownConstant(Term Name, const SymbolTable &Symbols) {
  return !isUnknown(Name, Symbols) || Symbols.isDeclared(Name.symbol()) ||
         Symbols.name(Name.symbol()) == ErrorName;
}

std::string unknownConstantMessage(StringRef Name, const SymbolTable &Symbols) {
  std::vector<StringRef> Known;
  for (uint32_t I = sym::FirstNamed; I < Symbols.size(); ++I)
    if (Symbols[I].isConstant() && Symbols.isDeclared(Symbols[I]))
      Known.push_back(Symbols.name(Symbols[I]));
  std::string Hint = didYouMean(Name, Known);
  return "unknown constant '" + Name.str() + "'" +
         (Hint.empty() ? "; declare it with 'symbol', or write '?" +
                             Name.str() + "' for a variable"
                       : Hint);
}

/// A variable has all the sorts of its places, so each two must overlap.
static void narrow(Term Variable, Sort Wanted, Position Where, Variables &Scope,
                   const SemaContext &Context) {
  const SymbolTable &Symbols = Context.M.Symbols;
  SmallVector<Sort, 2> &Known = Scope.Sorts[variableOf(Variable)];
  for (Sort Own : Known)
    if (!overlap(Own, Wanted, Symbols))
      return Context.error(
          Where, "'?" + Scope.Names[variableOf(Variable)] + "' has the sort " +
                     Symbols.sort(Own).Name + ", but the sort " +
                     Symbols.sort(Wanted).Name + " is expected here");
  if (!llvm::is_contained(Known, Wanted))
    Known.push_back(Wanted);
}

void checkSorts(Symbol S, ArrayRef<Term> Arguments, ArrayRef<Position> Places,
                Variables &Scope, const SemaContext &Context) {
  const SymbolTable &Symbols = Context.M.Symbols;
  // A file without sorts answers only for those of the symbols that it imports.
  if (Context.IgnoresSorts || (!Context.IsSorted && !Symbols.details(S)))
    return;
  for (size_t I = 0; I < Arguments.size(); ++I) {
    Term T = Arguments[I];
    Sort Wanted = argumentSort(S, I, Symbols);
    if (T.is(sym::Variable))
      narrow(T, Wanted, Places[I], Scope, Context);
    else if (std::optional<std::string> Fault =
                 sortFault(S, Arguments, I, Symbols))
      Context.error(Places[I], *Fault);
    else if (Wanted >= Sort::FirstOwn && !Context.AllowsUnknowns &&
             T.isName() && !isKnownConstant(T, Symbols))
      Context.error(Places[I],
                    unknownConstantMessage(Symbols.name(T.symbol()), Symbols));
  }
}

void checkSides(Term Left, Term Right, Position Where, Variables &Scope,
                const SemaContext &Context) {
  const SymbolTable &Symbols = Context.M.Symbols;
  if (!Context.IsSorted && !Symbols.details(Left.symbol()))
    return;
  Sort Wanted = sortOf(Left, Symbols),
       Own = sortOf(Context.M.withoutArithmetic(Right, Context.builder()),
                    Symbols);
  if (Right.is(sym::Variable))
    narrow(Right, Wanted, Where, Scope, Context);
  else if (!overlap(Own, Wanted, Symbols))
    Context.error(Where, "this has the sort " + Symbols.sort(Own).Name +
                             ", but the left side has the sort " +
                             Symbols.sort(Wanted).Name);
}

} // namespace rulec
