// A finished run as a plain value. All the algebra that showing it takes is
// done here, so that the writers only format.

#pragma once

#include "runtime/rewrite/Engine.h"

namespace rulec {

/// Unknowns and their values.
using WrittenPoint = std::vector<std::pair<std::string, std::string>>;
WrittenPoint writeUp(ArrayRef<std::pair<Term, Term>> Point,
                     const SymbolTable &Symbols);

struct WrittenConditions {
  /// Terms that must not be zero, and all conditions as a teacher writes them.
  Terms NonZero, Where;
  /// Those that follow a result in plain text.
  Terms InText;
};

struct WrittenLine;

struct WrittenSide {
  const SideCalculation *Calculation;
  std::vector<WrittenLine> Lines;
  /// As in a Report.
  Terms Equations;
};

/// One step or several, which it refers to.
struct WrittenLine {
  ArrayRef<Step> Steps;
  /// What they assume: as terms that must not be zero, and as statements.
  std::vector<Term> NonZero, Assumed;
  /// A line for each step, if there are several.
  std::vector<WrittenLine> Parts;
  /// Only a single step has them.
  std::vector<WrittenSide> Sides;

  ArrayRef<WrittenLine> unfolded() const {
    return Parts.empty() ? ArrayRef<WrittenLine>(*this) : arrayRef(Parts);
  }
  Term result() const { return Steps.back().After; }
  /// Without what is set aside.
  Term written() const { return Steps.back().written(); }
};
using WrittenLines = std::vector<WrittenLine>;

/// It refers to the answer.
struct Report {
  const Answer &Result;
  RunOptions Options;
  /// The input as a trace states it.
  std::string InputText;
  ArrayRef<Term> Facts;
  WrittenConditions Conditions;
  WrittenLines Lines;
  /// If some step cites an equation of a system: those that have a number, in
  /// order.
  Terms Equations;
  ArrayRef<SearchOutcome> Searches;
  /// If the answer has been checked: whether it is proved.
  std::optional<bool> IsProved;
};

/// How an explanation cites the equation that a variable stands for, as in
/// {#?e}.
constexpr StringRef CitationMark = "#?";
/// How it quotes a factor, which has brackets if it is a sum.
constexpr StringRef FactorMark = "*?";

/// If it is ForText, only InText need be there.
WrittenConditions writeUp(ArrayRef<Term> Conditions, WritingStyle Style,
                          const Workspace &W, bool ForText = false);
/// With Unfolds, each step is a line of its own.
WrittenLines writeUp(ArrayRef<Step> Steps, const Module &M, WritingStyle Style,
                     const Workspace &W, bool Unfolds = false);
Report writeUp(const Answer &Result, const RunOptions &Options,
               std::string InputText, Engine &Core, bool Unfolds = false,
               bool ForText = false);

} // namespace rulec
