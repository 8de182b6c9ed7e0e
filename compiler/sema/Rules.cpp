#include "compiler/sema/Rules.h"

#include "compiler/sema/Forms.h"
#include "compiler/sema/Guards.h"
#include "runtime/support/Budget.h"

namespace rulec {
namespace {

/// The parts of a rule, wherever it is written.
struct Outline {
  /// With its name and what is said of it.
  Rule Start;
  Position Where;
  /// The left side, or the arguments of a predicate's Head.
  ArrayRef<ast::Expr> Left;
  std::optional<Symbol> Head;
  Alternatives Guards;
  ArrayRef<ast::Expr> Assumptions;
  /// Without one a predicate gives `true`, and any other rule its left side.
  const ast::Expr *Right = nullptr;
  bool MatchesAnyTerm = true;
  /// Whether it may be written so, although no form of it becomes so.
  bool MayBeVariable = false;
  ArrayRef<std::string> Calculated;
};

} // namespace

static Rule lowerAlternative(const Outline &Written, ArrayRef<Atom> Guards,
                             Variables &Scope, const SemaContext &Context) {
  Rule R = Written.Start;
  R.Where = Context.File.locate(Written.Where);
  Terms Patterns;
  for (const ast::Expr &Pattern : Written.Left)
    Patterns.push_back(
        lowerTerm(Pattern.Operands, TermUse::Pattern, Scope, Context));
  R.Left = Written.Head ? Context.builder().raw(*Written.Head, Patterns)
                        : Patterns[0];
  R.LeftText = Written.Head ? "" : onOneLine(Written.Left[0].text());
  if (R.Left.is(sym::Variable) && !Written.MatchesAnyTerm &&
      !Written.MayBeVariable)
    Context.error(
        Written.Left[0].where(),
        "the left side is a bare variable, which would match every term");
  for (const Atom &Next : Guards)
    R.Guards.push_back(lowerGuard(Next, Scope, Context));
  R.Assumptions =
      lowerConditions(Written.Assumptions, TermUse::Template, Scope, Context);
  R.Right = Written.Right  ? lowerTerm(Written.Right->Operands,
                                       TermUse::Template, Scope, Context)
            : Written.Head ? Context.M.Symbols.truth(true)
                           : Zero;
  R.Variables = Scope.Names;
  if (std::optional<std::string> Fault = checkRuleSize(R))
    Context.error(Written.Where, *Fault);
  return R;
}

static void warnOfProducts(const Variables &Scope, const SemaContext &Context) {
  for (const auto &[Number, Place] : Scope.Multipliers)
    if (!Scope.StandsAlone.contains(Number))
      Context.Messages.report(Severity::Warning, Context.File, Place,
                              "this is a product, since a variable cannot be a "
                              "function; write '*'");
}

static void appendForms(const Rule &Whole, const Variables &Scope,
                        const Outline &Written, std::vector<Rule> &Forms,
                        const SemaContext &Context) {
  size_t Errors = Context.Messages.errorCount();
  for (const Rule &Partial : expandOptionalParts(Whole, Scope, Context)) {
    checkDeadline();
    for (const Rule &Plain :
         expandOptionalSummands(Partial, Written.Where, Context))
      if (Forms.size() <= MaxForms)
        llvm::append_range(Forms, expandLaws(Plain, Context,
                                             Written.MatchesAnyTerm ||
                                                 Whole.Left.is(sym::Variable)));
    if (Forms.size() > MaxForms || Errors < Context.Messages.errorCount())
      return;
  }
}

static std::vector<RuleId> lower(const Outline &Written,
                                 const SemaContext &Context) {
  size_t Errors = Context.Messages.errorCount();
  bool IsVariable = Written.MatchesAnyTerm;
  std::vector<Rule> Forms;
  auto GoesOn = [&] {
    return Errors == Context.Messages.errorCount() && Forms.size() <= MaxForms;
  };
  for (size_t I = 0; I < Written.Guards.size() && GoesOn(); ++I) {
    for (Symbol Relation : sym::Relations) {
      Variables Scope{.Calculated = Written.Calculated,
                      .AnyRelation = Relation};
      Rule Whole = lowerAlternative(Written, Written.Guards[I], Scope, Context);
      IsVariable |= Whole.Left.is(sym::Variable);
      if (I == 0 && Relation == sym::Equal)
        warnOfProducts(Scope, Context);
      if (GoesOn())
        appendForms(Whole, Scope, Written, Forms, Context);
      if (!GoesOn() || !Scope.MatchesAnyRelation)
        break;
    }
  }
  if (Forms.size() > MaxForms || Written.Guards.size() > MaxForms)
    Context.error(
        Written.Where,
        "the rule has more than " + llvm::Twine(MaxForms) +
            " forms, with its optional parts, identities and alternatives");
  std::vector<RuleId> Ids;
  for (Rule &Form : Forms) {
    if (!GoesOn() || (Form.Left.is(sym::Variable) && !IsVariable))
      continue;
    if (!Written.Right && !Written.Head)
      Form.Right = Form.Left;
    Ids.push_back(RuleId(Context.M.Rules.size()));
    Context.M.Rules.push_back(std::move(Form));
  }
  return Ids;
}

std::vector<RuleId> lowerRule(const ast::Rule &Written,
                              ArrayRef<std::string> Calculated, bool IsStepwise,
                              const SemaContext &Context) {
  return lower({.Start = {.Name = Written.Title.Text,
                          .Doc = Written.Doc,
                          .Title = Written.Caption,
                          .IsImplication = Written.IsImplication},
                .Where = Written.Title.Where,
                .Left = Written.Left,
                .Guards = alternativesOf(Written.Guards, Context),
                .Assumptions = Written.Assumptions,
                .Right = &Written.Right,
                .MatchesAnyTerm = false,
                .MayBeVariable = IsStepwise,
                .Calculated = Calculated},
               Context);
}

std::vector<RuleId> lowerClause(const ast::Predicate &Written, Symbol Head,
                                const SemaContext &Context) {
  return lower({.Start = {.Name = Written.Title.Text, .Doc = Written.Doc},
                .Where = Written.Title.Where,
                .Left = Written.Arguments,
                .Head = Head,
                .Guards = alternativesOf(Written.Guards, Context)},
               Context);
}

std::vector<RuleId> lowerGiven(const ast::Reverse &Written,
                               const SemaContext &Context) {
  Outline Parts{.Start = {.Name = Written.Title.Text, .Doc = Written.Doc},
                .Where = Written.Title.Where,
                .Guards = {{}}};
  for (const ast::Clause &Next : Written.Clauses) {
    if (Next.Keyword.Text == "given")
      Parts.Left = Next.Term;
    if (Next.Keyword.Text == "oracle")
      Parts.Guards =
          Parts.Guards *
          Alternatives{{Atom{.Left = Next.Term.Operands, .Oracle = &Next}}};
    if (Next.Keyword.Text == "target") {
      Parts.Right = &Next.Term;
      Parts.Assumptions = Next.Guards;
    } else {
      Parts.Guards = Parts.Guards * alternativesOf(Next.Guards, Context);
    }
  }
  return lower(Parts, Context);
}

std::vector<RuleId> lowerWhen(const ast::Strategy &Written,
                              const SemaContext &Context) {
  std::vector<RuleId> Forms = lower(
      {.Start = {.Name = Written.Kind == ast::Strategy::Form::When ? "when"
                                                                   : "search"},
       .Where = Written.Token.Where,
       .Left = Written.Pattern,
       .Guards = alternativesOf(Written.Guards, Context)},
      Context);
  for (RuleId Id : Forms)
    Context.M.Rules[size_t(Id)].MatchesWhole |=
        Context.M.Meaning != Edition::First;
  return Forms;
}

static Symbol functionOf(Calculation Kind, const SemaContext &Context) {
  return Kind < FirstFunction
             ? Symbol()
             : *Context.function(infoOf(Kind).Name, infoOf(Kind).Arity);
}

static RuleId addCalculation(Calculation Kind, Position Where,
                             const SemaContext &Context) {
  Context.M.Rules.push_back({.Name = "calc",
                             .Where = Context.File.locate(Where),
                             .Variables = {"expression", "value"},
                             .Left = Context.builder().raw(sym::Variable, Zero),
                             .Right = Context.builder().raw(sym::Variable, One),
                             .Calculates = Kind,
                             .Function = functionOf(Kind, Context)});
  return RuleId(Context.M.Rules.size() - 1);
}

std::vector<RuleId> lowerEveryCalc(Position Where, const SemaContext &Context) {
  std::vector<RuleId> Ids;
  for (Calculation Kind : enumRange(Calculation::Sum, Calculation::BitNot))
    if (Kind != Calculation::Sign &&
        (Kind == Calculation::Abs ||
         functionOf(Kind, Context).index() < sym::FirstNamed))
      Ids.push_back(addCalculation(Kind, Where, Context));
  return Ids;
}

std::vector<RuleId> lowerCalc(const ast::Name &Operator,
                              const SemaContext &Context) {
  std::vector<RuleId> Ids;
  std::vector<StringRef> Names;
  for (Calculation Kind : enumRange(Calculation::Sum, LastCalculation)) {
    const CalculationInfo &Info = infoOf(Kind);
    Names.emplace_back(Info.Name);
    bool IsImplied = Operator.Text == "~"
                         ? Kind >= Calculation::Equal
                         : Operator.Text == "-" && Kind == Calculation::Sum;
    if (Operator.Text != Info.Name && !IsImplied)
      continue;
    if (functionOf(Kind, Context).isAssociative())
      Context.error(
          Operator.Where,
          "'" + Operator.Text +
              "' is declared associative, so 'calc' cannot work it out");
    Ids.push_back(addCalculation(Kind, Operator.Where, Context));
  }
  if (Ids.empty())
    Context.error(Operator.Where, "unknown calculation '" + Operator.Text +
                                      "'" + didYouMean(Operator.Text, Names));
  return Ids;
}

} // namespace rulec
