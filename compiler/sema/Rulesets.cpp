#include "compiler/sema/FileAnalysis.h"
#include "compiler/sema/Rules.h"

#include "llvm/ADT/SetVector.h"

#include <set>

namespace rulec::sema {

RulesetId FileAnalysis::add(Ruleset New) {
  New.IsAlgebraic |=
      (New.Computes && New.Computes != DirectForm::Polynomial) ||
      llvm::any_of(New.Operands,
                   [&](RulesetId Id) { return M[Id].IsAlgebraic; }) ||
      llvm::any_of(New.Rules, [&](RuleId Id) {
        return llvm::any_of(M[Id].Guards, [](const Guard &G) {
          return G.Consults.has_value();
        });
      });
  M.Rulesets.push_back(std::move(New));
  return RulesetId(M.Rulesets.size() - 1);
}

Ruleset FileAnalysis::define(const ast::Ruleset &Written) {
  llvm::SetVector<RuleId, std::vector<RuleId>, std::set<RuleId>> Rules;
  for (const auto &Member : Written.Members) {
    std::vector<RuleId> More;
    if (const auto *Used = std::get_if<ast::Use>(&Member))
      More = rulesOf(Used->Target);
    else if (const auto *Calc = std::get_if<ast::Calc>(&Member))
      More = lowerCalc(*Calc, Context);
    else if (Entity *E = RuleEntities[&std::get<ast::Rule>(Member)];
             resolve(*E, E->Header->Title))
      More = E->Rules;
    Rules.insert(More.begin(), More.end());
  }
  std::vector<RuleId> All = Rules.takeVector();
  if (llvm::any_of(All, [&](RuleId Id) {
        return M[Id].Calculates == Calculation::Product;
      }))
    std::erase_if(
        All, [&](RuleId Id) { return M[Id].Calculates == Calculation::Sign; });
  return {.Rules = std::move(All)};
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
      Result.Operands.push_back(strategy(Next.Body, false));
  return Result;
}

Ruleset FileAnalysis::define(const ast::NamedStrategy &Written) {
  RulesetId Body = strategy(Written.Body, false);
  // A body of its own takes the name; one that has a name is referred to.
  if (size_t(Body) + 1 < M.Rulesets.size() || !M[Body].Name.empty())
    return {.Kind = RulesetKind::Sequence, .Operands = {Body}};
  Ruleset Result = std::move(M[Body]);
  M.Rulesets.pop_back();
  return Result;
}

RulesetId FileAnalysis::combinator(const ast::Strategy &Written,
                                   bool InTraversal) {
  using enum RulesetKind;
  static const std::pair<StringRef, RulesetKind> Combinators[] = {
      {"repeat", Repeat},       {"once", Once},
      {"topdown", TopDown},     {"bottomup", BottomUp},
      {"innermost", Innermost}, {"outermost", Outermost},
      {"arguments", Arguments}, {"left", Left},
      {"right", Right},         {"here", Step}};
  const auto &[Name, Where] = Written.Token;
  const auto *Found = std::ranges::find(
      Combinators, Name, [](auto &Entry) { return Entry.first; });
  if (Found == std::end(Combinators)) {
    Context.error(
        Where, "unknown strategy '" + Name + "'" +
                   didYouMean(Name, llvm::to_vector<8>(llvm::make_first_range(
                                        arrayRef(Combinators)))));
    return add({});
  }
  RulesetId Operand =
      strategy(Written.Operands[0], InTraversal || Found->second != Repeat);
  if (Found->second == Step)
    return Operand;
  // That is what a ruleset does by itself, and the machine does it faster.
  if (Found->second == Innermost && M[Operand].Kind == Step)
    return M[Operand].Operands[0];
  return add(Found->second, {Operand});
}

/// In a traversal, rules take one step where they are; elsewhere they
/// normalise.
RulesetId FileAnalysis::strategy(const ast::Strategy &Written,
                                 bool InTraversal) {
  using Form = ast::Strategy::Form;
  if (Written.Kind == Form::Combinator)
    return combinator(Written, InTraversal);
  if (Written.Kind == Form::Reference || Written.Kind == Form::Union) {
    ast::Ruleset Union;
    for (const ast::Strategy &Member : Written.Operands) {
      if (Member.Kind == Form::Reference)
        Union.Members.emplace_back(ast::Use{Member.Token});
      else
        Context.error(
            Member.Token.Where,
            "',' joins rules and rulesets; join strategies with 'then' or '|'");
    }
    RulesetId Id = Written.Kind == Form::Union ? add(define(Union))
                                               : rulesetOf(find(Written.Token));
    return InTraversal && M[Id].Kind == RulesetKind::Rules
               ? add(RulesetKind::Step, {Id})
               : Id;
  }
  Ruleset Result{.Kind = Written.Kind == Form::Sequence ? RulesetKind::Sequence
                         : Written.Kind == Form::Choice ? RulesetKind::Choice
                         : Written.Kind == Form::When   ? RulesetKind::When
                                                        : RulesetKind::Phase};
  for (const ast::Strategy &Operand : Written.Operands)
    Result.Operands.push_back(strategy(Operand, InTraversal));
  if (Written.Kind == Form::When)
    Result.Rules = lowerWhen(Written, Context);
  if (Written.Kind == Form::Phase)
    Result.Phase = Written.Token.Text;
  return add(std::move(Result));
}

} // namespace rulec::sema
