#include "compiler/sema/Attributes.h"
#include "compiler/sema/FileAnalysis.h"
#include "compiler/sema/Rules.h"
#include "runtime/support/Budget.h"

#include "llvm/ADT/SetVector.h"

#include <set>

namespace rulec::sema {

RulesetId FileAnalysis::add(Ruleset New) {
  chargeCompiler(2 * sizeof(Ruleset));
  M.Rulesets.push_back(std::move(New));
  return RulesetId(M.Rulesets.size() - 1);
}

static Ruleset marked(Ruleset Set, ArrayRef<ast::Attribute> Attributes) {
  if (has(Attributes, "minor"))
    llvm::sort(Set.MinorRules = Set.Rules);
  return Set;
}

static bool isStepwise(const ast::Ruleset *Written) {
  return Written && has(Written->Attributes, "stepwise");
}

Ruleset FileAnalysis::alone(const Entity &Rule) {
  return marked({.Name = Rule.Header->Title.Text,
                 .Kind = isStepwise(Rule.Around) ? RulesetKind::Stepwise
                                                 : RulesetKind::Rules,
                 .Rules = Rule.Rules,
                 .IsImported = true},
                Rule.Header->Attributes);
}

void FileAnalysis::defineRule(Entity &E) {
  checkKeys(E.Header->Attributes, {"minor", "private", "mistake"}, Context);
  bool IsMistake = has(E.Header->Attributes, "mistake");
  std::vector<std::string> Calculated;
  for (size_t I = 0; E.Around && I < E.Around->Members.size(); ++I)
    if (const auto *Calc = std::get_if<ast::Calc>(&E.Around->Members[I]))
      Calculated.push_back(Calc->Operator.Text);
  E.Rules = lowerRule(*E.AsRule, Calculated, IsMistake || isStepwise(E.Around),
                      Context);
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
    return {.Rules = Set.Rules, .MinorRules = Set.MinorRules};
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
  llvm::SetVector<RuleId, std::vector<RuleId>, std::set<RuleId>> Rules;
  std::set<RuleId> Minor;
  for (const Ruleset &Part : Parts) {
    Rules.insert(Part.Rules.begin(), Part.Rules.end());
    Minor.insert(Part.MinorRules.begin(), Part.MinorRules.end());
  }
  std::vector<RuleId> All = Rules.takeVector();
  chargeCompiler(2 * sizeof(RuleId) * All.size());
  if (llvm::any_of(All, [&](RuleId Id) {
        return M[Id].Calculates == Calculation::Product;
      }))
    std::erase_if(
        All, [&](RuleId Id) { return M[Id].Calculates == Calculation::Sign; });
  return {.Rules = std::move(All), .MinorRules = {Minor.begin(), Minor.end()}};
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
  if (isStepwise(&Written))
    All.Kind = RulesetKind::Stepwise;
  return All;
}

/// A predicate's symbol has a name that no term can spell. Its arguments are
/// lazy, so that the calculations leave them as they are.
void FileAnalysis::declarePredicates() {
  for (const ast::Predicate &Clause : File.Tree.Predicates) {
    if (Own.Predicates.count(Clause.Title.Text))
      continue;
    Symbol Head = M.Symbols.intern(
        Context.qualified(Clause.Title.Text) + "?",
        std::min<size_t>(Clause.Arguments.size(), Symbol::MaxArity));
    M.Symbols.setLazyArguments(Head, UINT32_MAX);
    Own.Predicates.try_emplace(
        Clause.Title.Text,
        OwnPredicate{Head,
                     add({.Name = Clause.Title.Text, .IsImported = true})},
        File.IsLibrary);
  }
}

void FileAnalysis::definePredicates() {
  std::vector<RuleId> Calculations;
  for (const ast::Predicate &Clause : File.Tree.Predicates) {
    auto [Head, Id] = *findPredicate(Clause.Title.Text);
    checkKeys(Clause.Attributes, {"private"}, Context);
    if (Clause.Arguments.size() != Head.shape()) {
      Context.error(Clause.Title.Where, "'" + Clause.Title.Text + "' takes " +
                                            countOf(Head.shape(), "argument"));
      continue;
    }
    if (Calculations.empty())
      Calculations = lowerEveryCalc(Clause.Title.Where, Context);
    std::vector<RuleId> Forms = lowerClause(Clause, Head, Context);
    if (M[Id].Rules.empty())
      M[Id].Rules = Calculations;
    llvm::append_range(M[Id].Rules, Forms);
  }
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
  for (const ast::Clause &Next : Written.Clauses)
    if (Next.Term.Operands.empty())
      Result.Operands.push_back(strategy(Next.Body, nullptr, false));
  return Result;
}

} // namespace rulec::sema
