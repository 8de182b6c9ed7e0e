#include "tools/server/Files.h"

#include "runtime/output/Writers.h"

// Each is ended by a zero. They are read only when they are asked for.
#define RULEC_EMBED(Name, Path)                                                \
  asm(".pushsection .rodata\n" #Name ": .incbin \"" RULEC_WORKSHEET "/" Path   \
      "\"\n.byte 0\n.popsection");                                             \
  extern "C" [[gnu::visibility("hidden")]] const char Name[] // NOLINT

RULEC_EMBED(RulecPage, "index.html");
RULEC_EMBED(RulecStyle, "style.css");
RULEC_EMBED(RulecMain, "main.js");
RULEC_EMBED(RulecShared, "shared.js");
RULEC_EMBED(RulecPupil, "pupil.js");
RULEC_EMBED(RulecAuthor, "author.js");
RULEC_EMBED(RulecWords, "words.js");
RULEC_EMBED(RulecOpenApi, "openapi.json");

namespace rulec::server {

std::optional<File> fileAt(StringRef Path) {
  const char *Script = "text/javascript; charset=utf-8",
             *Style = "text/css; charset=utf-8";
  for (auto [Own, Type, Text] :
       std::initializer_list<std::array<const char *, 3>>{
           {"/", "text/html; charset=utf-8", RulecPage},
           {"/style.css", Style, RulecStyle},
           {"/derivation.css", Style, DerivationStyle},
           {"/main.js", Script, RulecMain},
           {"/shared.js", Script, RulecShared},
           {"/pupil.js", Script, RulecPupil},
           {"/author.js", Script, RulecAuthor},
           {"/words.js", Script, RulecWords},
           {"/openapi.json", "application/json", RulecOpenApi},
           {"/health", "application/json", "{\"status\": \"ok\"}\n"}})
    if (Path == Own)
      return File{Type, Text};
  return std::nullopt;
}

} // namespace rulec::server
