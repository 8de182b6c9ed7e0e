// Code for the terms of guards and right sides.

#pragma once

#include "compiler/automaton/Automaton.h"
#include "compiler/codegen/Emitter.h"
#include "runtime/term/Equality.h"

namespace rulec {

/// What all programs of a module share while they are generated.
class ModuleCode {
public:
  explicit ModuleCode(Module &M) : M(M) {}

  Module &module() const { return M; }
  uint32_t constant(Term T);
  /// The ruleset that decides guards for Id: itself without its conditional
  /// rules. It is added to the module if it is new.
  RulesetId unconditional(RulesetId Id);

  bool IsProfiled = false;

private:
  struct IdenticalTerms : EqualTerms {
    static bool isEqual(Term A, Term B) {
      return EqualTerms::isEqual(A, B) && (A == B || identical(A, B));
    }
  };

  Module &M;
  llvm::DenseMap<Term, uint32_t, IdenticalTerms> Constants;
  std::map<RulesetId, RulesetId> Unconditional;
};

/// Each function emits what is needed to have a term in a register, and returns
/// the register. A term that is there already costs nothing, so a subterm that
/// a rule repeats, or takes over from its left side, is computed once.
class TermCode {
public:
  /// With ArgumentsAreNormal, the code is for a function that computes normal
  /// forms.
  TermCode(ModuleCode &Shared, RulesetId Id, Automaton &A, Emitter &Out,
           bool ArgumentsAreNormal)
      : Shared(Shared), Id(Id), A(A), Out(Out),
        ArgumentsAreNormal(ArgumentsAreNormal) {}

  /// Says that a register holds a value that was matched, and that T is the
  /// same.
  void bind(Term Value, uint32_t Register) { bind(Value, Register, Value); }
  void bind(Term T, uint32_t Register, Term Value);
  /// The function's head, if its subject must be built from its arguments.
  std::optional<Symbol> Head;
  /// The rule that the code is for.
  RuleId Owner{};

  /// The term as it is written, but with rulesets applied.
  uint32_t build(Term T, bool InGuard = false);
  /// Its normal form, without building a redex. Requires ArgumentsAreNormal.
  uint32_t evaluate(Term T);
  /// The same for an operand of Op, which may stay a part of a larger Op term.
  uint32_t evaluateOperand(Term T, Symbol Op);
  /// Its normal form as a guard sees it.
  uint32_t decide(Term T);

  uint32_t normalize(uint32_t Register, RulesetId By);
  /// The normal form of what Op has made of normal operands.
  uint32_t reduce(uint32_t Register, Symbol Op);
  bool isDefined(Symbol S) const { return A.Starts.count(switchKey(S)); }
  bool rewritesNumerals() const {
    return !A.Pool.HasFunctions &&
           (isDefined(sym::Integer) || isDefined(sym::Div));
  }
  /// Whether T is ground and no rule of the ruleset starts like any part of it.
  bool isInert(Term T) { return natureOf(T) == Nature::Inert; }

private:
  enum class Nature : uint8_t { Inert, Ground, Open };
  Nature natureOf(Term T);
  uint32_t buildNew(Term T, bool InGuard);
  uint32_t evaluateNew(Term T);
  uint32_t callFunction(Term Call, bool InGuard);
  /// What applies S to operands that are still to be added, and then reduce()
  /// or not.
  Instruction application(Symbol S) const;

  ModuleCode &Shared;
  RulesetId Id;
  Automaton &A;
  Emitter &Out;
  bool ArgumentsAreNormal;
  llvm::DenseMap<Node *, Nature> Natures;
};

} // namespace rulec
