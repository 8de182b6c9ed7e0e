// The oracle's operations on terms, for `oracle` clauses and `rulec poly`.

#pragma once

#include "runtime/algebra/Ring.h"
#include "runtime/builtins/Builtins.h"

#include "llvm/Support/Error.h"

namespace rulec {

/// An error that is the fault of one operand.
class OperandError : public llvm::ErrorInfo<OperandError> {
public:
  static inline char ID = 0;

  OperandError(size_t Operand, const char *Message)
      : Operand(Operand), Message(Message) {}
  void log(llvm::raw_ostream &Out) const override { Out << Message; }
  std::error_code convertToErrorCode() const override {
    return llvm::inconvertibleErrorCode();
  }

  size_t Operand;
  const char *Message;
};

inline llvm::Error refuse(size_t Operand, const char *Message) {
  return llvm::make_error<OperandError>(Operand, Message);
}

/// The first Results results of Op, or an OperandError if it does not apply.
/// The numbers of operands and results suit the operation.
llvm::Expected<Terms> consult(Operation Op, ArrayRef<Term> Operands,
                              size_t Results, const Workspace &W,
                              const GcdOptions &Options = {});

/// An OperandError for the first operand that is not a polynomial.
llvm::Error requirePolynomials(ArrayRef<Term> Operands);

/// Whether the last of this many operands names the main variable.
bool namesVariable(Operation Op, size_t Operands);

/// The same on polynomials of R, without such a last operand. The main variable
/// is R's first; HasVariable tells whether it was named.
llvm::Expected<Terms> consult(Operation Op,
                              MutableArrayRef<RationalPolynomial> Operands,
                              bool HasVariable, size_t Results, const Ring &R,
                              const GcdOptions &Options);

} // namespace rulec
