// Warnings about what is legal but probably not meant.

#pragma once

#include "compiler/analysis/Analysis.h"
#include "compiler/sema/Imports.h"

namespace rulec {

/// Unused imports and symbols, and bare names that look like variables, in the
/// last of the files.
void lintNames(ArrayRef<ParsedFile> Files, Diagnostics &Messages);

/// Explanations that quote no variable of their rule, and translations of texts
/// that the module lacks, in the last of the files.
void lintWords(const Module &M, ArrayRef<ParsedFile> Files,
               Diagnostics &Messages);

/// Variables that are bound and never used, in the last of the files.
void lintVariables(ArrayRef<ParsedFile> Files, Diagnostics &Messages);

/// Functions of the file that lack a case for some term of their sorts.
void lintCases(const Module &M, const Source &File, Diagnostics &Messages);

/// Strategies of the file that can call themselves again before any step.
void lintRecursion(const Module &M, const Source &File, Diagnostics &Messages);

inline void lintSource(const Module &M, ArrayRef<ParsedFile> Files,
                       Diagnostics &Messages) {
  lintNames(Files, Messages);
  if (!Messages.errorCount())
    lintVariables(Files, Messages);
  lintWords(M, Files, Messages);
  lintCases(M, *Files.back().Text, Messages);
  lintRecursion(M, *Files.back().Text, Messages);
}

/// A rule that never fires, and the rule that always fires before it.
struct Shadowing {
  RuleId Hidden, By;
};
std::vector<Shadowing> findShadowedRules(Analysis &A, RulesetId Id);

} // namespace rulec
