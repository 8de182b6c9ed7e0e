// The meaning of rules, computed in the plainest way: no automaton and no
// machine. Traces are checked against it.

#pragma once

#include "runtime/rewrite/Engine.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/Support/SaveAndRestore.h"

namespace rulec {

/// It recurses, so it throws LimitReached on terms or guards that nest deeply.
/// An engine runs the strategies that rules call.
class NaiveRewriter {
public:
  NaiveRewriter(const Module &M, const Workspace &W) : M(M), W(W) {}

  Term normalize(RulesetId Rules, Term T) {
    return normalize({Rules, false}, T);
  }
  /// The result of R at the root of T, if it applies as a rule of Rules.
  std::optional<Term> apply(RuleId R, RulesetId Rules, Term T) {
    return apply(R, {Rules, false}, T);
  }

  /// A term of a rule of Rules, with Bindings put in and its calls made.
  /// Nothing if the oracle refuses one, or a strategy gives up.
  std::optional<Term> instantiate(Term Pattern, RulesetId Rules,
                                  ArrayRef<Term> Bindings) {
    return instantiate(Pattern, {Rules, false}, Bindings);
  }
  /// Whether a guard of a rule of Rules holds. One that consults the oracle
  /// binds its results; the variables of a pattern must have theirs.
  bool holds(const Guard &G, RulesetId Rules, MutableArrayRef<Term> Bindings);
  /// Calls Then for each way in which R's guards from First on hold, until it
  /// returns true. OnMiss hears of each guard that fails.
  bool satisfy(const Rule &R, size_t First, RulesetId Rules,
               MutableArrayRef<Term> Bindings, function_ref<bool()> Then,
               function_ref<void(size_t)> OnMiss = nullptr);

  /// What a guard looks at: its operands, or the value that it matches. Nothing
  /// if a call has no value.
  std::optional<Terms> valuesOf(const Guard &G, RulesetId Rules,
                                ArrayRef<Term> Bindings);

  /// Puts what they stand for in place of the rule's fresh names, in what was
  /// assumed from First on. False if a condition is still about one.
  bool closeNames(const Rule &R, RulesetId Rules, ArrayRef<Term> Bindings,
                  size_t First);

  /// What the steps so far have assumed.
  Terms Assumed;
  /// If set, strategies are run with a trace, which this gets to check.
  std::function<void(RulesetId, const Answer &)> OnCall;
  /// If set, it hears of each call that a rule's own terms make, with the
  /// argument.
  std::function<void(RulesetId, Term)> OnAnyCall;
  /// If set, a ruleset whose work is too deep or too long for this rewriter is
  /// added to it, and is then run by an engine, and without a trace.
  llvm::DenseSet<uint32_t> *TooHard = nullptr;

private:
  /// A ruleset, or inside a guard its unconditional rules.
  struct Mode {
    RulesetId Rules;
    bool InGuard;
  };

  Term normalize(Mode How, Term T);
  std::optional<Term> apply(RuleId Id, Mode How, Term T);
  std::optional<Term> calculate(const Rule &R, Term T) const;
  std::optional<Term> instantiate(Term Pattern, Mode How,
                                  ArrayRef<Term> Bindings);
  Term normalizeAnyhow(Mode How, Term T);
  bool manages(RulesetId Set, function_ref<void()> Work);
  Answer runEngine(RulesetId Set, Term Argument, bool IsTraced);
  std::optional<Term> call(RulesetId Callee, Term Argument, bool InGuard);
  std::optional<Term> callFunction(RulesetId Function, Term Call);
  Term decided(Term T, RulesetId Rules);
  std::optional<Terms> operands(ArrayRef<Term> Written, RulesetId Rules,
                                ArrayRef<Term> Bindings, bool Compares);
  std::optional<Terms> consult(Operation Op, ArrayRef<Term> Written,
                               size_t Results, RulesetId Rules,
                               ArrayRef<Term> Bindings);
  std::optional<Term> valueOf(const Guard &G, RulesetId Rules,
                              ArrayRef<Term> Bindings);

  const Module &M;
  const Workspace &W;
  llvm::DenseSet<std::pair<uint64_t, uint64_t>> Normal;
  uintptr_t StackTop = 0;

  /// Throws if the stack has grown too far since the outermost one that lives.
  [[nodiscard]] llvm::SaveAndRestore<uintptr_t> watchStack();
};

/// Whether a rule that assumes this condition does not fire.
bool isPlainlyFalse(Term Condition, const Workspace &W);

} // namespace rulec
