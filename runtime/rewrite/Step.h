// The steps of a derivation.

#pragma once

#include "runtime/algebra/Workspace.h"
#include "runtime/vm/image/Module.h"

#include <memory>

namespace rulec {

struct Asides;

struct Step {
  RuleId Rule{};
  /// If set, the rule leads from After to Before.
  bool IsReversed = false;
  /// The phase may have "{part}" for the part of the term that it works on.
  StringRef Phase, Part;
  /// Whole terms.
  Term Before, After;
  /// Where the rule's left side stands: in Before, or in After if reversed. For
  /// a match on a part of a sum or product, it is the place of the whole.
  Path Where;
  /// A term for each of the rule's variables.
  Terms Bindings;
  /// Conditions.
  Terms Assumes;
  bool IsMinor = false;
  /// Not zero if `line` joins it to the neighbours that have the same number.
  uint32_t Group = 0;
  /// Null if it has none.
  std::shared_ptr<const Asides> Shown;
  /// Inside `apart`: Before and After without what is set aside.
  std::optional<std::pair<Term, Term>> Apart;

  Term writtenBefore() const { return Apart ? Apart->first : Before; }
  Term written() const { return Apart ? Apart->second : After; }
};

/// A derivation that a step's rule has asked for. The title may quote the
/// step's bindings.
struct SideCalculation {
  StringRef Title;
  RulesetId Ruleset{};
  Term Input, Result;
  std::vector<Step> Steps;
  /// Whether it is any call that has been unfolded, and is no part of the
  /// derivation.
  bool IsCall = false;
};

struct Table {
  StringRef Title;
  std::vector<Terms> Rows;
};

/// What a step shows beside its term.
struct Asides {
  std::vector<SideCalculation> Sides;
  std::vector<Table> Tables;
  /// What the reverse ruleset around the step has bound, for its phase to
  /// quote.
  std::vector<std::pair<StringRef, Term>> Given;
};

/// What a variable of the step's rule stands for.
std::optional<Term> valueIn(const Step &S, StringRef Variable, const Module &M);

/// What a guard shows as a table: a list of lists, or else one cell.
Table tableOf(const Guard &G, ArrayRef<Term> Bindings, const Workspace &W);

/// The steps of each written line. A minor step belongs to the line before it,
/// or at the start to the first one.
SmallVector<ArrayRef<Step>, 16> linesOf(ArrayRef<Step> Steps);

/// How a step's terms are related.
enum class Link : uint8_t { Equal, Equivalent, Implies, FollowsFrom };
Link linkOf(const Module &M, ArrayRef<Step> Line);

/// What a phase calls an argument of Head; empty if it has no name.
inline StringRef nameOfPart(Symbol Head, size_t Index) {
  return Head != sym::Div ? "" : Index == 0 ? "numerator" : "denominator";
}

inline Step reversed(Step S) {
  std::swap(S.Before, S.After);
  S.Apart.reset();
  S.IsReversed = !S.IsReversed;
  return S;
}

/// Head applied to Arguments, of which the one at Hole is being rewritten.
struct Surroundings {
  Symbol Head;
  ArrayRef<Term> Arguments;
  size_t Hole;
};

/// Puts a step on a subterm into its parents, the innermost first.
void lift(Step &Inner, ArrayRef<Surroundings> Parents, Builder Make);

/// Appends a step whose Before is equal to the last term, which may be written
/// in another order. The first term is Start.
void appendStep(std::vector<Step> &Steps, Term Start, Step Next);

/// Makes the last step end in Result, which is equal to its term.
void endWith(std::vector<Step> &Steps, Term Result);

/// Writes a derivation as one would by hand: products have their numbers first,
/// the equations of a system keep their places, and steps that only lead back
/// to an earlier term are left out.
void tidyUp(std::vector<Step> &Steps, bool KeepsRemarks, const Workspace &W);

} // namespace rulec
