#include "compiler/sema/Terms.h"

#include "runtime/syntax/Index.h"
#include "runtime/syntax/Lexer.h"
#include "runtime/syntax/Messages.h"
#include "runtime/term/Traversal.h"

#include "llvm/ADT/StringSet.h"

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

  void findBareNames(const ast::Expr &Row);
  Term sum(const ast::Expr &Row);

private:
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

static bool startsCall(ArrayRef<ast::Operand> Row) {
  return Row.size() > 1 && Row[0].Kind == Form::Name &&
         Row[0].Superscript.empty() && Row[1].Kind == Form::Group &&
         Row[1].After == Joint::Adjacent;
}

std::optional<NamedCall> asNamedCall(ArrayRef<ast::Operand> Row) {
  if (Row.size() != 2 || !startsCall(Row) || Row[0].Minuses ||
      !Row[1].Superscript.empty())
    return std::nullopt;
  return NamedCall{Row[0].Token, Row[1].Parts};
}

void TermLowering::findBareNames(const ast::Expr &Row) {
  for (ArrayRef<ast::Operand> Rest = Row.Operands; !Rest.empty();
       Rest = Rest.drop_front()) {
    if (Rest[0].Kind == Form::Name && !startsCall(Rest))
      BareNames.insert(Rest[0].Token.Text);
    for (const ast::Expr &Part : Rest[0].Parts)
      findBareNames(Part);
  }
}

Term TermLowering::variable(const ast::Operand &Operand) {
  const auto &[Name, Where] = Operand.Token;
  if (Use == TermUse::Ground)
    return fail(Where, "a test has no pattern variables; write '" + Name +
                           "' for an unknown");
  // The rule is refused as too large.
  if (Scope.Names.size() > MaxRuleDepth)
    return Zero;
  auto Number = uint32_t(llvm::find(Scope.Names, Name) - Scope.Names.begin());
  if (Number == Scope.Names.size()) {
    std::vector<std::string> Marked;
    Marked.reserve(Scope.Names.size());
    for (const std::string &Known : Scope.Names)
      Marked.push_back("?" + Known);
    if (Use == TermUse::Template)
      return fail(
          Where,
          "unbound variable '?" + Name + "': the left side does not have it" +
              didYouMean("?" + Name,
                         std::vector<StringRef>(Marked.begin(), Marked.end())));
    Scope.Names.push_back(Name);
  }
  if (Operand.Kind == Form::Optional && Use != TermUse::Pattern)
    return fail(Where,
                "only a left side has optional parts; write '?" + Name + "'");
  Term Variable = Make.raw(sym::Variable, Term::small(Number));
  if (Operand.Kind == Form::Optional)
    Scope.Optional.emplace_back(Variable, Where);
  return Variable;
}

Term TermLowering::primary(const ast::Operand &Operand) {
  const auto &[Name, Where] = Operand.Token;
  switch (Operand.Kind) {
  case Form::Number:
    return numeralOf(Name, Make);
  case Form::Name: {
    SmallVector<Symbol, 2> Candidates = Symbols.lookup(Name);
    if (!Candidates.empty() && !symbolTaking(Candidates, 0))
      return fail(Where, wrongArityMessage(Name, Candidates, 0));
    return constantNamed(Name, Symbols);
  }
  case Form::Group:
    if (Operand.Parts.size() > 1)
      return fail(Operand.Parts[1].where(),
                  "only a function's brackets can hold several terms");
    return sum(Operand.Parts[0]);
  default:
    return variable(Operand);
  }
}

/// Nothing if the name is an unknown, which makes this a product.
std::optional<Term> TermLowering::call(const ast::Operand &Callee,
                                       const ast::Operand &Group) {
  const auto &[Name, Where] = Callee.Token;
  SmallVector<Symbol, 2> Candidates = Symbols.lookup(Name);
  bool IsFunction =
      llvm::any_of(Candidates, [](Symbol S) { return !S.isConstant(); });
  if (!IsFunction && BareNames.count(Name) && Group.Parts.size() == 1)
    return std::nullopt;
  Terms Arguments;
  for (const ast::Expr &Part : Group.Parts)
    Arguments.push_back(sum(Part));
  if (std::optional<Symbol> S = symbolTaking(Candidates, Arguments.size()))
    return Make.apply(*S, Arguments);
  if (IsFunction)
    return fail(Where, wrongArityMessage(Name, Candidates, Arguments.size()));
  if (Use == TermUse::Template && Arguments.size() == 1)
    if (std::optional<RulesetId> Applied = Context.FindApplied(Callee.Token))
      return Make.raw(sym::Apply,
                      {Term::small(int64_t(*Applied)), Arguments[0]});
  return fail(Where, undeclaredFunctionMessage(
                         Name, Group.Text.take_front(Group.Text.rfind(')') + 1),
                         Arguments.size(), Symbols));
}

void TermLowering::checkAdjacent(const ast::Operand &Left,
                                 const ast::Operand &Right) const {
  if (!Left.Superscript.empty() || Left.Kind == Form::Group ||
      (Right.Kind == Form::Group && Left.Kind != Form::Number))
    return;
  if (Left.Kind != Form::Number)
    Context.error(Right.Token.Where,
                  Left.Text == "not"
                      ? "'not' goes before a predicate; use '!=', '<=' and so "
                        "on to compare"
                      : missingOperatorMessage(Left.Text, Right.Text));
  else if (Left.Text.end() == Right.Text.begin())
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
           Inside.After == Joint::Minus || Inside.After == Joint::Divide;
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
    if (First.After == Joint::Adjacent)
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
        {First.After, First.Minuses, Value, First.Token.Where,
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
    if (First->After != Joint::Divide) {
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
    Factors.insert(Factors.begin(), MinusOne);
  return Make.product(Factors);
}

Term TermLowering::sum(const ast::Expr &Row) {
  SmallVector<Item, 8> All = items(Row.Operands);
  Terms Summands;
  for (ArrayRef<Item> Rest = All; !Rest.empty();)
    Summands.push_back(product(Rest));
  return Make.sum(Summands);
}

Term lowerTerm(const ast::Expr &Row, TermUse Use, Variables &Scope,
               const SemaContext &Context) {
  TermLowering Lowering(Use, Scope, Context);
  Lowering.findBareNames(Row);
  return Lowering.sum(Row);
}

} // namespace rulec
