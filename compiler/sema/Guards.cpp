#include "compiler/sema/Guards.h"

#include "compiler/sema/Forms.h"
#include "runtime/prove/Conditions.h"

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

static Alternatives alternativesOf(const Formula &F, bool IsNegated,
                                   const SemaContext &Context) {
  using enum Formula::Form;
  if (F.Kind == Not)
    return alternativesOf(F.Parts[0], !IsNegated, Context);
  std::vector<Alternatives> Parts;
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
  for (const ast::Expr &Next : Guards)
    All =
        All * alternativesOf(formulaOf(Next.Operands, Context), false, Context);
  return All;
}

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
  void predicate(Row Written);

  Variables &Scope;
  const SemaContext &Context;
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
  if (std::optional<NamedCall> Call = asNamedCall(Written)) {
    G.Consults = builtinNamed(Call->Callee.Text, Operation::Gcd, LastOperation);
    if (G.Consults)
      checkOperation(*G.Consults, Call->Arguments.size(), Results.size(),
                     Call->Callee.Where, Context);
    else
      reportUnknown(Call->Callee, Operation::Gcd, LastOperation,
                    "oracle operation", Context);
    for (const ast::Expr &Argument : Call->Arguments)
      G.Arguments.push_back(use(Argument.Operands));
  } else {
    Context.error(Written[0].Token.Where,
                  "expected an operation of the oracle, such as 'gcd(?n, ?d)'");
  }
  for (const ast::Name &Bound : Results.take_front(MaxRuleDepth + 1)) {
    if (llvm::is_contained(Scope.Names, Bound.Text))
      Context.error(Bound.Where, "'?" + Bound.Text + "' is bound already");
    G.Results.push_back(Scope.Names.size());
    if (Bound.Text.empty())
      addAnonymous(Scope.Names);
    else
      Scope.Names.push_back(Bound.Text);
  }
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

void GuardLowering::predicate(Row Written) {
  std::optional<NamedCall> Call = asNamedCall(Written);
  StringRef Name = Call ? Call->Callee.Text : StringRef();
  std::optional<OwnPredicate> Own = Context.FindPredicate(Name);
  std::optional<Question> Asks =
      Own ? Question::Satisfied
          : builtinNamed(Name, FirstPredicate, LastPredicate);
  if (!Asks && Call && Context.lookup(Name).empty())
    return reportUnknown(Call->Callee, FirstPredicate, LastPredicate,
                         "predicate", Context);
  if (!Asks)
    return Context.error(Written[0].Token.Where,
                         "a guard is a comparison such as 'TERM == true', or "
                         "a predicate such as 'integer(?n)'");
  if (unsigned Arity = Own ? Own->Head.shape() : infoOf(*Asks).Arity;
      Call->Arguments.size() != Arity)
    return Context.error(Call->Callee.Where,
                         "'" + Name + "' takes " + countOf(Arity, "argument"));
  G.Asks = *Asks;
  for (const ast::Expr &Argument : Call->Arguments)
    G.Arguments.push_back(use(Argument.Operands));
  if (Asks == Question::Known && !sym::isStatement(G.Arguments[0].symbol()) &&
      !G.Arguments[0].is(sym::Variable) && !isCall(G.Arguments[0]))
    Context.error(Call->Arguments[0].where(),
                  "expected a statement, such as '?a > 0'");
  Builder Make = Context.builder();
  if (Own)
    G.Arguments = {Make.raw(sym::Apply, {Term::small(int64_t(Own->Clauses)),
                                         Make.raw(Own->Head, G.Arguments)})};
}

Guard lowerGuard(const Atom &Written, Variables &Scope,
                 const SemaContext &Context) {
  GuardLowering Lowering{Scope, Context, {.Answer = !Written.IsNegated}};
  std::string Text =
      (Written.IsNegated ? "not " : "") + onOneLine(ast::textOf(Written.Left));
  StringRef Sign =
      Written.Right.empty() ? StringRef() : Written.Right[0].Relation.Text;
  if (Written.Oracle)
    Lowering.oracle(Written.Oracle->Results, Written.Left);
  else if (Sign.empty())
    Lowering.predicate(Written.Left);
  else if (Sign == ":=")
    Lowering.binding(Written);
  else
    Lowering.comparison(Written);
  Lowering.G.Text = Sign.empty() ? Text
                                 : Text + " " + Sign.str() + " " +
                                       onOneLine(ast::textOf(Written.Right));
  return std::move(Lowering.G);
}

std::vector<Term> lowerConditions(ArrayRef<ast::Expr> Written, TermUse Use,
                                  Variables &Scope,
                                  const SemaContext &Context) {
  std::vector<Term> Conditions;
  for (const ast::Expr &Each : Written) {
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
