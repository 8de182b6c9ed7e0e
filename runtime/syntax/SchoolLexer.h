// The tokens of what pupils type.

#pragma once

#include "runtime/term/SymbolTable.h"

namespace rulec {

struct SchoolToken {
  enum class Kind {
    Nothing,
    Number,
    Name,
    Function,
    /// Between operands, or a sign: + - ± * / , a relation or a connective.
    Operator,
    Power,
    Superscript,
    /// ( [ { |
    Open,
    Other
  };
  Kind Is = Kind::Nothing;
  StringRef Text;
  /// In plain notation. Empty for a number that could be read in two ways.
  std::string Plain;
};

/// The token that starts Text. Previous is the one before it.
SchoolToken scanSchoolToken(StringRef Text, StringRef Previous,
                            const SymbolTable &Symbols,
                            ArrayRef<std::string> Unknowns);

} // namespace rulec
