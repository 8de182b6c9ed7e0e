// Reading one line of JSON. A fault is a TextError.

#pragma once

#include "runtime/support/Diagnostic.h"

#include "llvm/Support/JSON.h"

namespace rulec {

/// LLVM's parser recurses and takes kilobytes for an object, so a text that is
/// nested deeply or has very many parts is refused first.
llvm::Expected<llvm::json::Value> parseJson(StringRef Line);
llvm::Expected<llvm::json::Object> parseJsonObject(StringRef Line);

/// Blanks out the inside of the object's array named Key, and returns the text
/// of each element, so that they can be parsed one at a time.
std::vector<StringRef> detachArray(StringRef Line, StringRef Key,
                                   std::string &Rest);

} // namespace rulec
