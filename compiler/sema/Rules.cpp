#include "compiler/sema/Rules.h"

#include "compiler/sema/OptionalParts.h"
#include "runtime/term/Traversal.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"

namespace rulec {

/// The member of a built-in enumeration that has this name. Otherwise reports
/// that it is an unknown Noun.
template <typename Enum>
static std::optional<Enum> findBuiltin(const ast::Name &Wanted, Enum First,
                                       Enum Last, StringRef Noun,
                                       const SemaContext &Context) {
  std::vector<StringRef> Names;
  for (Enum Candidate : enumRange(First, Last)) {
    if (Wanted.Text == infoOf(Candidate).Name)
      return Candidate;
    Names.emplace_back(infoOf(Candidate).Name);
  }
  Context.error(Wanted.Where, "unknown " + Noun + " '" + Wanted.Text + "'" +
                                  didYouMean(Wanted.Text, Names));
  return std::nullopt;
}

/// Without line breaks and comments.
static std::string onOneLine(StringRef Source) {
  SmallVector<StringRef, 2> Lines;
  Source.split(Lines, '\n');
  for (StringRef &Line : Lines)
    Line = Line.split("//").first.trim();
  return llvm::join(Lines, " ");
}

static bool isNotEqual(const ast::Name &Comparison) {
  return Comparison.Text == "!=" || Comparison.Text == "≠";
}

static std::vector<Term> lowerConditions(ArrayRef<ast::Guard> Written,
                                         TermUse Use, Variables &Scope,
                                         const SemaContext &Context) {
  std::vector<Term> NonZero;
  for (const ast::Guard &G : Written) {
    if (!isNotEqual(G.Comparison)) {
      Context.error(G.Left.where(), "a condition has the form 'TERM != 0'");
      continue;
    }
    Term Left = lowerTerm(G.Left, Use, Scope, Context),
         Right = lowerTerm(G.Right, Use, Scope, Context);
    NonZero.push_back(
        Right == Zero
            ? Left
            : Context.builder().sum({Left, Context.builder().negation(Right)}));
  }
  return NonZero;
}

std::vector<Term> lowerGroundConditions(ArrayRef<ast::Guard> Written,
                                        const SemaContext &Context) {
  Variables None;
  return lowerConditions(Written, TermUse::Ground, None, Context);
}

namespace {

class RuleLowering {
public:
  RuleLowering(const ast::Name &Title, const std::string &Doc,
               const SemaContext &Context)
      : Context(Context), Where(Title.Where),
        ErrorsBefore(Context.Messages.errorCount()),
        Result{.Name = Title.Text,
               .Doc = Doc,
               .Where = Context.File.locate(Title.Where)} {}

  Term left(const ast::Expr &Written) {
    Result.LeftText = onOneLine(Written.text());
    return Result.Left = lowerTerm(Written, TermUse::Pattern, Scope, Context);
  }
  void right(const ast::Expr &Written) { Result.Right = use(Written); }
  void keepLeft() { Result.Right = Result.Left; }
  void guards(ArrayRef<ast::Guard> Written);
  void assumptions(ArrayRef<ast::Guard> Written) {
    Result.Assumptions =
        lowerConditions(Written, TermUse::Template, Scope, Context);
  }
  void oracle(const ast::Clause &Written);
  std::vector<RuleId> finish(bool AllowsVariable);

private:
  Term use(const ast::Expr &Written) {
    return lowerTerm(Written, TermUse::Template, Scope, Context);
  }
  void comparison(const ast::Guard &Written);
  void predicate(const ast::Expr &Written);

  const SemaContext &Context;
  Position Where;
  size_t ErrorsBefore;
  Variables Scope;
  Rule Result;
};

} // namespace

void RuleLowering::comparison(const ast::Guard &Written) {
  StringRef Sign = Written.Comparison.Text;
  Guard &G = Result.Guards.emplace_back();
  G.Text = onOneLine(Written.Left.text()) + " " + Sign.str() + " " +
           onOneLine(Written.Right.text());
  G.Arguments = {use(Written.Left), use(Written.Right)};
  G.Answer = !isNotEqual(Written.Comparison);
  G.Asks = llvm::StringSwitch<Question>(Sign)
               .Cases("<", ">", Question::Less)
               .Cases("<=", ">=", "≤", "≥", Question::LessOrEqual)
               .Default(Question::Equal);
  if (startsWith(Sign, ">") || Sign == "≥")
    std::swap(G.Arguments[0], G.Arguments[1]);
}

void RuleLowering::predicate(const ast::Expr &Written) {
  ArrayRef<ast::Operand> Row = Written.Operands;
  bool IsNegated = Row.size() == 3 && Row[0].Text == "not" &&
                   Row[1].After == ast::Operand::Joint::Adjacent;
  std::optional<NamedCall> Call = asNamedCall(Row.drop_front(IsNegated));
  if (!Call || !Context.M.Symbols.lookup(Call->Callee.Text).empty()) {
    bool IsBuiltin =
        Call &&
        llvm::any_of(enumRange(FirstPredicate, LastQuestion), [&](Question Q) {
          return Call->Callee.Text == infoOf(Q).Name;
        });
    if (!IsBuiltin)
      return Context.error(Written.where(),
                           "a guard is a comparison such as 'TERM == true', or "
                           "a predicate such as 'integer(?n)'");
  }
  std::optional<Question> Asks = findBuiltin(
      Call->Callee, FirstPredicate, LastQuestion, "predicate", Context);
  if (Asks && Call->Arguments.size() != infoOf(*Asks).Arity)
    return Context.error(Call->Callee.Where,
                         "'" + Call->Callee.Text + "' takes " +
                             countOf(infoOf(*Asks).Arity, "argument"));
  Guard &G =
      Result.Guards.emplace_back(Guard{.Asks = Asks.value_or(Question::Equal),
                                       .Answer = !IsNegated,
                                       .Text = onOneLine(Written.text())});
  for (const ast::Expr &Argument : Call->Arguments)
    G.Arguments.push_back(use(Argument));
}

void RuleLowering::guards(ArrayRef<ast::Guard> Written) {
  for (const ast::Guard &G : Written) {
    if (G.Comparison.Text.empty())
      predicate(G.Left);
    else
      comparison(G);
  }
}

void RuleLowering::oracle(const ast::Clause &Written) {
  Guard G{.Text = onOneLine(Written.Term.text())};
  if (std::optional<NamedCall> Call = asNamedCall(Written.Term.Operands)) {
    G.Consults = findBuiltin(Call->Callee, Operation::Gcd, LastOperation,
                             "oracle operation", Context);
    for (const ast::Expr &Argument : Call->Arguments)
      G.Arguments.push_back(use(Argument));
  } else {
    Context.error(Written.Term.where(),
                  "expected an operation of the oracle, such as 'gcd(?n, ?d)'");
  }
  if (G.Consults) {
    const OperationInfo &Info = infoOf(*G.Consults);
    size_t Results = Info.resultsFor(G.Arguments.size());
    if (!Info.takes(G.Arguments.size()))
      Context.error(Written.Term.where(), "'" + llvm::Twine(Info.Name) +
                                              "' takes " +
                                              Info.describeOperands());
    else if (Written.Results.size() > Results)
      Context.error(Written.Results[Results].Where,
                    "'" + llvm::Twine(Info.Name) + "' has only " +
                        countOf(Results, "result"));
  }
  for (const ast::Name &Bound : Written.Results) {
    if (Scope.Names.size() <= MaxRuleDepth &&
        llvm::is_contained(Scope.Names, Bound.Text))
      Context.error(Bound.Where, "'?" + Bound.Text + "' is bound already");
    G.Results.push_back(Scope.Names.size());
    Scope.Names.push_back(Bound.Text);
  }
  Result.Guards.push_back(std::move(G));
  guards(Written.Guards);
}

std::vector<RuleId> RuleLowering::finish(bool AllowsVariable) {
  Result.Variables = Scope.Names;
  for (const auto &[Number, Place] : Scope.Multipliers)
    if (!Scope.StandsAlone.contains(Number))
      Context.Messages.report(Severity::Warning, Context.File, Place,
                              "this is a product, since a variable cannot be a "
                              "function; write '*'");
  if (std::optional<std::string> Fault = checkRuleSize(Result))
    Context.error(Where, *Fault);
  std::vector<RuleId> Ids;
  if (Context.Messages.errorCount() > ErrorsBefore)
    return Ids;
  for (Rule &Variant : expandOptionalParts(Result, Scope, Context)) {
    if (Variant.Left.is(sym::Variable) && !AllowsVariable)
      continue;
    Ids.push_back(RuleId(Context.M.Rules.size()));
    Context.M.Rules.push_back(std::move(Variant));
  }
  return Ids;
}

std::vector<RuleId> lowerRule(const ast::Rule &Written,
                              const SemaContext &Context) {
  RuleLowering Lowering(Written.Title, Written.Doc, Context);
  if (Lowering.left(Written.Left).is(sym::Variable))
    Context.error(
        Written.Left.where(),
        "the left side is a bare variable, which would match every term");
  Lowering.guards(Written.Guards);
  Lowering.assumptions(Written.Assumptions);
  Lowering.right(Written.Right);
  return Lowering.finish(false);
}

std::vector<RuleId> lowerCalc(const ast::Calc &Written,
                              const SemaContext &Context) {
  using enum ast::Operand::Joint;
  SmallVector<Calculation, 2> Kinds = {
      Written.Operator == Times    ? Calculation::Product
      : Written.Operator == Divide ? Calculation::Quotient
      : Written.Operator == Power  ? Calculation::Power
                                   : Calculation::Sum};
  if (Written.Operator == Plus || Written.Operator == Minus)
    Kinds.push_back(Written.Operator == Plus ? Calculation::Sign
                                             : Calculation::Negation);
  std::vector<RuleId> Ids;
  for (Calculation Kind : Kinds) {
    Ids.push_back(RuleId(Context.M.Rules.size()));
    Context.M.Rules.push_back(
        {.Name = "calc",
         .Where = Context.File.locate(Written.Where),
         .Variables = {"expression", "value"},
         .Left = Context.builder().raw(sym::Variable, Zero),
         .Right = Context.builder().raw(sym::Variable, One),
         .Calculates = Kind});
  }
  return Ids;
}

std::vector<RuleId> lowerGiven(const ast::Reverse &Written,
                               const SemaContext &Context) {
  RuleLowering Lowering(Written.Title, Written.Doc, Context);
  for (const ast::Clause &Next : Written.Clauses) {
    if (Next.Keyword.Text == "given") {
      Lowering.left(Next.Term);
      Lowering.guards(Next.Guards);
    } else if (Next.Keyword.Text == "oracle") {
      Lowering.oracle(Next);
    } else if (Next.Keyword.Text == "target") {
      Lowering.assumptions(Next.Guards);
      Lowering.right(Next.Term);
    }
  }
  return Lowering.finish(true);
}

std::vector<RuleId> lowerWhen(const ast::Strategy &Written,
                              const SemaContext &Context) {
  RuleLowering Lowering(Written.Token, "", Context);
  Lowering.left(Written.Pattern);
  Lowering.guards(Written.Guards);
  Lowering.keepLeft();
  return Lowering.finish(true);
}

} // namespace rulec
