#include "compiler/editor/Uri.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"

namespace rulec {

std::optional<std::string> pathOf(StringRef Uri) {
  if (!Uri.consume_front_insensitive("file:"))
    return std::nullopt;
  if (Uri.consume_front("//"))
    Uri.consume_front_insensitive("localhost");
  if (!startsWith(Uri, "/"))
    return std::nullopt;
  std::string Path;
  for (Uri = Uri.take_front(Uri.find_first_of("?#")); !Uri.empty();) {
    unsigned Byte = 0;
    bool IsEscaped = Uri[0] == '%' && Uri.size() > 2 &&
                     !Uri.substr(1, 2).getAsInteger(16, Byte);
    Path += IsEscaped ? char(Byte) : Uri[0];
    Uri = Uri.drop_front(IsEscaped ? 3 : 1);
  }
  return Path;
}

std::string uriOf(StringRef Path) {
  llvm::SmallString<128> Absolute(Path);
  (void)llvm::sys::fs::make_absolute(Absolute);
  std::string Uri = "file://";
  for (char C : Absolute)
    Uri += llvm::isAlnum(C) || StringRef("/._-").contains(C)
               ? std::string(1, C)
               : "%" + llvm::toHex(StringRef(&C, 1));
  return Uri;
}

} // namespace rulec
