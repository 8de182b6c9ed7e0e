// What both readers of terms, the runtime's and the compiler's, say of a fault.

#pragma once

#include "runtime/term/SymbolTable.h"
#include "runtime/term/read/Lexer.h"

#include <optional>
#include <string>

namespace rulec {

/// The symbol among Candidates that takes this many arguments.
std::optional<Symbol> symbolTaking(ArrayRef<Symbol> Candidates,
                                   size_t Arguments);

/// The symbol that `and`, `or` or `not` stands for as an operator: the module's
/// own, if it has one.
Symbol connectiveNamed(StringRef Word, const SymbolTable &Symbols);

/// Whether `not` is an operator before this text, and no unknown, as it is in
/// not - 1.
bool startsNegatedOperand(StringRef After);

/// For a name that is a function, but takes another number of arguments.
std::string wrongArityMessage(StringRef Name, ArrayRef<Symbol> Candidates,
                              size_t Given);

/// For a name before brackets that is neither a function nor an unknown.
std::string undeclaredFunctionMessage(StringRef Name, StringRef Brackets,
                                      size_t Arguments,
                                      const SymbolTable &Symbols,
                                      bool CanDeclare = true);

/// For Numerator/Divisor directly followed by Factor, as in 1/2x.
std::string ambiguousDivisionMessage(StringRef Numerator, StringRef Divisor,
                                     StringRef Factor);

/// If a number and the text right after it could be one number as well as a
/// product, as in 2e-3, 0xFF or 0.1(6).
std::optional<std::string> ambiguousNumberMessage(StringRef Number,
                                                  StringRef After);

std::string missingOperatorMessage(StringRef Before, StringRef After);
/// For a comma between a number and a text that starts with a digit.
std::string decimalCommaMessage(StringRef Before, StringRef After,
                                bool HasOption = false);
/// For what could be meant in two ways, each of which can be written.
std::string ambiguityMessage(const llvm::Twine &First,
                             const llvm::Twine &Second);
/// For a connective of German.
std::string foreignWordMessage(StringRef Word);
/// For a sign or a command that is not known.
std::string strangerMessage(StringRef Text);
constexpr char EmptyBoxMessage[] = "a box is still empty";
/// For a term with a name such as xy, whose letters are unknowns of it too. The
/// symbols before FirstUnknown are a module's.
std::optional<std::string> joinedNameMessage(Term T, const SymbolTable &Symbols,
                                             uint32_t FirstUnknown);
std::string latexMessage(bool HasFromOption);
std::string unexpectedCharacterMessage(StringRef Text);
/// For a token that cannot follow the one before it. Rest is the text after it.
std::string unexpectedTokenMessage(Token Previous, Token Current,
                                   StringRef Rest, bool WantsOperand,
                                   bool IsPlain = true);

} // namespace rulec
