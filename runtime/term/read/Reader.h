// Reading terms as people type them, in linear time and without recursion.

#pragma once

#include "runtime/support/Limits.h"
#include "runtime/term/Builder.h"
#include "runtime/term/SymbolTable.h"

#include "llvm/Support/Error.h"

namespace rulec {

struct InputNotation {
  enum Kind : uint8_t { Text, School, Latex } Form = Text;
  /// The longer names, and e or i, that are one unknown each.
  std::vector<std::string> Unknowns;
  /// Whether 0,5 is a half. Then a semicolon separates as a comma does.
  bool HasDecimalComma = false;
  /// The words of the reader's language that count as `and` and `or` do.
  std::string And, Or;
  /// Whether log without a base has the base 10, and not e.
  bool HasCommonLogarithm = false;

  static constexpr StringRef Names[] = {"text", "school", "latex"};
  static std::optional<Kind> named(StringRef Name) {
    const StringRef *Found = llvm::find(Names, Name);
    return Found == std::end(Names) ? std::nullopt
                                    : std::optional(Kind(Found - Names));
  }
};

struct ReadOptions {
  size_t MaxNesting = DefaultMaxNesting;
  /// Nothing where the user has no choice, so that no message offers one.
  std::optional<InputNotation> From;
  /// Whether the symbols come from a module, which could declare more.
  bool HasModule = true;
  /// Matrices do not commute as factors do, so a product of lists becomes this
  /// symbol. Without one it is refused, unless it stands in a trace.
  std::optional<Symbol> ListProduct;
  bool MultipliesLists = false;
  /// Whether it is an input, whose sorts and bound names are checked.
  bool IsChecked = true;
};

/// New bare names become constants of Symbols. A fault is a TextError; brackets
/// deeper than MaxNesting throw LimitReached.
llvm::Expected<Term> readTerm(StringRef Text, SymbolTable &Symbols,
                              Builder Make, const ReadOptions &Options = {});

/// The text with '+ -' for each '+-', if it has one that the notation reads as
/// ±.
std::optional<std::string> withoutPlusMinus(StringRef Text,
                                            const InputNotation &From);
constexpr char PlusMinusQuestion[] =
    "does '+-' stand for plus or minus? If not, write '-' alone";

/// Whether a line holds only spaces or a comment.
bool isBlankLine(StringRef Line);

} // namespace rulec
