#include "runtime/term/Sorts.h"

#include "runtime/term/Signs.h"
#include "runtime/term/Traversal.h"

#include "llvm/Support/FormatVariadic.h"

namespace rulec {

bool isSubsort(Sort Own, Sort Wanted, const SymbolTable &Symbols) {
  return Own == Wanted || Own == Sort::Any || Wanted == Sort::Any ||
         llvm::is_contained(Symbols.sort(Wanted).Includes, Own);
}

bool overlap(Sort A, Sort B, const SymbolTable &Symbols) {
  return isSubsort(A, B, Symbols) ||
         llvm::any_of(Symbols.sort(A).Includes,
                      [&](Sort Part) { return isSubsort(Part, B, Symbols); });
}

/// Whether it gives an integer for integers.
static bool keepsIntegers(Symbol S, const SymbolTable &Symbols) {
  return S == sym::Add || S == sym::Mul || S == sym::Pow || S == sym::Min ||
         S == sym::Max || Symbols.is(S, Function::Abs);
}

static bool givesIntegers(Symbol S, const SymbolTable &Symbols) {
  return (S.index() >= sym::IntegerDiv.index() &&
          S.index() <= sym::Factorial.index()) ||
         Symbols.is(S, Function::Floor) || Symbols.is(S, Function::Ceil) ||
         Symbols.is(S, Function::Sign);
}

static bool takesNumbers(Symbol S, const SymbolTable &Symbols) {
  return sym::isOperator(S) || Symbols.function(S) || givesIntegers(S, Symbols);
}

/// For a term whose sort does not depend on its arguments.
static Sort sortOfHead(Term T, const SymbolTable &Symbols) {
  bool IsCall = T.is(sym::Apply);
  Symbol S = (IsCall ? T[1] : T).symbol();
  const SymbolDetails *Own = Symbols.details(S);
  if (Own && Own->Sorts && (!IsCall || !Own->Function.empty()))
    return Own->Sorts->Result;
  if (IsCall)
    return Sort::Any;
  if (T.isInteger() || givesIntegers(S, Symbols))
    return Sort::Integer;
  if (sym::isStatement(S) || T == Symbols.truth(true) ||
      T == Symbols.truth(false))
    return Sort::Boolean;
  if (Symbols.function(S) || Symbols.standardConstant(T))
    return Sort::Real;
  return S.isString() ? Sort::String : Sort::Any;
}

Sort sortOf(Term Root, const SymbolTable &Symbols) {
  // Arithmetic has the widest sort of its operands.
  Sort Widest = Sort::Integer;
  auto Widen = [&](Sort Next) {
    if (!isSubsort(Next, Widest, Symbols))
      Widest = Next;
  };
  auto IsArithmetic = [&](Term T) {
    return T.is(sym::Div) || keepsIntegers(T.symbol(), Symbols);
  };
  if (!IsArithmetic(Root))
    return sortOfHead(Root, Symbols);
  walkTerm(Root, [&](Term T) {
    if (!IsArithmetic(T))
      return Widen(sortOfHead(T, Symbols)), Visit::Skip;
    if (T.is(sym::Div) || (T.is(sym::Pow) && hasMinus(T[1])))
      Widen(Sort::Real);
    return Visit::Descend;
  });
  return Widest;
}

Sort argumentSort(Symbol S, size_t Index, const SymbolTable &Symbols) {
  if (const SymbolDetails *Own = Symbols.details(S); Own && Own->Sorts)
    return Own->Sorts->argument(Index);
  return takesNumbers(S, Symbols)                     ? Sort::Real
         : sym::isStatement(S) && !sym::isRelation(S) ? Sort::Boolean
                                                      : Sort::Any;
}

std::optional<std::string> sortFault(Symbol S, ArrayRef<Term> Arguments,
                                     size_t Index, const SymbolTable &Symbols) {
  // A sum under a product has been checked, and is not walked again.
  Sort Wanted = argumentSort(S, Index, Symbols),
       Own = (takesNumbers(S, Symbols) ? sortOfHead : sortOf)(Arguments[Index],
                                                              Symbols);
  if (sym::isRelation(S) && Index == 1)
    Wanted = sortOf(Arguments[0], Symbols);
  // A sort that includes numbers can be calculated with.
  bool Fits = (Symbols.details(S) ? isSubsort : overlap)(Own, Wanted, Symbols);
  if (Fits)
    return std::nullopt;
  const SymbolDetails *Details = Symbols.details(S);
  return llvm::formatv(
      "this has the sort {0}, but '{1}' takes the sort {2} here",
      Symbols.sort(Own).Name,
      Details && !Details->Function.empty() ? StringRef(Details->Function)
                                            : Symbols.name(S),
      Symbols.sort(Wanted).Name);
}

} // namespace rulec
