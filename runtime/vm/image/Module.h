// A compiled module: what the compiler makes and the runtime runs. It holds all
// that it imports, and is not changed once made, so threads can share it.

#pragma once

#include "runtime/algebra/NormalForm.h"
#include "runtime/builtins/Builtins.h"
#include "runtime/support/Diagnostic.h"
#include "runtime/term/Order.h"
#include "runtime/term/Printer.h"
#include "runtime/vm/image/Bytecode.h"

namespace rulec {

enum class RuleId : uint32_t {};
enum class RulesetId : uint32_t {};

/// No term of a rule is deeper, so code that works on rules may recurse.
constexpr size_t MaxRuleDepth = 2000;

/// A question that must have a given answer, a call of the oracle, or a match.
/// The argument of Question::Satisfied is a predicate's ruleset applied to the
/// predicate's symbol, whose own arguments count as those of the guard.
struct Guard {
  Question Asks = Question::Equal;
  bool Answer = true;
  std::optional<Operation> Consults;
  std::vector<Term> Arguments;
  /// The variables that the oracle's results are bound to.
  std::vector<uint32_t> Results;
  /// As the author wrote it; empty if that is not known.
  std::string Text;
  /// If set, the value of the one argument must match it.
  std::optional<Term> Pattern;
  /// What a trace shows of that argument, under the title. The argument of a
  /// side calculation is one call, and that of a table a list of rows.
  enum class Display : uint8_t { None, Side, Table } Shows = Display::None;
  std::string Title;
  /// Whether it is an `oracle` clause that calls the author's own guess.
  /// Nothing is taken from that call but its value.
  bool IsGuess = false;

  /// Whether it takes a value from the reverse ruleset around its rule. The
  /// rule must be true for any such value.
  bool isGiven() const;
  bool isQuestion() const { return !Consults && !Pattern; }
};

/// A rule is stored once for each of its forms, all of the same name: for each
/// choice of optional parts, of variables that stand for an identity, of the
/// order under a commutative symbol, of the relation for `~`, and of
/// alternatives in its guards.
struct Rule {
  std::string Name, Doc;
  Location Where;
  /// Without the question mark. Terms refer to them by number.
  std::vector<std::string> Variables;
  Term Left, Right;
  std::vector<Guard> Guards;
  /// Conditions, as prove/Conditions.h has them.
  std::vector<Term> Assumptions;
  /// If set, a sum or product on the left side matches no part of a longer one.
  bool MatchesWhole = false;
  /// If set, the rule is built in, and binds "expression" and "value".
  std::optional<Calculation> Calculates;
  /// The left side as the author wrote it; empty if that is not known.
  std::string LeftText;
  /// Its name for people.
  std::string Title;
  /// Whether the right side may have solutions that the left side lacks.
  bool IsImplication = false;
  /// Whether it is taken on trust.
  bool IsAxiom = false;
  /// The symbol of the function or relation that it calculates.
  Symbol Function;
  /// The variables that this form of the rule lacks, with their values.
  std::vector<std::pair<std::string, Term>> Missing;
  /// Only the compiler uses these. Whether Missing has all such variables, and
  /// not only those that a text quotes; and the last one that was given an
  /// identity.
  bool KeepsMissing = false;
  std::optional<std::pair<std::string, Term>> Emptied;

  /// The head of the left side, or of what it calculates.
  Symbol head() const {
    return !Calculates                   ? Left.symbol()
           : *Calculates < FirstFunction ? operatorOf(*Calculates)
                                         : Function;
  }

  /// The first paragraph of the doc comment, or for a reversed step the one
  /// that starts with "Backwards:" if there is one.
  StringRef explanation(bool IsReversed) const;
};

/// A strategy makes progress if it takes a step. Images store these values.
enum class RulesetKind : uint8_t {
  /// Rewrites with its rules, innermost, to a normal form.
  Rules,
  /// Its rule leads from `given` to `target`; its operands are `via` and
  /// `then`.
  Reverse,
  /// Runs its operand if its rule's left side matches.
  When,
  /// One step of its operand's rules, at the root.
  Step,
  Sequence,
  Choice,
  Repeat,
  Once,
  TopDown,
  BottomUp,
  Innermost,
  Outermost,
  Arguments,
  /// Run their operand on the first and on the last argument.
  Left,
  Right,
  /// Runs its operand, and gives the steps a phase.
  Phase,
  /// Run their operand, and make its steps one line, or minor steps.
  Line,
  Minor,
  /// Takes the fewest steps of its operand's rules that lead to a term which
  /// its own rule matches.
  Search,
  /// Ends the run as not applicable. The phase around it is the reason.
  Decline,
  /// Takes one step of its own rules at the root. Their guards rewrite nothing.
  Stepwise,
  /// Runs its first operand, and its second after each move that the first
  /// makes.
  Tidied,
  /// Its rules are the cases of a function, and end with one that gives
  /// NoValue.
  /// They apply once, at the root, and their guards rewrite nothing. The one
  /// without a name has the calculations that functions make on numerals.
  Function,
  /// Has the code of several functions, so that they call each other directly.
  Functions,
  /// As Left, but its lines are written without the other arguments.
  Apart,
};
constexpr RulesetKind LastRulesetKind = RulesetKind::Apart;

/// The name of what a function gives if it has no case for its arguments.
constexpr StringRef NoValue = "<no value>";

/// Where the rules that extend an open ruleset go, among those of a ruleset
/// that uses it.
struct Opening {
  RulesetId Of{};
  uint32_t At = 0;
  bool IsMinor = false;
};

/// How the results of a ruleset are written. The attribute `textbook` sets all
/// of it.
struct WritingStyle {
  /// Conditions are solved, and those that follow from the rest are left out.
  bool HasBriefConditions = false;
  /// Phases get no headings, as the lines have titles.
  bool OmitsHeadings = false;
  /// If the input has a decimal, then 3/4 is written 0.75.
  bool KeepsDecimals = false;
  /// A result whose conditions contradict each other is no answer.
  bool DeclinesContradictions = false;
  /// A single line that changes nothing stays, for what it says.
  bool KeepsRemarks = false;

  static WritingStyle ofTextbook() { return {true, true, true, true, true}; }
};

/// A ruleset, or any part of a strategy. It may be among its own operands, at
/// any depth.
struct Ruleset {
  /// Empty for a part.
  std::string Name;
  std::string Doc, Phase;
  Location Where;
  RulesetKind Kind = RulesetKind::Rules;
  std::vector<RuleId> Rules;
  std::vector<RulesetId> Operands;

  /// If set, results are written in this order.
  std::optional<MonomialOrder> Order;
  WritingStyle Style;
  std::optional<DirectForm> Computes;
  bool ClaimsCanonical = false;
  bool IsImported = false;
  /// Whether it or a part of it consults the oracle, or is declared algebraic.
  /// Then a term that divides by zero is an error.
  bool IsAlgebraic = false;

  /// Those of its rules whose steps get no line of their own, sorted.
  std::vector<RuleId> MinorRules;
  /// The most steps that a search takes.
  uint32_t Depth = 0;

  /// For a search: whether it looks for the least right side of its rule.
  bool Minimizes = false;
  /// For a reverse ruleset: the variables whose values its `then` sees.
  std::vector<std::string> Shared;
  /// For a reverse ruleset: whether the compiler has proved that its target
  /// equals what it is given, so that an untraced run need not derive it.
  bool IsTargetProved = false;
  /// Whether the prover checks its answers.
  bool IsChecked = false;
  /// Whether a result that has a value in more places than the input gets the
  /// conditions under which the input has one.
  bool KeepsDomain = false;
  /// For a form: whether an answer that is written as its key always has it.
  bool AcceptsKey = false;
  /// For a form: what is compared in place of a term, such as its derivative.
  std::optional<RulesetId> Compares;
  /// In the order of their places, and of outer ones before inner ones.
  std::vector<Opening> Openings;
  /// For a function: the ruleset that has its code.
  std::optional<RulesetId> Home;

  /// The lowerings of its automaton. One computes normal forms, and one reports
  /// the first rule that applies at the root. If a search or a `then` clause
  /// uses the rules, a third reports every way in which any of them does.
  Program Evaluate, Match, Moves;

  // Set by deriveProperties().
  /// Whether running it can hand on a condition.
  bool IsConditional = false;
  /// Whether it has a rule for -?x: see HeldArguments.
  bool HoldsSigns = false;
  /// Whether it can decline, search in vain or have no case, which stops a rule
  /// that calls it.
  bool MayGiveUp = false;

  /// Whether the module's own file defines it by name.
  bool isOwn() const { return !IsImported && !Name.empty(); }
  /// Whether it only gives another one a name, or marks that one's steps.
  bool isWrapper() const {
    return Kind == RulesetKind::Phase || Kind == RulesetKind::Line ||
           Kind == RulesetKind::Minor || Kind == RulesetKind::Tidied ||
           (Kind == RulesetKind::Sequence && Operands.size() == 1);
  }
  /// Whether its rules are steps of derivations.
  bool firesRules() const {
    return Kind == RulesetKind::Rules || Kind == RulesetKind::Stepwise;
  }
  bool isFunction() const {
    return Kind == RulesetKind::Function || Kind == RulesetKind::Functions;
  }
  /// Whether its rule is only a pattern to look for.
  bool onlyTests() const {
    return Kind == RulesetKind::When || Kind == RulesetKind::Search;
  }
  bool isMinor(RuleId Id) const {
    return std::ranges::binary_search(MinorRules, Id);
  }
};

/// What explanations, titles, phases and the fixed words become in a language.
struct Translation {
  std::string Language, English, Text;
};

struct Test {
  Location Where;
  RulesetId Runs{};
  Term Input, Expected;
  std::vector<Term> Conditions;
};

/// What the grader, the tutor and the prover ask of a module. docs/tutoring.md
/// describes each role.
struct ModuleRoles {
  std::optional<RulesetId> Solver, Definitions, Spelling, Continuation, Units;
  /// What the tutor asks; docs/tutoring.md describes them.
  std::optional<RulesetId> Posing, Form, Cases, Widening, Boundary, Naming;
  /// They join an answer with its variable, and an exercise with a line.
  std::optional<Symbol> Answer, Line;
  /// It joins an exercise with the unknown that it asks for.
  std::optional<Symbol> Problem;
  /// The reader makes it of a product of lists.
  std::optional<Symbol> ListProduct;
  /// For the prover. The ruleset rewrites symbols to their meanings, and calls
  /// of functions to what they promise. docs/checking.md describes the rest.
  std::optional<RulesetId> Meanings;
  std::optional<Symbol> Derivative, Integral, Observer;
};

/// The meaning that a module gives to the language.
enum class Edition : uint8_t {
  /// That of the releases up to 0.2.0, in which their traces are replayed. A
  /// `when` or a `search` matches a part of a term, a call that gives up hands
  /// its input back, every target is trusted, and `then` takes any match.
  First,
  Current,
};

struct Module {
  const Rule &operator[](RuleId Id) const { return Rules[size_t(Id)]; }
  const Ruleset &operator[](RulesetId Id) const { return Rulesets[size_t(Id)]; }
  Ruleset &operator[](RulesetId Id) { return Rulesets[size_t(Id)]; }

  /// The ruleset of this name, or the module's default one for an empty name.
  llvm::Expected<RulesetId> findRuleset(StringRef Name) const;
  std::optional<RulesetId> lookupRuleset(StringRef Name) const;
  /// The name that finds it, or else its own.
  StringRef nameOf(RulesetId Id) const;
  bool isNoValue(Term T) const {
    return T.isName() && T.symbol().index() < Symbols.size() &&
           Symbols.name(T.symbol()) == NoValue;
  }
  bool callsFunction(Term T) const;
  /// A term of a function as it is written: without the calls that work out its
  /// arithmetic.
  Term withoutArithmetic(Term T, Builder Make) const;
  /// Whether it must take one step at a time, to know which names are bound
  /// where it is.
  bool watchesBinders(RulesetId Id) const {
    return Symbols.hasBinders() && (*this)[Id].IsConditional;
  }
  /// The rulesets whose steps can be Root's, itself included, in order.
  std::vector<RulesetId> reachableFrom(RulesetId Root) const;
  /// Those, and the rulesets that their rules call. With InQuestions, also
  /// those whose values only decide a guard.
  std::vector<RulesetId> allThatRun(RulesetId Root,
                                    bool InQuestions = false) const;
  /// Whether a step of the rule can hand on a condition. Guards are decided
  /// without such rules.
  bool isConditional(RuleId Id) const;

  /// The problem of a derivation that starts from Input, inside that of Outer.
  Term problemOf(Term Input, Term Outer = {}) const {
    return Input.symbol() == Roles.Problem || Input.symbol() == Roles.Integral
               ? Input
               : Outer;
  }
  /// The names that its guards `method` ask for, sorted.
  std::vector<StringRef> methods() const;

  /// Whether it has a rule for sums, products, quotients or powers.
  bool computesWithNumbers(RulesetId Root) const;

  /// Calls Visit on every term of the module.
  void forEachTerm(function_ref<void(Term)> Visit) const;

  SymbolTable Symbols;
  Arena Nodes;
  std::vector<Rule> Rules;
  std::vector<Ruleset> Rulesets;
  /// The names that can be run, the module's own last.
  std::vector<std::pair<std::string, RulesetId>> Names;
  std::vector<Term> Constants;
  std::vector<Test> Tests;
  /// The terms to run if none are given, unless standard input is read for
  /// them.
  std::vector<Term> Inputs;
  bool ReadsInput = true;
  std::vector<Translation> Translations;
  /// A stepwise ruleset for each rule that is marked as a typical mistake.
  std::vector<RulesetId> Mistakes;

  ModuleRoles Roles;
  Edition Meaning = Edition::Current;
  /// If set, it gives the module as release 0.2.0 had it, or null.
  std::function<const Module *()> AsFirstEdition;
};

/// Works out what rulesets inherit from their operands and from those that
/// their rules call.
void deriveProperties(Module &M);

/// Calls Visit on the sides, guards and assumptions of a rule.
void forEachTerm(const Rule &R, function_ref<void(Term)> Visit);

/// Why a rule is too large, if it is.
std::optional<std::string> checkRuleSize(const Rule &R);

/// Each bare ? is named by a number.
inline bool isAnonymous(StringRef Variable) {
  return Variable.empty() || (Variable[0] >= '0' && Variable[0] <= '9');
}
inline uint32_t variableOf(Term Variable) { return Variable[0].smallValue(); }
inline RulesetId rulesetOf(Term Apply) {
  return RulesetId(Apply[0].smallValue());
}

inline Operation operationOf(Term Oracle) {
  return Operation(Oracle[0].smallValue());
}
inline bool Guard::isGiven() const {
  return Pattern && Arguments[0].is(sym::Oracle) &&
         operationOf(Arguments[0]) == Operation::Given;
}

/// Whether a term of a rule calls a ruleset or the oracle.
inline bool isCall(Term T) { return T.is(sym::Apply) || T.is(sym::Oracle); }

/// Calls Visit on the terms whose calls hand on their conditions: all but the
/// arguments of questions and guesses.
void forEachValue(const Rule &R, function_ref<void(Term)> Visit);
/// Calls Visit on the rulesets that those terms call, or with InQuestions that
/// any term does.
void forEachCallee(const Rule &R, function_ref<void(RulesetId)> Visit,
                   bool InQuestions = false);

/// A pattern, which has no calls, with Bindings put in.
Term substitute(Term Pattern, ArrayRef<Term> Bindings, Builder Make);

size_t countOccurrences(uint32_t Variable, Term In);
/// On the left side and in the patterns of guards.
size_t countInPatterns(uint32_t Variable, const Rule &R);
/// Whether a variable occurs once in a pattern, and else only on the right
/// side.
bool isUnconstrained(const Rule &R, uint32_t Variable);
/// Whether a guard holds each variable that it is about to one operand of Op.
bool excludesHead(const Guard &G, Symbol Op);

} // namespace rulec
