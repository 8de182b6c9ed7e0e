// A ruleset's matching automaton: one decision graph for all its rules.
//
// A state either reaches a Fire or fails. Failure has no edges of its own: it
// goes to the next alternative of the nearest Try or Select, or to the next
// round of the nearest loop. So a rule's tests appear once, however the rules
// overlap, and the automaton's size is linear in that of the patterns.

#pragma once

#include "runtime/vm/image/HeldArguments.h"

#include "llvm/ADT/DenseSet.h"

#include <map>

namespace rulec {

/// The terms that an automaton speaks of. A value, such as "the second
/// argument" or "the operand picked", is a constant of a table of its own.
/// Terms over values are made unique, so that the same term is the same node.
class Values {
public:
  Values(const Module &M, const Ruleset &Set, bool FindsAll)
      : Held(M, Set), IsConditional(Set.IsConditional), FindsAll(FindsAll),
        HasFunctions(Set.isFunction()), First(M.Symbols.size()),
        Names(&M.Symbols) {}

  const SymbolTable &names() const { return Names; }
  bool isValue(Term T) const {
    return T.isName() && T.symbol().index() >= First;
  }

  /// The term being matched.
  Term subject() { return Names.internConstant("@"); }
  Term field(Term Parent, Symbol Head, size_t Index);
  /// S applied to the fields of Parent: what Parent is, once its head is known.
  Term withFields(Term Parent, Symbol S);
  /// A result of the query that Signature stands for.
  Term result(ArrayRef<uint64_t> Signature, size_t Index);

  /// A part of a list, as the instruction Slice names it. It is a value that is
  /// made only where it is used.
  Term slice(Term List, Term Front, uint32_t Skipped, Term Back, uint32_t Kept);
  /// The sym::Slice term of such a value.
  std::optional<Term> sliceOf(Term Value) const;

  /// A number that no other search of the automaton has.
  uint32_t newSearch() { return ++Searches; }

  Term apply(Symbol S, ArrayRef<Term> Arguments);
  /// A term of a rule, with Bindings for its variables.
  Term instantiate(Term Pattern, ArrayRef<Term> Bindings);

  /// Values that may be reducible although the subject's arguments are not,
  /// such as a part of the very sum being matched, and the associative symbol
  /// that they are from.
  llvm::DenseMap<Node *, Symbol> Unsettled;
  /// Values that may be reducible at any depth: lazy arguments, the results of
  /// calls, and their parts.
  llvm::DenseSet<Node *> Raw;
  bool isRaw(Term T) const { return Raw.contains(T.node()); }
  bool mayBeReducible(Term T) const {
    return isRaw(T) || Unsettled.count(T.node());
  }

  HeldArguments Held;
  /// Whether the ruleset has rules that guards do without.
  bool IsConditional;
  /// Whether the automaton goes on after a match, to find all others.
  bool FindsAll;
  /// Whether the rules are the cases of functions.
  bool HasFunctions;
  /// Whether each rule is tried on its own, between probes.
  bool IsProfiled = false;

private:
  uint32_t First, Searches = 0;
  SymbolTable Names;
  Arena Nodes;
  std::map<std::vector<uint64_t>, Term> Applications;
  std::map<std::vector<uint64_t>, size_t> Queries;
  llvm::DenseMap<Node *, Term> Slices;
};

/// A matching instruction of Bytecode.h, on values instead of registers.
struct Query {
  Opcode Op = Opcode::Ask;
  Terms In;
  uint32_t A = 0, B = 0, C = 0;
  Terms Out;
  /// If it is a guard, its rule. A guard looks at normal forms.
  std::optional<RuleId> GuardOf;

  bool asksTheSame(const Query &Other) const {
    return std::tie(Op, In, A, B, C) ==
               std::tie(Other.Op, Other.In, Other.A, Other.B, Other.C) &&
           GuardOf.has_value() == Other.GuardOf.has_value();
  }
};

struct State {
  enum class Form : uint8_t {
    /// Goes on by the head of Subject; Keys has a switchKey() for each of Next.
    Switch,
    /// Goes on if Asked succeeds.
    Query,
    /// Tries each of Next in turn. With none, it fails.
    Try,
    /// Runs the first of Next, which marks candidates and fails; then tries the
    /// marked ones among the others in turn.
    Select,
    /// Marks Candidate, and fails.
    Mark,
    Fire,
  };

  Form Kind = Form::Try;
  std::vector<State> Next;

  Term Subject;
  std::vector<uint64_t> Keys;
  rulec::Query Asked;
  uint32_t Candidate = 0;

  RuleId Rule{};
  Terms Bindings;
  /// Conditions, and tuples of them.
  Terms Assumes;
  Term Right;
  /// If the rule matched a part of a sum, the view of the operands that stay;
  /// if a part of a list, that part as the instruction Insert names it.
  std::optional<Term> Remainder;
};

struct Automaton {
  Values Pool;
  /// The start for each head of the subject, by switchKey().
  std::map<uint64_t, State> Starts;
  /// For each AC head, a start that suits a sum or product of many operands. It
  /// has the same rules, but remembers which operands lead to no match.
  std::map<uint64_t, State> LargeStarts;
  /// The start for any other subject.
  std::optional<State> Otherwise;
};

Automaton buildAutomaton(const Module &M, const Ruleset &Rules,
                         bool FindsAll = false, bool IsProfiled = false);

} // namespace rulec
