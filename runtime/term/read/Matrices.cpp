// Matrices: the environments of LaTeX, and products that do not commute.

#include "runtime/term/read/Parser.h"

namespace rulec {

/// The rows before this one are lists already.
void Parser::endRow(Level &F) {
  size_t First = F.Arguments + F.Rows, Count = Stack.size() - First;
  if (F.Rows++ && Count != F.Columns)
    fail(Current.Text.begin(), "the rows of this matrix differ in length");
  F.Columns = Count;
  closeList({.Arguments = uint32_t(First)});
}

void Parser::closeMatrix(Level &F) {
  endRow(F);
  closeList({.Arguments = F.Arguments});
  if (F.Shape == Bracket::Determinant)
    closeCall({.NameText = F.Opener, .Name = "det", .Arguments = F.Arguments});
}

/// Joins the lists among the factors from First on, which leaves one.
void Parser::multiplyLists(size_t First) {
  std::optional<Term> Product;
  Terms Numbers;
  for (Term Factor : arrayRef(Stack).drop_front(First))
    if (!isList(Factor))
      Numbers.push_back(Factor);
    else
      Product =
          Product ? Make.raw(*Options.ListProduct, {*Product, Factor}) : Factor;
  Stack.truncate(First);
  Stack.append(Numbers);
  Stack.push_back(*Product);
  Lists.insert(Product->node());
}

} // namespace rulec
