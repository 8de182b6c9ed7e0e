#include "runtime/oracle/gcd/RemainderSequence.h"

#include "runtime/oracle/poly/Arithmetic.h"
#include "runtime/oracle/poly/Recursive.h"
#include "runtime/support/Budget.h"

namespace rulec {

/// Takes multiples of B off multiples of A until the degree is below B's, and
/// returns how often A was multiplied by Lead on the way.
static uint64_t reduceBy(Polynomial &A, const Polynomial &B,
                         const Polynomial &Lead, unsigned Var,
                         const Domain &D) {
  uint64_t Degree = B.degree(Var), Steps = 0;
  double Written = 0;
  for (uint64_t Top = 0; !A.isZero() && (Top = A.degree(Var)) >= Degree;
       ++Steps) {
    Polynomial Term = coefficientOf(A, Var, Top) *
                      Polynomial::variable(A.numVars(), Var, Top - Degree);
    // The quotient is not kept, but one that could not be is too long to pass.
    uint64_t Words = Term.size() * (2 + Term.coefficientBits() / 64);
    checkPolynomialWords(Written += double(Words));
    checkDeadline();
    A = D.reduce(A * Lead - Term * B);
  }
  return Steps;
}

Polynomial pseudoRemainder(Polynomial A, const Polynomial &B, unsigned Var,
                           const Domain &D) {
  if (A.isZero() || A.degree(Var) < B.degree(Var))
    return A;
  Polynomial Lead = leadingCoefficient(B, Var);
  uint64_t Missing = A.degree(Var) - B.degree(Var) + 1;
  Missing -= reduceBy(A, B, Lead, Var, D);
  return A.isZero() ? A : D.multiply(A, D.power(Lead, Missing));
}

std::optional<RemainderKind> remainderKindOf(GcdAlgorithm Algorithm) {
  switch (Algorithm) {
  case GcdAlgorithm::Euclid:
    return RemainderKind::Euclid;
  case GcdAlgorithm::Primitive:
    return RemainderKind::Primitive;
  case GcdAlgorithm::Subresultant:
    return RemainderKind::Subresultant;
  default:
    return std::nullopt;
  }
}

RemainderSequence::RemainderSequence(Polynomial A, Polynomial B, unsigned Var,
                                     RemainderKind Kind, Contents Content)
    : Previous(std::move(A)), Current(std::move(B)), Var(Var), Kind(Kind),
      Content(Content), Lead(Polynomial::constant(Previous.packing(), 1)),
      Principal(Lead) {}

Polynomial RemainderSequence::principalCoefficient() const {
  const Domain &D = Content.Options.Coefficients;
  uint64_t Gap = Previous.degree(Var) - Current.degree(Var);
  if (Gap == 0)
    return Principal;
  return D.divide(D.power(leadingCoefficient(Current, Var), Gap),
                  D.power(Principal, Gap - 1));
}

bool RemainderSequence::advance() {
  const Domain &D = Content.Options.Coefficients;
  if (Current.degree(Var) == 0)
    return false;
  Polynomial Next = Previous;
  if (Kind == RemainderKind::Primitive)
    reduceBy(Next, Current, leadingCoefficient(Current, Var), Var, D);
  else
    Next = pseudoRemainder(std::move(Next), Current, Var, D);
  if (Next.isZero())
    return false;
  if (Kind == RemainderKind::Primitive)
    Next = Content.primitivePart(Next, Var);
  if (Kind == RemainderKind::Subresultant) {
    uint64_t Gap = Previous.degree(Var) - Current.degree(Var);
    Next = D.divide(Next, D.multiply(Lead, D.power(Principal, Gap)));
    Principal = principalCoefficient();
    Lead = leadingCoefficient(Current, Var);
  }
  Previous = std::exchange(Current, std::move(Next));
  return true;
}

/// The variable in which the sequence is shortest.
static unsigned lowestDegreeVariable(const Polynomial &A, const Polynomial &B) {
  Exponents Degrees = A.degrees();
  for (auto [Degree, InB] : llvm::zip(Degrees, B.degrees()))
    Degree = std::max(Degree, InB) - 1; // An absent variable wraps to the top.
  return std::ranges::min_element(Degrees) - Degrees.begin();
}

Polynomial remainderSequenceGcd(const Polynomial &A, const Polynomial &B,
                                RemainderKind Kind, Contents Content) {
  const Domain &D = Content.Options.Coefficients;
  unsigned Var = lowestDegreeVariable(A, B);
  if (A.degree(Var) < B.degree(Var))
    return remainderSequenceGcd(B, A, Kind, Content);
  Polynomial ContentA = Content.in(A, Var), ContentB = Content.in(B, Var);
  RemainderSequence Sequence(D.divide(A, ContentA), D.divide(B, ContentB), Var,
                             Kind, Content);
  while (Sequence.advance())
    ;
  return D.multiply(Content.of({ContentA, ContentB}),
                    Content.primitivePart(Sequence.current(), Var));
}

} // namespace rulec
