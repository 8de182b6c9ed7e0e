// All that is built in about sin, log, abs and the like: one entry for each.

#pragma once

#include "runtime/oracle/number/Interval.h"
#include "runtime/oracle/number/Range.h"
#include "runtime/term/Symbol.h"

#include <array>

namespace rulec {

/// In the order of the table. From Coth on, a function is a built-in symbol,
/// whose name is not reserved. Images rely on their order, so a new one goes
/// last.
enum class Function : uint8_t {
  Sin,
  Cos,
  Tan,
  Cot,
  Sec,
  Csc,
  Asin,
  Acos,
  Atan,
  Sinh,
  Cosh,
  Tanh,
  Exp,
  Ln,
  Sqrt,
  Abs,
  Root,
  Log,
  Factorial,
  Coth,
  Sech,
  Csch,
  Asinh,
  Acosh,
  Atanh,
  Floor,
  Ceil,
  Sign,
};

/// The arguments at which a function has a real value.
enum class FunctionDomain : uint8_t {
  All,
  NotZero,
  Positive,
  NotNegative,
  FromOne,
  /// From -1 to 1, with the ends and without them.
  Closed,
  Open,
  SineNotZero,
  CosineNotZero,
  /// That of a root, of a logarithm with a base, or of the factorial.
  Special,
};

/// The marks around and between the arguments of a function that has a sign of
/// its own.
struct Layout {
  struct Marks {
    std::string_view Open, Between, Close;
    /// Whether the second argument is written first.
    bool Swaps = false;
  };

  Marks Latex, MathML;
  /// The first argument gets brackets if it is a sum, or anything but a name.
  enum { Bare, Summand, Tight } First = Bare;
};

struct FunctionInfo {
  Function Id;
  /// Its names in plain text, which are different symbols to a rule.
  std::array<StringRef, 2> Names;
  /// What pupils and LaTeX may write besides, with spaces between.
  StringRef Spellings;
  FunctionDomain Domain;
  /// Certified values, for one argument.
  Interval (*Enclose)(const Interval &);
  /// What is plain to see of its values from those of its argument.
  Range (*Values)(const Range &);
  std::optional<Layout> Typeset;
  unsigned Arity = 1;

  /// Nothing if each module adds its names to its own table.
  std::optional<Symbol> builtinSymbol() const;
};

ArrayRef<FunctionInfo> allFunctions();
inline const FunctionInfo &infoOf(Function F) {
  return allFunctions()[size_t(F)];
}
/// The plain name of the function that has this name or spelling, or else
/// nothing.
StringRef functionSpelt(StringRef Word);

} // namespace rulec
