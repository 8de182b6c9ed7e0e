// From a request in JSON to the typed one of its job, and from the reply back.

#pragma once

#include "compiler/Compile.h"
#include "runtime/output/Json.h"
#include "tools/jobs/Fields.h"
#include "tools/jobs/Served.h"

namespace rulec::jobs {

/// Each job returns a line of JSON, or throws a Refusal.
class JsonRequest {
public:
  JsonRequest(const Module &Default, StringRef Text, const Limits &Allowed,
              const Served *Home);

  std::string run() { return present(true); }
  std::string read();
  std::string step();
  std::string verify();
  std::string poly();
  std::string equiv();
  std::string check();
  std::string test();

private:
  std::string present(bool Rewrites);
  /// Of the field "rules", if there is one. Null if that does not compile.
  const Module *compile();
  const Module &module();
  RulesetId ruleset();
  std::string method();
  /// It also takes the field "lang".
  InputNotation notation();

  Fields Given;
  /// They hold for compiling too.
  Limits Allowed;
  uint64_t CompilerBytes = 0;
  const Module &Default;
  const Served *Home;
  std::optional<Module> Own;
  std::vector<ParsedFile> Files;
  Diagnostics Messages;
  Wording Words;
};

} // namespace rulec::jobs
