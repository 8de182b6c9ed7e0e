#include "compiler/sema/Guards.h"

#include "compiler/sema/Forms.h"
#include "runtime/prove/Conditions.h"
#include "runtime/term/ListLiterals.h"
#include "runtime/term/Sorts.h"
#include "runtime/term/Traversal.h"
#include "runtime/vm/image/PrintRule.h"

#include "llvm/ADT/StringExtras.h"

namespace rulec {

std::string onOneLine(StringRef Source) {
  SmallVector<StringRef, 2> Lines;
  Source.split(Lines, '\n');
  for (StringRef &Line : Lines)
    Line = Line.split("//").first.trim();
  return llvm::join(Lines, " ");
}

/// It stops at one more than a rule may have.
Alternatives operator*(const Alternatives &First, const Alternatives &Second) {
  Alternatives Both;
  for (const std::vector<Atom> &A : First)
    for (size_t I = 0; I < Second.size() && Both.size() <= MaxForms; ++I)
      if (A.size() > MaxRuleDepth)
        Both.push_back(A);
      else
        llvm::append_range(Both.emplace_back(A), Second[I]);
  return Both;
}

/// In a chain such as ?x = ?v := solve(?e), each side of the `:=` is one term.
static std::optional<Atom> asBindingOfEquation(const Formula &Chain) {
  Row All(Chain.Parts.front().Operands.begin(),
          Chain.Parts.back().Operands.end());
  auto SignOf = [](const ast::Operand &Next) {
    return StringRef(Next.Relation.Text);
  };
  if (std::ranges::count(All, ":=", SignOf) != 1 ||
      std::ranges::count(All, "=", SignOf) == 0)
    return std::nullopt;
  size_t At = std::ranges::find(All, ":=", SignOf) - All.begin();
  return Atom{All.take_front(At), All.drop_front(At)};
}

static Alternatives alternativesOf(const Formula &F, bool IsNegated,
                                   const SemaContext &Context) {
  using enum Formula::Form;
  if (F.Kind == Not)
    return alternativesOf(F.Parts[0], !IsNegated, Context);
  std::vector<Alternatives> Parts;
  if (auto Binding = F.Kind == Chain ? asBindingOfEquation(F) : std::nullopt)
    return Binding->IsNegated = IsNegated, Alternatives{{*Binding}};
  if (F.Kind == Chain) {
    for (size_t I = 1; I < F.Parts.size(); ++I)
      Parts.push_back(
          {{{F.Parts[I - 1].Operands, F.Parts[I].Operands, IsNegated}}});
  } else if (F.Kind == Sum) {
    for (const ast::Expr &Inside : asBracket(F.Operands))
      Parts.push_back(alternativesOf(formulaOf(Inside.Operands, Context),
                                     IsNegated, Context));
    if (Parts.empty())
      return {{{F.Operands, {}, IsNegated}}};
  } else {
    for (const Formula &Part : F.Parts)
      Parts.push_back(alternativesOf(Part, IsNegated, Context));
  }
  Alternatives All = std::move(Parts[0]);
  for (const Alternatives &Next : llvm::drop_begin(Parts)) {
    if ((F.Kind == Or) != IsNegated)
      llvm::append_range(All, Next);
    else
      All = All * Next;
  }
  return All;
}

Alternatives alternativesOf(ArrayRef<ast::Expr> Guards,
                            const SemaContext &Context) {
  Alternatives All = {{}};
  for (const ast::Expr &Next : Guards) {
    Alternatives Own =
        alternativesOf(formulaOf(Next.Operands, Context), false, Context);
    if (Next.Title && (Own.size() > 1 || Own[0].size() > 1))
      Context.error(
          Next.Title->Where,
          "a title belongs to one guard; put a comma before that one");
    else if (Next.Title)
      Own[0][0].Title = &*Next.Title;
    All = All * Own;
  }
  return All;
}

constexpr StringRef NoGuardMessage =
    "a guard is a comparison such as 'TERM == true', or a predicate such as "
    "'integer(?n)'";

template <typename Enum>
static void reportUnknown(const ast::Name &Wanted, Enum First, Enum Last,
                          StringRef Noun, const SemaContext &Context) {
  std::vector<StringRef> Names;
  for (Enum Candidate : enumRange(First, Last))
    Names.emplace_back(infoOf(Candidate).Name);
  Context.error(Wanted.Where, "unknown " + Noun + " '" + Wanted.Text + "'" +
                                  didYouMean(Wanted.Text, Names));
}

namespace {

struct GuardLowering {
  Term use(Row Written) {
    return lowerTerm(Written, TermUse::Template, Scope, Context);
  }
  void comparison(const Atom &Written);
  void binding(const Atom &Written);
  void oracle(ArrayRef<ast::Name> Results, Row Call);
  uint32_t bind(const ast::Name &Variable);
  bool guess(ArrayRef<ast::Name> Results, Row Written);
  void predicate(Row Written);
  void builtIn(const NamedCall &Call);
  void freshNames(ArrayRef<ast::Expr> Written);
  void show(const ast::Name &Title);

  Variables &Scope;
  const SemaContext &Context;
  std::vector<Guard> &Earlier;
  Guard G;
};

} // namespace

void GuardLowering::comparison(const Atom &Written) {
  const ast::Name &Sign = Written.Right[0].Relation;
  if (Sign.Text == "=")
    return Context.error(
        Sign.Where, "a guard compares with '==', and names a value with ':='");
  Symbol Relation = Sign.Text == "==" ? sym::Equal
                                      : lowerRelation(Sign, TermUse::Template,
                                                      Scope, Context);
  G.Arguments = {use(Written.Left), use(Written.Right)};
  if (Relation == sym::Greater || Relation == sym::GreaterOrEqual) {
    std::swap(G.Arguments[0], G.Arguments[1]);
    Relation = mirrored(Relation);
  }
  G.Answer ^= Relation == sym::NotEqual;
  G.Asks = Relation == sym::Less          ? Question::Less
           : Relation == sym::LessOrEqual ? Question::LessOrEqual
                                          : Question::Equal;
}

void GuardLowering::oracle(ArrayRef<ast::Name> Results, Row Written) {
  if (std::optional<NamedCall> Call = asNamedCall(Written);
      Call && !Call->IsLoop) {
    G.Consults = builtinNamed(Call->Callee.Text, Operation::Gcd, LastCallable);
    if (G.Consults)
      checkOperation(*G.Consults, Call->Arguments.size(), Results.size(),
                     Call->Callee.Where, Context);
    else
      reportUnknown(Call->Callee, Operation::Gcd, LastCallable,
                    "oracle operation", Context);
    for (const ast::Expr &Argument : Call->Arguments)
      G.Arguments.push_back(use(Argument.Operands));
  } else {
    Context.error(Written[0].Token.Where,
                  "expected an operation of the oracle, such as 'gcd(?n, ?d)'");
  }
  for (const ast::Name &Bound : Results.take_front(MaxRuleDepth + 1))
    G.Results.push_back(bind(Bound));
}

uint32_t GuardLowering::bind(const ast::Name &Variable) {
  if (Variable.Text.empty())
    return addAnonymous(Scope.Names);
  if (llvm::is_contained(Scope.Names, Variable.Text))
    Context.error(Variable.Where, "'?" + Variable.Text + "' is bound already");
  Scope.Names.push_back(Variable.Text);
  return Scope.Names.size() - 1;
}

/// An `oracle` clause that calls something of the author's. An operation hides
/// a ruleset of its name, which may well use it.
bool GuardLowering::guess(ArrayRef<ast::Name> Results, Row Written) {
  std::optional<NamedCall> Call = asNamedCall(Written);
  if (!Call || !(Call->IsLoop || Context.Names.findFunction(Call->Callee) ||
                 (!builtinNamed(Call->Callee.Text, Operation::Gcd,
                                Operation::FirstUnknown) &&
                  Context.Names.findApplied(Call->Callee))))
    return false;
  Term Value = use(Written);
  Terms Named;
  for (const ast::Name &Bound : Results.take_front(MaxRuleDepth + 1))
    Named.push_back(Context.variable(bind(Bound)));
  G.IsGuess = true;
  G.Arguments = {Value};
  G.Pattern =
      Named.size() == 1
          ? Named[0]
          : listOf(Named,
                   Context.M.Symbols.internConstant(SymbolTable::EmptyList),
                   Context.builder());
  return true;
}

void GuardLowering::binding(const Atom &Written) {
  if (Written.IsNegated)
    Context.error(Written.Right[0].Relation.Where,
                  "':=' cannot stand under 'not'; put it in a predicate");
  if (ArrayRef<ast::Expr> Several = asBracket(Written.Left);
      Several.size() > 1) {
    std::vector<ast::Name> Results;
    for (const ast::Expr &Each : Several) {
      const ast::Operand &First = Each.Operands[0];
      if (Each.text().size() != First.Token.Text.size() + 1 ||
          First.Kind != ast::Operand::Form::Variable)
        Context.error(Each.where(),
                      "each result of the oracle is named by a variable");
      Results.push_back(First.Token);
    }
    return oracle(Results, Written.Right);
  }
  G.Arguments = {use(Written.Right)};
  G.Pattern = lowerTerm(Written.Left, TermUse::Pattern, Scope, Context);
}

/// fresh(?u, ?v = ?meaning). Each name avoids those of the variables so far.
void GuardLowering::freshNames(ArrayRef<ast::Expr> Written) {
  for (const ast::Expr &Next : Written) {
    Row Parts = Next.Operands;
    const auto &[Name, Where] = Parts[0].Token;
    if (Parts[0].Kind != ast::Operand::Form::Variable || Name.empty() ||
        !G.Answer || Parts[0].Text.size() != Name.size() + 1 ||
        (Parts.size() > 1 && Parts[1].Relation.Text != "="))
      return Context.error(
          Where,
          "expected a new variable, as in 'fresh(?u)' or 'fresh(?u = ?g)'");
    if (llvm::is_contained(Scope.Names, Name))
      return Context.error(Where, "'?" + Name + "' is bound already");
    if (G.Consults)
      Earlier.push_back(G);
    Term Letter = Context.M.Symbols.internConstant(Name);
    G.Consults = Operation::Fresh;
    G.Arguments = {Letter, Parts.size() > 1
                               ? withCallsNamed(use(Parts.drop_front()),
                                                Earlier, Scope, Context)
                               : Letter};
    for (size_t Known = 0; Known < Scope.Names.size(); ++Known)
      G.Arguments.push_back(Context.variable(Known));
    G.Results = {uint32_t(Scope.Names.size())};
    Scope.Names.push_back(Name);
  }
}

void GuardLowering::builtIn(const NamedCall &Call) {
  const auto &[Name, Where] = Call.Callee;
  if (Name == "fresh")
    return freshNames(Call.Arguments);
  std::optional<Question> Asks =
      builtinNamed(Name, FirstPredicate, LastPredicate);
  Asks = Asks ? Asks : builtinNamed(Name, Question::IsSingle, LastQuestion);
  bool IsTable = Name == "table";
  if (!Asks && !IsTable && Context.lookup(Name).empty())
    return reportUnknown(Call.Callee, FirstPredicate, LastPredicate,
                         "predicate", Context);
  if (!Asks && !IsTable)
    return Context.error(Where, NoGuardMessage);
  if (unsigned Arity =
          IsTable || Asks == Question::IsSingle ? 1 : infoOf(*Asks).Arity;
      Call.Arguments.size() != Arity)
    return Context.error(Where,
                         "'" + Name + "' takes " + countOf(Arity, "argument"));
  for (const ast::Expr &Argument : Call.Arguments)
    G.Arguments.push_back(use(Argument.Operands));
  Term First = G.Arguments[0];
  if (IsTable) {
    G.Shows = Guard::Display::Table;
    G.Arguments = {withCallsNamed(First, Earlier, Scope, Context)};
    G.Pattern = Context.variable(addAnonymous(Scope.Names));
    return;
  }
  G.Asks = *Asks;
  if (Asks == Question::Known && !sym::isStatement(First.symbol()) &&
      !First.is(sym::Variable) && !isCall(First))
    Context.error(Call.Arguments[0].where(),
                  "expected a statement, such as '?a > 0'");
  if (Asks == Question::IsMethod && !First.symbol().isString())
    Context.error(Call.Arguments[0].where(), "'method' takes a name in quotes");
  if (Asks == Question::IsSingle && !First.is(sym::Variable))
    Context.error(Call.Arguments[0].where(), "'single' takes a variable");
  // The symbol that the variable stands under is filled in later.
  if (Asks == Question::IsSingle)
    G.Arguments.push_back(Zero);
}

void GuardLowering::predicate(Row Written) {
  std::optional<NamedCall> Call = asNamedCall(Written);
  if (!Call)
    return Context.error(Written[0].Token.Where, NoGuardMessage);
  std::optional<Callable> Own = Context.Names.findPredicate(Call->Callee);
  // A function holds if it gives `true`.
  if (Call->IsLoop || (!Own && Context.Names.findFunction(Call->Callee))) {
    G.Arguments = {use(Written), Context.M.Symbols.truth(true)};
    if (!overlap(sortOf(G.Arguments[0], Context.M.Symbols), Sort::Boolean,
                 Context.M.Symbols))
      Context.error(Call->Callee.Where, NoGuardMessage);
    return;
  }
  if (!Own)
    return builtIn(*Call);
  if (Call->Arguments.size() != Own->Head.shape())
    return Context.error(Call->Callee.Where,
                         "'" + Call->Callee.Text + "' takes " +
                             countOf(Own->Head.shape(), "argument"));
  G.Asks = Question::Satisfied;
  for (const ast::Expr &Argument : Call->Arguments)
    G.Arguments.push_back(use(Argument.Operands));
  G.Arguments = {
      Context.call(Own->Cases, Context.apply(Own->Head, G.Arguments))};
}

Term withCallsNamed(Term Root, std::vector<Guard> &To, Variables &Scope,
                    const SemaContext &Context) {
  return foldTerm<Term>(
      Root, [](Term T) { return isCall(T) ? ArrayRef<Term>() : T.args(); },
      [&](Term T, ArrayRef<Term> Arguments) {
        if (!isCall(T))
          return Context.builder().rebuild(T, Arguments);
        std::string Text =
            printPattern(Context.M, {.Variables = Scope.Names}, T);
        Term Name = Context.variable(addAnonymous(Scope.Names));
        To.push_back(
            {.Arguments = {T}, .Text = "? := " + Text, .Pattern = Name});
        return Name;
      });
}

void GuardLowering::show(const ast::Name &Title) {
  G.Title = Title.Text;
  if (G.Shows == Guard::Display::Table || G.Arguments.empty())
    return;
  Term Call = G.Arguments[0];
  if (!G.Pattern || !Call.is(sym::Apply) || Context.M.callsFunction(Call))
    return Context.error(Title.Where,
                         "a title follows a side calculation, as in '?r := "
                         "RULESET(TERM) as \"TITLE\"', or 'table(ROWS)'");
  G.Shows = Guard::Display::Side;
  G.Arguments = {Context.call(
      rulesetOf(Call), withCallsNamed(Call[1], Earlier, Scope, Context))};
}

void lowerGuard(const Atom &Written, std::vector<Guard> &To, Variables &Scope,
                const SemaContext &Context) {
  std::string Text =
      (Written.IsNegated ? "not " : "") + onOneLine(ast::textOf(Written.Left));
  StringRef Sign =
      Written.Right.empty() ? StringRef() : Written.Right[0].Relation.Text;
  if (!Sign.empty())
    Text += " " + Sign.str() + " " + onOneLine(ast::textOf(Written.Right));
  GuardLowering Lowering{
      Scope, Context, To, {.Answer = !Written.IsNegated, .Text = Text}};
  if (Written.Oracle) {
    if (!Lowering.guess(Written.Oracle->Results, Written.Left))
      Lowering.oracle(Written.Oracle->Results, Written.Left);
  } else if (Sign.empty()) {
    Lowering.predicate(Written.Left);
  } else if (Sign == ":=") {
    Lowering.binding(Written);
  } else {
    Lowering.comparison(Written);
  }
  if (Lowering.G.Shows == Guard::Display::Table &&
      (!Written.Title || Written.IsNegated))
    Context.error(Written.Left[0].Token.Where,
                  "a table has a title, as in 'table(ROWS) as \"TITLE\"'");
  if (Written.Title)
    Lowering.show(*Written.Title);
  if (Written.Title && Scope.Calculates)
    Context.error(Written.Title->Where,
                  "only a rule's step can show a side calculation or a table");
  To.push_back(std::move(Lowering.G));
}

std::vector<Term> lowerConditions(ArrayRef<ast::Expr> Written, TermUse Use,
                                  Variables &Scope,
                                  const SemaContext &Context) {
  std::vector<Term> Conditions;
  for (const ast::Expr &Each : Written) {
    if (Each.Title)
      Context.error(Each.Title->Where, "a condition has no title");
    size_t Errors = Context.Messages.errorCount();
    Term Statement = lowerTerm(Each.Operands, Use, Scope, Context);
    if (llvm::all_of(operandsOf(sym::And, Statement), isStatement))
      llvm::append_range(Conditions,
                         asConditions(Statement, Context.builder()));
    else if (Errors == Context.Messages.errorCount())
      Context.error(
          Each.where(),
          "a condition is a relation, such as 'TERM != 0' or 'TERM > 0'");
  }
  return Conditions;
}

} // namespace rulec
