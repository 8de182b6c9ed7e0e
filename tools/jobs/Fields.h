// The fields of a request in JSON. Every request is read by this.

#pragma once

#include "runtime/support/JsonLine.h"
#include "runtime/term/read/Reader.h"

namespace rulec::jobs {

/// Thrown where a request makes no sense.
struct Refusal {
  std::string Message;
  /// The byte of the request that is at fault.
  size_t Offset = 0;
};

using Strings = std::vector<std::string>;

class Fields {
public:
  explicit Fields(StringRef Text);

  /// Null if the field is missing or null.
  const llvm::json::Value *find(StringRef Name) const;
  template <typename T> T get(StringRef Name, T Default = T()) const {
    return find(Name) ? need<T>(Name) : Default;
  }
  template <typename T = std::string> T need(StringRef Name) const {
    llvm::json::Path::Root Root;
    T Value{};
    if (!find(Name) || !fromJSON(*find(Name), Value, Root))
      throw Refusal{"the field '" + Name.str() +
                    (find(Name) ? "' has the wrong type" : "' is missing")};
    return Value;
  }

  /// A field that is misspelt must not pass in silence. Those of notation()
  /// count as known if "from" does.
  void allow(ArrayRef<StringRef> Known) const;
  /// The same for a request that may carry fields of the caller's own.
  void refuseMisspelt(ArrayRef<StringRef> Known) const;

  /// Whether "log_base" is 10, if it is that or "e".
  std::optional<bool> logBase() const;
  /// The fields "from", "unknowns", "decimal_comma" and "log_base".
  InputNotation notation(InputNotation Default = {}) const;

private:
  llvm::json::Object All;
};

} // namespace rulec::jobs
