// A .rules file as it is written, before any name is looked up.

#pragma once

#include "compiler/Source.h"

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
    Power,
    Adjacent
  };
  enum class Form : uint8_t { Number, Name, Variable, Optional, Group };

  /// What stands between it and the operand before it.
  Joint After = Joint::First;
  Form Kind = Form::Number;
  unsigned Minuses = 0;
  /// The spelling, without a variable's question mark or a group's brackets.
  Name Token;
  std::vector<Expr> Parts;
  std::string Superscript;
  /// Its bytes in the source, signs included.
  StringRef Text;
};

/// A row of operands, without precedence.
struct Expr {
  std::vector<Operand> Operands;

  Position where() const { return Operands.front().Token.Where; }
  StringRef text() const {
    const char *Begin = Operands.front().Text.begin();
    return {Begin, size_t(Operands.back().Text.end() - Begin)};
  }
};

/// A predicate if Comparison is empty.
struct Guard {
  Expr Left;
  Name Comparison;
  Expr Right;
};

struct Attribute {
  Name Key, Value;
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

struct Rule : Header {
  Expr Left, Right;
  std::vector<Guard> Guards, Assumptions;
};

struct Use {
  Name Target;
};

struct Calc {
  Operand::Joint Operator;
  Position Where;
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
    Phase
  };

  Form Kind = Form::Reference;
  /// The name referred to, the combinator's, or the phase's text.
  Name Token;
  std::vector<Strategy> Operands;
  Expr Pattern;
  std::vector<Guard> Guards;
};

struct Clause {
  /// given, oracle, target, via or then.
  Name Keyword;
  std::vector<Name> Results;
  Expr Term;
  /// Those of a target are its assumptions.
  std::vector<Guard> Guards;
  Strategy Body;
};

struct Reverse : Header {
  std::vector<Clause> Clauses;
};

struct NamedStrategy : Header {
  Strategy Body;
};

struct Test {
  Name Runs;
  Expr Input, Expected;
  std::vector<Guard> Conditions;
};

struct File {
  std::vector<Import> Imports;
  std::vector<Symbol> Symbols;
  /// The rules outside any ruleset.
  std::vector<Rule> Rules;
  std::vector<std::variant<Ruleset, Reverse, NamedStrategy>> Rulesets;
  std::vector<Test> Tests;
  /// The comment that the file starts with.
  std::string Doc;
};

} // namespace rulec::ast
