#include "runtime/prove/Points.h"

#include "runtime/algebra/Attempt.h"
#include "runtime/algebra/Constants.h"
#include "runtime/algebra/Fraction.h"
#include "runtime/algebra/NormalForm.h"
#include "runtime/algebra/Numerals.h"
#include "runtime/prove/Identities.h"
#include "runtime/term/Printer.h"
#include "runtime/term/Traversal.h"

namespace rulec {

Terms unknownsOf(Term Root, const Workspace &W) {
  Terms Names;
  forEachSubterm(Root, [&](Term T) {
    if (isUnknown(T, W.Symbols))
      Names.push_back(T);
  });
  return llvm::to_vector<8>(Ring(Names, W).variables());
}

static Term workedOut(Term T, Builder Make) {
  bool IsExtreme = T.is(sym::Min) || T.is(sym::Max);
  if (!IsExtreme && !isWholeOperation(T.symbol()))
    return T;
  std::optional<Rational> A = constantValue(T[0]),
                          B = constantValue(T.args().back());
  if (A && B && IsExtreme)
    return Make.numeral((*A < *B) == T.is(sym::Min) ? *A : *B);
  if (!A || !B || !A->isInteger() || !B->isInteger())
    return T;
  std::optional<Integer> Value =
      calculateWhole(T.symbol(), A->numerator(), B->numerator());
  return Value ? Make.integer(*Value) : T;
}

Term valueAt(const Point &At, Term Root, const Workspace &W) {
  return foldTerm<Term>(Root, [&](Term T, ArrayRef<Term> Arguments) {
    const auto *Own =
        T.isName() ? std::ranges::find(At, T, &std::pair<Term, Term>::first)
                   : At.end();
    return Own != At.end() ? Own->second
                           : workedOut(W.Make.rebuild(T, Arguments), W.Make);
  });
}

/// A number of thousands of digits says less than the term that it comes from.
Term readableValue(Term Ground, const Workspace &W) {
  constexpr uint64_t MaxBits = 4096, Work = 2000;
  std::optional<Rational> Value = constantValue(Ground);
  Term Normal = Ground;
  if (!Value)
    withinWork(Work, [&] {
      Normal = normalFraction(Ground, W);
      if (std::optional<Algebraic> Exact = algebraicValue(Ground, W.Symbols))
        Value = Exact->rational();
    });
  return !Value ? Normal
         : Value->numerator().bits() + Value->denominator().bits() > MaxBits
             ? Ground
             : W.Make.numeral(*Value);
}

std::string describe(const Point &At, const SymbolTable &Symbols) {
  std::string Text;
  for (auto [Unknown, Value] : At)
    Text += (Text.empty() ? "" : ", ") + toString(Unknown, Symbols) + " = " +
            toString(Value, Symbols);
  return Text;
}

/// Both sides are defined.
static std::optional<bool> compareSides(Term Relation, const Workspace &W) {
  if (identical(Relation[0], Relation[1]))
    return holds(Relation.symbol(), Rational(0), Rational(0));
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
  for (Term Need : domainOf(Ground, W))
    if (std::optional<bool> Holds =
            truthOf(valueAt({}, Need, W), W.Symbols,
                    [&](Term Relation) { return compareSides(Relation, W); });
        Holds != true)
      return Holds;
  return true;
} catch (const TermFault &) {
  return std::nullopt;
}

std::optional<bool> holdsAt(const Point &At, Term Statement,
                            const Workspace &W) {
  return truthOf(Statement, W.Symbols, [&](Term Relation) {
    Term Ground = valueAt(At, Relation, W);
    // Books do not agree on 0^0, so nothing is refuted by it.
    if (anySubterm(Ground, [&](Term T) {
          return T.is(sym::Pow) && constantValue(T[1]) == Rational(0) &&
                 enclose(T[0], 64, W.Symbols).mayBeZero();
        }))
      return std::optional<bool>();
    std::optional<Rational> A = constantValue(Ground[0]),
                            B = A ? constantValue(Ground[1]) : A;
    if (B)
      return std::optional(holds(Ground.symbol(), *A, *B));
    std::optional<bool> Defined = isDefined(W.Make.sum(Ground.args()), W);
    return Defined == true ? compareSides(Ground, W) : Defined;
  });
}

bool satisfiesFacts(const Point &At, const Workspace &W) try {
  return llvm::all_of(At,
                      [&](const auto &Own) {
                        return Own.second.isInteger() ||
                               !llvm::is_contained(W.Integers, Own.first);
                      }) &&
         llvm::all_of(W.Facts, [&](Term Fact) {
           return holdsAt(At, Fact, {W.Symbols, W.Make}) == true;
         });
} catch (const TermFault &) {
  return false;
}

} // namespace rulec
