// An obligation as questions for the prover.

#pragma once

#include "compiler/analysis/Obligations.h"

namespace rulec {

/// Why an obligation fails.
struct Flaw {
  Point At;
  /// What is wrong there.
  std::string Text;
  /// If set, the flaw is only that this is not assumed.
  bool IsLostCondition = false;
};

class Claims : Formulas {
public:
  Claims(Analysis &A, const Obligation &Own, bool IsImplication);

  struct Judgement : Proof {
    Flaw Found;
  };
  /// Under some further facts.
  Judgement judge(const ProofOptions &Options, ArrayRef<Term> More = {}) const;
  /// An assumption under which the rule is proved, and can still fire.
  std::optional<Term> findMending(const Flaw &Found,
                                  const ProofOptions &Options) const;
  std::string asSmt() const;

  /// Whether it has nothing but + - * / ^.
  bool isArithmetic() const;
  /// A letter counts as an unknown, unless the rule may say what it stands for,
  /// as i^2 -> -1, s^2 + c^2 -> 1 and inf + ?x -> inf do.
  bool mayDefineLetter() const;
  /// A symbol that has no meaning, or a call that is not known.
  std::optional<Term> opaquePart() const;
  bool hasCalculus() const { return HasCalculus; }
  /// Whether an unknown stands for a truth value.
  bool isTruth(Term Unknown) const {
    return llvm::is_contained(Truths, Unknown);
  }

  /// If set, the right side is taken to have a value.
  bool TrustsRightSide = false;

private:
  void split(Term Left, Term Right);
  Term asClaim(Term Root, bool NotesTruths = true);
  /// A fact "if A then B" becomes B where the others show A.
  void discharge(Terms &Given) const;
  /// The facts under which two sides are compared, and the claim.
  std::pair<Terms, Term> questionFor(const Equation &Sides) const;
  Judgement judge(const Equation &Sides, const ProofOptions &Options,
                  ArrayRef<Term> More) const;
  Judgement findLostCondition(const Equation &Sides,
                              const ProofOptions &Options,
                              ArrayRef<Term> More) const;
  Flaw explain(const Equation &Sides, const Point &At) const;
  Workspace under(ArrayRef<Term> Some) const {
    return {
        .Symbols = Symbols, .Make = Make, .Facts = Some, .Integers = Integers};
  }

  Analysis &A;
  bool IsImplication, HasCalculus = false;
  /// Whether the rule is false if the sides of one pair differ.
  bool IsExact = true, IsObserved = false;
  std::vector<Equation> Pairs;
  Terms Facts, Needed, Integers, Truths;
};

} // namespace rulec
