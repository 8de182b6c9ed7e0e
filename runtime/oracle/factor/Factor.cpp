// Splits off what is cheap to find, and hands the rest to the algorithms.

#include "runtime/oracle/factor/Factor.h"

#include "runtime/oracle/factor/CantorZassenhaus.h"
#include "runtime/oracle/factor/Cyclotomic.h"
#include "runtime/oracle/factor/LocalFactors.h"
#include "runtime/oracle/factor/Quadratic.h"
#include "runtime/oracle/factor/SparseHensel.h"
#include "runtime/oracle/interpolation/Slices.h"
#include "runtime/oracle/poly/Arithmetic.h"
#include "runtime/oracle/poly/Deflation.h"
#include "runtime/oracle/poly/Divide.h"
#include "runtime/oracle/poly/Recursive.h"

namespace rulec {

using Polynomials = std::vector<Polynomial>;

/// If A is B(x^k), the factors of B split it into easier problems.
static Polynomials factorUnivariate(const Polynomial &A, unsigned Var) {
  if (std::optional<Polynomials> Factors = factorCyclotomic(A, Var))
    return std::move(*Factors);
  std::optional<Exponents> Strides = commonStrides(&A);
  if (!Strides)
    return factorByLocalFactors(A, Var);
  uint64_t &Stride = (*Strides)[Var], Prime = 2;
  while (Stride % Prime && Prime < 1000)
    ++Prime;
  if (Stride % Prime == 0)
    Stride = Prime;
  Polynomials Factors;
  for (const Polynomial &Part : factorUnivariate(deflate(A, *Strides), Var))
    llvm::append_range(Factors,
                       factorByLocalFactors(inflate(Part, *Strides), Var));
  return Factors;
}

/// The variable of the lowest positive degree, and how many variables there
/// are.
static std::pair<unsigned, size_t> lowestVariable(const Exponents &Degrees) {
  const auto *Lowest =
      std::ranges::min_element(Degrees, {}, [](uint64_t D) { return D - 1; });
  return {Lowest - Degrees.begin(), Degrees.size() - llvm::count(Degrees, 0)};
}

static void splitOverIntegers(const Polynomial &A, uint64_t Exponent,
                              bool IsSquareFree, const GcdOptions &Options,
                              std::vector<Factor> &Out) {
  auto Emit = [&](Polynomials Bases) {
    for (Polynomial &Base : Bases)
      Out.push_back({std::move(Base), Exponent});
  };
  Exponents Degrees = A.degrees();
  auto [Var, NumVars] = lowestVariable(Degrees);
  // Without monomial content, two terms leave no room for any other.
  if (NumVars > 1 && A.size() > 2) {
    if (Polynomial Content = contentIn(A, Var, Options);
        !Content.isConstant()) {
      splitOverIntegers(Content, Exponent, IsSquareFree, Options, Out);
      return splitOverIntegers(exactQuotient(A, Content), Exponent,
                               IsSquareFree, Options, Out);
    }
  }
  if (Degrees[Var] == 1)
    return Out.push_back({A, Exponent});
  if (Degrees[Var] == 2)
    return Emit(factorQuadratic(A, Var, Options));
  if (IsSquareFree)
    return Emit(NumVars == 1 ? factorUnivariate(A, Var)
                             : sparseHensel(A, Options));
  for (const Factor &Part : squareFree(A, Options).Factors)
    splitOverIntegers(Part.Base, Part.Exponent, true, Options, Out);
}

static void splitOverField(const Polynomial &A, const GcdOptions &Options,
                           std::vector<Factor> &Out) {
  Field F(Options.Coefficients.prime().small());
  unsigned Var = *firstVariable(A);
  for (const Factor &Part : squareFree(A, Options).Factors)
    for (const univariate::Poly &Base :
         cantorZassenhaus(F, toUnivariate(F, Part.Base, Var)))
      Out.push_back({fromUnivariate(Base, A.packing(), Var), Part.Exponent});
}

Factorization factor(const Polynomial &A, const GcdOptions &Options) {
  const Domain &D = Options.Coefficients;
  Factorization Result{D.content(A), {}};
  std::vector<Factor> Found;
  Exponents Low = A.lowDegrees();
  for (unsigned Var = 0; Var < Low.size(); ++Var)
    if (Low[Var])
      Found.push_back({Polynomial::variable(A.numVars(), Var), Low[Var]});
  if (A.size() > 1) {
    Polynomial Rest = divideByMonomial(D.divide(A, Result.Constant), Low);
    if (D.isField())
      splitOverField(Rest, Options, Found);
    else
      splitOverIntegers(Rest, 1, false, Options, Found);
  }
  std::ranges::sort(Found, precedes, &Factor::Base);
  for (Factor &Next : Found) {
    if (!Result.Factors.empty() && Result.Factors.back().Base == Next.Base)
      Result.Factors.back().Exponent += Next.Exponent;
    else
      Result.Factors.push_back(std::move(Next));
  }
  return Result;
}

} // namespace rulec
