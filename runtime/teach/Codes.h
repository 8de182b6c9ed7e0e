// Why an answer got its mark, for programs and for pupils.

#pragma once

#include "runtime/support/LLVM.h"

namespace rulec {

enum class Code : uint8_t {
  Undecided,
  Agrees,
  OtherValue,
  OppositeSign,
  ConstantFactor,
  ConstantSummand,
  NoValue,
  MissingSolution,
  ExtraSolution,
  MissingElement,
  ExtraElement,
  OtherLength,
  OtherKind,
  OtherUnit,
  MissingUnit,
  OtherText,
  Form,
  Figures,
  NeedsType,
  LogBase,
  Unreadable,
  BadRequest,
};

struct CodeInfo {
  /// It never changes.
  StringRef Name;
  /// It gives nothing of the key away.
  StringRef Feedback;
};

inline const CodeInfo &infoOf(Code Own) {
  static constexpr CodeInfo All[] = {
      {"undecided", "This answer could not be checked."},
      {"agrees", "That is right."},
      {"other-value", "That is not the right value."},
      {"opposite-sign", "Check your signs."},
      {"constant-factor", "Check the factors."},
      {"constant-summand", "Check the constant term."},
      {"no-value", "This has no value."},
      {"missing-solution", "A solution is missing."},
      {"extra-solution", "Your answer includes something that is no solution."},
      {"missing-element", "Something is missing."},
      {"extra-element", "Something in your answer does not belong there."},
      {"other-length", "The number of entries is not right."},
      {"other-kind", "Another kind of answer is asked for."},
      {"other-unit", "The unit does not fit."},
      {"missing-unit", "The unit is missing."},
      {"other-text", "That is not the right answer."},
      {"form",
       "The value is right, but it is not yet in the form that is asked for."},
      {"figures", "Check the number of significant figures."},
      {"needs-type", "This answer could not be checked."},
      {"log-base", "Say which base your logarithm has."},
      {"unreadable", "This answer could not be read."},
      {"bad-request", "This answer could not be checked."}};
  return All[size_t(Own)];
}

} // namespace rulec
