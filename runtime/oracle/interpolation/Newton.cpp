#include "runtime/oracle/interpolation/Newton.h"

#include "runtime/support/Budget.h"

namespace rulec {

bool NewtonInterpolation::add(uint64_t Point, Residues Values) {
  size_t Width = Values.size(), Known = points();
  Residues Powers = F.powers(Point, Known + 1);
  for (size_t Row = 0; Row < Known; ++Row)
    F.addMultiple(Values.data(), {&Rows[Row * Width], Width},
                  F.neg(Powers[Row]));

  // Values is now the error, which a multiple of Vanishing corrects.
  checkPolynomialWords(double(Rows.size() + Width));
  Rows.resize(Rows.size() + Width);
  uint64_t Scale = F.inverse(F.dot(Vanishing, Powers.data()));
  for (size_t Row = 0; Row <= Known; ++Row)
    F.addMultiple(&Rows[Row * Width], Values, F.mul(Scale, Vanishing[Row]));
  univariate::multiplyByLinear(F, Vanishing, Point);
  return llvm::any_of(Values, [](uint64_t Error) { return Error != 0; });
}

} // namespace rulec
