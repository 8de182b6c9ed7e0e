// Bit by bit, a or b is a + b - (a and b), and so on. Sums of bits are sums of
// numbers, so the same holds for integers.

#include "runtime/prove/BaseFunctions.h"

#include "runtime/algebra/Numerals.h"
#include "runtime/support/Budget.h"
#include "runtime/term/Equality.h"

#include <map>

namespace rulec {

namespace {

/// The coefficient of each set of atoms. The empty set is -1, whose bits are
/// all set.
using Conjunctions = std::map<uint32_t, Integer>;

struct BitExpansion {
  Conjunctions expand(Term T);

  function_ref<Term(Term)> Convert;
  Terms Atoms;
};

} // namespace

Conjunctions BitExpansion::expand(Term T) {
  constexpr size_t MaxAtoms = 10;
  if (!isBitwise(T)) {
    T = Convert(T);
    if (T == Zero || T == MinusSign)
      return {{0, T == Zero ? 0 : 1}};
    size_t Index =
        llvm::find_if(Atoms, [&](Term Own) { return equal(Own, T); }) -
        Atoms.begin();
    if (Index == MaxAtoms)
      throw LimitReached("limit of 10 operands of operations on bits reached");
    if (Index == Atoms.size())
      Atoms.push_back(T);
    return {{1U << Index, 1}};
  }
  Conjunctions A = expand(T[0]),
               B = T.is(sym::BitNot) ? Conjunctions{{0, 1}} : expand(T[1]), Sum;
  int64_t Both = T.is(sym::BitAnd) ? 1 : T.is(sym::BitOr) ? -1 : -2;
  for (const auto &[First, M] : A)
    for (const auto &[Second, N] : B)
      Sum[First | Second] = Sum[First | Second] + M * N * Both;
  for (const Conjunctions *Own : {&A, &B})
    for (const auto &[Set, N] : *Own)
      Sum[Set] = Sum[Set] + (T.is(sym::BitAnd) ? Integer(0) : N);
  chargeWork(A.size() * B.size());
  return Sum;
}

Term asSumOfConjunctions(Term T, const Workspace &W,
                         function_ref<Term(Term)> Convert) {
  BitExpansion Bits{Convert, {}};
  Terms Summands;
  for (const auto &[Set, Times] : Bits.expand(T)) {
    Terms Members;
    Integer Mask = -1;
    for (size_t I = 0; I < Bits.Atoms.size(); ++I)
      if (Term Atom = Bits.Atoms[I]; Set >> I & 1)
        Atom.isInteger()
            ? void(Mask = *calculateWhole(sym::BitAnd, Mask, Atom.integer()))
            : Members.push_back(Atom);
    // A sum puts them in one order.
    Terms Ordered;
    for (Term &Member : Members)
      Member = W.Make.raw(sym::Pair, {Member, Zero});
    Term Sum = W.arrange(W.Make.sum(Members));
    for (Term Sealed : operandsOf(sym::Add, Sum).take_front(Members.size()))
      Ordered.push_back(Sealed[0]);
    Term Value = Ordered.empty() || Mask.isZero() ? W.Make.integer(Mask)
                                                  : Ordered.pop_back_val();
    if (!Value.isInteger()) {
      for (Term Other : Ordered)
        Value = W.Make.raw(sym::BitAnd, {Other, Value});
      bool IsLowBits =
          Mask > 0 && calculateWhole(sym::BitAnd, Mask, Mask + 1)->isZero();
      if (Mask != -1)
        Value = IsLowBits
                    ? Convert(W.Make.raw(sym::Mod,
                                         {Value, W.Make.integer(Mask + 1)}))
                    : W.Make.raw(sym::BitAnd, {Value, W.Make.integer(Mask)});
    }
    if (!Times.isZero())
      Summands.push_back(W.Make.product({W.Make.integer(Times), Value}));
  }
  return W.Make.sum(Summands);
}

} // namespace rulec
