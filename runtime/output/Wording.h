// The words of a derivation, in the reader's language.

#pragma once

#include "runtime/vm/image/Module.h"

#include "llvm/ADT/StringMap.h"

namespace rulec {

/// The words that rulec itself adds. A translation names them in English.
namespace words {
constexpr StringRef If = "if", Assuming = "assuming", Result = "Result",
                    Derivation = "Derivation", NoAnswer = "No answer",
                    Steps = "steps", Term = "term", Numerator = "numerator",
                    Denominator = "denominator", And = "and", Or = "or",
                    NoSolution = "no solution", AlwaysTrue = "always true";
/// The hints that belong to no rule.
constexpr StringRef
    PutBack = "Put back what your new names stand for",
    OtherCases = "There are other cases too",
    TestCandidates = "Go back to the exercise, and test what you have found",
    AddConstant = "Add the constant of integration",
    WriteAnswer = "Write this more simply",
    NotRounded = "The exact value does not round to this",
    StartAnew =
        "The rules know no way on from here. Try another way from the exercise",
    NoWayOn = "The rules know no way on from here";
constexpr StringRef All[] = {
    If,          Assuming,    Result,     Derivation,
    NoAnswer,    Steps,       Term,       Numerator,
    Denominator, And,         Or,         NoSolution,
    AlwaysTrue,  PutBack,     OtherCases, TestCandidates,
    AddConstant, WriteAnswer, NotRounded, StartAnew,
    NoWayOn};
} // namespace words

/// A text that has no translation stays as it is.
class Wording {
public:
  /// Adds a module's translations into a language, or with an empty name into
  /// its last one. Earlier ones stay. Returns whether it has any.
  bool add(const Module &M, StringRef Wanted);

  StringRef language() const { return Language; }
  StringRef operator()(StringRef English) const {
    auto Found = Texts.find(English);
    return Found == Texts.end() ? English : Found->second;
  }

private:
  std::string Language = "en";
  llvm::StringMap<std::string> Texts;
};

/// All that the derivations of a module can say, the fixed words included.
std::vector<StringRef> textsOf(const Module &M);

/// Text with each {NAME} replaced by what Value gives for NAME, if anything.
std::string fillIn(StringRef Text,
                   function_ref<std::optional<std::string>(StringRef)> Value);

} // namespace rulec
