#include "compiler/sema/Terms.h"

#include "runtime/prove/Decide.h"
#include "runtime/term/Signs.h"
#include "runtime/term/read/Index.h"
#include "runtime/term/read/Lexer.h"
#include "runtime/term/read/Messages.h"

namespace rulec {

using Joint = ast::Operand::Joint;
using Form = ast::Operand::Form;

namespace {

/// An operand whose calls and brackets have become a term.
struct Item {
  Joint After;
  unsigned Minuses;
  Term Value;
  Position Where;
  StringRef Text;
};

class TermLowering {
public:
  TermLowering(TermUse Use, Variables &Scope, const SemaContext &Context)
      : Use(Use), Scope(Scope), Context(Context), Symbols(Context.M.Symbols),
        Make(Context.builder()) {}

  void findBareNames(Row Rest);
  Term term(Row Operands) { return formula(formulaOf(Operands, Context)); }

private:
  Term formula(const Formula &Written);
  Term connect(StringRef Word, ArrayRef<Term> Operands);
  Term relation(const ast::Name &Sign, Term Left, Term Right);
  Term sum(ArrayRef<ast::Operand> Row);
  Term optional(const ast::Operand &Operand);
  std::optional<Term> callOfRule(const ast::Name &Callee,
                                 ArrayRef<Term> Arguments);
  SmallVector<Item, 8> items(ArrayRef<ast::Operand> Row);
  Term product(ArrayRef<Item> &Rest);
  Term factor(ArrayRef<Item> &Rest);
  Term primary(const ast::Operand &Operand);
  Term variable(const ast::Operand &Operand);
  std::optional<Term> call(const ast::Operand &Callee,
                           const ast::Operand &Group);
  void checkAdjacent(const ast::Operand &Left, const ast::Operand &Right) const;
  void noteUse(Term Variable, ArrayRef<ast::Operand> Row);

  Term fail(Position Where, const llvm::Twine &Message) const {
    Context.error(Where, Message);
    return Symbols.internConstant("<error>");
  }

  TermUse Use;
  Variables &Scope;
  const SemaContext &Context;
  SymbolTable &Symbols;
  Builder Make;
  llvm::StringSet<> BareNames;
};

} // namespace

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

Term TermLowering::optional(const ast::Operand &Operand) {
  const ast::Expr &Inside = Operand.Parts[0];
  if (Use != TermUse::Pattern)
    return fail(Inside.where(), "only a left side has optional parts; write '" +
                                    Inside.text() + "'");
  Term Part = term(Inside.Operands);
  if (Part.is(sym::Variable))
    return Scope.Optional.emplace_back(Part, Inside.where()).first;
  if (!Part.is(sym::Mul) || !Part[0].is(sym::Variable))
    return fail(
        Inside.where(),
        "an optional part is a variable, or a summand that starts with its "
        "coefficient, such as '[?a*?x^2]'");
  return Make.raw(sym::Optional, Part);
}

Term TermLowering::primary(const ast::Operand &Operand) {
  const auto &[Name, Where] = Operand.Token;
  switch (Operand.Kind) {
  case Form::Number:
    return numeralOf(Name, Make);
  case Form::Name: {
    SmallVector<Symbol, 2> Candidates = Context.lookup(Name);
    if (!Candidates.empty() && !symbolTaking(Candidates, 0))
      return fail(Where, wrongArityMessage(Name, Candidates, 0));
    return constantNamed(Context.spelling(Name), Symbols);
  }
  case Form::Group:
    if (Operand.Parts.size() > 1)
      return fail(Operand.Parts[1].where(),
                  "only a function's brackets can hold several terms");
    return term(Operand.Parts[0].Operands);
  case Form::Optional:
    return optional(Operand);
  default:
    return variable(Operand);
  }
}

std::optional<Term> TermLowering::callOfRule(const ast::Name &Callee,
                                             ArrayRef<Term> Arguments) {
  if (Arguments.size() == 1)
    if (std::optional<RulesetId> Applied = Context.FindApplied(Callee))
      return Make.raw(sym::Apply,
                      {Term::small(int64_t(*Applied)), Arguments[0]});
  std::optional<Operation> Op =
      builtinNamed(Callee.Text, Operation::Gcd, LastOperation);
  if (!Op || llvm::is_contained(Scope.Calculated, Callee.Text))
    return std::nullopt;
  checkOperation(*Op, Arguments.size(), 1, Callee.Where, Context);
  Terms Operands = {Term::small(int64_t(*Op))};
  llvm::append_range(Operands, Arguments);
  return Make.raw(sym::Oracle, Operands);
}

/// Nothing if the name is an unknown, which makes this a product.
std::optional<Term> TermLowering::call(const ast::Operand &Callee,
                                       const ast::Operand &Group) {
  const auto &[Name, Where] = Callee.Token;
  SmallVector<Symbol, 2> Candidates = Context.lookup(Name);
  bool IsFunction =
      llvm::any_of(Candidates, [](Symbol S) { return !S.isConstant(); });
  if (!IsFunction && BareNames.count(Name) && Group.Parts.size() == 1)
    return std::nullopt;
  Terms Arguments;
  for (const ast::Expr &Part : Group.Parts)
    Arguments.push_back(term(Part.Operands));
  if (!IsFunction && Use == TermUse::Template)
    if (std::optional<Term> Called = callOfRule(Callee.Token, Arguments))
      return Called;
  if (std::optional<Symbol> S = Context.function(Name, Arguments.size())) {
    if (S->form() == Symbol::Sequence && Use != TermUse::Ground)
      return fail(Where, "the built-in '" + Name +
                             "' stands only in input; declare 'symbol " + Name +
                             "/2 [assoc];' for rules");
    return Make.apply(*S, Arguments);
  }
  if (std::optional<Symbol> Builtin = SymbolTable::builtin(Name))
    Candidates.insert(
        llvm::find_if_not(Candidates, std::mem_fn(&Symbol::isConstant)),
        *Builtin);
  if (IsFunction || SymbolTable::builtin(Name))
    return fail(Where, wrongArityMessage(Name, Candidates, Arguments.size()));
  if (Context.FindPredicate(Name))
    return fail(Where,
                "'" + Name + "' is a predicate, which stands only as a guard");
  return fail(Where, undeclaredFunctionMessage(
                         Name, Group.Text.take_front(Group.Text.rfind(')') + 1),
                         Arguments.size(), Symbols));
}

void TermLowering::checkAdjacent(const ast::Operand &Left,
                                 const ast::Operand &Right) const {
  bool Touches = Left.Text.end() == Right.Text.begin();
  if (Left.Kind == Form::Variable && Left.Token.Text.empty() &&
      (Right.Kind == Form::Name || Right.Kind == Form::Number))
    return Context.error(Left.Token.Where, "expected a name right after '?'");
  bool NeedsOperator = Right.Kind == Form::Number ||
                       Right.Kind == Form::Optional ||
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

SmallVector<Item, 8> TermLowering::items(ArrayRef<ast::Operand> Row) {
  SmallVector<Item, 8> All;
  for (size_t I = 0; I < Row.size(); ++I) {
    const ast::Operand &First = Row[I];
    // After a connective, a minus is a sign.
    bool IsFirst = I == 0;
    if (First.After == Joint::Adjacent && !IsFirst)
      checkAdjacent(Row[I - 1], First);
    std::optional<Term> Called =
        startsCall(Row.drop_front(I)) ? call(First, Row[I + 1]) : std::nullopt;
    const ast::Operand &Last = Row[I += Called.has_value()];
    Term Value = Called ? *Called : primary(First);
    if (Value.is(sym::Variable) && First.Kind != Form::Group)
      noteUse(Value, Row.drop_front(I));
    if (!Last.Superscript.empty())
      Value = Make.power(Value, numeralOf(Last.Superscript, Make));
    All.push_back(
        {IsFirst ? Joint::First : First.After,
         First.Minuses + (IsFirst && First.After == Joint::Minus), Value,
         First.Token.Where,
         StringRef(First.Text.begin(), Last.Text.end() - First.Text.begin())});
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

Term TermLowering::relation(const ast::Name &Sign, Term Left, Term Right) {
  if (Sign.Text == "==" || Sign.Text == ":=")
    return fail(Sign.Where,
                "'" + Sign.Text +
                    "' stands only in a guard; an equation has '='");
  return Make.raw(lowerRelation(Sign, Use, Scope, Context), {Left, Right});
}

/// A module's own symbol may take only two operands.
Term TermLowering::connect(StringRef Word, ArrayRef<Term> Operands) {
  Symbol Op = *Context.function(Word, 2);
  if (Op.isAssociative())
    return Make.apply(Op, Operands);
  Term Result = Operands.back();
  for (Term Operand : llvm::reverse(Operands.drop_back()))
    Result = Make.apply(Op, {Operand, Result});
  return Result;
}

Term TermLowering::formula(const Formula &Written) {
  using enum Formula::Form;
  if (Written.Kind == Sum)
    return sum(Written.Operands);
  Terms Parts, Relations;
  for (const Formula &Part : Written.Parts)
    Parts.push_back(formula(Part));
  if (Written.Kind == Not)
    return Make.apply(*Context.function("not", 1), Parts);
  if (Written.Kind != Chain)
    return connect(Written.Kind == And ? "and" : "or", Parts);
  for (size_t I = 1; I < Parts.size(); ++I)
    Relations.push_back(relation(Written.Parts[I].Operands[0].Relation,
                                 Parts[I - 1], Parts[I]));
  return connect("and", Relations);
}

Term lowerTerm(Row Operands, TermUse Use, Variables &Scope,
               const SemaContext &Context) {
  TermLowering Lowering(Use, Scope, Context);
  Lowering.findBareNames(Operands);
  return Lowering.term(Operands);
}

} // namespace rulec
