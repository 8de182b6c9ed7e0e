#include "runtime/term/Equality.h"

#include "runtime/oracle/modular/Random.h"
#include "runtime/term/Binders.h"
#include "runtime/term/Signs.h"
#include "runtime/term/Traversal.h"

#include "llvm/ADT/DenseSet.h"

#include <map>

namespace rulec {

static ArrayRef<uint64_t> limbsOf(Term T) {
  return {T.node()->words() + 1, T.node()->size() - 2};
}

uint32_t finishHash(Symbol S, uint64_t Weight) {
  uint32_t Hash = Random::mix(Weight + S.bits()) >> (64 - Node::HashBits);
  return Hash ? Hash : 1;
}

static uint64_t magnitudeWeight(Term Numeral) {
  if (Numeral.isSmall())
    return Random::mix(std::abs(Numeral.smallValue()) + 1);
  if (!Numeral.isInteger())
    return Random::mix(magnitudeWeight(Numeral[0])) +
           magnitudeWeight(Numeral[1]);
  uint64_t Weight = 0;
  for (uint64_t Limb : limbsOf(Numeral))
    Weight = Random::mix(Weight + Limb);
  return Weight;
}

/// A negative numeral weighs as much as -1 and its opposite together.
static uint64_t numeralWeight(Term Numeral) {
  constexpr uint64_t Minus = 0x2545F4914F6CDD1D;
  if (isSign(Numeral))
    return Minus;
  return magnitudeWeight(Numeral) + (numeralSign(Numeral) < 0 ? Minus : 0);
}

uint64_t operandWeight(Symbol Op, Term Operand) {
  return Op == sym::Mul && isNumeral(Operand) ? numeralWeight(Operand)
                                              : Random::mix(hashOf(Operand));
}

/// No bound name may count, so of the scope only the head does.
static uint32_t hashBinder(Term T, const Binding &Own) {
  Symbol Head = T[Own.Scope].symbol();
  uint64_t Weight = Head.isConstant() ? 0 : Head.bits();
  for (uint32_t I = 0; I < T.args().size(); ++I)
    if (I != Own.Mark && I != Own.Scope)
      Weight = Random::mix(Weight + hashOf(T[I]));
  return finishHash(T.symbol(), Weight);
}

/// Requires that the arguments are hashed.
static uint32_t hashNode(Term T) {
  Symbol S = T.symbol();
  if (S.index() >= sym::FirstNamed)
    if (std::optional<Binding> Own = bindingOf(T))
      return hashBinder(T, *Own);
  uint64_t Weight = T.isInteger() ? numeralWeight(T) : 0;
  if (S.isList())
    for (Term Operand : llvm::reverse(T.args()))
      Weight = Weight * ListRadix + operandWeight(S, Operand);
  else
    for (Term Argument : T.args())
      Weight = S.isCommutative() ? Weight + operandWeight(S, Argument)
                                 : Random::mix(Weight + hashOf(Argument));
  return finishHash(S, Weight);
}

uint32_t computeHash(Term T) {
  if (T.isSmall())
    return finishHash(sym::Integer, numeralWeight(T));
  auto IsHashed = [](Term Sub) { return Sub.isSmall() || Sub.node()->hash(); };
  SmallVector<Term, 32> Stack = {T};
  while (!Stack.empty()) {
    Term Top = Stack.back();
    size_t Before = Stack.size();
    if (!IsHashed(Top))
      for (Term Argument : Top.args())
        if (!IsHashed(Argument))
          Stack.push_back(Argument);
    if (Stack.size() > Before)
      continue;
    if (!IsHashed(Top))
      Top.node()->setHash(hashNode(Top));
    Stack.pop_back();
  }
  return T.node()->hash();
}

namespace {

/// Gives equal terms the same number. Exact on any terms, and near linear in
/// the number of distinct nodes, but slow.
class Numbering {
public:
  explicit Numbering(bool ModuloAC) : ModuloAC(ModuloAC) {}

  bool HasMetBinder = false;

  uint64_t operator()(Term Root) {
    return foldShared<uint64_t>(Root,
                                [&](Term T, ArrayRef<uint64_t> Arguments) {
                                  if (isNumeral(T))
                                    return ofNumeral(T, true);
                                  HasMetBinder |= isBindingMark(T);
                                  Key Parts(Arguments.begin(), Arguments.end());
                                  if (ModuloAC && T.is(sym::Mul))
                                    splitSigns(T, Parts);
                                  if (ModuloAC && T.symbol().isCommutative())
                                    llvm::sort(Parts);
                                  Parts.push_back(T.symbol().bits());
                                  return number(std::move(Parts));
                                });
  }

private:
  using Key = std::vector<uint64_t>;

  uint64_t number(Key Parts) {
    return Known.try_emplace(std::move(Parts), Known.size()).first->second;
  }

  uint64_t ofNumeral(Term T, bool Signed) {
    if (!T.isInteger())
      return number(
          {ofNumeral(T[0], Signed), ofNumeral(T[1], true), sym::Div.bits()});
    Key Parts = T.isSmall() ? Key{uint64_t(std::abs(T.smallValue()))}
                            : limbsOf(T).vec();
    Parts.insert(Parts.end(), {Signed && T.sign() < 0, sym::Integer.bits()});
    return number(std::move(Parts));
  }

  void splitSigns(Term Product, Key &Parts) {
    for (size_t I = 0; I < Product.args().size(); ++I) {
      if (hidesSign(Product[I])) {
        Parts[I] = ofNumeral(Product[I], false);
        Parts.push_back(ofNumeral(MinusSign, true));
      }
    }
  }

  bool ModuloAC;
  std::map<Key, uint64_t> Known;
};

using Pairs = SmallVector<std::pair<Term, Term>, 16>;

} // namespace

static bool equalByNumbering(Term A, Term B, bool ModuloAC) {
  Numbering Number(ModuloAC);
  if (Number(A) == Number(B))
    return true;
  Arena Nameless;
  return ModuloAC && Number.HasMetBinder &&
         Number(withoutBoundNames(A, Nameless)) ==
             Number(withoutBoundNames(B, Nameless));
}

/// Pairs off the operands of two AC nodes, if their hashes leave only one way.
static bool pairByHash(Term A, Term B, Pairs &Pending) {
  using Hashed = std::pair<uint32_t, Term>;
  auto Sorted = [](Term T) {
    SmallVector<Hashed, 16> Operands;
    for (Term Operand : T.args())
      Operands.emplace_back(hashOf(Operand), Operand);
    std::ranges::sort(Operands, {}, &Hashed::first);
    return Operands;
  };
  SmallVector<Hashed, 16> Left = Sorted(A), Right = Sorted(B);
  if (!std::ranges::equal(Left, Right, {}, &Hashed::first, &Hashed::first))
    return false;
  for (size_t I = 1; I < Left.size(); ++I)
    if (Left[I].first == Left[I - 1].first &&
        (Left[I] != Left[I - 1] || Right[I] != Right[I - 1]))
      return false;
  for (size_t I = 0; I < Left.size(); ++I)
    Pending.emplace_back(Left[I].second, Right[I].second);
  return true;
}

/// Whether two terms with one head are binders of different names.
static bool bindOtherNames(Term A, Term B) {
  if (A.symbol().index() < sym::FirstNamed)
    return false;
  std::optional<Binding> Own = bindingOf(A), Other = Own ? bindingOf(B) : Own;
  return Other && Own->Name != Other->Name;
}

template <bool ModuloAC> static bool compare(Term First, Term Second) {
  // Shared subterms can make this walk exponential; numbering never is.
  size_t Patience = size_t(1) << 22;
  Pairs Pending;
  for (Term A = First, B = Second;;) {
    if (A != B) {
      if (A.isSmall() || B.isSmall() || A.symbol() != B.symbol())
        return false;
      ArrayRef<Term> Left = A.args(), Right = B.args();
      if (Left.size() == 1 && Right.size() == 1) {
        A = Left[0], B = Right[0];
        continue;
      }
      if (A.isInteger() && (A.sign() != B.sign() || limbsOf(A) != limbsOf(B)))
        return false;
      if (ModuloAC && A.symbol().isCommutative()) {
        if (hashOf(A) != hashOf(B) ||
            !(pairByHash(A, B, Pending) || equalByNumbering(A, B, true)))
          return false;
      } else if (Left.size() != Right.size()) {
        return false;
      } else if (ModuloAC && bindOtherNames(A, B)) {
        if (!equalByNumbering(A, B, true))
          return false;
      } else {
        for (size_t I = Left.size(); I-- > 0;)
          if (Left[I] != Right[I])
            Pending.emplace_back(Left[I], Right[I]);
      }
      if (--Patience == 0)
        return equalByNumbering(First, Second, ModuloAC);
    }
    if (Pending.empty())
      return true;
    std::tie(A, B) = Pending.pop_back_val();
  }
}

bool equalSlow(Term A, Term B) { return compare<true>(A, B); }

bool identical(Term A, Term B) { return compare<false>(A, B); }

Terms without(Terms All, ArrayRef<Term> Others) {
  llvm::DenseSet<Term, EqualTerms> Unwanted(Others.begin(), Others.end());
  llvm::erase_if(All, [&](Term T) { return Unwanted.contains(T); });
  return All;
}

Term replaceAll(Term Whole, Term Old, Term New, Builder Make) {
  return foldTerm<Term>(
      Whole,
      [&](Term T) { return equal(T, Old) ? ArrayRef<Term>() : T.args(); },
      [&](Term T, ArrayRef<Term> Arguments) {
        if (!Arguments.empty())
          return Make.rebuild(T, Arguments);
        return equal(T, Old) ? New : T;
      });
}

} // namespace rulec
