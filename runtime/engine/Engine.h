// From a line of input to its answer: the runtime's entry point.

#pragma once

#include "runtime/derive/Rewriter.h"
#include "runtime/oracle/Budget.h"
#include "runtime/syntax/Reader.h"

namespace rulec {

/// What one term may take.
struct Limits {
  uint64_t Steps = 2'000'000'000;
  /// Zero for no limit.
  double Seconds = 60;
  size_t Nesting = DefaultMaxNesting;
  size_t TraceSteps = 100'000;
  size_t LineBytes = size_t(64) << 20;
  /// All but the deadline, which each term gets anew.
  Budget Sizes;

  Budget startBudget() const;
};

enum class Status { Ok, NotApplicable, Error, Limit };
const char *nameOf(Status S);

/// Why a term has no answer.
struct Failure {
  Status Kind = Status::Error;
  std::string Message;
  /// The byte of the input that is at fault.
  size_t Offset = 0;
};

/// Runs Work under the limits, and turns every way in which it can fail into a
/// value.
std::optional<Failure> runGuarded(const Limits &Allowed,
                                  function_ref<llvm::Error()> Work);

struct RunOptions {
  RulesetId Ruleset{};
  bool Trace = false;
  /// Whether the conditions include every factor that the input excludes.
  bool Domain = false;
};

struct Answer {
  Term Input, Result;
  /// Terms that must not be zero.
  Terms Conditions;
  std::vector<Step> Steps;
  bool IsApplicable = true;
};

/// One thread's state for running a module. Its terms last until reset().
class Engine {
public:
  Engine(const Module &M, const Limits &Allowed);

  const Module &module() const { return M; }
  const Limits &limits() const { return Allowed; }
  SymbolTable &symbols() { return *Symbols; }
  Builder builder() { return Nodes; }
  Machine &machine() { return Runner; }
  /// With the order of a ruleset's results.
  Workspace workspace(RulesetId Id);

  /// Frees the terms made so far.
  void reset();

  /// As runGuarded(), and a limit's message names the rules that kept firing.
  /// The members below may only be called inside Work.
  std::optional<Failure> guarded(function_ref<llvm::Error()> Work);

  llvm::Expected<Term> read(StringRef Text) {
    return readTerm(Text, *Symbols, Nodes, Allowed.Nesting);
  }
  Answer run(Term Input, const RunOptions &Options);
  RewriteContext context(RulesetId Id);

private:
  void rewrite(Answer &Out, const RunOptions &Options, const Workspace &W);
  void computeDirectly(Answer &Out, const RunOptions &Options,
                       const Workspace &W);

  const Module &M;
  Limits Allowed;
  std::optional<SymbolTable> Symbols;
  Arena Nodes;
  Machine Runner;
  llvm::BumpPtrAllocator PhaseText;
  llvm::UniqueStringSaver Phases{PhaseText};
};

} // namespace rulec
