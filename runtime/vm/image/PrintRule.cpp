#include "runtime/vm/image/PrintRule.h"

#include "runtime/term/Traversal.h"

#include "llvm/ADT/StringExtras.h"

namespace rulec {

std::string printGuard(const Module &M, const Rule &R, const Guard &G) {
  if (!G.Text.empty())
    return G.Text;
  SmallVector<std::string, 2> Arguments;
  for (Term T : G.Arguments)
    Arguments.push_back(printPattern(M, R, T));
  std::string Name =
      G.Consults ? infoOf(*G.Consults).Name : infoOf(G.Asks).Name;
  if (!G.Consults && isComparison(G.Asks))
    return Arguments[0] + " " + (G.Answer ? Name : "!=") + " " + Arguments[1];
  return (G.Answer ? "" : "not ") + Name + "(" + llvm::join(Arguments, ", ") +
         ")";
}

std::string printPattern(const Module &M, const Rule &R, Term T, bool WithMarks,
                         const Notation &Style) {
  // Variables and applied rulesets become names of a table of their own.
  SymbolTable Names(&M.Symbols);
  Arena Nodes;
  Builder Make(Nodes);
  Term Named = foldTerm<Term>(T, [&](Term Sub, ArrayRef<Term> Arguments) {
    if (Sub.is(sym::Variable)) {
      StringRef Name = R.Variables[variableOf(Sub)];
      return Names.internConstant(
          isAnonymous(Name) ? "?" : (WithMarks ? "?" : "") + Name.str());
    }
    if (Sub.is(sym::Oracle))
      return Make.raw(
          Names.intern(infoOf(operationOf(Sub)).Name, Symbol::Sequence),
          Arguments.drop_front());
    if (const SymbolDetails *Own = Names.details(Sub.symbol());
        Own && !Own->Function.empty())
      return Arguments.empty()
                 ? Names.internConstant(Own->Function)
                 : Make.raw(Names.intern(Own->Function, Symbol::Sequence),
                            Arguments);
    if (!Sub.is(sym::Apply))
      return Make.rebuild(Sub, Arguments);
    if (M.callsFunction(Sub))
      return Arguments[1];
    return WithMarks && !M[rulesetOf(Sub)].Name.empty()
               ? Make.raw(Names.intern(M[rulesetOf(Sub)].Name, 1), Arguments[1])
               : Arguments[1];
  });
  return toString(Named, Names, {&Style});
}

} // namespace rulec
