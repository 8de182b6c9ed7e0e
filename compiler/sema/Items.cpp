// What stands between the operators of a term: names, variables, brackets and
// calls.

#include "compiler/sema/Functions.h"
#include "compiler/sema/SortChecks.h"
#include "compiler/sema/TermLowering.h"
#include "compiler/sema/Views.h"
#include "runtime/support/Names.h"
#include "runtime/support/Unicode.h"
#include "runtime/term/Binders.h"
#include "runtime/term/Equality.h"
#include "runtime/term/ListLiterals.h"
#include "runtime/term/read/Index.h"
#include "runtime/term/read/Messages.h"

#include "llvm/Support/SaveAndRestore.h"

namespace rulec {

using Form = ast::Operand::Form;

static SmallVector<Position, 4> placesOf(ArrayRef<ast::Expr> Written) {
  return llvm::to_vector<4>(
      llvm::map_range(Written, std::mem_fn(&ast::Expr::where)));
}

static std::string unknownNameMessage(StringRef Qualified) {
  auto [Module, Name] = Qualified.rsplit("::");
  return ("no module '" + Module + "' is imported that has '" + Name + "'")
      .str();
}

Term TermLowering::variable(const ast::Operand &Operand) {
  const auto &[Name, Where] = Operand.Token;
  if (Use == TermUse::Ground)
    return fail(Where, "a test has no pattern variables; write '" +
                           (Name.empty() ? "x" : Name) + "' for an unknown");
  // The rule is refused as too large.
  if (Scope.Names.size() > MaxRuleDepth)
    return Zero;
  if (Name.empty() && Use == TermUse::Template)
    return fail(
        Where, "a bare '?' stands only in a pattern; give the variable a name");
  auto Number =
      Name.empty()
          ? addAnonymous(Scope.Names)
          : uint32_t(llvm::find(Scope.Names, Name) - Scope.Names.begin());
  if (Number == Scope.Names.size()) {
    std::vector<std::string> Marked;
    Marked.reserve(Scope.Names.size());
    for (const std::string &Known : Scope.Names)
      if (!isAnonymous(Known))
        Marked.push_back("?" + Known);
    if (Use == TermUse::Template)
      return fail(
          Where,
          "unbound variable '?" + Name + "': the left side does not have it" +
              didYouMean("?" + Name,
                         std::vector<StringRef>(Marked.begin(), Marked.end())));
    Scope.Names.push_back(Name);
  }
  return Make.raw(sym::Variable, Term::small(Number));
}

Term TermLowering::argument(const ast::Expr &Written) {
  llvm::SaveAndRestore<bool> Alone(IsGrouped, false);
  return term(Written.Operands);
}

Term TermLowering::list(ArrayRef<ast::Expr> Elements) {
  Terms Items;
  for (const ast::Expr &Next : Elements) {
    if (Next.IsRest && (&Next != &Elements.back() || Elements.size() == 1))
      return fail(Next.where(),
                  "the rest of a list comes last, as in '[?first, ..?rest]'");
    Items.push_back(argument(Next));
  }
  Term Nil = Symbols.internConstant(SymbolTable::EmptyList),
       Rest = !Elements.empty() && Elements.back().IsRest ? Items.pop_back_val()
                                                          : Nil;
  if (Items.size() > MaxRuleDepth)
    return fail(Elements[0].where(), "a list in a rules file has at most " +
                                         llvm::Twine(MaxRuleDepth) + " items");
  return listOf(Items, Rest, Make);
}

/// One term in square brackets is an optional part where one can stand, and
/// else a list.
Term TermLowering::square(const ast::Operand &Operand, bool IsInArithmetic) {
  if (Operand.Parts.size() != 1 || Operand.Parts[0].IsRest)
    return list(Operand.Parts);
  const ast::Expr &Inside = Operand.Parts[0];
  Term Part = argument(Inside);
  auto AsList = [&] {
    return listOf(Part, Symbols.internConstant(SymbolTable::EmptyList), Make);
  };
  auto IsPart = [&](const auto &Known) { return identical(Known.first, Part); };
  if (Use != TermUse::Pattern)
    return IsInArithmetic || llvm::any_of(Scope.Optional, IsPart)
               ? fail(Inside.where(),
                      "only a left side has optional parts; write '" +
                          Inside.text() + "'")
               : AsList();
  if (Part.is(sym::Mul) && Part[0].is(sym::Variable))
    return Make.raw(sym::Optional, Part);
  if (!IsInArithmetic)
    return AsList();
  if (Part.is(sym::Variable))
    return Scope.Optional.emplace_back(Part, Inside.where()).first;
  return fail(
      Inside.where(),
      "an optional part is a variable, or a summand that starts with its "
      "coefficient, such as '[?a*?x^2]'");
}

Term TermLowering::name(const ast::Name &Written) {
  const auto &[Name, Where] = Written;
  if (std::optional<Callable> Callee = Context.Names.findFunction(Written);
      Callee && Callee->Head.isConstant())
    return callOfFunction(*Callee, Written, {});
  SmallVector<Symbol, 2> Candidates = Context.lookup(Name);
  if (!Candidates.empty() && !symbolTaking(Candidates, 0))
    return fail(Where, wrongArityMessage(Name, Candidates, 0));
  if (StringRef(Context.Names.unqualified(Name)).contains("::"))
    return fail(Where, unknownNameMessage(Name));
  Term Constant = constantNamed(Context.spelling(Name), Symbols);
  if (Context.IsSorted && !Context.AllowsUnknowns &&
      !isKnownConstant(Constant, Symbols))
    return fail(Where, unknownConstantMessage(Name, Symbols));
  return Constant;
}

Term TermLowering::primary(const ast::Operand &Operand, bool IsInArithmetic) {
  const auto &[Text, Where] = Operand.Token;
  switch (Operand.Kind) {
  case Form::Number:
    return numeralOf(Text, Make);
  case Form::String:
    if (StringRef(Text).contains('"'))
      return fail(Where, "a string has no quotes inside");
    return Symbols.internString(Text);
  case Form::Name:
    return name(Operand.Token);
  case Form::Group: {
    if (Operand.Parts.size() > 1 || !Operand.Body.empty())
      return fail(
          (Operand.Parts.size() > 1 ? Operand.Parts[1] : Operand.Body[0])
              .where(),
          "only a function's brackets can hold several terms");
    llvm::SaveAndRestore<bool> Grouped(IsGrouped, IsInArithmetic);
    return term(Operand.Parts[0].Operands);
  }
  case Form::Square:
    return square(Operand, IsInArithmetic);
  case Form::Signs:
    return fail(Where, unexpectedCharacterMessage(StringRef(Text).take_front(
                           firstCharacter(Text).Bytes)));
  default:
    return variable(Operand);
  }
}

Term TermLowering::callOfFunction(const Callable &Callee, const ast::Name &Name,
                                  ArrayRef<ast::Expr> Written) {
  if (Written.size() != Callee.Head.shape())
    return fail(Name.Where, "'" + Name.Text + "' takes " +
                                countOf(Callee.Head.shape(), "argument"));
  if (Use == TermUse::Ground || (Use == TermUse::Pattern && !Callee.IsView))
    return fail(
        Name.Where,
        "'" + Name.Text + "' is a " + (Callee.IsView ? "view" : "function") +
            (Use == TermUse::Ground
                 ? ", which a test calls only as in 'test " + Name.Text +
                       "(...) => RESULT;'"
                 : ", which no pattern can match; a 'view' can be matched"));
  Terms Arguments;
  for (const ast::Expr &Part : Written)
    Arguments.push_back(argument(Part));
  checkSorts(Callee.Head, Arguments, placesOf(Written), Scope, Context);
  if (Use == TermUse::Pattern)
    return Context.apply(Callee.Head, Arguments);
  if (!Callee.IsView)
    return callFunction(Callee, Arguments, Context);
  if (Scope.Calculates)
    for (Term &Argument : Arguments)
      Argument = withArithmetic(Argument, Context);
  std::optional<Term> Built = buildView(Callee, Arguments, Context);
  return Built ? *Built
               : fail(Name.Where, "the view '" + Name.Text +
                                      "' has no case that can be built from "
                                      "its parameters alone");
}

std::optional<Term> TermLowering::callOfRule(const ast::Name &Callee,
                                             ArrayRef<ast::Expr> Written) {
  if (Written.size() == 1)
    if (std::optional<RulesetId> Applied = Context.Names.findApplied(Callee))
      return Context.call(*Applied, argument(Written[0]));
  std::optional<Operation> Op =
      builtinNamed(Callee.Text, Operation::Gcd, LastCallable);
  if (!Op || llvm::is_contained(Scope.Calculated, Callee.Text))
    return std::nullopt;
  checkOperation(*Op, Written.size(), 1, Callee.Where, Context);
  Terms Operands = {Term::small(int64_t(*Op))};
  bool NamesSymbol = (Op == Operation::Operands || Op == Operation::TermOf) &&
                     Written.size() == 2;
  for (const ast::Expr &Part : Written.drop_back(NamesSymbol))
    Operands.push_back(argument(Part));
  if (NamesSymbol) {
    std::optional<Symbol> Joiner = Context.function(Written[1].text(), 2);
    if (!Joiner || !Joiner->isAssociative())
      return fail(Written[1].where(),
                  "expected the name of an associative symbol");
    Operands.push_back(Symbols.internString(Symbols.name(*Joiner)));
  }
  return Make.raw(sym::Oracle, Operands);
}

Term TermLowering::callOfSymbol(const ast::Name &Callee,
                                const ast::Operand &Group) {
  const auto &[Name, Where] = Callee;
  Terms Arguments;
  for (const ast::Expr &Part : Group.Parts)
    Arguments.push_back(argument(Part));
  if (std::optional<Symbol> S = Context.function(Name, Arguments.size())) {
    if (S->form() == Symbol::Sequence && Use != TermUse::Ground)
      return fail(Where, "the built-in '" + Name +
                             "' stands only in input; declare 'symbol " + Name +
                             "/2 [assoc];' for rules");
    if (const SymbolDetails *Own = Symbols.details(*S); Own && Own->Binds)
      if (Term Bound = Arguments[Own->Binds->Name];
          !Bound.isName() && !Bound.is(sym::Variable) && !isCall(Bound))
        return fail(Group.Parts[Own->Binds->Name].where(),
                    "'" + Name + "' takes a name here");
    checkSorts(*S, Arguments, placesOf(Group.Parts), Scope, Context);
    return applyWithMark(*S, Arguments, Symbols, Make);
  }
  SmallVector<Symbol, 2> Candidates = Context.lookup(Name);
  if (std::optional<Symbol> Builtin = SymbolTable::builtin(Name))
    Candidates.insert(
        llvm::find_if_not(Candidates, std::mem_fn(&Symbol::isConstant)),
        *Builtin);
  if (!llvm::all_of(Candidates, std::mem_fn(&Symbol::isConstant)))
    return fail(Where, wrongArityMessage(Name, Candidates, Arguments.size()));
  if (Context.Names.findPredicate({Name}))
    return fail(Where,
                "'" + Name + "' is a predicate, which stands only as a guard");
  if (Name == "map" || Name == "filter" || Name == "all" || Name == "any")
    return fail(Where, "a loop is written as '" + Name +
                           "(?x in LIST: TERM)'; or declare 'symbol " + Name +
                           "/" + std::to_string(Arguments.size()) + ";'");
  if (StringRef(Name).contains("::"))
    return fail(Where, unknownNameMessage(Name));
  return fail(Where, undeclaredFunctionMessage(
                         Name, Group.Text.take_front(Group.Text.rfind(')') + 1),
                         Arguments.size(), Symbols));
}

/// Nothing if the name is an unknown, which makes this a product.
std::optional<Term> TermLowering::call(const ast::Operand &Callee,
                                       const ast::Operand &Group) {
  const ast::Name &Name = Callee.Token;
  if (!Group.Body.empty())
    return Use == TermUse::Template
               ? lowerLoop(Name, Group, Scope, Context)
               : fail(Name.Where,
                      "a loop stands only in a right side or a guard");
  if (std::optional<Callable> Own = Context.Names.findFunction(Name))
    return Own->Head.isConstant() && Group.Parts.size() == 1
               ? std::nullopt
               : std::optional(callOfFunction(*Own, Name, Group.Parts));
  bool IsSymbol = !llvm::all_of(Context.lookup(Name.Text),
                                std::mem_fn(&Symbol::isConstant));
  if (!IsSymbol && BareNames.count(Name.Text) && Group.Parts.size() == 1)
    return std::nullopt;
  // A symbol hides a ruleset only if it takes these arguments, and no module's
  // name tells otherwise.
  if (Use == TermUse::Template &&
      (!IsSymbol || StringRef(Name.Text).contains("::") ||
       (Group.Parts.size() == 1 && Context.Names.hidesSymbol(Name.Text)) ||
       (!Context.function(Name.Text, Group.Parts.size()) &&
        !builtinNamed(Name.Text, Operation::Gcd, LastCallable))))
    if (std::optional<Term> Called = callOfRule(Name, Group.Parts))
      return Called;
  return callOfSymbol(Name, Group);
}

Term TermLowering::item(Row &Rest, bool IsInArithmetic) {
  const ast::Operand &First = Rest[0];
  std::optional<Term> Called =
      startsCall(Rest) ? call(First, Rest[1]) : std::nullopt;
  const ast::Operand &Last = Rest[Called.has_value()];
  Term Value =
      Called ? *Called
             : primary(First, IsInArithmetic || IsGrouped || First.Minuses ||
                                  !First.Superscript.empty());
  if (Value.is(sym::Variable) && First.Kind != Form::Group && !Called)
    noteUse(Value, Rest);
  Rest = Rest.drop_front(1 + Called.has_value());
  return Last.Superscript.empty()
             ? Value
             : Make.power(Value, numeralOf(Last.Superscript, Make));
}

} // namespace rulec
