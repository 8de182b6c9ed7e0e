#include "runtime/algebra/NormalForm.h"

#include "runtime/algebra/Divisors.h"
#include "runtime/algebra/Fingerprint.h"
#include "runtime/algebra/Fraction.h"
#include "runtime/algebra/LongSums.h"
#include "runtime/oracle/poly/Arithmetic.h"
#include "runtime/term/Binders.h"
#include "runtime/term/Printer.h"
#include "runtime/term/Traversal.h"

namespace rulec {
namespace {

/// What to collect factors of while normalising.
enum class Collect { Nothing, Lost, Divisors };

class Normalizer {
public:
  Normalizer(const Workspace &W, Collect Wanted) : W(W), Wanted(Wanted) {}

  /// With IsCondition, the factors of the result's numerator are collected too.
  Term normalize(Term T, DirectForm Form = DirectForm::Fraction,
                 bool IsCondition = false) {
    return normalizeArithmetic(withNormalKernels(T), Form, IsCondition);
  }
  /// Collects the factors of what T divides by, and expands nothing else.
  void collectDivisors(Term T);
  bool sawKernels() const { return SawKernels; }
  Terms &factors() { return Factors; }

private:
  Term withNormalKernels(Term T);
  Term normalizeArithmetic(Term T, DirectForm Form, bool IsCondition);

  const Workspace &W;
  Collect Wanted;
  Terms Factors;
  bool SawKernels = false;
};

} // namespace

Term Normalizer::withNormalKernels(Term Root) {
  if (!anySubterm(Root, isKernel))
    return Root;
  SawKernels = true;
  // A binder stays as it is, since what it cancels inside could not be stated
  // outside.
  auto IsBinder = [&](Term T) {
    return W.Symbols.hasBinders() && bindingOf(T);
  };
  auto Parts = [&](Term T) {
    return IsBinder(T) ? ArrayRef<Term>() : T.args();
  };
  return foldTerm<Term>(
      Root, Parts, [&](Term T, MutableArrayRef<Term> Arguments) {
        if (Arguments.empty())
          return T;
        if (!isKernel(T))
          return W.Make.rebuild(T, Arguments);
        for (Term &Argument : Arguments)
          Argument = normalizeArithmetic(Argument, DirectForm::Fraction, false);
        Term Kernel = W.Make.rebuild(T, Arguments);
        if (!Kernel.symbol().isCommutative() || !isKernel(Kernel))
          return Kernel;
        Terms Sorted(Kernel.args().begin(), Kernel.args().end());
        std::ranges::sort(Sorted, [&](Term A, Term B) {
          return compareTerms(A, B, W.Symbols) < 0;
        });
        return W.Make.rebuild(Kernel, Sorted);
      });
}

static Term toTerm(Fraction Value, DirectForm Form, const Ring &R) {
  if (R.startsNegative(Value.Den))
    Value = {-std::move(Value.Num), -std::move(Value.Den)};
  auto Write = [&](const Polynomial &P) {
    return Form == DirectForm::Factored ? R.toTerm(factor(P)) : R.toTerm(P);
  };
  Term Numerator = Write(Value.Num);
  return Value.Den.isOne()
             ? Numerator
             : R.workspace().Make.quotient(Numerator, Write(Value.Den));
}

Term Normalizer::normalizeArithmetic(Term T, DirectForm Form,
                                     bool IsCondition) {
  if (Form == DirectForm::Fraction && !IsCondition && isWidePolynomial(T))
    return expandInPieces(T, true, W);
  Ring R(T, W, true);
  std::vector<Polynomial> Found;
  EvaluationOptions Options;
  if (Wanted != Collect::Nothing)
    (Wanted == Collect::Lost ? Options.Lost : Options.Divisors) = &Found;
  Fraction Value = evaluate(T, R, Options);
  if (IsCondition)
    Found.push_back(Value.Num);
  for (const Polynomial &P : Found) {
    Factorization Parts = factor(P);
    R.normalizeSigns(Parts);
    for (const Factor &Part : Parts.Factors)
      Factors.push_back(R.toTerm(Part.Base));
  }
  return toTerm(std::move(Value), Form, R);
}

void Normalizer::collectDivisors(Term Root) {
  Terms Divisors;
  for (Terms Pending = {withNormalKernels(Root)}; !Pending.empty();) {
    Term T = Pending.pop_back_val();
    ArrayRef<Term> Operands = arithmeticOperands(T);
    if (!Operands.empty() &&
        (T.is(sym::Div) || (T.is(sym::Pow) && T[1].sign() < 0))) {
      Divisors.push_back(Operands.back());
      Operands = Operands.drop_back();
    }
    llvm::append_range(Pending, Operands);
  }
  for (Term Factor : factorsAsWritten(Divisors))
    normalizeArithmetic(Factor, DirectForm::Fraction, true);
}

static Terms sortedSet(Terms Factors, const Workspace &W) {
  if (Factors.size() <= 1)
    return Factors;
  using Printed = std::pair<std::string, Term>;
  SmallVector<Printed, 4> ByText;
  for (Term T : Factors)
    ByText.emplace_back(toString(T, W.Symbols), T);
  std::ranges::sort(ByText, {}, &Printed::first);
  Factors.clear();
  for (size_t I = 0; I < ByText.size(); ++I)
    if (I == 0 || ByText[I].first != ByText[I - 1].first)
      Factors.push_back(ByText[I].second);
  return Factors;
}

NormalForm normalForm(Term T, DirectForm Form, const Workspace &W) {
  if (Form == DirectForm::Polynomial) {
    if (isWidePolynomial(T))
      return {expandInPieces(T, false, W), {}};
    Ring R(T, W);
    return {R.toTerm(toPolynomial(T, R)), {}};
  }
  Normalizer Worker(W, Collect::Lost);
  Term Value = Worker.normalize(T, Form);
  Terms &Conditions = Worker.factors();
  // A kernel that cancels takes the denominators of its arguments with it.
  if (Worker.sawKernels())
    Conditions.append(
        without(excludedFactors(T, W), excludedFactors(Value, W)));
  return {Value, sortedSet(std::move(Conditions), W)};
}

bool hasDirectForm(Term T, DirectForm Form, const SymbolTable &Symbols) {
  // Only the rules know which conditions cannot be stated outside a binder.
  return Form == DirectForm::Polynomial
             ? !anySubterm(T, isKernel) && isPolynomial(T)
             : !Symbols.hasBinders() || !anySubterm(T, isBindingMark);
}

Term normalFraction(Term T, const Workspace &W) {
  return Normalizer(W, Collect::Nothing).normalize(T);
}

bool isIdenticallyZero(Term T, const Workspace &W) {
  return fingerprint(T).value_or(0) == 0 && normalFraction(T, W) == Zero;
}

void checkDenominators(Term T, const Workspace &W) {
  if (!fingerprint(T))
    normalFraction(T, W);
}

Terms vanishingFactors(ArrayRef<Term> NonZero, const Workspace &W) {
  Normalizer Worker(W, Collect::Divisors);
  for (Term Factor : factorsAsWritten(NonZero))
    Worker.normalize(Factor, DirectForm::Fraction, true);
  return sortedSet(std::move(Worker.factors()), W);
}

Terms excludedFactors(Term T, const Workspace &W) {
  Normalizer Worker(W, Collect::Divisors);
  checkDenominators(T, W);
  Worker.collectDivisors(T);
  return sortedSet(std::move(Worker.factors()), W);
}

} // namespace rulec
