// The signs of calculus as books print them, in the school and LaTeX notations:
// limits, sums and integrals, with what stands above and below them.

#pragma once

#include "runtime/term/read/Lexer.h"

namespace rulec {

/// Sign is the sign itself, such as \lim. The token takes in its bounds.
Token scanLimit(StringRef Sign, const Vocabulary &V);
Token scanSum(StringRef Sign, const Vocabulary &V);
Token scanIntegral(StringRef Sign, const Vocabulary &V);

/// For signs such as ∞ and °, if the module declares the constant.
std::optional<Token> declaredConstant(StringRef Sign, StringRef Name,
                                      const Vocabulary &V);

} // namespace rulec
