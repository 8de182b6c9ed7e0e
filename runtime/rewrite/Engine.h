// From a line of input to its answer: the runtime's entry point.

#pragma once

#include "runtime/rewrite/Rewriter.h"
#include "runtime/support/Limits.h"
#include "runtime/term/read/Lexer.h"

namespace rulec {

struct RunOptions {
  RulesetId Ruleset{};
  bool Trace = false;
  /// Whether the conditions include every factor that the input excludes.
  bool Domain = false;
  /// Whether a trace shows every call of a ruleset as it does a side
  /// calculation.
  bool UnfoldsCalls = false;
  /// For the guard `method`. It outlives the answer.
  StringRef Method;
};

struct Answer {
  Term Input, Result;
  /// As conditionsOf() gives them.
  Terms Conditions;
  std::vector<Step> Steps;
  bool IsApplicable = true;
  /// Why not, if the ruleset says so.
  StringRef Reason;
  /// Whether a rule that has called the ruleset must not fire.
  bool GaveUp = false;

  /// The reason for an answer that would hold nowhere.
  static constexpr StringRef Contradiction =
      "The conditions contradict each other";
  static constexpr StringRef NoCase = "The function has no case for this";
};

/// One thread's state for running a module. Its terms last until reset().
class Engine {
public:
  Engine(const Module &M, const Limits &Allowed)
      : Engine(M, Allowed, nullptr) {}

  Engine(const Engine &) = delete;
  Engine &operator=(const Engine &) = delete;
  ~Engine();

  /// If set before any engine is made, each tells it how often each rule has
  /// fired, when it ends.
  static inline void (*OnFirings)(const Module &, ArrayRef<uint64_t>) = nullptr;

  const Module &module() const { return M; }
  const Limits &limits() const { return Allowed; }
  SymbolTable &symbols() { return *Symbols; }
  Builder builder() { return Nodes; }
  /// Whether a term that it has read has a decimal.
  bool hasDecimals() const { return HasDecimals; }
  Machine &machine() { return Runner; }
  /// With the order of a ruleset's results.
  Workspace workspace(RulesetId Id);
  Workspace workspace() {
    return {.Symbols = *Symbols,
            .Make = Nodes,
            .Facts = Facts,
            .HasDecimals = HasDecimals,
            .Exercise = Exercise,
            .Bound = Bound,
            .Problem = Problem,
            .Method = Method};
  }

  /// Frees the terms made so far, and forgets the facts.
  void reset();

  /// As runGuarded(), and a limit's message names the rules that kept firing.
  /// The members below may only be called inside Work.
  std::optional<Failure> guarded(function_ref<llvm::Error()> Work);

  llvm::Expected<Term> read(StringRef Text,
                            const std::optional<InputNotation> &From = {}) {
    HasDecimals |= hasDecimal(Text, From && From->HasDecimalComma);
    return readTerm(Text, *Symbols, Nodes,
                    {.MaxNesting = Allowed.Nesting,
                     .From = From,
                     .ListProduct = M.Roles.ListProduct});
  }
  /// Takes statements for facts. It is an error if a text is none, or if the
  /// others plainly rule it out.
  llvm::Error assume(ArrayRef<std::string> Texts,
                     const std::optional<InputNotation> &From = {});
  /// What a task takes its input to ask, as diff(x^3, x) for x^3.
  Term asExercise(Term Input, RulesetId Task);
  Answer run(Term Input, const RunOptions &Options);
  /// After a limit: the input and the steps so far of the traced run that it
  /// has ended.
  std::optional<Answer> takeUnfinished() {
    return std::exchange(Unfinished, std::nullopt);
  }
  /// Runs a ruleset on a term of another workspace, with that one's names and
  /// facts. The answer lasts until the next call.
  Answer call(Term Input, const RunOptions &Options, const Workspace &Outer);
  RewriteContext context(RulesetId Id);
  /// The divisors that algebraic rules dropped with a subterm, as in 0*(1/x).
  Terms droppedOnTheWay(RulesetId Root, Term From, Term To,
                        ArrayRef<Term> Stated, const Workspace &W) const;

private:
  Engine(const Module &M, const Limits &Allowed, Engine *Caller);
  CallResult callForRule(RulesetId Id, Term Input, const Workspace &Outer);

  Answer derive(Term Input, const RunOptions &Options);
  // In Asides.cpp.
  void addAsides(Step &S, const RunOptions &Options);
  SideCalculation deriveSide(RulesetId Callee, Term Input, const Step &S,
                             const RunOptions &Options);
  std::optional<Term> unfold(Term Written, const Step &S,
                             const RunOptions &Options, Asides &To);
  /// Returns what the steps assume.
  Terms rewrite(Answer &Out, const RunOptions &Options, const Workspace &W);
  void rewriteAlgebra(Answer &Out, const RunOptions &Options,
                      const Workspace &W);
  void computeDirectly(Answer &Out, const RunOptions &Options,
                       const Workspace &W);

  const Module &M;
  Limits Allowed;
  /// During a call, the names are the caller's.
  std::optional<SymbolTable> OwnSymbols;
  SymbolTable *Symbols = &*OwnSymbols;
  Arena Nodes;
  Terms Facts, Bound;
  Term Exercise, Problem;
  StringRef Method;
  std::optional<Answer> Unfinished;
  /// How deep the side calculation is that is being derived, and the steps of
  /// all so far.
  size_t SideDepth = 0, SideSteps = 0;
  bool HasDecimals = false;
  Machine Runner;
  /// Shared with the engines for calls.
  std::shared_ptr<Starts> Heads;
  /// The engine for the strategies that rules call, and how many such engines
  /// stand above this one.
  std::unique_ptr<Engine> Callee;
  unsigned Depth;
};

} // namespace rulec
