// The job that compares two terms.

#pragma once

#include "runtime/rewrite/WriteUp.h"

namespace rulec::jobs {

struct EquivRequest {
  std::array<std::string, 2> Texts;
  InputNotation From;
  /// If set, the terms may have its symbols, which stand for their meanings.
  const Module *Meanings = nullptr;
};

struct EquivReply {
  enum Kind { Equal, Different, Undecided };
  const char *name() const {
    return std::array{"equal", "different", "undecided"}[Verdict];
  }

  Kind Verdict = Undecided;
  /// A line that starts with the verdict.
  std::string Sentence;
  /// If equal: the factors that only the first excludes, and only the second.
  std::array<std::vector<std::string>, 2> Excluded;
  /// If different: where, and the two values if they show it.
  WrittenPoint Point;
  std::vector<std::string> Values;
  /// Why there is no verdict, and the text that was being worked on.
  std::optional<Failure> Fault;
  uint32_t Faulty = 0;
};

EquivReply equiv(const EquivRequest &Request, const Limits &Allowed);
void writeJson(std::string &Out, const EquivRequest &Request,
               const EquivReply &Reply);

} // namespace rulec::jobs
