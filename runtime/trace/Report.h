// Writing answers for people and for programs.

#pragma once

#include "runtime/engine/Engine.h"
#include "runtime/trace/Describe.h"

namespace rulec {

/// An answer with all that it takes to write it.
struct Report : Presentation {
  const RunOptions &Options;
  /// The input as it was given.
  StringRef InputText;
  const Answer &Result;
};

/// The derivation, if it is traced, and then "RESULT if A != 0, B > 0".
void writeText(std::string &Out, const Report &R, bool Colour);
void writeResultLine(std::string &Out, Term Result, ArrayRef<Term> Conditions,
                     const Presentation &P);

/// The lines of a derivation, under the headings of their phases.
void writeSteps(std::string &Out, ArrayRef<Step> Steps, const Presentation &P,
                bool Colour);

} // namespace rulec
