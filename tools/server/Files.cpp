#include "tools/server/Files.h"

#include "runtime/output/Writers.h"
#include "tools/server/Embed.h"

RULEC_EMBED(RulecPage, "server/worksheet/index.html");
RULEC_EMBED(RulecStyle, "server/worksheet/style.css");
RULEC_EMBED(RulecMain, "server/worksheet/main.js");
RULEC_EMBED(RulecShared, "server/worksheet/shared.js");
RULEC_EMBED(RulecPupil, "server/worksheet/pupil.js");
RULEC_EMBED(RulecAuthor, "server/worksheet/author.js");
RULEC_EMBED(RulecWords, "server/worksheet/words.js");
RULEC_EMBED(RulecOpenApi, "server/worksheet/openapi.json");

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
