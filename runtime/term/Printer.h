// Writing terms. One walk decides on brackets and signs for every notation.

#pragma once

#include "runtime/term/SymbolTable.h"

#include <string>
#include <string_view>

namespace rulec {

/// The spelling of a term's parts.
struct Notation {
  using Text = std::string_view;
  struct Around {
    Text Open, Close;
  };
  struct Binary {
    Text Open, Between, Close;
  };

  Text Plus, Minus, Negate, Times, Comma;
  /// The relations and connectives, in the order of their symbols.
  std::array<Text, 9> Statements;
  /// Between the lines of a derivation: equal, equivalent, implies, follows
  /// from.
  std::array<Text, 4> Links;
  Around Brackets, Number, Highlight;
  Binary Fraction, Power;
  /// Whether fractions and exponents group their parts without brackets.
  bool IsStacked;
  void (*AppendName)(std::string &Out, StringRef Name, bool IsFunction);

  /// Its marks for the functions that have signs of their own, if it has any.
  Layout::Marks Layout::*Marks;
  /// If set, it stands for Times where a book writes no dot.
  std::optional<Text> Beside;
  Around Struck;
  /// Its templates for the symbols that have a notation of their own.
  Template SymbolDetails::*Own = &SymbolDetails::InText;
  /// Around the number of an equation.
  Around Label = {"(", ") "};

  Text statement(Symbol S) const {
    return Statements[S.index() - sym::Equal.index()];
  }
};

/// ASCII but for names, with explicit *. It reads back as the same term, but
/// see Signs.h. A highlight is a terminal's colour.
extern const Notation PlainText;

/// Some operands of the subterm at a path, or all of it if Count is zero.
struct Highlight {
  Path Where;
  uint32_t First = 0, Count = 0;
};

struct PrintOptions {
  const Notation *Style = &PlainText;
  const Highlight *Marked = nullptr;
  /// If set, a summand (-a)/b is written so, and reads back as just that.
  bool IsLiteral = false;
  /// Whether 3/4 is written 0.75.
  bool HasDecimals = false;
  /// Nodes that are about to be cancelled.
  ArrayRef<Term> Struck;
  /// The equations of a system that get their numbers in front.
  ArrayRef<Term> Numbered;
};

/// I, II and so on, for the equation at an index.
std::string equationNumber(size_t Index);

/// A text is copied as it grows, and again on its way out, so it may take a
/// quarter of the budget's memory.
void checkTextSize(size_t Bytes);

/// Throws LimitReached if Out passes the budget's memory, as a term with much
/// sharing can make it.
void printTerm(std::string &Out, Term T, const SymbolTable &Symbols,
               const PrintOptions &Options = {});

inline std::string toString(Term T, const SymbolTable &Symbols,
                            const PrintOptions &Options = {}) {
  std::string Out;
  printTerm(Out, T, Symbols, Options);
  return Out;
}

} // namespace rulec
