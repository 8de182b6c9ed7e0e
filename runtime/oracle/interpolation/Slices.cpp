#include "runtime/oracle/interpolation/Slices.h"

#include "runtime/support/Budget.h"

namespace rulec {

Slices::Slices(const Polynomial &P, unsigned Main)
    : P(&P), Main(Main), Degrees(P.degrees()), Order(P.size()) {
  checkPolynomialWords(double(Degrees[Main]));
  Packing::Field Place = P.packing().field(Main);
  SmallVector<uint32_t, 64> Next(Degrees[Main] + 1);
  for (size_t I = 0; I < P.size(); ++I)
    ++Next[Place.get(P.monomial(I))];
  for (size_t Power = 0, Begin = 0; Power < Next.size(); ++Power) {
    if (size_t Count = std::exchange(Next[Power], Begin)) {
      All.push_back({Power, Begin, Begin + Count});
      Begin += Count;
    }
  }
  for (size_t I = 0; I < P.size(); ++I)
    Order[Next[Place.get(P.monomial(I))]++] = I;
}

size_t Slices::longestSlice() const {
  size_t Longest = 0;
  for (const Slice &S : All)
    Longest = std::max(Longest, S.size());
  return Longest;
}

Residues Slices::coefficients(const Field &F) const {
  Residues Values;
  Values.resize_for_overwrite(size());
  for (size_t I = 0; I < size(); ++I)
    Values[I] = F.from(coefficient(I));
  return Values;
}

Residues Slices::elements() const {
  Residues Values;
  for (size_t I = 0; I < size(); ++I)
    Values.push_back(coefficient(I).small());
  return Values;
}

void Slices::multiplyByMonomials(const Field &F, ArrayRef<uint64_t> Point,
                                 MutableArrayRef<uint64_t> Values) const {
  // Exponents are taken a digit at a time, so that the tables stay short.
  constexpr unsigned DigitBits = 8;
  constexpr uint64_t MaxDigit = (1 << DigitBits) - 1;
  Residues Factors;
  Factors.resize_for_overwrite(size());
  for (unsigned Var = 0; Var < Degrees.size(); ++Var) {
    if (Var == Main || Point[Var] == 1)
      continue;
    Packing::Field Place = P->packing().field(Var);
    uint64_t Base = Point[Var];
    for (uint64_t Degree = Degrees[Var]; Degree; Degree >>= DigitBits) {
      Residues Table = F.powers(Base, std::min(Degree, MaxDigit) + 1);
      Packing::Field Digit{Place.Word, Place.Shift, Place.Mask & MaxDigit};
      for (size_t I = 0; I < Factors.size(); ++I)
        Factors[I] = Table[Digit.get(monomial(I))];
      F.multiply(Values.data(), Factors);
      Base = F.mul(Base, Table.back());
      Place = {Place.Word, Place.Shift + DigitBits, Place.Mask >> DigitBits};
    }
  }
}

Residues Slices::monomials(const Field &F, ArrayRef<uint64_t> Point) const {
  Residues Values(size(), 1);
  multiplyByMonomials(F, Point, Values);
  return Values;
}

univariate::Poly Slices::evaluate(const Field &F,
                                  ArrayRef<uint64_t> Point) const {
  Residues Values = coefficients(F);
  multiplyByMonomials(F, Point, Values);
  univariate::Poly Result(degree() + 1);
  for (const Slice &S : All)
    for (size_t I = S.Begin; I < S.End; ++I)
      Result[S.Power] = F.add(Result[S.Power], Values[I]);
  return Result;
}

Polynomial Slices::withCoefficients(ArrayRef<uint64_t> Values) const {
  Polynomial Result = *P;
  for (size_t I = 0; I < size(); ++I)
    Result.coefficients()[Order[I]] = int64_t(Values[I]);
  Result.dropZeros();
  return Result;
}

univariate::Poly toUnivariate(const Field &F, const Polynomial &A,
                              unsigned Var) {
  checkPolynomialWords(double(A.degree(Var)));
  univariate::Poly Image(A.degree(Var) + 1);
  for (size_t I = 0; I < A.size(); ++I)
    Image[A.packing().field(Var).get(A.monomial(I))] = F.from(A.coefficient(I));
  univariate::trim(Image);
  return Image;
}

Polynomial fromUnivariate(ArrayRef<uint64_t> Coefficients,
                          const Packing &Layout, unsigned Var) {
  Polynomial Result(Layout);
  for (size_t Power = Coefficients.size(); Power-- > 0;)
    if (Coefficients[Power])
      Layout.field(Var).add(Result.append(int64_t(Coefficients[Power])), Power);
  return Result;
}

GeometricEvaluator::GeometricEvaluator(const Field &F, const Slices &Terms,
                                       const GeometricPoints &Points)
    : F(F), Terms(Terms), Values(Terms.coefficients(F)),
      Ratios(Terms.monomials(F, Points.Ratio)) {
  Terms.multiplyByMonomials(F, Points.Start, Values);
}

std::vector<univariate::Poly> GeometricEvaluator::next(size_t Count) {
  checkPolynomialWords(double(Count) * double(Terms.degree() + 1));
  std::vector<univariate::Poly> Images(Count,
                                       univariate::Poly(Terms.degree() + 1));
  for (const Slices::Slice &S : Terms.slices()) {
    Residues Sums(Count);
    F.powerSums({&Values[S.Begin], S.size()}, &Ratios[S.Begin], Sums);
    for (size_t J = 0; J < Count; ++J)
      Images[J][S.Power] = Sums[J];
    checkDeadline();
  }
  return Images;
}

} // namespace rulec
