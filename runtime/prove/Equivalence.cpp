#include "runtime/prove/Equivalence.h"

#include "runtime/algebra/Constants.h"
#include "runtime/algebra/Fingerprint.h"
#include "runtime/algebra/Fraction.h"
#include "runtime/algebra/NormalForm.h"
#include "runtime/prove/Decide.h"
#include "runtime/prove/HighPowers.h"
#include "runtime/prove/Identities.h"
#include "runtime/term/Printer.h"
#include "runtime/term/Traversal.h"
#include "runtime/term/read/Messages.h"

namespace rulec {

Terms unknownsOf(Term Root, const Workspace &W) {
  Terms Names;
  forEachSubterm(Root, [&](Term T) {
    if (isUnknown(T, W.Symbols))
      Names.push_back(T);
  });
  return llvm::to_vector<8>(Ring(Names, W).variables());
}

Term valueAt(const Point &At, Term Root, const Workspace &W) {
  return foldTerm<Term>(Root, [&](Term T, ArrayRef<Term> Arguments) {
    const auto *Own =
        T.isName() ? std::ranges::find(At, T, &std::pair<Term, Term>::first)
                   : At.end();
    return Own != At.end() ? Own->second : W.Make.rebuild(T, Arguments);
  });
}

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

/// A number of thousands of digits says less than the term that it comes from.
static Term readableValue(Term Ground, const Workspace &W) {
  constexpr uint64_t MaxBits = 4096;
  std::optional<Rational> Value = constantValue(Ground);
  if (!Value) {
    try {
      std::optional<Algebraic> Exact = algebraicValue(Ground, W.Symbols);
      if (!Exact || !(Value = Exact->rational()))
        return normalFraction(Ground, W);
    } catch (const TermFault &) {
      return Ground;
    }
  }
  return Value->numerator().bits() + Value->denominator().bits() > MaxBits
             ? Ground
             : W.Make.numeral(*Value);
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

/// Small integers come first, as they are the easiest to check by hand.
Point samplePoint(ArrayRef<Term> Unknowns, int64_t Try, Random &Rng,
                  Builder Make) {
  Point At;
  for (Term Unknown : Unknowns) {
    int64_t Size = 2 + Try / 8,
            Top = Try < 8 ? Try + 1 + int64_t(At.size())
                          : int64_t(Rng.below(2 * Size + 1)) - Size;
    int64_t Bottom =
        Try < 20 || Try % 3 == 0 ? 1 : 1 + int64_t(Rng.below(Size));
    At.emplace_back(
        Unknown,
        Make.numeral({Try % 16 == 15 ? Top * Top * Top : Top, Bottom}));
  }
  return At;
}

Terms landmarksOf(Term Root, const Workspace &W) {
  constexpr size_t MaxNumbers = 8;
  std::vector<Rational> Numbers;
  Terms Marks;
  bool HasAngle = false;
  walkTerm(Root, [&](Term T) {
    HasAngle |=
        llvm::any_of(std::array{Function::Sin, Function::Cos, Function::Tan},
                     [&](Function F) { return W.Symbols.is(T.symbol(), F); });
    if (!isNumeral(T))
      return Visit::Descend;
    if (Numbers.size() < MaxNumbers &&
        !llvm::is_contained(Numbers, numeralValue(T)))
      Numbers.push_back(numeralValue(T));
    return Visit::Skip;
  });
  for (const Rational &Own : Numbers) {
    for (const Rational &Sign : {Rational(1), Rational(-1)})
      for (int64_t Offset : {1, -1, 0})
        Marks.push_back(W.Make.numeral(Sign * Own + Rational(Offset)));
    for (const Rational *Other = Numbers.data(); Other != &Own; ++Other)
      Marks.push_back(W.Make.numeral((Own + *Other) / Rational(2)));
  }
  std::optional<Symbol> Pi = symbolTaking(W.Symbols.lookup("pi"), 0);
  for (int64_t K = 1; HasAngle && Pi && K <= 48; ++K)
    Marks.push_back(W.Make.product(
        {W.Make.numeral({K > 24 ? 24 - K : K, 12}), W.Symbols.constant(*Pi)}));
  return Marks;
}

bool satisfiesFacts(const Point &At, const Workspace &W) try {
  return llvm::all_of(W.Facts, [&](Term Fact) {
    Term There = valueAt(At, Fact, W);
    return decide(There, {W.Symbols, W.Make}) == true;
  });
} catch (const TermFault &) {
  return false;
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
    Terms Everything(W.Facts.begin(), W.Facts.end());
    Everything.push_back(Written);
    WithFacts = W.Make.raw(sym::Tuple, Everything);
    Unknowns = unknownsOf(WithFacts, W);
  }
  Comparison run();

private:
  Point sample(int64_t Try);
  Comparison different(const Point &At) const;
  Comparison equal() const;
  std::optional<Point> glance(int64_t Tries, bool StopsIfClose);
  Comparison search(Term Difference);

  Term First, Second;
  const Workspace &W;
  Term Written, WithFacts;
  Terms Unknowns;
  Random Rng;
  /// The points looked at, and those of them where both have a value.
  int64_t Glances = 0, Close = 0;
};
} // namespace

Point FunctionComparison::sample(int64_t Try) {
  Point At = samplePoint(Unknowns, Try, Rng, W.Make);
  for (Term &Value : llvm::make_second_range(At))
    Value = Try == 8 ? Zero : Value;
  return At;
}

Comparison FunctionComparison::different(const Point &At) const {
  return {.Outcome = Comparison::Verdict::Different,
          .Point = At,
          .FirstValue = readableValue(valueAt(At, First, W), W),
          .SecondValue = readableValue(valueAt(At, Second, W), W)};
}

Comparison FunctionComparison::equal() const {
  Terms ByFirst = excludedFactors(First, W),
        BySecond = excludedFactors(Second, W);
  return {Comparison::Verdict::Equal, without(ByFirst, BySecond),
          without(BySecond, ByFirst)};
}

/// Looks for a difference that low precision shows.
std::optional<Point> FunctionComparison::glance(int64_t Tries,
                                                bool StopsIfClose) {
  while (Glances < (Unknowns.empty() ? 1 : Tries) && !(StopsIfClose && Close)) {
    Point At = sample(Glances++);
    if (!satisfiesFacts(At, W))
      continue;
    Enclosure Gap = enclose(valueAt(At, Written, W), 63, W.Symbols);
    if (Gap.isBounded() && !Gap.mayBeZero())
      return At;
    Close += Gap.isBounded();
  }
  return std::nullopt;
}

Comparison FunctionComparison::search(Term Difference) {
  std::exception_ptr TooLarge;
  constexpr int64_t Samples = 200;
  Terms Marks = landmarksOf(WithFacts, W);
  for (int64_t Try = 0;
       Try < (Unknowns.empty() ? 1 : Samples + int64_t(Marks.size())); ++Try) {
    Point At = sample(Try);
    for (size_t K = 0; Try >= Samples && K < At.size(); ++K)
      At[K].second = Marks[K ? Rng.below(Marks.size()) : Try - Samples];
    // A high power may have a value only at 0, 1 and -1.
    for (Term &Value : llvm::make_second_range(At))
      Value = TooLarge ? Term::small(int64_t(Rng.below(3)) - 1) : Value;
    try {
      if (satisfiesFacts(At, W) && differAt(At, Written, Difference, W))
        return different(At);
    } catch (const LimitReached &) {
      checkDeadline();
      if (std::exchange(TooLarge, std::current_exception()))
        break;
    }
  }
  if (TooLarge)
    std::rethrow_exception(TooLarge);
  glance(Samples / 4, false);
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
  std::optional<Point> At =
      hasClosedDomain(Written, W.Symbols) ? glance(Few, false) : std::nullopt;
  return At ? different(*At) : equal();
}

Comparison compareFunctions(Term First, Term Second, const Workspace &W) {
  return FunctionComparison(First, Second, W).run();
}

std::string describe(const Point &At, const SymbolTable &Symbols) {
  std::string Text;
  for (auto [Unknown, Value] : At)
    Text += (Text.empty() ? "" : ", ") + toString(Unknown, Symbols) + " = " +
            toString(Value, Symbols);
  return Text;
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

} // namespace rulec
