#include "runtime/prove/Prove.h"

#include "runtime/algebra/Attempt.h"
#include "runtime/algebra/Constants.h"
#include "runtime/algebra/NormalForm.h"
#include "runtime/prove/Situation.h"
#include "runtime/term/Equality.h"
#include "runtime/term/Traversal.h"

namespace rulec {

namespace {

/// Any method may propose a point, which counts only once it has been checked
/// on the statements as they were given.
class Attempt {
public:
  /// The second statement is `true` for a plain claim.
  Attempt(Term First, Term Second, const Workspace &Outer,
          const ProofOptions &Options)
      : Names(&Outer.Symbols), W{.Symbols = Names,
                                 .Make = Outer.Make,
                                 .Facts = Outer.Facts,
                                 .Integers = Outer.Integers},
        Both(W.Make.raw(sym::Tuple, {First, Second})), Options(Options) {}

  Proof run();

private:
  bool refutes(const Point &Partial);
  void sample(const Situation &S, int64_t Count);
  void tryComplexValues(const Situation &S);
  void tryMethods(ProofState &State);

  SymbolTable Names;
  Workspace W;
  Term Both;
  const ProofOptions &Options;
  Terms Unknowns;
  Proof Result;
};

} // namespace

bool Attempt::refutes(const Point &Partial) {
  Point At;
  for (Term Unknown : Unknowns) {
    const auto *Own =
        std::ranges::find(Partial, Unknown, &std::pair<Term, Term>::first);
    At.emplace_back(Unknown, Own == Partial.end() ? One : Own->second);
  }
  withinShare(0.1, [&] {
    if (!Options.Refutes || !satisfiesFacts(At, W))
      return;
    std::optional<bool> A = holdsAt(At, Both[0], W),
                        B = A ? holdsAt(At, Both[1], W) : A;
    Result.IsClose |= A == true && B == true;
    if (B && A != B)
      Result = {Verdict::No, "", At};
    else if (B && At.empty())
      Result = {Verdict::Yes, "by evaluation"};
  });
  checkDeadline();
  return Result.Outcome != Verdict::Unknown;
}

void Attempt::sample(const Situation &S, int64_t Count) {
  if (Options.Refutes)
    findPoint(S.Subject, S.workspace(), Count,
              [&](const Point &At) { return S.propose(At); });
}

/// Whoever writes x = 2*i speaks of that value, although it is not real.
void Attempt::tryComplexValues(const Situation &S) {
  std::optional<Term> Unit;
  forEachSubterm(Both,
                 [&](Term T) { Unit = isImaginaryUnit(T, Names) ? T : Unit; });
  for (Term Relation :
       Unit &&Unknowns.size() == 1 ? relationsIn(Both) : Terms())
    for (size_t Side : {0, 1})
      if (Term Value = Relation[1 - Side];
          Relation.is(sym::Equal) && Relation[Side] == Unknowns[0] &&
          !hasUnknown(Value, Names) &&
          !enclose(Value, 64, Names).Im.mayBeZero())
        for (Term Own : {*Unit, W.Make.negation(*Unit)})
          S.propose({{Unknowns[0], valueAt({{*Unit, Own}}, Value, W)}});
}

void Attempt::tryMethods(ProofState &State) {
  Situation S(W, State, Both);
  withinShare(0.1, [&] { S.settle(); });
  Term First = S.Subject[0], Second = S.Subject[1];
  auto Search = [&](double Share, function_ref<void()> Way) {
    if (Result.Outcome == Verdict::Unknown)
      withinShare(Share, Way);
  };
  auto Try = [&](Method Used, double Share,
                 function_ref<bool(const Situation &)> Way) {
    Search(Share, [&] {
      State.Strongest = Method::NormalForms;
      if (Options.Proves && State.by(Used, Way(S)) && !State.IsRefuted)
        Result.Outcome = Verdict::Yes;
    });
  };
  Search(0.2, [&] { tryComplexValues(S); });
  if (hasOpenPower(S.together({S.Subject, S.together(S.Facts)}), Names)) {
    Search(0.05, [&] { sample(S, FewSamples); });
    Try(Method::Cases, 0.5, holdsBySignsOfBases);
  }
  if (Both[1] == Names.truth(true)) {
    Search(0.1, [&] { sample(S, FewSamples); });
    // The solver takes longer than many points do.
    if (Options.Smt && !W.Integers.empty())
      Search(0.3, [&] { sample(S, ManySamples); });
    Try(Method::NormalForms, 0.8,
        [&](const Situation &) { return S.implies(First); });
  } else {
    Try(Method::Ideals, 0.2, areEquivalentByIdeals);
    Search(0.1, [&] {
      sample(S, Unknowns.size() == 1 && !Options.Smt ? 0 : FewSamples);
    });
    Try(Method::Zeros, 0.2, [&](const Situation &) {
      return anySubterm(Both,
                        [&](Term T) {
                          return isKernel(T) && !isStatement(T) && T != Both;
                        }) &&
             areEquivalentByZeros(S);
    });
    if (Unknowns.size() > 2 && W.Integers.empty())
      Try(Method::Proportion, 0.2, areEquivalentByProportion);
    Try(Method::Ranges, 0.6, [&](const Situation &) {
      return S
          .with(S.anyOf({S.allOf({First, S.opposite(Second)}),
                         S.allOf({Second, S.opposite(First)})}))
          .isImpossible();
    });
    Try(Method::Solver, 0.5, areEquivalentBySolver);
    if (Unknowns.size() <= 2)
      Try(Method::Proportion, 0.5, areEquivalentByProportion);
  }
  Search(1, [&] { sample(S, ManySamples); });
}

Proof Attempt::run() {
  constexpr const char *Methods[] = {"normal forms",
                                     "ranges",
                                     "identities of elementary functions",
                                     "cases",
                                     "a common factor of the two relations",
                                     "Gröbner bases",
                                     "cylindrical decomposition",
                                     "counting zeros",
                                     "the module's solver",
                                     "Z3"};
  if (equal(Both[0], Both[1]))
    return {Verdict::Yes, "by normal forms"};
  auto Refute = std::bind_front(&Attempt::refutes, this);
  ProofState State{Options, Refute};
  bool IsThrough = withinWork(Options.Work, [&] {
    Unknowns = unknownsOf(
        W.Make.raw(sym::Tuple, {Both, W.Make.raw(sym::Tuple, W.Facts)}), W);
    tryMethods(State);
    chargeWork(0);
  });
  if (Result.Outcome == Verdict::Yes && Result.Reason.empty())
    Result.Reason = std::string("by ") + Methods[size_t(State.Strongest)];
  if (Result.Outcome == Verdict::Unknown)
    Result.Reason = IsThrough ? "no method proves it, and no point refutes it"
                              : "the limit of work is reached";
  return Result;
}

Proof proveEquivalent(Term First, Term Second, const Workspace &W,
                      const ProofOptions &Options) {
  return Attempt(First, Second, W, Options).run();
}

Proof prove(Term Claim, const Workspace &W, const ProofOptions &Options) {
  return proveEquivalent(Claim, W.Symbols.truth(true), W, Options);
}

Proof proveAgreement(Term First, Term Second, const Workspace &W,
                     const ProofOptions &Options) {
  bool IsPlain = false;
  withinWork(Options.Work / 2, [&] {
    IsPlain = Options.Proves &&
              isIdenticallyZero(W.Make.difference(First, Second), W);
  });
  if (IsPlain)
    return {Verdict::Yes, "by normal forms"};
  Terms Facts(W.Facts.begin(), W.Facts.end());
  Facts.append({hasValue(First, W.Make), hasValue(Second, W.Make)});
  Workspace Inside = W;
  Inside.Facts = Facts;
  return prove(W.Make.raw(sym::Equal, {First, Second}), Inside, Options);
}

std::string asSmt(Term Claim, const Workspace &W) {
  Terms Facts(W.Facts.begin(), W.Facts.end());
  Facts.push_back(W.Make.raw(sym::Not, Claim));
  Workspace Denied = W;
  Denied.Facts = Facts;
  return asSmt(abstractFacts(Denied), Denied);
}

} // namespace rulec
