// One case of a proof. Only the prover uses this.

#pragma once

#include "runtime/prove/Prove.h"

namespace rulec {

/// From the cheapest to the strongest.
enum class Method {
  NormalForms,
  Ranges,
  Identities,
  Cases,
  Proportion,
  Ideals,
  Cells,
  Zeros,
  Solver,
  Smt
};

/// What the cases of one proof share.
struct ProofState {
  Term freshName(SymbolTable &Symbols) {
    return Symbols.internConstant("%k" + std::to_string(Names++));
  }
  /// Notes a method if it has succeeded.
  bool by(Method Used, bool Succeeded) {
    Strongest = Succeeded ? std::max(Strongest, Used) : Strongest;
    return Succeeded;
  }

  const ProofOptions &Options;
  /// Takes values for the claim's own unknowns.
  Proposer Refute;
  bool IsRefuted = false;
  Method Strongest = Method::NormalForms;
  unsigned Names = 0;
};

/// Facts, and a subject that is rewritten along with them.
class Situation : public Formulas {
public:
  Situation(const Workspace &Outer, ProofState &State, Term Subject);

  Workspace workspace() const { return workspaceWith(Facts); }
  Workspace workspaceWith(ArrayRef<Term> Some) const {
    return {
        .Symbols = Symbols, .Make = Make, .Facts = Some, .Integers = Integers};
  }

  /// With the statements of its domain.
  void assume(Term Fact);
  Situation with(ArrayRef<Term> More) const;
  Term freshInteger() {
    return Integers.emplace_back(State.freshName(Symbols));
  }
  /// Requires that the two are equal in this situation.
  void replace(Term Old, Term New);
  /// Eliminates the unknowns that equations give.
  void settle();
  /// Offers a point for its unknowns as a counterexample to the whole claim.
  bool propose(Point At) const;

  /// By ranges alone. The claim has a value.
  bool plainlyImplies(Term Claim) const;
  bool implies(Term Claim) const;
  bool isImpossible() const;

  ProofState &State;
  Term Subject;
  Terms Facts, Integers;

private:
  void deny(Term Claim);
  bool solveOne(bool AlsoKernels);
  bool isPlainlyImpossible() const;

  /// The eliminated unknowns, each in terms of later ones.
  Point Solved;
};

/// Where a polynomial has the degree 1 in a variable that none of its kernels
/// has: the variable's coefficient, and its value at a zero.
struct LinearSolution {
  Term Variable, Coefficient, Value;
};
std::vector<LinearSolution> linearSolutionsOf(Term T, const Workspace &W);
/// The distinct irreducible factors of T's numerator.
Terms factorsOf(Term T, const Workspace &W);

// In Cases.cpp.
/// Whether the subject is zero. The facts include its domain.
bool vanishes(const Situation &S);

// In Equivalences.cpp. The subject is a tuple of two statements.
bool areEquivalentByIdeals(const Situation &S);
bool areEquivalentByProportion(const Situation &S);
bool areEquivalentBySolver(const Situation &S);
// In Powers.cpp.
/// Whether a power or a root has unknowns in both its operands, or an unknown
/// exponent meets the logarithm of an unknown.
bool hasOpenPower(Term T, const SymbolTable &Symbols);
bool holdsBySignsOfBases(const Situation &S);
// In Zeros.cpp.
bool areEquivalentByZeros(const Situation &S);

} // namespace rulec
