// A .rules file as it is written, before any name is looked up.

#pragma once

#include "compiler/source/Source.h"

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
  /// Optional is a term in square brackets.
  enum class Form : uint8_t { Number, Name, Variable, Optional, Group };

  /// What stands between it and the operand before it.
  Joint After = Joint::First;
  /// The sign of a relation, or `:=`.
  Name Relation;
  Form Kind = Form::Number;
  unsigned Minuses = 0;
  /// The spelling, without a variable's question mark or a group's brackets.
  Name Token;
  std::vector<Expr> Parts;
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

  Position where() const { return Operands.front().Token.Where; }
  StringRef text() const { return textOf(Operands); }
};

struct Attribute {
  Name Key;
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
};

struct Symbol : Header {
  /// Empty for a constant.
  Name Arity;
};

/// One of the ways in which a predicate can hold.
struct Predicate : Header {
  std::vector<Expr> Arguments, Guards;
};

struct Rule : Header {
  /// Its name for people.
  std::string Caption;
  Expr Left, Right;
  bool IsImplication;
  std::vector<Expr> Guards, Assumptions;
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
};

struct NamedStrategy : Header {
  std::vector<Name> Parameters;
  Strategy Body;
};

struct Test {
  Name Runs;
  Expr Input, Expected;
  std::vector<Expr> Conditions;
};

struct Translation {
  Name Language, English, Text;
};

struct File {
  std::vector<Import> Imports;
  std::vector<Symbol> Symbols;
  std::vector<Predicate> Predicates;
  /// The rules outside any ruleset.
  std::vector<Rule> Rules;
  std::vector<std::variant<Ruleset, Reverse, NamedStrategy>> Rulesets;
  std::vector<Test> Tests;
  std::vector<Translation> Translations;
  /// The comment that the file starts with.
  std::string Doc;
};

} // namespace rulec::ast
