// Statements about powers and roots whose exponents are unknown, by the signs
// of their bases.
//
// A power of a positive base is an exponential. A negative base needs a
// fraction with an odd denominator, and the parity of its numerator gives the
// sign. That parity respects sums and products, so each unknown of an exponent
// has three cases. In the end no such power is left, and the other methods take
// over.

#include "runtime/prove/Situation.h"

#include "runtime/algebra/Constants.h"
#include "runtime/algebra/NormalForm.h"
#include "runtime/algebra/Numerals.h"
#include "runtime/prove/BaseFunctions.h"
#include "runtime/prove/Decide.h"
#include "runtime/prove/Identities.h"
#include "runtime/term/Equality.h"
#include "runtime/term/Traversal.h"

namespace rulec {

namespace {

/// `Neither` is any number but a fraction with an odd denominator.
enum class Parity { Even, Odd, Neither };

/// It is copied for each case.
class PowerCase : Situation {
public:
  explicit PowerCase(const Situation &S) : Situation(S) {}

  bool holds();
  /// Tangents and their kin, so that all share their signs.
  void writeBySines();

private:
  Term all() const { return together({together(Facts), Subject}); }
  bool is(Term T, Symbol Relation) const {
    return decide(Formulas::is(T, Relation), workspace()) == true;
  }
  /// Goes on with Old replaced, or with a further fact.
  bool where(Term Old, Term New) const;
  bool given(Term T, Symbol Relation) const;

  /// Whether a fact holds or fails whatever the others say.
  std::optional<bool> truthAlone(Term Fact) const;
  std::optional<Term> innermostPower() const;
  /// Nothing if it depends on the case. Open is then the term to split on.
  std::optional<Parity> parityOf(Term T, Term &Open) const;
  bool byParity(Term Open) const;
  bool bySign(Term Base) const;
  bool withoutPower(Term Power) const;
  /// Whether a product of exponentials is negative, and the logarithm of its
  /// size.
  std::optional<std::pair<bool, Term>> logarithmOf(Term T) const;
  Term betweenExponents(Term Statement) const;

  std::vector<std::pair<Term, Parity>> Chosen;
};

} // namespace

bool PowerCase::where(Term Old, Term New) const {
  PowerCase Next = *this;
  Next.replace(Old, New);
  for (auto &[Own, Kind] : Next.Chosen)
    Own = replaceAll(Own, Old, New, Make);
  return Next.holds();
}

bool PowerCase::given(Term T, Symbol Relation) const {
  if (decide(Formulas::is(T, Relation), workspace()) == false)
    return true;
  PowerCase Next = *this;
  Next.Facts.push_back(Formulas::is(T, Relation));
  return Next.is(T, Relation) && Next.holds();
}

std::optional<bool> PowerCase::truthAlone(Term Fact) const {
  Workspace W = workspaceWith({});
  return truthOf(Fact, Symbols, [&](Term Relation) -> std::optional<bool> {
    try {
      bool HasRemainder =
          anySubterm(Relation, [](Term T) { return T.is(sym::Mod); });
      std::optional<bool> Holds =
          decide(HasRemainder ? inBaseFunctions(Relation, W) : Relation, W);
      return Holds == true && !domainOf(Relation, W).empty() ? std::nullopt
                                                             : Holds;
    } catch (const TermFault &) {
      return false;
    }
  });
}

/// Bars and logarithms count if their argument's sign is open.
std::optional<Term> PowerCase::innermostPower() const {
  std::optional<Term> Found;
  foldShared<char>(all(), [&](Term T, ArrayRef<char>) {
    auto Is = [&](Function F) { return Symbols.is(T.symbol(), F); };
    if (!Found && !hasImaginaryUnit(T, Symbols) &&
        ((T.is(sym::Pow) && !T[1].isInteger()) || T.is(sym::Root) ||
         Is(Function::Sqrt) || Is(Function::Abs) ||
         ((T.is(sym::Log) || Is(Function::Ln)) &&
          llvm::any_of(T.args(), [&](Term Part) {
            return isUnknown(Part, Symbols) &&
                   !llvm::is_contained(Integers, Part);
          }))))
      Found = T;
    return char();
  });
  return Found;
}

std::optional<Parity> PowerCase::parityOf(Term T, Term &Open) const {
  using enum Parity;
  for (Parity Kind : {Even, Odd})
    if (isPlainlyWhole(Make.quotient(Make.sum({T, Kind == Odd ? One : Zero}),
                                     Term::small(2)),
                       workspace()))
      return Kind;
  if (isNumeral(T)) {
    Rational Value = numeralValue(T);
    return !Value.denominator().residue(2) ? Neither
           : Value.numerator().residue(2)  ? Odd
                                           : Even;
  }
  for (auto [Own, Kind] : Chosen)
    if (equal(Own, T))
      return Kind;
  SmallVector<Parity, 4> Parts;
  bool HasEvenFactor = T.is(sym::Mul) && llvm::any_of(T.args(), [&](Term Part) {
                         return parityOf(Part, Open) == Even;
                       });
  for (Term Part : arithmeticOperands(T)) {
    std::optional<Parity> Own =
        HasEvenFactor && isPlainlyWhole(Part, workspace())
            ? Even
            : parityOf(Part, Open);
    if (!Own)
      return std::nullopt;
    Parts.push_back(*Own);
  }
  size_t Evens = llvm::count(Parts, Even), Others = llvm::count(Parts, Neither);
  if (T.is(sym::Add) && Others < 2)
    return Others ? Neither : (Parts.size() - Evens) % 2 ? Odd : Even;
  if (T.is(sym::Mul) && Others + bool(Evens) < 2)
    return Others ? Neither : Evens ? Even : Odd;
  if (T.is(sym::Div) &&
      (Parts[1] == Odd || (Parts[1] == Even && Parts[0] != Even)))
    return Parts[1] == Odd ? Parts[0] : Neither;
  Open = T;
  return std::nullopt;
}

bool PowerCase::byParity(Term Open) const {
  if (llvm::is_contained(Integers, Open)) {
    PowerCase Next = *this;
    Term Double = Make.product({Term::small(2), Next.freshInteger()});
    return Next.where(Open, Double) &&
           Next.where(Open, Make.sum({Double, One}));
  }
  return llvm::all_of(
      std::array{Parity::Even, Parity::Odd, Parity::Neither}, [&](Parity Kind) {
        PowerCase Next = *this;
        Next.Chosen.emplace_back(Open, Kind);
        // A number that is odd or neither is not 0.
        if (Kind != Parity::Even)
          Next.Facts.push_back(Formulas::is(Open, sym::NotEqual));
        return (Kind == Parity::Neither && isPlainlyWhole(Open, workspace())) ||
               Next.holds();
      });
}

/// An unknown factor becomes an exponential, so that logarithms take the base
/// apart. A sine or a cosine is taken for an unknown.
bool PowerCase::bySign(Term Base) const {
  std::optional<Term> Factor;
  walkTerm(Base, [&](Term T) {
    const FunctionInfo *F = Symbols.function(T.symbol());
    if ((isUnknown(T, Symbols) && !llvm::is_contained(Integers, T)) ||
        (F && F->Id <= Function::Cos && domainOf(T[0], workspace()).empty()))
      Factor = T;
    return isArithmetic(T) && !T.is(sym::Add) ? Visit::Descend : Visit::Skip;
  });
  if (!Factor)
    return given(Base, sym::Greater) && given(Base, sym::Equal) &&
           given(Base, sym::Less);
  Term Size = of(Function::Exp, State.freshName(Symbols));
  return where(*Factor, Zero) && where(*Factor, Size) &&
         where(*Factor, Make.negation(Size));
}

/// Each replacement has a value just where the power has one.
bool PowerCase::withoutPower(Term Power) const {
  Term Base = Power[0], NoValue = of(Function::Ln, Zero);
  auto Is = [&](Function F) { return Symbols.is(Power.symbol(), F); };
  if (Power.is(sym::Log) || Is(Function::Ln))
    return bySign(Make.product(Power.args()));
  bool IsPositive = is(Base, sym::Greater), IsNegative = is(Base, sym::Less);
  if (isUnknown(Base, Symbols) && !llvm::is_contained(Integers, Base))
    return bySign(Base);
  if (!IsPositive && !IsNegative && !is(Base, sym::Equal))
    return bySign(Base);
  Term Size = IsNegative ? Make.negation(Base) : Base;
  if (Is(Function::Abs))
    return where(Power, Size);
  Term Exponent =
      Power.is(sym::Pow)
          ? Power[1]
          : Make.quotient(One, Power.is(sym::Root) ? Power[1] : Term::small(2));
  auto Within = [&](Term Value) {
    Terms Parts = {Value};
    if (Power.is(sym::Root) && !isPlainlyWhole(Power[1], workspace()))
      Parts.push_back(
          Make.product({Zero, Make.raw(sym::IntegerDiv, {Power[1], One})}));
    if (Power.is(sym::Root) && !is(Power[1], sym::Greater))
      Parts.push_back(Make.product({Zero, of(Function::Ln, Power[1])}));
    for (Term Part : IsPositive || IsNegative ? ArrayRef<Term>() : Power.args())
      if (!domainOf(Part, workspace()).empty())
        Parts.push_back(Make.product({Zero, Part}));
    return where(Power, Make.sum(Parts));
  };
  if (!IsPositive && !IsNegative)
    return is(Exponent, sym::Greater) ? Within(Zero)
           : is(Exponent, sym::Equal) ? Within(One)
           : is(Exponent, sym::Less)
               ? where(Power, NoValue)
               : given(Exponent, sym::Greater) && given(Exponent, sym::Equal) &&
                     given(Exponent, sym::Less);
  auto Known = logarithmOf(Size);
  Term Value = of(Function::Exp,
                  Make.product({Exponent, Known ? Known->second
                                                : of(Function::Ln, Size)})),
       Open;
  if (IsPositive)
    return Within(Value);
  std::optional<Parity> Kind = parityOf(Exponent, Open);
  if (!Kind)
    return byParity(Open);
  // The domain of a power says of its exponent that it is even or odd.
  Term Fits = Formulas::is(Make.raw(sym::Pair, {Exponent, One}), sym::Greater);
  if (anySubterm(all(), [&](Term T) { return equal(T, Fits); }))
    return where(Fits, Symbols.truth(*Kind != Parity::Neither));
  return *Kind == Parity::Neither
             ? where(Power, NoValue)
             : Within(*Kind == Parity::Odd ? Make.negation(Value) : Value);
}

std::optional<std::pair<bool, Term>> PowerCase::logarithmOf(Term T) const {
  if (Symbols.is(T.symbol(), Function::Exp))
    return {{false, T[0]}};
  if (T == One || T == MinusSign ||
      Symbols.standardConstant(T) == StandardConstant::Euler)
    return {{T == MinusSign, T.isName() ? One : Zero}};
  if (!isArithmetic(T) || T.is(sym::Add))
    return std::nullopt;
  bool IsNegative = false;
  Terms Summands;
  for (Term Part : arithmeticOperands(T)) {
    auto Own = logarithmOf(Part);
    if (!Own)
      return std::nullopt;
    IsNegative ^= Own->first && (!T.is(sym::Pow) || T[1].integer().residue(2));
    Summands.push_back(
        Make.product({T.is(sym::Pow)                        ? T[1]
                      : T.is(sym::Div) && !Summands.empty() ? MinusSign
                                                            : One,
                      Own->second}));
  }
  return {{IsNegative, Make.sum(Summands)}};
}

/// Two exponentials of one sign compare as their exponents do.
Term PowerCase::betweenExponents(Term Statement) const {
  return foldTerm<Term>(
      Statement, connectedParts, [&](Term T, ArrayRef<Term> Parts) {
        if (!sym::isRelation(T.symbol()))
          return Parts.empty() ? T : Make.rebuild(T, Parts);
        auto Left = logarithmOf(T[0]), Right = logarithmOf(T[1]);
        if (!Left || !Right || Left->first != Right->first)
          return T;
        return Formulas::is(Left->second,
                            Left->first ? mirrored(T.symbol()) : T.symbol(),
                            Right->second);
      });
}

void PowerCase::writeBySines() {
  forEachSubterm(all(), [&](Term T) {
    if (const FunctionInfo *F = Symbols.function(T.symbol());
        F && F->Id > Function::Cos && F->Id <= Function::Csc)
      replace(T, byCosineAndSine(F->Id, of(Function::Cos, T[0]),
                                 of(Function::Sin, T[0]), Make));
  });
}

bool PowerCase::holds() {
  chargeWork(50);
  if (State.IsRefuted)
    return false;
  if (llvm::any_of(Facts, [&](Term T) { return truthAlone(T) == false; }))
    return true;
  try {
    if (std::optional<Term> Power = innermostPower())
      return withoutPower(*Power);
  } catch (const TermFault &) {
    // A base divides by zero, which the other methods can see.
  }
  Situation Plain = *this;
  Plain.Facts.clear();
  for (Term Fact : Facts)
    if (truthAlone(Fact) != true)
      Plain.assume(betweenExponents(Fact));
  Term First = betweenExponents(Subject[0]),
       Second = betweenExponents(Subject[1]);
  return Second == Symbols.truth(true)
             ? Plain.implies(First)
             : Plain.with({First, opposite(Second)}).isImpossible() &&
                   Plain.with({Second, opposite(First)}).isImpossible();
}

bool hasOpenPower(Term Root, const SymbolTable &Symbols) {
  bool HasLogarithm = anySubterm(Root, [&](Term T) {
    return Symbols.is(T.symbol(), Function::Ln) && isUnknown(T[0], Symbols);
  });
  return anySubterm(Root, [&](Term T) {
    return (T.is(sym::Pow) || T.is(sym::Root)) &&
           (HasLogarithm || hasUnknown(T[0], Symbols)) &&
           hasUnknown(T[1], Symbols);
  });
}

bool holdsBySignsOfBases(const Situation &S) {
  PowerCase First(S);
  First.writeBySines();
  return First.holds();
}

} // namespace rulec
