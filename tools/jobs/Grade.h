// The job that marks an answer, as JSON. Its typed form is rulec::grade().

#pragma once

#include "runtime/teach/Grader.h"

namespace rulec::jobs {

/// Appends the line that answers a request, whose fields replace those of
/// Defaults.
void gradeJson(const Module &Forms, StringRef Request, GradeRequest Defaults,
               const Limits &Allowed, std::string &Out);
void writeJson(std::string &Out, const Grade &Mark,
               const Wording *Words = nullptr);

/// The decimal that it was written as, if it is from 0 to 1.
std::optional<Rational> asShare(double Value);

} // namespace rulec::jobs
