#include "compiler/analysis/termination/Orders.h"

#include "runtime/algebra/Fraction.h"

#include <set>

namespace rulec {

std::vector<Symbol> symbolsOf(ArrayRef<Equation> All) {
  std::vector<Symbol> Found;
  std::set<Symbol, SymbolLess> Seen;
  for (const Equation &E : All)
    for (Term Side : {E.Left, E.Right})
      forEachPart(Side, [&](Term T, const Path &) {
        if (!isVariable(T) && Seen.insert(T.symbol()).second)
          Found.push_back(T.symbol());
      });
  return Found;
}

Term IntegerNames::name(Term T) {
  return mapParts(T, A.Make, [&](Term Part) {
    if (!Part.isInteger())
      return Part;
    Term Name = A.Symbols.internConstant(toString(Part, A.Symbols));
    Values[Name.symbol()] = Part;
    return Name;
  });
}

Term IntegerNames::restore(Term T) const {
  return mapParts(T, A.Make, [&](Term Part) {
    auto Found = Values.find(Part.symbol());
    return Found == Values.end() ? Part : Found->second;
  });
}

PathOrder::View PathOrder::viewOf(Symbol S) const {
  auto Found = Views.find(S);
  return Found != Views.end()
             ? Found->second
             : View{llvm::to_vector<4>(llvm::seq(0U, arityOf(S)))};
}

static bool precedes(ArrayRef<Symbol> Precedence, Term A, Term B) {
  return llvm::find(Precedence, A.symbol()) <
         llvm::find(Precedence, B.symbol());
}

namespace {

class PathComparison {
public:
  explicit PathComparison(const PathOrder &By) : By(By) {}

  Decrease operator()(Term S, Term T) {
    S = collapse(S), T = collapse(T);
    std::pair Key(S.bits(), T.bits());
    if (auto Found = Known.find(Key); Found != Known.end())
      return Found->second;
    checkDeadline();
    Decrease Result = decide(S, T);
    return Known[Key] = Result;
  }

private:
  Term collapse(Term T) const {
    while (!isVariable(T) && By.viewOf(T.symbol()).Collapses)
      T = arguments(T)[0];
    return T;
  }
  Terms arguments(Term T) const {
    Terms Kept;
    for (unsigned I : By.viewOf(T.symbol()).Arguments)
      Kept.push_back(T[I]);
    return Kept;
  }
  bool greater(Term S, Term T) { return (*this)(S, T) == Decrease::Strict; }
  bool same(Term S, Term T) { return (*this)(S, T) == Decrease::Weak; }

  Decrease decide(Term S, Term T) {
    if (isVariable(S))
      return equal(S, T) ? Decrease::Weak : Decrease::None;
    if (llvm::any_of(arguments(S), [&](Term Part) {
          return (*this)(Part, T) != Decrease::None;
        }))
      return Decrease::Strict;
    if (isVariable(T) || !llvm::all_of(arguments(T), [&](Term Part) {
          return greater(S, Part);
        }))
      return Decrease::None;
    if (S.symbol() != T.symbol())
      return precedes(By.Precedence, S, T) ? Decrease::Strict : Decrease::None;
    if (By.viewOf(S.symbol()).IsMultiset)
      return compareMultisets(arguments(S), arguments(T));
    for (auto [First, Second] : llvm::zip(arguments(S), arguments(T)))
      if (!same(First, Second))
        return (*this)(First, Second);
    return Decrease::Weak;
  }

  Decrease compareMultisets(Terms Upper, Terms Lower) {
    llvm::erase_if(Lower, [&](Term T) {
      Term *Twin = llvm::find_if(Upper, [&](Term S) { return same(S, T); });
      return Twin != Upper.end() && (Upper.erase(Twin), true);
    });
    if (Upper.empty())
      return Decrease::Weak;
    bool IsCovered = llvm::all_of(Lower, [&](Term T) {
      return llvm::any_of(Upper, [&](Term S) { return greater(S, T); });
    });
    return IsCovered ? Decrease::Strict : Decrease::None;
  }

  const PathOrder &By;
  std::map<std::pair<uint64_t, uint64_t>, Decrease> Known;
};

} // namespace

static Decrease compareBy(const PathOrder &By, Term Left, Term Right) {
  return PathComparison(By)(Left, Right);
}

static Decrease compareBy(const KnuthBendixOrder &By, Term Left, Term Right) {
  if (equal(Left, Right))
    return Decrease::Weak;
  std::map<uint32_t, unsigned> Available = variablesOf(Left);
  for (auto [Variable, Count] : variablesOf(Right))
    if (Available[Variable] < Count)
      return Decrease::None;
  int64_t Excess = 0;
  for (auto [Side, Sign] : {std::pair(Left, 1), {Right, -1}})
    forEachPart(Side, [&, Factor = int64_t(Sign)](Term T, const Path &) {
      Excess += Factor * (isVariable(T) ? 1 : By.Weights.at(T.symbol()));
    });
  if (Excess < 0 || isVariable(Left))
    return Decrease::None;
  if (Excess > 0 || isVariable(Right) || precedes(By.Precedence, Left, Right))
    return Decrease::Strict;
  if (Left.symbol() == Right.symbol())
    for (auto [First, Second] : llvm::zip(Left.args(), Right.args()))
      if (!equal(First, Second))
        return compareBy(By, First, Second);
  return Decrease::None;
}

/// The oracle multiplies the difference out, and no coefficient may be
/// negative.
static Decrease compareBy(const Interpretation &By, Term Left, Term Right) {
  SymbolTable Names;
  Arena Nodes;
  Builder Make(Nodes);
  Workspace W{Names, Make};
  std::function<Term(Term)> ValueOf = [&](Term T) {
    if (isVariable(T))
      return Names.internConstant(variableName(variableOf(T)));
    Terms X;
    for (Term Part : T.args())
      X.push_back(ValueOf(Part));
    const Interpretation::Meaning &Of = By.Meanings.at(T.symbol());
    auto Apply = [&](ArrayRef<Term> Values) {
      Terms Sum = {Term::small(Of.Constant)};
      for (auto [Factor, Value] : llvm::zip(Of.Linear, Values))
        Sum.push_back(Make.product({Term::small(Factor), Value}));
      if (Of.Product)
        Sum.push_back(Make.product(
            {Term::small(Of.Product), Values.front(), Values.back()}));
      Term Written = Make.sum(Sum);
      Ring R(Written, W);
      return R.toTerm(toPolynomial(Written, R));
    };
    while (X.size() > arityOf(T.symbol())) {
      Term Last = X.pop_back_val();
      X.back() = Apply({X.back(), Last});
    }
    return Apply(X);
  };
  Term Written = Make.sum({ValueOf(Left), Make.negation(ValueOf(Right))});
  Ring R(Written, W);
  Term Gap = R.toTerm(toPolynomial(Written, R));
  ArrayRef<Term> Summands = operandsOf(sym::Add, Gap);
  return llvm::any_of(Summands, hasMinus)   ? Decrease::None
         : numeralSign(Summands.back()) > 0 ? Decrease::Strict
                                            : Decrease::Weak;
}

static Decrease compareBy(const Projection &By, Term Left, Term Right) {
  Term Whole = Left[By.Argument.at(Left.symbol())],
       Part = Right[By.Argument.at(Right.symbol())];
  return equal(Whole, Part) ? Decrease::Weak
         : anyPart(Whole, [&](Term T) { return equal(T, Part); })
             ? Decrease::Strict
             : Decrease::None;
}

Decrease compare(const Order &By, Term Left, Term Right) {
  return std::visit(
      [&](const auto &Any) { return compareBy(Any, Left, Right); }, By);
}

static bool admits(const PathOrder &By, Symbol S, bool Monotone) {
  PathOrder::View View = By.viewOf(S);
  std::set<unsigned> Kept(View.Arguments.begin(), View.Arguments.end());
  return !S.isAC() &&
         !(Monotone && (View.Collapses || Kept.size() < arityOf(S)));
}

static bool admits(const KnuthBendixOrder &By, Symbol S, bool) {
  return !S.isAC() && (By.Weights.at(S) || S.shape() > 1 ||
                       (S.shape() == 1 && By.Precedence.front() == S));
}

static bool admits(const Interpretation &By, Symbol S, bool Monotone) {
  const auto &[C, B, A] = By.Meanings.at(S);
  if (S.isAC() && (B[0] != B[1] || B[0] * B[0] != B[0] + A * C))
    return false;
  return B.size() == arityOf(S) && !(Monotone && llvm::is_contained(B, 0));
}

static bool admits(const Projection &, Symbol S, bool Monotone) {
  return !S.isAC() && !Monotone;
}

bool isValid(const Order &By, ArrayRef<Symbol> Symbols, bool Monotone) {
  return llvm::all_of(Symbols, [&](Symbol S) {
    return std::visit([&](const auto &Any) { return admits(Any, S, Monotone); },
                      By);
  });
}

} // namespace rulec
