#include "runtime/prove/Compare.h"

#include "runtime/algebra/Constants.h"
#include "runtime/algebra/Fingerprint.h"
#include "runtime/algebra/Fraction.h"
#include "runtime/algebra/NormalForm.h"
#include "runtime/prove/HighPowers.h"
#include "runtime/prove/Identities.h"
#include "runtime/term/Printer.h"
#include "runtime/term/Traversal.h"
#include "runtime/term/read/Messages.h"

namespace rulec {

/// A numeral shows its sign without being reduced, which takes long if it is
/// large.
static bool isNonZeroConstant(Term T, const SymbolTable &Symbols) {
  if (isNumeral(T))
    return numeralSign(T) != 0;
  if (std::optional<Rational> Value = constantValue(T))
    return !Value->isZero();
  return encloseWithoutZero(T, Symbols).has_value();
}

/// Written as a normal form, which is 0 if the terms are equal. Without kernels
/// a fingerprint can show that they are not, and then nothing is expanded.
static Term differenceOf(Term Written, const Workspace &W) {
  if (fingerprint(Written).value_or(0) == 0) {
    if (normalFraction(withoutSharedPowers(Written, W), W) == Zero)
      return Zero;
  } else if (!anySubterm(Written, isKernel)) {
    return Written;
  }
  Term Normal = normalFraction(Written, W);
  return hasZeroCoefficients(numeratorOf(Normal), W) ? Zero : Normal;
}

/// Difference has the value of Written, which may be defined in fewer places.
static bool differAt(const Point &At, Term Written, Term Difference,
                     const Workspace &W) {
  Term Gap = valueAt(At, Difference, W);
  // Exact numbers can be too close for the enclosures.
  if (!isNonZeroConstant(Gap, W.Symbols) &&
      !(At.empty() && signOfConstant(Gap, W.Symbols).value_or(0)))
    return false;
  if (Difference == Written && !anySubterm(Written, isKernel))
    return true;
  Term Whole = valueAt(At, Written, W);
  return constantValue(Whole) || enclose(Whole, 256, W.Symbols).isBounded();
}

/// Whether a function in it has a value on the edge of its domain. A proof goes
/// by the signs inside, and would pass over a point where it alone is defined.
static bool hasClosedDomain(Term Root, const SymbolTable &Symbols) {
  return anySubterm(Root, [&](Term T) {
    using enum FunctionDomain;
    const FunctionInfo *F = Symbols.function(T.symbol());
    return isKernel(T) && hasUnknown(T, Symbols) &&
           (T.is(sym::Pow) || T.is(sym::Root) ||
            (F && (F->Domain == NotNegative || F->Domain == FromOne ||
                   F->Domain == Closed)));
  });
}

namespace {
class FunctionComparison {
public:
  FunctionComparison(Term First, Term Second, const Workspace &W)
      : First(First), Second(Second), W(W),
        Written(W.Make.sum({First, W.Make.negation(Second)})) {
    Unknowns = unknownsOf(
        W.Make.raw(sym::Tuple, {Written, W.Make.raw(sym::Tuple, W.Facts)}), W);
  }
  Comparison run();

private:
  Comparison different(const Point &At) const;
  Comparison equal() const;
  std::optional<Point> glance(int64_t Tries, bool StopsIfClose);
  std::optional<Point> findDifference(Term Difference, int64_t Samples);
  Comparison search(Term Difference);

  Term First, Second;
  const Workspace &W;
  Term Written;
  Terms Unknowns;
  Random Rng;
  /// The points looked at, and those of them where both have a value.
  int64_t Glances = 0, Close = 0;
};
} // namespace

Comparison FunctionComparison::different(const Point &At) const {
  return {.Outcome = Verdict::No,
          .Point = At,
          .FirstValue = readableValue(valueAt(At, First, W), W),
          .SecondValue = readableValue(valueAt(At, Second, W), W)};
}

Comparison FunctionComparison::equal() const {
  Terms ByFirst = excludedFactors(First, W),
        BySecond = excludedFactors(Second, W);
  return {Verdict::Yes, without(ByFirst, BySecond), without(BySecond, ByFirst)};
}

/// Looks for a difference that low precision shows.
std::optional<Point> FunctionComparison::glance(int64_t Tries,
                                                bool StopsIfClose) {
  while (Glances < (Unknowns.empty() ? 1 : Tries) && !(StopsIfClose && Close)) {
    Point At = samplePoint(Unknowns, Glances++, Rng, W);
    if (!satisfiesFacts(At, W))
      continue;
    Enclosure Gap = enclose(valueAt(At, Written, W), 63, W.Symbols);
    if (Gap.isBounded() && !Gap.mayBeZero())
      return At;
    Close += Gap.isBounded();
  }
  return std::nullopt;
}

std::optional<Point> FunctionComparison::findDifference(Term Difference,
                                                        int64_t Samples) {
  std::exception_ptr TooLarge;
  std::optional<Point> Found;
  findPoint(Written, W, Samples, [&](Point At) {
    // A high power may have a value only at 0, 1 and -1.
    for (Term &Value : llvm::make_second_range(At))
      Value = TooLarge ? Term::small(int64_t(Rng.below(3)) - 1) : Value;
    try {
      if (satisfiesFacts(At, W) && differAt(At, Written, Difference, W))
        Found = At;
    } catch (const LimitReached &) {
      checkDeadline();
      if (std::exchange(TooLarge, std::current_exception()))
        return true;
    }
    return Found.has_value();
  });
  if (TooLarge && !Found)
    std::rethrow_exception(TooLarge);
  return Found;
}

Comparison FunctionComparison::search(Term Difference) {
  if (std::optional<Point> At = findDifference(Difference, ManySamples))
    return different(*At);
  Proof Found = proveAgreement(First, Second, W);
  if (Found.Outcome == Verdict::No)
    return different(Found.Witness);
  if (Found.Outcome == Verdict::Yes && shareDomain(First, Second, W))
    return equal();
  glance(ManySamples / 2, false);
  return {.IsClose = Close >= (Unknowns.empty() ? 1 : 12)};
}

Comparison FunctionComparison::run() {
  constexpr int64_t Few = 24;
  checkDenominators(Written, W);
  bool HasKernel = anySubterm(Written, isKernel);
  if (std::optional<Point> At = HasKernel ? glance(Few, true) : std::nullopt)
    return different(*At);
  Term Difference = differenceOf(Written, W);
  if (Difference == Zero)
    return equal();
  bool HasConstant = anySubterm(Written, [&](Term T) {
    return W.Symbols.standardConstant(T).has_value();
  });
  if (!(HasKernel || HasConstant) || !provesZero(Written, W))
    return search(Difference);
  std::optional<Point> At = hasClosedDomain(Written, W.Symbols)
                                ? findDifference(Written, FewSamples)
                                : std::nullopt;
  return At ? different(*At) : equal();
}

Comparison compareFunctions(Term First, Term Second, const Workspace &W) {
  return FunctionComparison(First, Second, W).run();
}

std::string describeDifference(const Comparison &C, const SymbolTable &Symbols,
                               StringRef FirstName, StringRef SecondName) {
  return (C.Point.empty() ? "" : "at " + describe(C.Point, Symbols) + ", ") +
         FirstName.str() + " is " + toString(C.FirstValue, Symbols) + " and " +
         SecondName.str() + " is " + toString(C.SecondValue, Symbols);
}

std::string describeExclusions(const Comparison &C, const SymbolTable &Symbols,
                               StringRef FirstName, StringRef SecondName) {
  std::string Text;
  const char *Lead = "only ";
  for (auto [Name, Excluded] : {std::pair(FirstName, &C.ExcludedByFirst),
                                {SecondName, &C.ExcludedBySecond}})
    for (const Term &T : *Excluded)
      Text += (&T == Excluded->begin()
                   ? std::exchange(Lead, ", and only ") + Name.str() + " needs "
                   : ", ") +
              toString(T, Symbols) + " != 0";
  return Text;
}

Comparison compareStatements(Term First, Term Second, const Workspace &W,
                             Solver Solve) {
  Proof Found = proveEquivalent(First, Second, W, {.Solve = Solve});
  if (Found.Outcome != Verdict::No)
    return {.Outcome = Found.Outcome, .IsClose = Found.IsClose};
  bool IsFirst = holdsAt(Found.Witness, First, W) == true;
  return {.Outcome = Verdict::No,
          .Point = Found.Witness,
          .FirstValue = W.Symbols.truth(IsFirst),
          .SecondValue = W.Symbols.truth(!IsFirst)};
}

bool shareDomain(Term A, Term B, const Workspace &W) {
  Term Both = W.Make.sum({A, B});
  return findPoint(Both, W, ManySamples, [&](const Point &At) {
    return satisfiesFacts(At, W) && isDefined(valueAt(At, Both, W), W) != false;
  });
}

std::string describeDomains(Term A, Term B, const Workspace &W,
                            StringRef FirstName, StringRef SecondName) {
  Term Both = W.Make.sum({A, B});
  Terms Unknowns = unknownsOf(Both, W);
  if (Unknowns.empty() || !anySubterm(Both, isKernel))
    return "";
  if (std::ranges::equal(domainOf(A, W), domainOf(B, W), equal))
    return "";
  Random Rng;
  for (int64_t Try = 7; Try < 17; ++Try) {
    Point At = samplePoint(Unknowns, Try, Rng, W);
    std::optional<bool> InA = isDefined(valueAt(At, A, W), W),
                        InB = isDefined(valueAt(At, B, W), W);
    if (InA && InB && InA != InB && satisfiesFacts(At, W))
      return "only " + (*InA ? FirstName : SecondName).str() +
             " is defined at " + describe(At, W.Symbols);
  }
  return "";
}

/// Where the name i is an unknown, the unit gets a name that nobody can type.
static Term imaginaryUnit(SymbolTable &Symbols) {
  for (Symbol S : Symbols.lookup("i"))
    if (S.isConstant() && Symbols.isMarkedStandard(S))
      return Symbols.constant(S);
  Term Unit = Symbols.internConstant("sqrt(-1)");
  Symbols.markStandard(Unit.symbol());
  return Unit;
}

Term withImaginaryRoots(Term Root, SymbolTable &Symbols, Builder Make) {
  auto Children = [](Term T) {
    return isStatement(T) ? ArrayRef<Term>() : T.args();
  };
  return foldTerm<Term>(Root, Children, [&](Term T, ArrayRef<Term> Parts) {
    if (Parts.empty())
      return T;
    std::optional<Rational> Radicand =
        !T.is(sym::Pow) && rationalExponent(T, Symbols) == Rational(1, 2)
            ? constantValue(T[0])
            : std::nullopt;
    if (!Radicand || !Radicand->numerator().isNegative())
      return Make.rebuild(T, Parts);
    return Make.product({Make.raw(Symbols.symbolOf(Function::Sqrt),
                                  Make.numeral(Rational(0) - *Radicand)),
                         imaginaryUnit(Symbols)});
  });
}

} // namespace rulec
