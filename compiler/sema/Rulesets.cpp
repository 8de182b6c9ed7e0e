#include "compiler/sema/Attributes.h"
#include "compiler/sema/FileAnalysis.h"
#include "compiler/sema/Rules.h"
#include "runtime/support/Budget.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/Support/SaveAndRestore.h"

#include <set>

namespace rulec::sema {

static Ruleset marked(Ruleset Set, ArrayRef<ast::Attribute> Attributes) {
  if (!has(Attributes, "minor"))
    return Set;
  llvm::sort(Set.MinorRules = Set.Rules);
  for (Opening &Own : Set.Openings)
    Own.IsMinor = true;
  return Set;
}

Ruleset FileAnalysis::alone(const Entity &Rule) {
  return marked(
      {.Name = Rule.Header->Title.Text,
       .Kind = Rule.IsStepwise ? RulesetKind::Stepwise : RulesetKind::Rules,
       .Rules = Rule.Rules,
       .IsImported = true},
      Rule.Header->Attributes);
}

void FileAnalysis::defineRule(Entity &E) {
  checkKeys(E.Header->Attributes, {"minor", "private", "mistake", "axiom"},
            Context);
  bool IsMistake = has(E.Header->Attributes, "mistake");
  E.Rules = lowerRule(*E.AsRule, E.Calculated, IsMistake || E.IsStepwise,
                      E.Inside ? sharedVariablesOf(*E.Inside)
                               : std::vector<std::string>(),
                      Context);
  for (RuleId Id : E.Rules)
    M.Rules[size_t(Id)].IsAxiom =
        has(E.Header->Attributes, "axiom") ||
        (E.Around && has(E.Around->Attributes, "axiom"));
  // Whatever uses a mistake gets no rule from it.
  if (IsMistake)
    M.Mistakes.push_back(add({.Kind = RulesetKind::Stepwise,
                              .Rules = std::exchange(E.Rules, {}),
                              .IsImported = true}));
  if (E.Id)
    M[*E.Id] = alone(E);
}

Ruleset FileAnalysis::rulesOf(const Ruleset &Set,
                              const ast::Name &Reference) const {
  if (Set.Kind == RulesetKind::Rules)
    return {.Rules = Set.Rules,
            .MinorRules = Set.MinorRules,
            .Openings = Set.Openings};
  Context.error(Reference.Where,
                "'" + Reference.Text +
                    (Set.firesRules()
                         ? "' is stepwise, so only a strategy can use it"
                         : "' is a strategy or a reverse ruleset, so it has no "
                           "rules to use here"));
  return {};
}

Ruleset FileAnalysis::rulesOf(const ast::Name &Name) {
  Entity *E = find(Name);
  if (!E)
    return {};
  return E->AsRule ? rulesOf(alone(*E), Name)
                   : rulesOf(M[rulesetOf(E, Name)], Name);
}

Ruleset FileAnalysis::joined(ArrayRef<Ruleset> Parts) const {
  auto Makes = [&](Calculation Kind, RuleId Id) {
    return M[Id].Calculates == Kind;
  };
  bool Multiplies = llvm::any_of(Parts, [&](const Ruleset &Part) {
    return llvm::any_of(Part.Rules,
                        std::bind_front(Makes, Calculation::Product));
  });
  Ruleset All;
  std::set<RuleId> Seen, Minor;
  for (const Ruleset &Part : Parts) {
    ArrayRef<Opening> Open = Part.Openings;
    for (size_t I = 0; I <= Part.Rules.size(); ++I) {
      for (; !Open.empty() && Open[0].At == I; Open = Open.drop_front())
        if (std::ranges::count(All.Openings, Open[0].Of, &Opening::Of) == 0)
          All.Openings.push_back(
              {Open[0].Of, uint32_t(All.Rules.size()), Open[0].IsMinor});
      if (I < Part.Rules.size() &&
          !(Multiplies && Makes(Calculation::Sign, Part.Rules[I])) &&
          Seen.insert(Part.Rules[I]).second)
        All.Rules.push_back(Part.Rules[I]);
    }
    Minor.insert(Part.MinorRules.begin(), Part.MinorRules.end());
  }
  chargeCompiler(2 * sizeof(RuleId) * All.Rules.size());
  All.MinorRules.assign(Minor.begin(), Minor.end());
  return All;
}

Ruleset FileAnalysis::define(const ast::Ruleset &Written) {
  std::vector<Ruleset> Parts;
  for (const auto &Member : Written.Members) {
    if (const auto *Used = std::get_if<ast::Use>(&Member)) {
      checkKeys(Used->Attributes, {"minor"}, Context);
      Parts.push_back(marked(rulesOf(Used->Target), Used->Attributes));
    } else if (const auto *Calc = std::get_if<ast::Calc>(&Member)) {
      checkKeys(Calc->Attributes, {"minor"}, Context);
      Parts.push_back(marked({.Rules = lowerCalc(Calc->Operator, Context)},
                             Calc->Attributes));
    } else if (Entity *E = RuleEntities[&std::get<ast::Rule>(Member)];
               resolve(*E, E->Header->Title)) {
      Parts.push_back(alone(*E));
    }
  }
  Ruleset All = joined(Parts);
  if (has(Written.Attributes, "stepwise"))
    All.Kind = RulesetKind::Stepwise;
  return All;
}

void FileAnalysis::defineRuleset(Entity &E) {
  ArrayRef<ast::Attribute> Attributes = E.Header->Attributes;
  Ruleset Defined = std::visit(
      [&](const auto &Written) { return define(Written); }, *E.AsRuleset);
  if (has(Attributes, "open"))
    open(E, Defined);
  if (has(Attributes, "minor") && !Defined.firesRules())
    Context.error(
        E.Header->Title.Where,
        "only rules are marked 'minor'; for a strategy, write 'minor(...)'");
  if (has(Attributes, "tidy") &&
      !std::holds_alternative<ast::NamedStrategy>(*E.AsRuleset))
    Context.error(E.Header->Title.Where,
                  "only a strategy declares what it tidies with");
  if (has(Attributes, "axiom") && !Defined.firesRules())
    Context.error(E.Header->Title.Where, "only rules are marked 'axiom'");
  Defined = marked(std::move(Defined), Attributes);
  applyHeader(*E.Header, Defined, Context);
  if (const auto *Given = findAttribute(Attributes, "compares")) {
    const ast::Name &Name =
        Given->Values.empty() ? Given->Key : Given->Values[0];
    Defined.Compares = rulesetOf(find(Name, /*MayRecur=*/true), Name);
  }
  M[*E.Id] = std::move(Defined);
}

bool FileAnalysis::checkClauses(const ast::Reverse &Written) const {
  const StringRef Order[] = {"given", "oracle", "target", "via", "then"};
  size_t Errors = Context.Messages.errorCount();
  const StringRef *Last = nullptr;
  for (const ast::Clause &Next : Written.Clauses) {
    const StringRef *Place = llvm::find(Order, Next.Keyword.Text);
    if (Last && Place < Last)
      Context.error(Next.Keyword.Where,
                    "'" + *Place + "' must come before '" + *Last + "'");
    else if (Place == Last && *Place != "oracle")
      Context.error(Next.Keyword.Where,
                    "a reverse ruleset has only one '" + *Place + "' clause");
    Last = Place;
  }
  for (StringRef Needed : {"given", "target", "via"})
    if (llvm::none_of(Written.Clauses, [&](const ast::Clause &C) {
          return C.Keyword.Text == Needed;
        }))
      Context.error(Written.Title.Where, "reverse ruleset '" +
                                             Written.Title.Text + "' has no '" +
                                             Needed + "' clause");
  return Errors == Context.Messages.errorCount();
}

Ruleset FileAnalysis::define(const ast::Reverse &Written) {
  Ruleset Result{.Kind = RulesetKind::Reverse};
  if (checkClauses(Written))
    Result.Rules = lowerGiven(Written, Context);
  Result.Shared = sharedVariablesOf(Written);
  for (const ast::Clause &Next : Written.Clauses) {
    if (!Next.Term.Operands.empty())
      continue;
    bool IsThen = Next.Keyword.Text == "then";
    llvm::SaveAndRestore<ArrayRef<std::string>> Sees(
        Shared, IsThen ? arrayRef(Result.Shared) : Shared);
    llvm::SaveAndRestore<decltype(Neighbours)> Near(
        Neighbours,
        IsThen ? &Own.Named[RulesetName].lookup(Written.Title.Text)->Members
               : nullptr);
    Result.Operands.push_back(strategy(Next.Body, nullptr, false));
  }
  for (RulesetId Part : Result.Operands.empty()
                            ? std::vector<RulesetId>()
                            : M.reachableFrom(Result.Operands[0]))
    for (RuleId Id : M[Part].Rules)
      if (llvm::any_of(M[Id].Guards, std::mem_fn(&Guard::isGiven)) &&
          llvm::any_of(Written.Rules, [&](const ast::Rule &R) {
            return R.Title.Text == M[Id].Name;
          }))
        return Context.error(
                   Written.Title.Where,
                   "'via' cannot use '" + M[Id].Name +
                       "', since only 'then' sees what the clauses bind"),
               Result;
  return Result;
}

} // namespace rulec::sema
