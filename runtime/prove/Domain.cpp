#include "runtime/prove/Domain.h"

#include "runtime/algebra/Constants.h"
#include "runtime/algebra/Fraction.h"
#include "runtime/algebra/NormalForm.h"
#include "runtime/algebra/Numerals.h"
#include "runtime/prove/Decide.h"
#include "runtime/term/Equality.h"
#include "runtime/term/Traversal.h"

namespace rulec {

bool isUninterpreted(Term T, const SymbolTable &Symbols) {
  Symbol S = T.symbol();
  return S.isString() ||
         (!T.args().empty() && !sym::isOperator(S) && !sym::isStatement(S) &&
          !Symbols.function(S) && !isWholeOperation(S) && S != sym::Min &&
          S != sym::Max);
}

Term isWholeNumber(Term T, const Workspace &W) {
  return W.Make.raw(sym::Equal, {Formulas(W).of(Function::Floor, T), T});
}

bool isPlainlyWhole(Term Root, const Workspace &W) {
  auto ByParts = [&](Term Whole) {
    return foldShared<bool>(Whole, [&](Term T, ArrayRef<bool> Parts) {
      auto Is = [&](Function F) { return W.Symbols.is(T.symbol(), F); };
      if (Parts.empty())
        return T.isInteger() || llvm::is_contained(W.Integers, T);
      if (T.is(sym::Pow))
        return Parts[0] && Parts[1] &&
               decide(W.Make.raw(sym::GreaterOrEqual, {T[1], Zero}), W) == true;
      if (T.is(sym::Add) || T.is(sym::Mul) || T.is(sym::Min) ||
          T.is(sym::Max) || Is(Function::Abs))
        return !llvm::is_contained(Parts, false);
      return isWholeOperation(T.symbol()) || Is(Function::Floor) ||
             Is(Function::Ceil) || Is(Function::Sign) ||
             Is(Function::Factorial);
    });
  };
  try {
    return ByParts(Root) || (!W.Integers.empty() && isArithmetic(Root) &&
                             ByParts(normalFraction(Root, W)));
  } catch (const TermFault &) {
    return false;
  }
}

namespace {

class DomainFinder : Formulas {
public:
  explicit DomainFinder(const Workspace &W) : Formulas(W), W(W) {}

  /// For T itself, whose arguments have values.
  void add(Term T);

  Terms Needs;

private:
  void need(Term A, Symbol Relation, Term B = Zero) {
    if (std::optional<Rational> X = constantValue(A), Y = constantValue(B);
        !X || !Y || !holds(Relation, *X, *Y))
      Needs.push_back(is(A, Relation, B));
  }
  void needWhole(Term T) {
    if (std::optional<Rational> Value = constantValue(T);
        Value ? !Value->isInteger() : !isPlainlyWhole(T, W))
      Needs.push_back(isWholeNumber(T, W));
  }
  Term unknownTruth(Term About, Term Kind) const {
    return is(Make.raw(sym::Pair, {About, Kind}), sym::Greater);
  }
  void addPower(Term Base, Term Exponent);
  void addFunction(FunctionDomain Domain, Term X);

  const Workspace &W;
};

} // namespace

/// A negative base needs a fraction with an odd denominator, which no formula
/// tells. 0^0 is 1.
void DomainFinder::addPower(Term Base, Term Exponent) {
  if (decide(is(Base, sym::Greater), {Symbols, Make}) == true)
    return;
  Needs.push_back(
      anyOf({is(Base, sym::NotEqual), is(Exponent, sym::GreaterOrEqual)}));
  if (!isPlainlyWhole(Exponent, W))
    Needs.push_back(
        anyOf({is(Base, sym::GreaterOrEqual), unknownTruth(Exponent, One)}));
}

void DomainFinder::addFunction(FunctionDomain Domain, Term X) {
  switch (Domain) {
    using enum FunctionDomain;
  case NotZero:
    return need(X, sym::NotEqual);
  case Positive:
    return need(X, sym::Greater);
  case NotNegative:
  case FromOne:
    return need(X, sym::GreaterOrEqual, Domain == FromOne ? One : Zero);
  case Closed:
    return need(X, sym::GreaterOrEqual, MinusSign),
           need(X, sym::LessOrEqual, One);
  case Open:
    return need(X, sym::Greater, MinusSign), need(X, sym::Less, One);
  case SineNotZero:
    return need(of(Function::Sin, X), sym::NotEqual);
  case CosineNotZero:
    return need(of(Function::Cos, X), sym::NotEqual);
  default:
    return;
  }
}

void DomainFinder::add(Term T) {
  if (std::optional<Rational> Exponent = rationalExponent(T, Symbols)) {
    bool IsOdd = Exponent->denominator().residue(2);
    if (Exponent->numerator().isNegative())
      need(T[0], IsOdd ? sym::NotEqual : sym::Greater);
    else if (!IsOdd)
      need(T[0], sym::GreaterOrEqual);
  } else if (T.is(sym::Div)) {
    need(T[1], sym::NotEqual);
  } else if (T.is(sym::Pow)) {
    addPower(T[0], T[1]);
  } else if (T.is(sym::Root)) {
    needWhole(T[1]), need(T[1], sym::Greater);
    Needs.push_back(
        anyOf({is(T[0], sym::GreaterOrEqual),
               is(Make.raw(sym::Mod, {T[1], Term::small(2)}), sym::NotEqual)}));
  } else if (T.is(sym::Log)) {
    need(T[0], sym::Greater), need(T[1], sym::Greater),
        need(T[1], sym::NotEqual, One);
  } else if (T.is(sym::Factorial)) {
    needWhole(T[0]), need(T[0], sym::GreaterOrEqual);
  } else if (isWholeOperation(T.symbol())) {
    llvm::for_each(T.args(), [&](Term Part) { needWhole(Part); });
    if (T.is(sym::IntegerDiv) || T.is(sym::Mod))
      need(T[1], sym::NotEqual);
    if (T.is(sym::ShiftLeft) || T.is(sym::ShiftRight))
      need(T[1], sym::GreaterOrEqual);
  } else if (const FunctionInfo *F = Symbols.function(T.symbol())) {
    addFunction(F->Domain, T[0]);
  } else if (isUninterpreted(T, Symbols) && !T.is(sym::Pair) &&
             !T.is(sym::Tuple)) {
    Needs.push_back(unknownTruth(T, Zero));
  }
}

Terms domainOf(Term Root, const Workspace &W) {
  DomainFinder Finder(W);
  foldTerm<char>(
      Root,
      [](Term T) { return T.is(sym::Pair) ? ArrayRef<Term>() : T.args(); },
      [&](Term T, ArrayRef<char>) { return Finder.add(T), char(); });
  TermSet Seen;
  llvm::erase_if(Finder.Needs, [&](Term Need) {
    return Seen.count(Need) || (Seen.insert(Need), false);
  });
  return Finder.Needs;
}

Terms relationsIn(Term Root) {
  Terms All;
  walkTerm(Root, [&](Term T) {
    if (!sym::isRelation(T.symbol()))
      return Visit::Descend;
    All.push_back(T);
    return Visit::Skip;
  });
  return All;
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

} // namespace rulec
