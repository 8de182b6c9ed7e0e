// Polynomial interpretations with unknown coefficients. That no coefficient of
// [left] - [right] is negative gives inequalities for the solver.

#include "compiler/analysis/termination/Diophantine.h"
#include "compiler/analysis/termination/Search.h"

namespace rulec {
namespace {

/// Sorted, with repeats.
using Factors = std::vector<unsigned>;
/// By the rule's variables, and then by the unknown coefficients.
using Parametric = std::map<std::pair<Factors, Factors>, double>;

Factors merged(const Factors &A, const Factors &B) {
  Factors Both;
  std::ranges::merge(A, B, std::back_inserter(Both));
  return Both;
}

void addProduct(Parametric &Sum, const Parametric &A, const Parametric &B) {
  if (Sum.size() + A.size() * B.size() > 20000)
    throw LimitReached("an interpretation is too large");
  checkDeadline();
  for (const auto &[First, X] : A)
    for (const auto &[Second, Y] : B)
      Sum[{merged(First.first, Second.first),
           merged(First.second, Second.second)}] += X * Y;
}

Parametric monomial(double Coefficient, const Factors &Unknowns = {}) {
  return {{{{}, Unknowns}, Coefficient}};
}

class InterpretationSearch {
public:
  InterpretationSearch(const OrderProblem &Problem, bool IsQuadratic)
      : Problem(Problem) {
    for (Symbol S : Problem.symbols())
      addSymbol(S, IsQuadratic);
  }

  std::optional<Order> run() {
    std::vector<DiophantineSolver::Monomial> SomeShrinks = {{-1, {}}};
    for (const Equation &E : Problem.Candidates) {
      unsigned Shrinks = Solver.addUnknown(0, 1);
      SomeShrinks.push_back({1, {Shrinks}});
      require(E, monomial(-1, {Shrinks}));
    }
    for (const Equation &E : Problem.Others)
      require(E, {});
    Solver.require(SomeShrinks);
    std::optional<std::vector<unsigned>> Values =
        Solver.solve(int64_t(Problem.Effort) * 1000);
    if (!Values)
      return std::nullopt;
    for (auto &[S, Of] : Shape.Meanings) {
      Of.Constant = (*Values)[Of.Constant];
      Of.Product = Of.Product ? (*Values)[Of.Product] : 0;
      for (unsigned &Factor : Of.Linear)
        Factor = (*Values)[Factor];
    }
    return Shape;
  }

private:
  void addSymbol(Symbol S, bool IsQuadratic) {
    Interpretation::Meaning &Of = Shape.Meanings[S];
    Of.Constant = Solver.addUnknown(0, 3);
    for (unsigned I = 0; I < arityOf(S); ++I)
      Of.Linear.push_back(I && S.isAC()
                              ? Of.Linear[0]
                              : Solver.addUnknown(Problem.Monotone, 2));
    if (IsQuadratic && arityOf(S) == 2)
      Of.Product = Solver.addUnknown(0, 1);
    if (!S.isAC())
      return;
    // a*x*y + b*(x + y) + c is associative just if b*b = b + a*c.
    unsigned B = Of.Linear[0];
    for (double Sign : {1, -1})
      Solver.require({{Sign, {B, B}},
                      {-Sign, {B}},
                      {Of.Product ? -Sign : 0, {Of.Constant, Of.Product}}});
  }

  static Parametric apply(const Interpretation::Meaning &Of,
                          ArrayRef<Parametric> Arguments) {
    Parametric Sum = monomial(1, {Of.Constant});
    for (auto [Factor, Argument] : llvm::zip(Of.Linear, Arguments))
      addProduct(Sum, monomial(1, {Factor}), Argument);
    if (Of.Product) {
      Parametric Scaled;
      addProduct(Scaled, monomial(1, {Of.Product}), Arguments.front());
      addProduct(Sum, Scaled, Arguments.back());
    }
    return Sum;
  }

  Parametric valueOf(Term T) const {
    if (isVariable(T))
      return {{{{variableOf(T)}, {}}, 1}};
    const Interpretation::Meaning &Of = Shape.Meanings.at(T.symbol());
    std::vector<Parametric> Arguments;
    for (Term Part : T.args()) {
      if (Arguments.size() == Of.Linear.size())
        Arguments = {apply(Of, Arguments)};
      Arguments.push_back(valueOf(Part));
    }
    return apply(Of, Arguments);
  }

  void require(const Equation &E, Parametric Gap) {
    addProduct(Gap, monomial(1), valueOf(E.Left));
    addProduct(Gap, monomial(-1), valueOf(E.Right));
    std::map<Factors, std::vector<DiophantineSolver::Monomial>> Coefficients;
    for (const auto &[Key, Value] : Gap)
      if (Value != 0)
        Coefficients[Key.first].push_back({Value, Key.second});
    for (auto &[Variables, Sum] : Coefficients)
      Solver.require(std::move(Sum));
  }

  const OrderProblem &Problem;
  DiophantineSolver Solver;
  /// With the numbers of unknowns in place of coefficients. Unknown 0 is a
  /// constant's, so a Product of 0 still means that there is none.
  Interpretation Shape;
};

} // namespace

std::optional<Order> findLinearInterpretation(const OrderProblem &Problem) {
  return InterpretationSearch(Problem, false).run();
}

std::optional<Order> findQuadraticInterpretation(const OrderProblem &Problem) {
  return InterpretationSearch(Problem, true).run();
}

} // namespace rulec
