#include "compiler/sema/Terms.h"

#include "compiler/sema/Functions.h"
#include "compiler/sema/SortChecks.h"
#include "compiler/sema/TermLowering.h"
#include "runtime/prove/Decide.h"
#include "runtime/term/Signs.h"
#include "runtime/term/read/Index.h"
#include "runtime/term/read/Lexer.h"
#include "runtime/term/read/Messages.h"

namespace rulec {

using Joint = ast::Operand::Joint;
using Form = ast::Operand::Form;

uint32_t addAnonymous(std::vector<std::string> &Names) {
  size_t Number = 1;
  for (StringRef Name : Names)
    if (size_t Used = 0; !Name.getAsInteger(10, Used))
      Number = std::max(Number, Used + 1);
  Names.push_back(std::to_string(Number));
  return Names.size() - 1;
}

Symbol lowerRelation(const ast::Name &Sign, TermUse Use, Variables &Scope,
                     const SemaContext &Context) {
  if (Sign.Text[0] != '~')
    return relationOf(Sign.Text);
  Scope.MatchesAnyRelation |= Use == TermUse::Pattern;
  if (!Scope.MatchesAnyRelation)
    Context.error(
        Sign.Where,
        "'" + Sign.Text +
            "' stands for the relation that a pattern has matched with '~'");
  return Sign.Text == "~" ? Scope.AnyRelation : mirrored(Scope.AnyRelation);
}

void checkOperation(Operation Op, size_t Operands, size_t Results,
                    Position Where, const SemaContext &Context) {
  const OperationInfo &Info = infoOf(Op);
  std::string Name = "'" + std::string(Info.Name) + "'";
  if (usesLists(Op))
    Context.M.Symbols.internConstant(SymbolTable::EmptyList);
  if (!Info.takes(Operands))
    Context.error(Where, Name + " takes " + Info.describeOperands());
  else if (size_t Most = Info.resultsFor(Operands); Results > Most)
    Context.error(Where, Name + " has only " + countOf(Most, "result"));
}

void TermLowering::findBareNames(Row Rest) {
  for (; !Rest.empty(); Rest = Rest.drop_front()) {
    if (Rest[0].Kind == Form::Name && !startsCall(Rest))
      BareNames.insert(Rest[0].Token.Text);
    for (const ast::Expr &Part : Rest[0].Parts)
      findBareNames(Part.Operands);
  }
}

void TermLowering::checkAdjacent(const ast::Operand &Left,
                                 const ast::Operand &Right) const {
  if (Left.Kind == Form::Signs || Right.Kind == Form::Signs)
    return;
  bool Touches = Left.Text.end() == Right.Text.begin();
  if (Left.Kind == Form::Variable && Left.Token.Text.empty() &&
      (Right.Kind == Form::Name || Right.Kind == Form::Number))
    return Context.error(Left.Token.Where, "expected a name right after '?'");
  bool NeedsOperator =
      Right.Kind == Form::Number || Right.Kind == Form::Square ||
      Right.Kind == Form::String || Left.Kind == Form::String ||
      (Touches && Right.Kind == Form::Name &&
       startsWith(Left.Token.Text, "0x"));
  if (!NeedsOperator &&
      (!Left.Superscript.empty() || Left.Kind == Form::Group ||
       (Right.Kind == Form::Group && Left.Kind != Form::Number)))
    return;
  if (NeedsOperator || Left.Kind != Form::Number)
    Context.error(Right.Token.Where,
                  missingOperatorMessage(Left.Text, Right.Text));
  else if (Touches)
    if (auto Message = ambiguousNumberMessage(
            Left.Token.Text,
            StringRef(Right.Text.begin(),
                      Context.File.text().end() - Right.Text.begin())))
      Context.error(Left.Token.Where, *Message);
}

/// A variable cannot be a function, so ?a(?b + ?c) is a product. Brackets that
/// a product would not need show that a call was meant.
void TermLowering::noteUse(Term Variable, ArrayRef<ast::Operand> Row) {
  if (Row.size() == 1 || Row[1].Kind != Form::Group ||
      Row[1].After != Joint::Adjacent || !Row[0].Superscript.empty()) {
    Scope.StandsAlone.insert(variableOf(Variable));
    return;
  }
  auto NeedsBrackets = [](const ast::Operand &Inside) {
    return Inside.Minuses || Inside.After == Joint::Plus ||
           Inside.After == Joint::Minus || Inside.After == Joint::Divide ||
           Inside.After == Joint::Obelus;
  };
  if (Row[1].Parts.size() == 1 &&
      llvm::any_of(Row[1].Parts[0].Operands, NeedsBrackets))
    Scope.Multipliers.insert({variableOf(Variable), Row[0].Token.Where});
  else
    Context.error(Row[0].Token.Where,
                  "a variable cannot be a function: write '?" +
                      Row[0].Token.Text +
                      "*(...)' for a product, or declare a symbol such as "
                      "'apply/2'");
}

SmallVector<TermLowering::Item, 8> TermLowering::items(Row Operands) {
  SmallVector<Item, 8> All;
  for (Row Rest = Operands; !Rest.empty();) {
    const ast::Operand &First = Rest[0];
    // After a connective, a minus is a sign.
    bool IsFirst = All.empty();
    if (First.After == Joint::Adjacent && !IsFirst)
      checkAdjacent((&First)[-1], First);
    Term Value = item(Rest, Operands.size() > 1 || First.After == Joint::Minus);
    All.push_back({IsFirst ? Joint::First : First.After,
                   First.Minuses + (IsFirst && First.After == Joint::Minus),
                   Value, First.Token.Where,
                   ast::textOf({&First, Rest.begin()})});
  }
  for (const Item &Next : All) {
    Joint Beside =
        All[std::max<size_t>(&Next - All.begin(), All.size() > 1)].After;
    Symbol Op = Beside == Joint::Plus || Beside == Joint::Minus      ? sym::Add
                : Beside == Joint::Divide || Beside == Joint::Obelus ? sym::Div
                : Beside == Joint::Power                             ? sym::Pow
                                                                     : sym::Mul;
    if (All.size() > 1 || Next.Minuses)
      checkSorts(Op, Next.Value, Next.Where, Scope, Context);
  }
  return All;
}

/// Each of these takes its operands off the front of Rest.
Term TermLowering::factor(ArrayRef<Item> &Rest) {
  size_t Length = 1;
  while (Length < Rest.size() && Rest[Length].After == Joint::Power)
    ++Length;
  std::optional<Term> Result;
  for (const Item &Base : llvm::reverse(Rest.take_front(Length))) {
    Result = Result ? Make.power(Base.Value, *Result) : Base.Value;
    if (Base.Minuses > MaxRuleDepth)
      Result = fail(Base.Where, "too many signs in a row");
    else
      for (unsigned I = 0; I < Base.Minuses; ++I)
        Result = Make.negation(*Result);
  }
  Rest = Rest.drop_front(Length);
  return *Result;
}

Term TermLowering::product(ArrayRef<Item> &Rest) {
  auto TextOf = [](const Item *Begin, const Item *End) {
    return StringRef(Begin->Text.begin(),
                     End[-1].Text.end() - Begin->Text.begin());
  };
  const Item *Start = Rest.begin();
  bool Subtracts = Start->After == Joint::Minus;
  Terms Factors = {factor(Rest)};
  while (!Rest.empty() && Rest[0].After != Joint::Plus &&
         Rest[0].After != Joint::Minus) {
    const Item *First = Rest.begin();
    Term Next = factor(Rest);
    // The sign ÷ divides by a whole fraction.
    while (First->After == Joint::Obelus && !Rest.empty() &&
           Rest[0].After == Joint::Divide)
      Next = Make.quotient(Next, factor(Rest));
    if (First->After != Joint::Divide && First->After != Joint::Obelus) {
      Factors.push_back(Next);
      continue;
    }
    Factors = {Make.quotient(Make.product(Factors), Next)};
    if (Rest.empty() || Rest[0].After != Joint::Adjacent)
      continue;
    const Item *Doubtful = Rest.begin();
    factor(Rest);
    Context.error(Doubtful->Where,
                  ambiguousDivisionMessage(TextOf(Start, First),
                                           TextOf(First, Doubtful),
                                           TextOf(Doubtful, Rest.begin())));
  }
  if (Subtracts)
    Factors.insert(Factors.begin(), MinusSign);
  return Make.product(Factors);
}

Term TermLowering::sum(ArrayRef<ast::Operand> Row) {
  SmallVector<Item, 8> All = items(Row);
  Terms Summands;
  for (ArrayRef<Item> Rest = All; !Rest.empty();)
    Summands.push_back(product(Rest));
  return Make.sum(Summands);
}

Symbol TermLowering::relation(const ast::Name &Sign) {
  if (Sign.Text != "==" && Sign.Text != ":=")
    return lowerRelation(Sign, Use, Scope, Context);
  fail(Sign.Where,
       "'" + Sign.Text + "' stands only in a guard; an equation has '='");
  return sym::Equal;
}

/// A module's own symbol may take only two operands.
Term TermLowering::connect(StringRef Word, ArrayRef<Term> Operands,
                           ArrayRef<Position> Places) {
  if (Operands.size() == 1)
    return Operands[0];
  Symbol Op = *Context.function(Word, 2);
  checkSorts(Op, Operands, Places, Scope, Context);
  if (Op.isAssociative())
    return Make.apply(Op, Operands);
  Term Result = Operands.back();
  for (Term Operand : llvm::reverse(Operands.drop_back()))
    Result = Make.apply(Op, {Operand, Result});
  return Result;
}

static Position startOf(const Formula &Written) {
  return Written.Parts.empty() ? Written.Operands[0].Token.Where
                               : startOf(Written.Parts[0]);
}

Term TermLowering::formula(const Formula &Written) {
  using enum Formula::Form;
  if (Written.Kind == Sum)
    return sum(Written.Operands);
  Terms Parts, Relations;
  SmallVector<Position, 4> Places;
  for (const Formula &Part : Written.Parts) {
    Parts.push_back(formula(Part));
    Places.push_back(startOf(Part));
  }
  if (Written.Kind == Not) {
    Symbol Op = *Context.function("not", 1);
    checkSorts(Op, Parts, Places, Scope, Context);
    return Make.apply(Op, Parts);
  }
  if (Written.Kind != Chain)
    return connect(Written.Kind == And ? "and" : "or", Parts, Places);
  for (size_t I = 1; I < Parts.size(); ++I) {
    Symbol Op = relation(Written.Parts[I].Operands[0].Relation);
    ArrayRef<Term> Sides = arrayRef(Parts).slice(I - 1, 2);
    checkSorts(Op, Sides, arrayRef(Places).slice(I - 1, 2), Scope, Context);
    Relations.push_back(Make.raw(Op, Sides));
  }
  return connect("and", Relations, Places);
}

Term TermLowering::term(Row Operands) {
  return hasOwnOperator(Operands) ? withOwnOperators(Operands)
                                  : formula(formulaOf(Operands, Context));
}

Term lowerTerm(Row Operands, TermUse Use, Variables &Scope,
               const SemaContext &Context) {
  TermLowering Lowering(Use, Scope, Context);
  Lowering.findBareNames(Operands);
  Term Result = Lowering.term(Operands);
  return Use == TermUse::Template && Scope.Calculates
             ? withArithmetic(Result, Context)
             : Result;
}

Term lowerHead(Symbol Head, ArrayRef<ast::Expr> Arguments, Variables &Scope,
               const SemaContext &Context) {
  Terms Patterns;
  SmallVector<Position, 4> Places;
  for (const ast::Expr &Next : Arguments) {
    Patterns.push_back(
        lowerTerm(Next.Operands, TermUse::Pattern, Scope, Context));
    Places.push_back(Next.where());
  }
  checkSorts(Head, Patterns, Places, Scope, Context);
  return Context.apply(Head, Patterns);
}

} // namespace rulec
