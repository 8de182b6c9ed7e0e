#include "compiler/analysis/Exponents.h"

#include "runtime/algebra/Fraction.h"
#include "runtime/algebra/NormalForm.h"

namespace rulec {

std::set<uint32_t> exponentVariables(Term T) {
  std::set<uint32_t> Found;
  forEachPart(T, [&](Term Part, const Path &) {
    if (Part.is(sym::Pow))
      for (auto [Variable, Count] : variablesOf(Part[1]))
        Found.insert(Variable);
  });
  return Found;
}

bool dividesBySumOfPowers(Term T) {
  return anyPart(T, [](Term Part) {
    bool Inverts = Part.is(sym::Pow) && numeralSign(Part[1]) <= 0;
    return (Part.is(sym::Div) || Inverts) &&
           anyPart(Part[!Inverts], [](Term Below) {
             return Below.is(sym::Add) && !exponentVariables(Below).empty();
           });
  });
}

/// The least value that a guard allows for a variable, if that is an integer
/// or the value of another variable that has no such bound.
static std::optional<Term> lowerBound(const Rule &R, Term Variable,
                                      const std::set<uint32_t> &Variables,
                                      Builder Make) {
  auto Bounds = [](const Guard &G, Term Upper) {
    return (G.Asks == Question::Less || G.Asks == Question::LessOrEqual) &&
           G.Answer && equal(G.Arguments[1], Upper);
  };
  for (const Guard &G : R.Guards) {
    Term Low = G.Arguments[0];
    bool IsFree =
        isVariable(Low) && Variables.contains(variableOf(Low)) &&
        llvm::none_of(R.Guards, [&](const Guard &H) { return Bounds(H, Low); });
    if (Bounds(G, Variable) && (IsFree || Low.isInteger()))
      return G.Asks == Question::Less ? Make.sum({Low, One}) : Low;
  }
  return std::nullopt;
}

std::optional<std::vector<Substitution>>
exponentCases(const Rule &R, const std::set<uint32_t> &Variables,
              Builder Make) {
  if (Variables.size() > 5)
    return std::nullopt;
  std::vector<Substitution> Cases(1);
  Substitution Bounds;
  for (uint32_t Number : Variables) {
    Term N = makeVariable(Number, Make), Positive = Make.sum({N, One});
    bool IsNatural = isAsked(R, N, {Question::IsNatural});
    if (!IsNatural && !isAsked(R, N, {Question::IsInteger}))
      return std::nullopt;
    Terms Values = {Zero, Positive};
    if (std::optional<Term> Low = lowerBound(R, N, Variables, Make))
      Bounds[Number] = *Low;
    else if (!IsNatural)
      Values.push_back(Make.negation(Positive));
    for (const Substitution &Before : std::exchange(Cases, {}))
      for (Term Value : Values)
        Cases.emplace_back(Before)[Number] = Value;
  }
  for (Substitution &Case : Cases)
    for (auto [Number, Low] : Bounds)
      Case[Number] = Make.sum({Case[Number], substitute(Low, Case, Make)});
  return Cases;
}

/// Base to the power of a product of unknowns. Base is split already.
static Term raise(Term Base, Term Exponent, Builder Make) {
  if (Base == One)
    return One;
  if (Base.is(sym::Pow))
    return Base[1].isInteger()
               ? Make.power(raise(Base[0], Exponent, Make), Base[1])
               : Make.power(Base[0], Make.product({Base[1], Exponent}));
  if (!Base.is(sym::Mul) && !Base.is(sym::Div))
    return Make.power(Base, Exponent);
  Terms Parts;
  for (Term Part : Base.args())
    Parts.push_back(raise(Part, Exponent, Make));
  return Make.rebuild(Base, Parts);
}

std::optional<Term> splitPowers(Term Ground, ArrayRef<Term> NonZero,
                                const Workspace &W) {
  bool HasSigns = true;
  Term Split = mapParts(Ground, W.Make, [&](Term T) {
    if (!T.is(sym::Pow) || T[1].isInteger())
      return T;
    Term Exponent = normalForm(T[1], DirectForm::Fraction, W).Value;
    ArrayRef<Term> Summands = operandsOf(sym::Add, Exponent);
    bool TakesAnySign =
        llvm::any_of(NonZero, [&](Term Known) { return equal(Known, T[0]); });
    // The constant, which comes last, keeps the exponent away from zero.
    bool HasOneSign = Summands.back().isInteger() &&
                      llvm::all_of(Summands, [&](Term Summand) {
                        return hasMinus(Summand) == hasMinus(Summands.back());
                      });
    HasSigns &= isPolynomial(T[1]) && !anyPart(Exponent, isKernel) &&
                (TakesAnySign || HasOneSign);
    Terms Factors;
    for (const Term &Summand : Summands) {
      ArrayRef<Term> Parts = operandsOf(sym::Mul, Summand);
      Term Times = Parts[0].isInteger() ? Parts[0] : One;
      Parts = Parts.drop_front(Parts[0].isInteger());
      Factors.push_back(W.Make.power(
          Parts.empty() ? T[0] : raise(T[0], W.Make.product(Parts), W.Make),
          Times));
    }
    return W.Make.product(Factors);
  });
  return HasSigns ? std::optional(Split) : std::nullopt;
}

} // namespace rulec
