#include "runtime/term/Order.h"

#include "runtime/term/Signs.h"
#include "runtime/term/Traversal.h"

namespace rulec {

static int toInt(std::strong_ordering Order) {
  return (Order > 0) - (Order < 0);
}

static int rankOf(Term T) {
  if (isNumeral(T))
    return 0;
  if (T.isName())
    return 1;
  if (!sym::isOperator(T.symbol()))
    return 2;
  return T.is(sym::Add) ? 4 : 3;
}

int compareTerms(Term First, Term Second, const SymbolTable &Symbols) {
  SmallVector<std::pair<Term, Term>, 16> Pending = {{First, Second}};
  for (DeadlinePoll Poll; !Pending.empty(); Poll()) {
    auto [A, B] = Pending.pop_back_val();
    if (A == B)
      continue;
    if (int Order = rankOf(A) - rankOf(B))
      return Order;
    if (isNumeral(A))
      if (int Order = toInt(numeralValue(A) <=> numeralValue(B)))
        return Order;
    if (A.symbol() != B.symbol())
      if (int Order =
              Symbols.name(A.symbol()).compare(Symbols.name(B.symbol())))
        return Order;
    if (A.args().size() != B.args().size())
      return A.args().size() < B.args().size() ? -1 : 1;
    for (size_t I = A.args().size(); I-- > 0;)
      Pending.emplace_back(A[I], B[I]);
  }
  return 0;
}

namespace {

struct Power {
  explicit Power(Term Factor) : Base(Factor) {
    if (Factor.is(sym::Pow) && Factor[1].isInteger() && !isNumeral(Factor[0])) {
      Base = Factor[0];
      Exponent = Factor[1].integer();
    }
  }
  Term Base;
  Integer Exponent = 1;
};

/// An arranged summand as a product of powers, without its numerals.
struct Monomial {
  explicit Monomial(Term Summand) : Whole(Summand) {
    for (Term Factor : operandsOf(sym::Mul, Summand))
      if (!isNumeral(Factor))
        Degree += Powers.emplace_back(Factor).Exponent;
  }
  bool hasCall() const {
    return llvm::any_of(Powers,
                        [](const Power &P) { return rankOf(P.Base) == 2; });
  }

  Term Whole;
  Integer Degree;
  SmallVector<Power, 3> Powers;
};

class Arranger {
public:
  Arranger(MonomialOrder Order, const SymbolTable &Symbols, Builder Make)
      : Order(Order), Symbols(Symbols), Make(Make) {}

  Term operator()(Term T, MutableArrayRef<Term> Arguments) const {
    if (T.is(sym::Mul))
      return arrangeProduct(Make.rebuild(T, Arguments));
    if (T.is(sym::Add))
      sortSummands(Arguments);
    else if (T.symbol().isCommutative() && !sym::isStatement(T.symbol()))
      std::ranges::sort(Arguments,
                        [&](Term A, Term B) { return compare(A, B) < 0; });
    return Make.rebuild(T, Arguments);
  }

private:
  int compare(Term A, Term B) const { return compareTerms(A, B, Symbols); }

  Term arrangeProduct(Term Product) const {
    Terms Factors = splitSigns(Product, Make);
    std::ranges::sort(Factors, [&](Term A, Term B) {
      Power Left(A), Right(B);
      int Bases = compare(Left.Base, Right.Base);
      return Bases ? Bases < 0 : compare(A, B) < 0;
    });
    return Make.rebuild(Product, Factors);
  }

  /// The sign of the first exponent in which they differ, read from either end.
  int firstDifference(ArrayRef<Power> A, ArrayRef<Power> B,
                      bool FromEnd) const {
    for (size_t I = 0; I < std::max(A.size(), B.size()); ++I) {
      auto At = [&](ArrayRef<Power> Of) {
        return I >= Of.size() ? nullptr : &Of[FromEnd ? Of.size() - 1 - I : I];
      };
      const Power *Left = At(A), *Right = At(B);
      int Bases = !Left ? 1
                  : !Right
                      ? -1
                      : compare(Left->Base, Right->Base) * (FromEnd ? -1 : 1);
      if (Bases)
        return (Bases < 0) != (Bases < 0 ? Left : Right)->Exponent.isNegative()
                   ? 1
                   : -1;
      if (int Sign = toInt(Left->Exponent <=> Right->Exponent))
        return Sign;
    }
    return 0;
  }

  bool standsBefore(const Monomial &A, const Monomial &B) const {
    bool IsSeries = Order == MonomialOrder::Series;
    if (IsSeries && A.hasCall() != B.hasCall())
      return B.hasCall();
    if (Order != MonomialOrder::Descending && A.Degree != B.Degree)
      return (A.Degree < B.Degree) ==
             (IsSeries || Order == MonomialOrder::Ascending);
    bool Reverse = Order == MonomialOrder::GradedReverse;
    if (int Sign = firstDifference(A.Powers, B.Powers, Reverse))
      return (Sign > 0) != Reverse;
    return compare(A.Whole, B.Whole) > 0;
  }

  void sortSummands(MutableArrayRef<Term> Summands) const {
    SmallVector<Monomial, 6> Monomials(Summands.begin(), Summands.end());
    SmallVector<const Monomial *, 8> Sorted(
        llvm::make_pointer_range(Monomials));
    std::ranges::sort(Sorted,
                      [&](auto *A, auto *B) { return standsBefore(*A, *B); });
    for (auto [Summand, Source] : llvm::zip(Summands, Sorted))
      Summand = Source->Whole;
  }

  MonomialOrder Order;
  const SymbolTable &Symbols;
  Builder Make;
};

} // namespace

Term arrange(Term T, MonomialOrder Order, const SymbolTable &Symbols,
             Builder Make) {
  if (Order == MonomialOrder::Textbook)
    return arrangeAsTextbook(T, Symbols, Make);
  return foldShared<Term>(T, Arranger(Order, Symbols, Make));
}

} // namespace rulec
