#include "runtime/prove/Domain.h"

#include "runtime/algebra/Constants.h"
#include "runtime/algebra/Fraction.h"
#include "runtime/algebra/Numerals.h"
#include "runtime/prove/Decide.h"
#include "runtime/prove/Identities.h"
#include "runtime/term/Traversal.h"

namespace rulec {

static void needDomain(FunctionDomain Domain, Term X, const Workspace &W,
                       function_ref<void(Symbol, Term, Term)> Need) {
  auto Of = [&](Function F) { return W.Make.raw(W.Symbols.symbolOf(F), X); };
  switch (Domain) {
    using enum FunctionDomain;
  case NotZero:
    return Need(sym::NotEqual, X, Zero);
  case Positive:
    return Need(sym::Greater, X, Zero);
  case NotNegative:
  case FromOne:
    return Need(sym::GreaterOrEqual, X, Domain == FromOne ? One : Zero);
  case Closed:
    return Need(sym::GreaterOrEqual, X, MinusSign),
           Need(sym::LessOrEqual, X, One);
  case Open:
    return Need(sym::Greater, X, MinusSign), Need(sym::Less, X, One);
  case SineNotZero:
    return Need(sym::NotEqual, Of(Function::Sin), Zero);
  case CosineNotZero:
    return Need(sym::NotEqual, Of(Function::Cos), Zero);
  default:
    return;
  }
}

std::optional<Terms> domainOf(Term Root, const Workspace &W) {
  Terms Needs;
  bool IsKnown = true;
  auto Need = [&](Symbol Relation, Term A, Term B = Zero) {
    if (std::optional<Rational> X = constantValue(A), Y = constantValue(B);
        !X || !Y || !holds(Relation, *X, *Y))
      Needs.push_back(W.Make.raw(Relation, {A, B}));
  };
  forEachSubterm(Root, [&](Term T) {
    const FunctionInfo *F = W.Symbols.function(T.symbol());
    std::optional<Rational> Exponent = rationalExponent(T, W.Symbols);
    if (T.is(sym::Div))
      Need(sym::NotEqual, T[1]);
    else if (Exponent && Exponent->numerator().isNegative())
      Need(Exponent->denominator().residue(2) ? sym::NotEqual : sym::Greater,
           T[0]);
    else if (Exponent && !Exponent->denominator().residue(2))
      Need(sym::GreaterOrEqual, T[0]);
    else if (!Exponent && (T.is(sym::Pow) || T.is(sym::Root)))
      IsKnown &= T.is(sym::Pow) &&
                 decide(W.Make.raw(sym::Greater, {T[0], Zero}), W) == true;
    else if (Exponent)
      return;
    else if (T.is(sym::Log))
      Need(sym::Greater, T[0]), Need(sym::Greater, T[1]),
          Need(sym::NotEqual, T[1], One);
    else if (F && F->Domain != FunctionDomain::Special)
      needDomain(F->Domain, T[0], W, Need);
    else if (!T.args().empty() && !sym::isOperator(T.symbol()))
      IsKnown &= algebraicValue(T, W.Symbols).has_value();
  });
  // The inner parts come first.
  std::ranges::reverse(Needs);
  return IsKnown ? std::optional(Needs) : std::nullopt;
}

/// Both sides are defined.
static std::optional<bool> compareSides(Term Relation, const Workspace &W) {
  Term Gap = W.Make.difference(Relation[0], Relation[1]);
  if (std::optional<Rational> Value = constantValue(Gap))
    return holds(Relation.symbol(), *Value, Rational(0));
  if (std::optional<Enclosure> Value = encloseWithoutZero(Gap, W.Symbols)) {
    if (Value->isReal())
      return holds(Relation.symbol(), Rational(*Value->Re.sign()), Rational(0));
    if (Relation.is(sym::Equal) || Relation.is(sym::NotEqual))
      return Relation.is(sym::NotEqual);
  } else if (provesZero(Gap, {W.Symbols, W.Make})) {
    return holds(Relation.symbol(), Rational(0), Rational(0));
  }
  return std::nullopt;
}

std::optional<bool> isDefined(Term Ground, const Workspace &W) try {
  if (enclose(Ground, 64, W.Symbols).isBounded())
    return true;
  std::optional<Terms> Needs = domainOf(Ground, W);
  for (Term Need : Needs.value_or(Terms()))
    if (std::optional<bool> Holds = compareSides(Need, W); Holds != true)
      return Holds;
  return Needs ? std::optional(true) : std::nullopt;
} catch (const TermFault &) {
  return std::nullopt;
}

std::optional<bool> holdsAt(const Point &At, Term Statement,
                            const Workspace &W) {
  return truthOf(Statement, W.Symbols, [&](Term Relation) {
    Term Ground = valueAt(At, Relation, W);
    std::optional<bool> Defined = isDefined(W.Make.sum(Ground.args()), W);
    return Defined == true ? compareSides(Ground, W) : Defined;
  });
}

std::optional<bool>
truthOf(Term Statement, const SymbolTable &Symbols,
        function_ref<std::optional<bool>(Term)> OfRelation) {
  using Truth = std::optional<bool>;
  return foldTerm<Truth>(
      Statement, connectedParts, [&](Term T, ArrayRef<Truth> Values) -> Truth {
        if (sym::isRelation(T.symbol()))
          return OfRelation(T);
        if (Values.empty())
          return isClaim(T, Symbols) ? Truth(T == Symbols.truth(true))
                                     : Truth();
        if (T.is(sym::Not))
          return Values[0] ? Truth(!*Values[0]) : Truth();
        bool Decisive = T.is(sym::Or);
        return llvm::is_contained(Values, Decisive)  ? Decisive
               : llvm::is_contained(Values, Truth()) ? Truth()
                                                     : !Decisive;
      });
}

bool shareDomain(Term A, Term B, const Workspace &W) {
  Term Both = W.Make.sum({A, B});
  Terms Unknowns = unknownsOf(Both, W), Marks = landmarksOf(Both, W);
  Random Rng;
  constexpr size_t Samples = 64;
  for (size_t Try = 0; Try < Samples + Marks.size(); ++Try) {
    Point At = samplePoint(Unknowns, int64_t(Try), Rng, W.Make);
    for (Term &Value : llvm::make_second_range(At))
      Value = Try < Samples ? Value : Marks[Try - Samples];
    if (satisfiesFacts(At, W) && isDefined(valueAt(At, Both, W), W) != false)
      return true;
  }
  return false;
}

std::string describeDomains(Term A, Term B, const Workspace &W,
                            StringRef FirstName, StringRef SecondName) {
  Term Both = W.Make.sum({A, B});
  Terms Unknowns = unknownsOf(Both, W);
  if (Unknowns.empty() || !anySubterm(Both, isKernel))
    return "";
  if (std::optional<Terms> InA = domainOf(A, W), InB = domainOf(B, W);
      InA && InB && std::ranges::equal(*InA, *InB, equal))
    return "";
  Random Rng;
  for (int64_t Try = 7; Try < 16; ++Try) {
    Point At = samplePoint(Unknowns, Try, Rng, W.Make);
    std::optional<bool> InA = isDefined(valueAt(At, A, W), W),
                        InB = isDefined(valueAt(At, B, W), W);
    if (InA && InB && InA != InB && satisfiesFacts(At, W))
      return "only " + (*InA ? FirstName : SecondName).str() +
             " is defined at " + describe(At, W.Symbols);
  }
  return "";
}

} // namespace rulec
