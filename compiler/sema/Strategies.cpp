#include "compiler/sema/Attributes.h"
#include "compiler/sema/FileAnalysis.h"
#include "compiler/sema/Rules.h"
#include "runtime/support/Budget.h"

#include "llvm/Support/SaveAndRestore.h"

namespace rulec::sema {

const Argument *Instance::find(StringRef Name) const {
  const ast::Name *Found =
      std::ranges::find(Parameters, Name, &ast::Name::Text);
  return Found == Parameters.end() ? nullptr
                                   : &Arguments[Found - Parameters.begin()];
}

const ast::NamedStrategy *Entity::generic() const {
  const auto *Strategy = std::get_if<ast::NamedStrategy>(AsRuleset);
  return Strategy && !Strategy->Parameters.empty() ? Strategy : nullptr;
}

/// The argument that a strategy stands for, if it is a parameter.
static const Argument *asParameter(const ast::Strategy &Written,
                                   const Instance *Inside) {
  return Inside && Written.Kind == ast::Strategy::Form::Reference
             ? Inside->find(Written.Token.Text)
             : nullptr;
}

static bool usesParameters(const ast::Strategy &Written,
                           const Instance *Inside) {
  return asParameter(Written, Inside) ||
         llvm::any_of(Written.Operands, [&](const ast::Strategy &Part) {
           return usesParameters(Part, Inside);
         });
}

Ruleset FileAnalysis::define(const ast::NamedStrategy &Written,
                             const Instance *Inside) {
  size_t Before = M.Rulesets.size();
  RulesetId Body = strategy(Written.Body, Inside, false);
  if (has(Written.Attributes, "open") && Inside)
    Context.error(Written.Title.Where,
                  "a strategy with parameters cannot be open");
  else if (has(Written.Attributes, "open"))
    Body = add(RulesetKind::Choice, {Body});
  const ast::Attribute *Given = findAttribute(Written.Attributes, "tidy");
  if (Given && Given->Values.empty())
    Context.error(Given->Key.Where,
                  "expected a ruleset or a strategy after 'tidy'");
  else if (const ast::Name *Tidier = Given ? &Given->Values[0] : Tidying)
    return {.Kind = RulesetKind::Tidied,
            .Operands = {Body, strategy({.Token = *Tidier},
                                        Given ? Inside : nullptr, false)}};
  // A body of its own takes the name; one that others may use is referred to.
  bool IsInstance = Written.Body.Kind == ast::Strategy::Form::Combinator &&
                    lookup(Written.Body.Token.Text);
  if (size_t(Body) < Before || size_t(Body) + 1 < M.Rulesets.size() ||
      !M[Body].Name.empty() || IsInstance || Inside)
    return {.Kind = RulesetKind::Sequence, .Operands = {Body}};
  Ruleset Result = std::move(M[Body]);
  M.Rulesets.pop_back();
  return Result;
}

RulesetId FileAnalysis::instantiate(Entity &Generic,
                                    const std::vector<Argument> &Arguments) {
  constexpr size_t MaxInstances = 4096, MaxParts = 1 << 16;
  const ast::NamedStrategy &Written = *Generic.generic();
  if (auto Known = Generic.Instances.find(Arguments);
      Known != Generic.Instances.end())
    return Known->second.Id;
  if (Depth > MaxNesting || Generic.Instances.size() == MaxInstances ||
      M.Rulesets.size() > MaxParts)
    throw LimitReached("the arguments of '" + Written.Title.Text +
                       "' grow without end");
  RulesetId Id = add(RulesetKind::Sequence, {});
  const Instance &Own =
      Generic.Instances
          .try_emplace(Arguments, Instance{Written.Parameters, Arguments, Id})
          .first->second;
  llvm::SaveAndRestore<unsigned> Nested(Depth, Depth + 1);
  Ruleset Defined = define(Written, &Own);
  // Without a name, its steps are in the phase of the strategy that uses it.
  applyHeader(Written, Defined, Context);
  Defined.Name.clear();
  Defined.IsImported = true;
  M[Id] = std::move(Defined);
  return Id;
}

RulesetId FileAnalysis::instantiate(Entity &Generic, const ast::Strategy &Call,
                                    const Instance *Inside) {
  size_t Wanted = Generic.generic()->Parameters.size();
  ArrayRef<ast::Strategy> Given = Call.Operands;
  if (Wanted > 1 && Given[0].Kind == ast::Strategy::Form::Union)
    Given = Given[0].Operands;
  if (Given.size() != Wanted) {
    Context.error(Call.Token.Where,
                  "'" + Call.Token.Text + "' takes " +
                      countOf(Wanted, "argument") +
                      "; one with 'then', '|' or ',' needs brackets");
    return add({});
  }
  std::vector<Argument> Arguments;
  for (const ast::Strategy &Each : Given) {
    const Argument *Passed = asParameter(Each, Inside);
    Arguments.push_back(
        Passed ? *Passed
               : Argument{&Each, this,
                          usesParameters(Each, Inside) ? Inside : nullptr});
  }
  return Generic.File->instantiate(Generic, Arguments);
}

/// Its faults show even if nothing uses it.
void FileAnalysis::checkGeneric(Entity &Generic) {
  static const ast::Strategy NoRules{.Kind = ast::Strategy::Form::Union};
  ArrayRef<ast::Name> Parameters = Generic.generic()->Parameters;
  for (const ast::Name &Next : Parameters)
    if (const auto *First =
            std::ranges::find(Parameters, Next.Text, &ast::Name::Text);
        First != &Next)
      reportDuplicate("parameter", *First, Next, Context);
  if (Generic.Instances.empty())
    instantiate(Generic, std::vector<Argument>(Parameters.size(),
                                               {&NoRules, this, nullptr}));
}

/// A strategy must not be the first thing that it does.
void FileAnalysis::checkRecursion(RulesetId Id, const ast::Name &Title) const {
  using enum RulesetKind;
  RulesetId At = Id;
  for (size_t Left = 4 * MaxNesting; Left && !M[At].Operands.empty(); --Left) {
    if (!M[At].isWrapper() &&
        !llvm::is_contained(
            std::array{Sequence, Choice, Repeat, Once, TopDown, Outermost},
            M[At].Kind))
      return;
    if ((At = M[At].Operands[0]) == Id)
      return Context.error(
          Title.Where,
          "'" + Title.Text +
              "' is defined in terms of itself, before it does anything else");
  }
}

RulesetId FileAnalysis::combinator(const ast::Strategy &Written,
                                   const Instance *Inside, bool InTraversal) {
  using enum RulesetKind;
  static const std::pair<StringRef, RulesetKind> Combinators[] = {
      {"repeat", Repeat},       {"once", Once},
      {"topdown", TopDown},     {"bottomup", BottomUp},
      {"innermost", Innermost}, {"outermost", Outermost},
      {"arguments", Arguments}, {"left", Left},
      {"right", Right},         {"here", Step},
      {"line", Line},           {"minor", Minor},
      {"apart", Apart}};
  const auto &[Name, Where] = Written.Token;
  if (Entity *Own = lookup(Name); Own && Own->generic())
    return instantiate(*Own, Written, Inside);
  const auto *Found = std::ranges::find(
      Combinators, Name, [](auto &Entry) { return Entry.first; });
  if (Found == std::end(Combinators)) {
    Context.error(
        Where,
        lookup(Name)
            ? "'" + Name + "' has no parameters"
            : "unknown strategy '" + Name + "'" +
                  didYouMean(Name, llvm::to_vector<8>(llvm::make_first_range(
                                       arrayRef(Combinators)))));
    return add({});
  }
  RulesetKind Kind = Found->second;
  RulesetId Operand = strategy(
      Written.Operands[0], Inside,
      InTraversal || (Kind != Repeat && Kind != Line && Kind != Minor));
  if (Kind == Step)
    return Operand;
  // That is what a ruleset does by itself, and the machine does it faster.
  if (Kind == Innermost && M[Operand].Kind == Step)
    return M[Operand].Operands[0];
  return add(Kind, {Operand});
}

/// For a name, or for names with commas between them.
RulesetId FileAnalysis::rules(const ast::Strategy &Written,
                              const Instance *Inside) {
  if (Written.Kind == ast::Strategy::Form::Reference)
    return rulesetOf(find(Written.Token, true), Written.Token);
  std::vector<Ruleset> Parts;
  for (const ast::Strategy &Member : Written.Operands) {
    if (asParameter(Member, Inside))
      Parts.push_back(
          rulesOf(M[strategy(Member, Inside, false)], Member.Token));
    else if (Member.Kind == ast::Strategy::Form::Reference)
      Parts.push_back(rulesOf(Member.Token));
    else
      Context.error(
          Member.Token.Where,
          "',' joins rules and rulesets; join strategies with 'then' or '|'");
  }
  return add(joined(Parts));
}

RulesetId FileAnalysis::search(const ast::Strategy &Written,
                               const Instance *Inside) {
  Ruleset Result{.Kind = RulesetKind::Search,
                 .Rules = lowerWhen(Written, Shared, Context),
                 .Operands = {strategy(Written.Operands[0], Inside, false)}};
  Result.Minimizes = !Written.Cost.Operands.empty();
  rulesOf(M[Result.Operands[0]], Written.Operands[0].Token);
  if (StringRef(Written.Token.Text).getAsInteger(10, Result.Depth))
    Context.error(Written.Token.Where,
                  "a search's bound is a whole number of steps, below 2^32");
  return add(std::move(Result));
}

/// In a traversal, rules take one step where they are; elsewhere they
/// normalise.
RulesetId FileAnalysis::strategy(const ast::Strategy &Written,
                                 const Instance *Inside, bool InTraversal) {
  if (Inside)
    checkMemory(M.Rulesets.size() * 8 * sizeof(Ruleset));
  if (const Argument *Given = asParameter(Written, Inside))
    return Given->File->strategy(*Given->Written, Given->Inside, InTraversal);
  if (Written.Kind == ast::Strategy::Form::Combinator)
    return combinator(Written, Inside, InTraversal);
  if (Written.Kind == ast::Strategy::Form::Reference &&
      Written.Token.Text == "decline" && !lookup("decline"))
    return add(RulesetKind::Decline, {});
  if (Written.Kind == ast::Strategy::Form::Search)
    return search(Written, Inside);
  if (Written.Kind == ast::Strategy::Form::Reference ||
      Written.Kind == ast::Strategy::Form::Union) {
    RulesetId Id = rules(Written, Inside);
    return InTraversal && M[Id].Kind == RulesetKind::Rules
               ? add(RulesetKind::Step, {Id})
               : Id;
  }
  Ruleset Result{.Kind = Written.Kind == ast::Strategy::Form::Sequence
                             ? RulesetKind::Sequence
                         : Written.Kind == ast::Strategy::Form::Choice
                             ? RulesetKind::Choice
                         : Written.Kind == ast::Strategy::Form::When
                             ? RulesetKind::When
                             : RulesetKind::Phase};
  for (const ast::Strategy &Operand : Written.Operands)
    Result.Operands.push_back(strategy(Operand, Inside, InTraversal));
  if (Written.Kind == ast::Strategy::Form::When)
    Result.Rules = lowerWhen(Written, Shared, Context);
  if (Written.Kind == ast::Strategy::Form::Phase)
    Result.Phase = Written.Token.Text;
  return add(std::move(Result));
}

} // namespace rulec::sema
