#include "tools/jobs/Preview.h"

#include "runtime/output/Writers.h"
#include "runtime/teach/Handwriting.h"
#include "runtime/teach/Spelling.h"

namespace rulec::jobs {

static std::string asText(StringRef Text) {
  constexpr std::pair<StringRef, StringRef> Commands[] = {
      {"\\left", ""},        {"\\right", ""},
      {"^{\\prime}", "'"},   {"\\Leftrightarrow", "⇔"},
      {"\\Rightarrow", "⇒"}, {"\\mid", "|"},
      {"\\cdot", "·"},       {"\\{", "{"},
      {"\\}", "}"},          {"\\,", " "},
      {"<=>", "⇔"},          {"=>", "⇒"}};
  std::string Own = Text.str();
  for (auto [Command, Sign] : Commands)
    for (size_t At = 0; (At = Own.find(Command, At)) != Own.npos;)
      Own.replace(At, Command.size(), Sign);
  return Text.trim().empty()
             ? ""
             : "<span class=\"as-typed\">" + textAsHtml(Own) + "</span>";
}

std::string lineAsHtml(Engine &Core, StringRef Text, const InputNotation &From,
                       const Presentation &Base) {
  auto [Lead, Body, Note] = splitMarks(Text);
  std::string Out = asText(Lead);
  const char *Done = Body.begin();
  // Returns whether it is a term.
  auto Typeset = [&](StringRef Piece) {
    auto Read = llvm::expectedToOptional(Core.read(Piece, From));
    if (!Read)
      return false;
    Presentation P = Base;
    P.HasDecimals = P.Style.KeepsDecimals = Core.hasDecimals();
    Out += asText({Done, size_t(Piece.begin() - Done)}) +
           formulaAsHtml(*Read, Zero, P);
    Done = Piece.end();
    return true;
  };
  for (StringRef Item : splitItems(Body, From)) {
    Pieces Sides = splitAt(Item, {"="});
    bool IsChain = Sides.size() > 2 &&
                   splitAt(Item, {"or", "and", "oder", "und"}).size() == 1;
    if (!Item.empty() && (IsChain || !Typeset(Item)))
      for (StringRef Side : Sides)
        if (!Side.empty())
          Typeset(Side);
  }
  return Out + asText({Done, size_t(Body.end() - Done)}) + asText(Note);
}

} // namespace rulec::jobs
