// What must hold of each reader, whatever it is given. libFuzzer runs these
// functions, and so do the unit tests, on the files in corpus/.

#pragma once

#include "runtime/rewrite/Engine.h"

namespace rulec::fuzz {

/// Each returns whether the input was accepted, and throws std::logic_error if
/// a promise is broken.
bool terms(StringRef Bytes);
bool school(StringRef Bytes);
bool latex(StringRef Bytes);
bool polynomials(StringRef Bytes);
/// "MODULE RULESET TERM", for a ruleset of the standard library.
bool answers(StringRef Bytes);
bool rules(StringRef Bytes);
bool rec(StringRef Bytes);
bool ari(StringRef Bytes);
/// The header is made to fit, so that the checksum hides nothing.
bool images(StringRef Bytes);
bool traces(StringRef Bytes);
bool requests(StringRef Bytes);
/// "KEY ; ANSWER ; FORM", or a request in JSON.
bool grades(StringRef Bytes);

/// "JOB JSON", for the service.
bool jobs(StringRef Bytes);

struct Target {
  StringRef Name;
  bool (*Run)(StringRef Bytes);
};

constexpr Target Targets[] = {
    {"terms", terms},       {"school", school},
    {"latex", latex},       {"polynomials", polynomials},
    {"answers", answers},   {"rules", rules},
    {"rec", rec},           {"ari", ari},
    {"images", images},     {"traces", traces},
    {"requests", requests}, {"grades", grades},
    {"jobs", jobs}};

/// Small, so that many inputs are tried in a second.
constexpr Limits Tight = {.Steps = 5000,
                          .Seconds = 0.25,
                          .TraceSteps = 300,
                          .Sizes = {.MemoryBytes = 8 << 20,
                                    .NumberBits = 1 << 12,
                                    .PolynomialWords = 1 << 12}};

inline void require(bool Holds, const llvm::Twine &Otherwise) {
  if (!Holds)
    throw std::logic_error(Otherwise.str());
}

/// Whether the work on Text succeeded. If not, there is a reason and a place.
inline bool succeeded(const std::optional<Failure> &Fault, StringRef Text) {
  require(!Fault || (!Fault->Message.empty() && Fault->Offset <= Text.size()),
          "a failure lacks its message or its place");
  return !Fault;
}

} // namespace rulec::fuzz
