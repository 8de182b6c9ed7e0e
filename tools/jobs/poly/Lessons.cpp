#include "tools/jobs/poly/Lessons.h"

#include "runtime/algebra/Fraction.h"
#include "runtime/oracle/poly/Arithmetic.h"
#include "runtime/support/Budget.h"
#include "runtime/term/Printer.h"

namespace rulec {

llvm::Expected<Terms> workOut(Operation Op, ArrayRef<Term> Operands,
                              const MethodLesson &How, const Workspace &W) {
  if (llvm::Error Fault = requirePolynomials(Operands))
    return Fault;
  Ring R(Operands, W);
  std::vector<RationalPolynomial> Values;
  Integer Denominator = 1;
  for (Term Next : Operands)
    Denominator = lcm(Denominator,
                      Values.emplace_back(toPolynomial(Next, R)).Denominator);
  if (Op == Operation::Factor)
    return Terms{R.toTerm(kroneckerFactor(Values[0].Numerator), Denominator)};

  auto Write = [&](unsigned Depth, StringRef Text, ArrayRef<Polynomial> Shown) {
    std::string &Out = *How.Explanation;
    Out.append(2 * Depth + 2, ' ');
    for (const Polynomial &Next : Shown) {
      auto [Before, After] = Text.split("{}");
      printTerm(Out += Before, R.toTerm(Next), W.Symbols);
      Text = After;
    }
    (Out += Text) += '\n';
    checkMemory(4 * Out.size() + W.Make.arena().bytes());
  };
  std::optional<Polynomial> Common;
  for (const auto &[Numerator, Own] : Values) {
    Polynomial Next = Numerator * exactQuotient(Denominator, Own);
    Common = !Common
                 ? Domain().normalize(Next)
                 : textbookGcd(*Common, Next, How.Method,
                               How.Explanation ? Narrator(Write) : Narrator());
  }
  return Terms{R.toTerm(RationalPolynomial::create(*Common, Denominator))};
}

} // namespace rulec
