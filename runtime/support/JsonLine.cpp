#include "runtime/support/JsonLine.h"

#include "runtime/support/Budget.h"

namespace rulec {

namespace json = llvm::json;

/// Calls Visit with each bracket, comma and colon outside strings, and with the
/// depth inside the bracket.
static void forEachMark(StringRef Line,
                        function_ref<void(size_t At, int Depth)> Visit) {
  int Depth = 0;
  bool InString = false;
  for (size_t At = 0; At < Line.size(); ++At) {
    char C = Line[At];
    InString ^= C == '"';
    if (InString)
      At += C == '\\';
    else if (C == '[' || C == '{')
      Visit(At, ++Depth);
    else if (C == ']' || C == '}')
      Visit(At, Depth--);
    else if (C == ',' || C == ':')
      Visit(At, Depth);
  }
}

std::vector<StringRef> detachArray(StringRef Line, StringRef Key,
                                   std::string &Rest) {
  std::vector<StringRef> Elements;
  std::string Quoted = '"' + Key.str() + '"';
  Rest = Line.str();
  bool IsWanted = false;
  size_t Last = 0;
  forEachMark(Line, [&](size_t At, int Depth) {
    if (Depth > 2)
      return;
    StringRef Text = Line.slice(std::exchange(Last, At + 1), At);
    if (Depth < 2 || Line[At] == '{') {
      IsWanted = Line[At] == ':' && Text.trim() == Quoted;
    } else if (IsWanted && Line[At] != '[' &&
               (!Text.trim().empty() || !Elements.empty())) {
      checkMemory(2 * sizeof(StringRef) * Elements.size());
      Elements.push_back(Text);
      std::fill_n(&Rest[At - Text.size()], Text.size() + (Line[At] == ','),
                  ' ');
    }
  });
  return Elements;
}

llvm::Expected<json::Value> parseJson(StringRef Line) {
  // Each level of side calculations takes four.
  constexpr int MaxDepth = 200;
  constexpr size_t MaxValues = 4 << 20, ValuesPerObject = 128;
  size_t Values = 0;
  std::optional<TextError> Fault;
  forEachMark(Line, [&](size_t At, int Depth) {
    Values += Line[At] == '{' ? ValuesPerObject : 1;
    if (!Fault && (Depth > MaxDepth || Values > MaxValues))
      Fault.emplace(At, Depth > MaxDepth ? "the JSON is nested too deeply"
                                         : "the JSON has too many parts");
  });
  if (Fault)
    return llvm::make_error<TextError>(*Fault);
  llvm::Expected<json::Value> Value = json::parse(Line);
  if (!Value) {
    // The message starts with "[line:column, byte=offset]: ".
    std::string Message = toString(Value.takeError());
    auto [Place, Reason] = StringRef(Message).split("]: ");
    size_t Offset = 0;
    Place.rsplit('=').second.getAsInteger(10, Offset);
    return llvm::make_error<TextError>(Offset, "invalid JSON: " + Reason.str());
  }
  return Value;
}

llvm::Expected<json::Object> parseJsonObject(StringRef Line) {
  llvm::Expected<json::Value> Value = parseJson(Line);
  if (!Value)
    return Value.takeError();
  if (!Value->getAsObject())
    return makeError("expected a JSON object");
  return std::move(*Value->getAsObject());
}

} // namespace rulec
