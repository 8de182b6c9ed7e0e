#include "compiler/sema/Rules.h"

#include "compiler/sema/Forms.h"
#include "compiler/sema/Functions.h"
#include "compiler/sema/Guards.h"
#include "compiler/sema/Hygiene.h"
#include "compiler/sema/SortChecks.h"
#include "compiler/sema/Views.h"
#include "runtime/support/Budget.h"
#include "runtime/term/Equality.h"
#include "runtime/term/Printer.h"
#include "runtime/term/Traversal.h"
#include "runtime/vm/image/PrintRule.h"

namespace rulec {

void Outline::setLeft(const ast::Expr &Written, const SemaContext &Context) {
  Start.LeftText = onOneLine(Written.text());
  LeftPlace = Written.where();
  Left = [&](Variables &Scope) {
    return lowerTerm(Written.Operands, TermUse::Pattern, Scope, Context);
  };
}

void Outline::setRight(const ast::Expr &Written, const SemaContext &Context) {
  RightPlace = Written.where();
  Right = [&](Variables &Scope) {
    return lowerTerm(Written.Operands, TermUse::Template, Scope, Context);
  };
}

/// Tells each `single` the symbol that its variable stands under. Returns
/// whether all know it.
static bool placeSingles(Rule &R, Builder Make) {
  bool AllKnow = true;
  for (Guard &G : R.Guards) {
    if (!G.isQuestion() || G.Asks != Question::IsSingle ||
        G.Arguments[1] != Zero)
      continue;
    AllKnow &= anySubterm(patternsOf(R, Make), [&](Term T) {
      bool IsParent =
          T.symbol().isAssociative() && llvm::any_of(T.args(), [&](Term Part) {
            return identical(Part, G.Arguments[0]);
          });
      return IsParent &&
             (G.Arguments[1] = Term::small(T.symbol().bits()), true);
    });
  }
  return AllKnow;
}

static Rule lowerAlternative(const Outline &Written, ArrayRef<Atom> Guards,
                             Variables &Scope, const SemaContext &Context) {
  size_t Errors = Context.Messages.errorCount();
  Rule R = Written.Start;
  R.Where = Context.File.locate(Written.Where);
  for (const auto &[Name, Number] : Written.Given) {
    Term Value = Context.builder().raw(
        sym::Oracle,
        {Term::small(int64_t(Operation::Given)), Term::small(Number)});
    R.Guards.push_back({.Arguments = {Value},
                        .Text = "?" + Name + " is the reverse ruleset's",
                        .Pattern = Context.variable(Scope.Names.size())});
    Scope.Names.push_back(Name);
  }
  R.Left = Written.Left(Scope);
  if (R.Left.is(sym::Variable) && !Written.MatchesAnyTerm &&
      !Written.MayBeVariable)
    Context.error(
        Written.LeftPlace,
        "the left side is a bare variable, which would match every term");
  for (const Atom &Next : Guards)
    lowerGuard(Next, R.Guards, Scope, Context);
  R.Assumptions =
      lowerConditions(Written.Assumptions, TermUse::Template, Scope, Context);
  R.Right = Written.Right ? Written.Right(Scope) : Zero;
  if (Errors == Context.Messages.errorCount()) {
    if (Written.Right && !Written.MayChangeSort)
      checkSides(R.Left, R.Right, Written.RightPlace, Scope, Context);
    confineFreshNames(R, Written.RightPlace, Scope, Context);
    confineBoundNames(R);
    if (!placeSingles(R, Context.builder()) && !Written.IsView &&
        !findView(patternsOf(R, Context.builder()), Context))
      Context.error(Written.Where,
                    "'single' is for a variable that stands in a sum, a "
                    "product or another associative term");
  }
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
  auto AppendLaws = [&](Rule &Plain) {
    placeSingles(Plain, Context.builder());
    if (Written.IsView)
      Forms.emplace_back(Plain).MatchesWhole = Whole.Left.is(sym::Variable);
    else
      llvm::append_range(Forms, expandLaws(Plain, Context,
                                           Written.MatchesAnyTerm ||
                                               Whole.Left.is(sym::Variable)));
  };
  for (const Rule &Partial : expandOptionalParts(Whole, Scope, Context)) {
    checkDeadline();
    for (const Rule &Summed :
         expandOptionalSummands(Partial, Written.Where, Context))
      for (Rule &Plain : expandViews(
               Summed, Written.LeftPlace,
               Written.MatchesAnyTerm || Written.MayBeVariable, Context))
        if (Forms.size() <= MaxForms)
          AppendLaws(Plain);
    if (Forms.size() > MaxForms || Errors < Context.Messages.errorCount())
      return;
  }
}

/// Whether T has Wanted where a ruleset would go on rewriting.
static bool hasEagerly(Term T, Term Wanted, const SymbolTable &Symbols) {
  return equal(T, Wanted) || llvm::any_of(T.args(), [&](const Term &Part) {
           return !Symbols.isLazy(T.symbol(), &Part - T.args().begin()) &&
                  hasEagerly(Part, Wanted, Symbols);
         });
}

/// A form in which a variable is the identity may have its own left side in its
/// right side.
static void warnOfLoops(ArrayRef<Rule> Forms, Position Where,
                        const SemaContext &Context) {
  const SymbolTable &Symbols = Context.M.Symbols;
  for (const Rule &Form : Forms) {
    if (!Form.Emptied || Form.Left.is(sym::Variable) ||
        !hasEagerly(Form.Right, Form.Left, Symbols))
      continue;
    const auto &[Variable, Identity] = *Form.Emptied;
    if (llvm::any_of(Form.Guards, [Identity = Identity](const Guard &G) {
          return llvm::any_of(G.Arguments, [&](Term T) {
            return anySubterm(T, [&](Term Part) { return Part == Identity; });
          });
        }))
      continue;
    std::string Name = "?" + (isAnonymous(Variable) ? "x" : Variable),
                Value = toString(Identity, Symbols);
    return Context.Messages.report(
        Severity::Warning, Context.File, Where,
        "'" + Form.Name + "' can loop: '" + Name + "' may be the identity '" +
            Value + "', and then '" + printPattern(Context.M, Form, Form.Left) +
            "' becomes '" + printPattern(Context.M, Form, Form.Right) +
            "'; add the guard '" + Name + " != " + Value + "'");
  }
}

std::vector<RuleId> lower(const Outline &Written, const SemaContext &Context) {
  size_t Errors = Context.Messages.errorCount();
  bool IsVariable = Written.MatchesAnyTerm;
  std::vector<Rule> Forms;
  auto GoesOn = [&] {
    return Errors == Context.Messages.errorCount() && Forms.size() <= MaxForms;
  };
  for (size_t I = 0; I < Written.Guards.size() && GoesOn(); ++I) {
    for (Symbol Relation : sym::Relations) {
      Variables Scope{.Calculated = Written.Calculated,
                      .AnyRelation = Relation,
                      .Calculates = Written.Calculates};
      Rule Whole = lowerAlternative(Written, Written.Guards[I], Scope, Context);
      IsVariable |= Whole.Left.is(sym::Variable) ||
                    (Written.MayBeVariable &&
                     findView(Whole.Left, Context) == Whole.Left);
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
  if (GoesOn() && Written.Right && !Written.MayBeVariable)
    warnOfLoops(Forms, Written.Where, Context);
  std::vector<RuleId> Ids;
  for (Rule &Form : Forms) {
    if (!GoesOn() || (Form.Left.is(sym::Variable) && !IsVariable))
      continue;
    if (!Written.Right)
      Form.Right = Form.Left;
    Ids.push_back(Context.add(std::move(Form)));
  }
  return Ids;
}

static bool quotes(StringRef Text, StringRef Variable) {
  return Text.contains(("?" + Variable + "}").str());
}

static bool mentions(const ast::Rule &Written, StringRef Variable) {
  return hasVariable(Written.Left, Variable) ||
         hasVariable(Written.Right, Variable) ||
         hasVariable(Written.Guards, Variable) ||
         hasVariable(Written.Assumptions, Variable) ||
         quotes(Written.Doc, Variable);
}

/// A pattern of its own makes a new variable, as it did before `then` could see
/// any.
static bool takesFromOutside(const ast::Strategy &When, StringRef Variable) {
  auto Binds = [&](const ast::Expr &Guard) {
    auto Sign = llvm::find_if(
        llvm::reverse(Guard.Operands),
        [](const ast::Operand &Next) { return Next.Relation.Text == ":="; });
    return Sign != Guard.Operands.rend() &&
           hasVariable(ast::Expr{{Guard.Operands.begin(), Sign.base() - 1}},
                       Variable);
  };
  return (hasVariable(When.Guards, Variable) ||
          hasVariable(When.Cost, Variable)) &&
         !hasVariable(When.Pattern, Variable) &&
         llvm::none_of(When.Guards, Binds);
}

static bool mentions(const ast::Strategy &Written, StringRef Variable) {
  return takesFromOutside(Written, Variable) ||
         quotes(Written.Token.Text, Variable) ||
         llvm::any_of(Written.Operands, [&](const ast::Strategy &Part) {
           return mentions(Part, Variable);
         });
}

std::vector<std::string> sharedVariablesOf(const ast::Reverse &Written) {
  std::vector<std::string> Names;
  auto Note = [&](const std::string &Name) {
    auto IsIn = [&](const auto &Part) { return mentions(Part, Name); };
    if (!Name.empty() && !llvm::is_contained(Names, Name) &&
        (llvm::any_of(Written.Rules, IsIn) ||
         llvm::any_of(
             llvm::map_range(Written.Clauses, std::mem_fn(&ast::Clause::Body)),
             IsIn)))
      Names.push_back(Name);
  };
  for (const ast::Clause &Next : Written.Clauses) {
    if (Next.Keyword.Text != "given" && Next.Keyword.Text != "oracle")
      continue;
    for (const ast::Name &Result : Next.Results)
      Note(Result.Text);
    for (const ast::Expr &Part : llvm::concat<const ast::Expr>(
             ArrayRef<ast::Expr>(Next.Term), Next.Guards))
      forEachOperand(Part, [&](const ast::Operand &Own) {
        if (Own.Kind == ast::Operand::Form::Variable)
          Note(Own.Token.Text);
      });
  }
  return Names;
}

static std::vector<std::pair<std::string, uint32_t>>
numbered(ArrayRef<std::string> Names, function_ref<bool(StringRef)> IsWanted) {
  std::vector<std::pair<std::string, uint32_t>> Wanted;
  for (const std::string &Name : Names)
    if (IsWanted(Name))
      Wanted.emplace_back(Name, &Name - Names.begin());
  return Wanted;
}

std::vector<RuleId> lowerRule(const ast::Rule &Written,
                              ArrayRef<std::string> Calculated, bool IsStepwise,
                              ArrayRef<std::string> Shared,
                              const SemaContext &Context) {
  Outline Parts{.Start = {.Name = Written.Title.Text,
                          .Doc = Written.Doc,
                          .Title = Written.Caption,
                          .IsImplication = Written.IsImplication},
                .Where = Written.Title.Where,
                .Guards = alternativesOf(Written.Guards, Context),
                .Assumptions = Written.Assumptions,
                .MatchesAnyTerm = false,
                .MayBeVariable = IsStepwise,
                .Calculated = Calculated};
  Parts.setLeft(Written.Left, Context);
  Parts.setRight(Written.Right, Context);
  Parts.Given =
      numbered(Shared, [&](StringRef Name) { return mentions(Written, Name); });
  return lower(Parts, Context);
}

std::vector<RuleId> lowerGiven(const ast::Reverse &Written,
                               const SemaContext &Context) {
  Outline Parts{.Start = {.Name = Written.Title.Text,
                          .Doc = Written.Doc,
                          .KeepsMissing = !sharedVariablesOf(Written).empty()},
                .Where = Written.Title.Where};
  for (const ast::Clause &Next : Written.Clauses) {
    if (Next.Keyword.Text == "given")
      Parts.setLeft(Next.Term, Context);
    if (Next.Keyword.Text == "oracle")
      Parts.Guards =
          Parts.Guards *
          Alternatives{{Atom{.Left = Next.Term.Operands, .Oracle = &Next}}};
    if (Next.Keyword.Text == "target") {
      Parts.setRight(Next.Term, Context);
      Parts.Assumptions = Next.Guards;
    } else {
      Parts.Guards = Parts.Guards * alternativesOf(Next.Guards, Context);
    }
  }
  return lower(Parts, Context);
}

std::vector<RuleId> lowerWhen(const ast::Strategy &Written,
                              ArrayRef<std::string> Shared,
                              const SemaContext &Context) {
  Outline Parts{.Start = {.Name = Written.Kind == ast::Strategy::Form::When
                                      ? "when"
                                      : "search"},
                .Where = Written.Token.Where,
                .Guards = alternativesOf(Written.Guards, Context)};
  Parts.setLeft(Written.Pattern, Context);
  Parts.Given = numbered(
      Shared, [&](StringRef Name) { return takesFromOutside(Written, Name); });
  if (!Written.Cost.Operands.empty()) {
    Parts.MayChangeSort = true;
    Parts.Right = [&](Variables &Scope) {
      return withArithmetic(
          lowerTerm(Written.Cost.Operands, TermUse::Template, Scope, Context),
          Context);
    };
  }
  std::vector<RuleId> Forms = lower(Parts, Context);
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

RuleId addCalculation(Calculation Kind, Symbol Function, Location Where,
                      const SemaContext &Context) {
  return Context.add(Rule{.Name = "calc",
                          .Where = std::move(Where),
                          .Variables = {"expression", "value"},
                          .Left = Context.variable(0),
                          .Right = Context.variable(1),
                          .Calculates = Kind,
                          .Function = Function});
}

static RuleId addCalculation(Calculation Kind, Position Where,
                             const SemaContext &Context) {
  return addCalculation(Kind, functionOf(Kind, Context),
                        Context.File.locate(Where), Context);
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
