// A .rules file as it is written, before any name is looked up.

#pragma once

#include "compiler/source/Source.h"

#include <optional>
#include <variant>

namespace rulec::ast {

struct Name {
  std::string Text;
  Position Where;
};

struct Expr;

struct Operand {
  enum class Joint : uint8_t {
    First,
    Plus,
    Minus,
    Times,
    Divide,
    Obelus,
    Power,
    Adjacent,
    Relation
  };
  /// Square is an optional part or a list. Signs are operators of the author's.
  enum class Form : uint8_t {
    Number,
    Name,
    Variable,
    Square,
    Group,
    String,
    Signs
  };

  /// What stands between it and the operand before it.
  Joint After = Joint::First;
  /// The sign of a relation, or `:=`.
  Name Relation;
  Form Kind = Form::Number;
  unsigned Minuses = 0;
  /// The spelling, without a variable's question mark, quotes or brackets.
  Name Token;
  /// What is in the brackets, before and after a colon.
  std::vector<Expr> Parts, Body;
  std::string Superscript;
  /// Its bytes in the source, signs included.
  StringRef Text;
};

inline StringRef textOf(ArrayRef<Operand> Row) {
  const char *Begin = Row.front().Text.begin();
  return {Begin, size_t(Row.back().Text.end() - Begin)};
}

/// A term or a guard as a row of operands, without precedence.
struct Expr {
  std::vector<Operand> Operands;
  /// In a list: whether two dots stand before it.
  bool IsRest = false;
  /// For a guard: the title after `as`.
  std::optional<Name> Title;

  Position where() const { return Operands.front().Token.Where; }
  StringRef text() const { return textOf(Operands); }
};

/// Calls Visit on each operand, at any depth.
inline void forEachOperand(const Expr &E,
                           function_ref<void(const Operand &)> Visit) {
  for (const Operand &Next : E.Operands) {
    Visit(Next);
    for (const Expr &Part : llvm::concat<const Expr>(Next.Parts, Next.Body))
      forEachOperand(Part, Visit);
  }
}

inline bool hasVariable(ArrayRef<Expr> All, StringRef Name) {
  bool Found = false;
  for (const Expr &Next : All)
    forEachOperand(Next, [&](const Operand &Own) {
      Found |= Own.Kind == Operand::Form::Variable && Own.Token.Text == Name;
    });
  return Found;
}

struct Attribute {
  Name Key;
  /// A text has its quotes.
  std::vector<Name> Values;
};

/// What every named declaration has.
struct Header {
  Name Title;
  std::string Doc;
  std::vector<Attribute> Attributes;
};

struct Import {
  Name Target;
  bool IsPath;
  /// Empty for a plain import.
  Name Alias;
};

struct Symbol : Header {
  /// Empty for a constant, and for a symbol with sorts.
  Name Arity;
  /// Those of the arguments, and then that of the result.
  std::vector<Name> Sorts;
};

/// One case of a predicate, a function or a view; or their sorts.
struct Case : Header {
  enum class Of : uint8_t { Predicate, Function, View } Kind;
  std::vector<Expr> Arguments, Guards;
  /// A function's value, or a view's pattern.
  Expr Value;
  /// If not empty, the arguments are sorts too.
  Name ResultSort;
};

struct Rule : Header {
  /// Its name for people.
  std::string Caption;
  Expr Left, Right;
  bool IsImplication;
  std::vector<Expr> Guards, Assumptions;
};

/// What a symbol stands for, or what a function promises.
struct Meaning {
  Expr Equation;
  std::vector<Expr> Guards;
};

struct Use {
  Name Target;
  std::vector<Attribute> Attributes;
};

struct Calc {
  /// In ASCII.
  Name Operator;
  std::vector<Attribute> Attributes;
};

struct Ruleset : Header {
  std::vector<std::variant<Rule, Use, Calc>> Members;
};

struct Strategy {
  enum class Form : uint8_t {
    Reference,
    Combinator,
    Union,
    Sequence,
    Choice,
    When,
    Phase,
    Search
  };

  Form Kind = Form::Reference;
  /// The name referred to, the combinator's, the phase's text, or a search's
  /// bound.
  Name Token;
  std::vector<Strategy> Operands;
  Expr Pattern;
  std::vector<Expr> Guards;
  /// What a search minimises, if anything.
  Expr Cost;
};

struct Clause {
  /// given, oracle, target, via or then.
  Name Keyword;
  std::vector<Name> Results;
  Expr Term;
  /// Those of a target are its assumptions.
  std::vector<Expr> Guards;
  Strategy Body;
};

struct Reverse : Header {
  std::vector<Clause> Clauses;
  /// They see the variables of the clauses.
  std::vector<Rule> Rules;
};

struct NamedStrategy : Header {
  std::vector<Name> Parameters;
  Strategy Body;
};

/// It has rules or an alternative, and is named as what it extends.
struct Extension : Ruleset {
  std::optional<Strategy> Alternative;
};

struct Test {
  /// Empty if the input is calculated as a function's value is.
  Name Runs;
  Expr Input, Expected;
  std::vector<Expr> Conditions;
};

struct Translation {
  Name Language, English, Text;
};

struct File {
  std::vector<Import> Imports;
  std::vector<Name> Exports;
  std::vector<Header> Sorts;
  std::vector<Symbol> Symbols;
  std::vector<Case> Cases;
  /// The rules outside any ruleset.
  std::vector<Rule> Rules;
  std::vector<std::variant<Ruleset, Reverse, NamedStrategy>> Rulesets;
  std::vector<Extension> Extensions;
  std::vector<Name> Tidying;
  std::vector<Meaning> Meanings;
  std::vector<Test> Tests;
  std::vector<Translation> Translations;
  /// The comment that the file starts with.
  std::string Doc;
};

} // namespace rulec::ast
