// The fields of a request, and what they stand for.

#pragma once

#include "compiler/Compile.h"
#include "runtime/engine/Limits.h"
#include "runtime/text/JsonLine.h"
#include "runtime/trace/Wording.h"

namespace rulec::service {

/// Thrown where a request makes no sense.
struct Refusal {
  std::string Message;
};

class Request {
public:
  Request(const Module &Default, StringRef Text, const Limits &Allowed);

  /// A field that is missing or null has the default.
  template <typename T> T get(StringRef Name, std::optional<T> Default = T()) {
    const llvm::json::Value *Field = Fields.get(Name);
    llvm::json::Path::Root Root;
    T Value{};
    if (!Field || Field->kind() == llvm::json::Value::Null)
      return Default
                 ? *Default
                 : throw Refusal{"the field '" + Name.str() + "' is missing"};
    return fromJSON(*Field, Value, Root)
               ? Value
               : throw Refusal{"the field '" + Name.str() +
                               "' has the wrong type"};
  }
  std::string need(StringRef Name) {
    return get<std::string>(Name, std::nullopt);
  }
  /// A field that is misspelt must not pass in silence.
  void allow(ArrayRef<StringRef> Names) const;

  /// Of the field "rules", if there is one. Null if that does not compile.
  const Module *compile(Diagnostics &Messages);
  const Module &module();
  RulesetId ruleset();
  InputNotation notation();
  const Wording &words();

  llvm::json::Object Fields;
  /// They hold for compiling too.
  Limits Allowed;

private:
  const Module &Default;
  uint64_t CompilerBytes = 0;
  std::optional<Module> Own;
  std::optional<Wording> Words;
};

/// The jobs. Each returns a line of JSON.
std::string run(Request &R);
std::string read(Request &R);
std::string step(Request &R);
std::string verify(Request &R);
std::string poly(Request &R);
std::string check(Request &R);

/// Adds a member to the object that a line holds.
void addMember(std::string &Line, StringRef Name,
               const llvm::json::Value &Value);

} // namespace rulec::service
