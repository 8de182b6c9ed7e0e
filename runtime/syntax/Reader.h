// Reading terms as people type them, in linear time and without recursion.

#pragma once

#include "runtime/term/Builder.h"
#include "runtime/term/SymbolTable.h"

#include "llvm/Support/Error.h"

namespace rulec {

constexpr size_t DefaultMaxNesting = 2'000'000;

struct InputNotation {
  enum Kind : uint8_t { Text, School, Latex } Form = Text;
  /// Beyond Text: the longer names, and e or i, that are one unknown each.
  std::vector<std::string> Unknowns;

  static std::optional<Kind> named(StringRef Name) {
    constexpr StringRef Names[] = {"text", "school", "latex"};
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
  /// Matrices do not commute as factors do, so a product of lists is refused,
  /// unless it stands in a trace.
  bool MultipliesLists = false;
};

/// New bare names become constants of Symbols. A fault is a TextError; brackets
/// deeper than MaxNesting throw LimitReached.
llvm::Expected<Term> readTerm(StringRef Text, SymbolTable &Symbols,
                              Builder Make, const ReadOptions &Options = {});

/// Whether a line holds only spaces or a comment.
bool isBlankLine(StringRef Line);

} // namespace rulec
