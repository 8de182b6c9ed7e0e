// Derivatives, integrals, limits and sums, as books print them.

#include "runtime/term/read/Index.h"
#include "runtime/term/read/Parser.h"

namespace rulec {

Parser::Next Parser::openCalculus(Construct Is) {
  Token Sign = Current;
  OpenIntegrals += Is == Construct::Integral;
  open(Is);
  Level &F = Levels.back();
  F.Variable = Sign.Meaning, F.Lower = Sign.Lower, F.Upper = Sign.Upper;
  F.Order = Sign.Value;
  return Operand;
}

/// The dx that ends the numerator of an integrand, as in \frac{dx}{x}.
bool Parser::takeDifferentialAbove() {
  if (Levels.size() < 3 || Levels.back().Shape != Bracket::Group ||
      scan(Rest, Wanted::Anything).Kind != TokenKind::Close)
    return false;
  Level &Fraction = Levels.end()[-2], &Integral = Levels.end()[-3];
  if (Fraction.Is != Construct::Fraction ||
      Fraction.Arguments != Levels.back().Arguments ||
      Integral.Is != Construct::Integral || !Integral.Variable.empty() ||
      Integral.Product != Integral.Arguments || Integral.Divides)
    return false;
  Integral.Variable = Current.Meaning;
  advance();
  return true;
}

/// Whether the next token belongs to the product after a sign.
bool Parser::continuesScope() {
  using enum TokenKind;
  const Level &F = Levels.back();
  TokenKind Kind = Current.Kind;
  if (Kind == Plus || Kind == Minus || Kind == PlusMinus) {
    TokenKind After = scan(Rest, Wanted::Anything).Kind;
    bool IsEnclosed = F.StartsWithBracket && F.FactorText == F.ProductText;
    if (F.Is != Construct::Integral && !IsEnclosed && After != Limit &&
        After != Sum)
      fail(Current.Text.begin(),
           std::string("it is unclear where the ") +
               (F.Is == Construct::Limit ? "limit" : "sum") +
               " ends; put its term in brackets");
    return false;
  }
  return !llvm::is_contained(
      std::array{Relation, Connective, Comma, Close, Differential, End}, Kind);
}

void Parser::pushBound(StringRef Text) try {
  if (IsBound)
    throw TextError(0, "a bound cannot have bounds of its own");
  Parser Inner(Text, Symbols, Make, Options);
  Inner.IsBound = true;
  Stack.push_back(Inner.read());
} catch (const TextError &Fault) {
  fail(Text.begin() + Fault.Offset, Fault.Message);
}

/// Pushes the arguments after the term, and names the function.
void Parser::closeCalculus(Level &F) {
  if (F.Is == Construct::Limit || F.Is == Construct::Sum) {
    pushBound(F.Variable);
    if (!Stack.back().isName())
      fail(F.Variable.begin(), "expected an unknown");
  } else {
    Stack.push_back(constantNamed(F.Variable, Symbols));
  }
  BareNames.push_back(Stack.back());
  if (F.Order != Zero)
    Stack.push_back(F.Order);
  if (!F.Lower.empty())
    pushBound(F.Lower);
  if (!F.Upper.empty())
    F.Is == Construct::Limit ? Stack.push_back(Symbols.internConstant(F.Upper))
                             : pushBound(F.Upper);
  F.Name = F.Is == Construct::Integral ? "int"
           : F.Is == Construct::Limit  ? "limit"
           : F.Is == Construct::Sum    ? "sum"
                                       : "diff";
}

} // namespace rulec
