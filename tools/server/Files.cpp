#include "tools/server/Files.h"

#include "runtime/output/Writers.h"
#include "tools/server/Embed.h"

#include "llvm/ADT/StringSwitch.h"

// The build lists each file as RULEC_FILE(NAME, "route", "path").
#define RULEC_FILE(Name, Route, Path) RULEC_EMBED_AT(Name, Path);
#include "PageFiles.inc"
#undef RULEC_FILE

namespace rulec::server {

static const char *typeOf(StringRef Path) {
  return llvm::StringSwitch<const char *>(Path.rsplit('.').second)
      .Case("html", "text/html; charset=utf-8")
      .Case("css", "text/css; charset=utf-8")
      .Case("js", "text/javascript; charset=utf-8")
      .Case("json", "application/json")
      .Case("woff2", "font/woff2")
      .Default("text/plain; charset=utf-8");
}

std::optional<File> fileAt(StringRef Path) {
  Path = Path == "/" ? "/index.html" : Path;
#define RULEC_FILE(Name, Route, Own)                                           \
  if (Path == (Route))                                                         \
    return File{typeOf(Path), {Name, size_t(Name##End - (Name))}};
#include "PageFiles.inc"
#undef RULEC_FILE
  if (Path == "/derivation.css")
    return File{typeOf(Path), DerivationStyle};
  if (Path == "/health")
    return File{"application/json", "{\"status\": \"ok\"}\n"};
  // A build without the browser libraries has plain fields.
  if (Path == "/libraries/index.js")
    return File{typeOf(Path), "export const present = false;\n"};
  return std::nullopt;
}

} // namespace rulec::server
