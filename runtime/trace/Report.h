// Writing answers for people and for programs.

#pragma once

#include "runtime/engine/Engine.h"
#include "runtime/syntax/Printer.h"

namespace rulec {

/// An answer with all that it takes to write it.
struct Report {
  const Module &M;
  const SymbolTable &Symbols;
  const RunOptions &Options;
  /// The input as it was given.
  StringRef InputText;
  const Answer &Result;
};

/// The derivation, if it is traced, and then "RESULT if A != 0, B != 0".
void writeText(std::string &Out, const Report &R, bool Colour);
void writeResultLine(std::string &Out, Term Result, ArrayRef<Term> Conditions,
                     const SymbolTable &Symbols);

/// A line for each step, under the headings of their phases.
void writeSteps(std::string &Out, const Module &M, ArrayRef<Step> Steps,
                const SymbolTable &Symbols, bool Colour);

/// The rule's name, its doc comment or else its identity, and what it assumes.
std::string explain(const Module &M, const Step &S, const SymbolTable &Symbols);
/// The rule as an identity in the step's direction, as in "6 = 2*3".
std::string describeStep(const Module &M, const Step &S,
                         const SymbolTable &Symbols,
                         const Notation &Style = PlainText);
/// The part of a step's result that is new.
Highlight changedPart(const Step &S);

} // namespace rulec
