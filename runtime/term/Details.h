// What a declaration can say of a symbol, beyond its form.

#pragma once

#include "runtime/support/LLVM.h"

#include <array>
#include <optional>
#include <string>
#include <vector>

namespace rulec {

/// The built-in sorts. Those of a module follow.
enum class Sort : uint32_t { Any, Real, Integer, Boolean, String, FirstOwn };

struct SortInfo {
  std::string Name;
  /// The other sorts whose terms it has, directly or not.
  std::vector<Sort> Includes;
};

struct Signature {
  std::vector<Sort> Arguments;
  Sort Result = Sort::Any;

  /// An associative symbol has any number of operands.
  Sort argument(size_t Index) const {
    return Arguments[std::min(Index, Arguments.size() - 1)];
  }
  bool operator==(const Signature &) const = default;
};

/// The argument Name is a name that is bound in the argument Scope.
struct Binder {
  uint8_t Name = 0, Scope = 0;

  bool operator==(const Binder &) const = default;
};

/// How tightly the built-in operators bind. No other operator has these values.
namespace precedence {
constexpr unsigned Statement = 20, Sum = 40, Product = 60, Power = 80,
                   Item = 100;
} // namespace precedence

struct OwnOperator {
  enum Fixity : uint8_t { Infix, InfixRight, Prefix, Postfix } Place = Infix;
  std::string Spelling;
  uint8_t Precedence = 0;

  bool isInfix() const { return Place <= InfixRight; }
  bool operator==(const OwnOperator &) const = default;
};

/// The text around the arguments of a symbol, in one notation.
struct Template {
  struct Slot {
    std::string Before;
    uint8_t Argument = 0;
    /// Whether a sum gets brackets here.
    bool IsSummand = false;
    /// In LaTeX: whether it has an index or exponent, or else has braces of its
    /// own.
    bool IsBase = false, IsGroup = false;
  };

  /// One for each argument, in the order in which they are written. None if the
  /// symbol is written as a call.
  std::vector<Slot> Slots;
  std::string End;
  /// Whether it has an argument at either end, as an infix operator has.
  bool IsOpen = false;
};

struct SymbolDetails {
  std::optional<Signature> Sorts;
  std::optional<Binder> Binds;
  std::optional<OwnOperator> Operator;
  /// As the author wrote it, with #1 for the first argument.
  std::string Latex;
  /// If not empty, the symbol is the head of the function of this name.
  std::string Function;

  // Worked out from the above.
  Template InText, InLatex, InMathML;
};

} // namespace rulec
