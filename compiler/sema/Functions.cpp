#include "compiler/sema/Functions.h"

#include "compiler/sema/Rules.h"
#include "runtime/term/Signs.h"
#include "runtime/term/Traversal.h"

namespace rulec {

Callable declareFunction(StringRef Name, size_t Arity, Position Where,
                         const SemaContext &Context) {
  SymbolTable &Symbols = Context.M.Symbols;
  Symbols.internConstant(NoValue);
  if (Arity > Symbol::MaxArity)
    Context.error(Where, "a function has at most " +
                             llvm::Twine(Symbol::MaxArity) + " arguments");
  Symbol Head = Symbols.intern("<" + Name.str() + " " +
                                   std::to_string(Symbols.size()) + ">",
                               std::min<size_t>(Arity, Symbol::MaxArity));
  Symbols.setDetails(Head, {.Function = Name.str()});
  return {Head, Context.add(Ruleset{.Name = Name.str(),
                                    .Where = Context.File.locate(Where),
                                    .Kind = RulesetKind::Function,
                                    .IsImported = true})};
}

void defineFunction(const Callable &Own, std::vector<RuleId> Cases,
                    const SemaContext &Context) {
  Rule Last{.Name = Context.M[Own.Cases].Name,
            .Right = Context.M.Symbols.internConstant(NoValue)};
  Terms Arguments;
  while (Arguments.size() < Own.Head.shape())
    Arguments.push_back(Context.variable(addAnonymous(Last.Variables)));
  Last.Left = Context.apply(Own.Head, Arguments);
  Cases.push_back(Context.add(std::move(Last)));
  Context.M[Own.Cases].Rules = std::move(Cases);
}

std::vector<RuleId> lowerCase(const ast::Case &Written, Symbol Head,
                              const SemaContext &Context) {
  Outline Parts{
      .Start = {.Name = Written.Title.Text, .Doc = Written.Doc},
      .Where = Written.Title.Where,
      .Left =
          [&](Variables &Scope) {
            return lowerHead(Head, Written.Arguments, Scope, Context);
          },
      .Right = [&](Variables &) { return Context.M.Symbols.truth(true); },
      .Guards = alternativesOf(Written.Guards, Context),
      .Calculates = Written.Kind == ast::Case::Of::Function};
  if (Parts.Calculates)
    Parts.setRight(Written.Value, Context);
  return lower(Parts, Context);
}

static RulesetId addArithmetic(const SemaContext &Context) {
  const SymbolTable &Symbols = Context.M.Symbols;
  Ruleset Own{.Kind = RulesetKind::Function, .IsImported = true};
  for (Calculation Kind : enumRange(Calculation::Sum, LastCalculation))
    if (Kind != Calculation::Negation && Kind != Calculation::Sign)
      Own.Rules.push_back(addCalculation(
          Kind,
          Kind == Calculation::Abs ? Symbols.symbolOf(Function::Abs)
          : Kind < FirstFunction   ? Symbol()
                                   : *SymbolTable::builtin(infoOf(Kind).Name),
          {}, Context));
  Builder Make = Context.builder();
  Term Other = Context.variable(0);
  auto AddLaw = [&](Term Left, Term Right) {
    Own.Rules.push_back(Context.add(
        Rule{.Name = "calc",
             .Variables = std::vector<std::string>(!Left.is(sym::Not), "1"),
             .Left = Left,
             .Right = Right}));
  };
  for (bool Value : {false, true}) {
    Term Truth = Symbols.truth(Value);
    AddLaw(Make.raw(sym::And, {Truth, Other}), Value ? Other : Truth);
    AddLaw(Make.raw(sym::Or, {Truth, Other}), Value ? Truth : Other);
    AddLaw(Make.raw(sym::Not, Truth), Symbols.truth(!Value));
  }
  return Context.add(std::move(Own));
}

static bool isCalculated(Symbol S, const SymbolTable &Symbols) {
  return sym::isOperator(S) || sym::isStatement(S) ||
         Symbols.is(S, Function::Abs) ||
         (S.index() >= sym::IntegerDiv.index() &&
          S.index() <= sym::BitNot.index());
}

Term withArithmetic(Term Root, const SemaContext &Context) {
  Builder Make = Context.builder();
  auto IsDone = [&](Term T) {
    return isNumeral(T) || Context.M.callsFunction(T);
  };
  return foldTerm<Term>(
      Root, [&](Term T) { return IsDone(T) ? ArrayRef<Term>() : T.args(); },
      [&](Term T, ArrayRef<Term> Arguments) {
        if (IsDone(T))
          return isNumeral(T) ? Make.numeral(numeralValue(T)) : T;
        T = Make.rebuild(T, Arguments);
        bool JoinsList = T.is(sym::Oracle) &&
                         operationOf(T) >= Operation::SumOf &&
                         operationOf(T) <= Operation::TermOf;
        if (!JoinsList && !isCalculated(T.symbol(), Context.M.Symbols))
          return T;
        std::optional<RulesetId> &Arithmetic = Context.Shared.Arithmetic;
        Arithmetic = Arithmetic ? *Arithmetic : addArithmetic(Context);
        return Context.call(*Arithmetic, T);
      });
}

Term callFunction(const Callable &Callee, ArrayRef<Term> Arguments,
                  const SemaContext &Context) {
  Terms Values;
  for (Term Argument : Arguments)
    Values.push_back(withArithmetic(Argument, Context));
  return Context.call(Callee.Cases, Context.apply(Callee.Head, Values));
}

} // namespace rulec
