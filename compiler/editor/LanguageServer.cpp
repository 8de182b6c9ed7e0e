#include "compiler/editor/LanguageServer.h"

#include "compiler/check/Lints.h"
#include "compiler/editor/Format.h"
#include "compiler/editor/Uri.h"
#include "compiler/sema/Sema.h"
#include "runtime/support/JsonLine.h"
#include "runtime/support/Unicode.h"

#include "llvm/ADT/StringSet.h"

namespace rulec {

using llvm::json::Array;
using llvm::json::Object;
using llvm::json::Value;

static const Object &memberOf(const Object &In, StringRef Key) {
  static const Object None;
  return In.getObject(Key) ? *In.getObject(Key) : None;
}

static StringRef textOf(const Object &In, StringRef Key) {
  return toStandard(In.getString(Key)).value_or("");
}

/// The protocol counts UTF-16 units, and we count characters.
static int64_t unitsOf(Character C) { return C.Code > 0xFFFF ? 2 : 1; }

static Object position(int64_t Line, int64_t Units) {
  return Object{{"line", Line}, {"character", Units}};
}

/// The range of the word that starts at a place.
static Object rangeAt(const Location &Where, StringRef Line) {
  int64_t Start = 0, End = 0;
  for (uint32_t Column = 1; !Line.empty(); ++Column) {
    Character Next = firstCharacter(Line);
    if (Column > Where.Column && !continuesName(Next.Code))
      break;
    End += unitsOf(Next);
    Start = Column < Where.Column ? End : Start;
    Line = Line.drop_front(Next.Bytes);
  }
  int64_t Number = std::max(Where.Line, 1U) - 1;
  return Object{{"start", position(Number, Start)},
                {"end", position(Number, End)}};
}

static std::string wordAt(StringRef Line, int64_t Units) {
  std::string Word;
  while (!Line.empty()) {
    Character Next = firstCharacter(Line);
    if (continuesName(Next.Code) || Next.Code == '?')
      Word += Line.take_front(Next.Bytes);
    else if (Units <= 0)
      break;
    else
      Word.clear();
    Units -= Units > 0 ? unitsOf(Next) : 0;
    Line = Line.drop_front(Next.Bytes);
  }
  return Word;
}

void LanguageServer::update(StringRef Uri, StringRef Text) {
  Document &Own = Open[Uri];
  // What has no file imports from the folder that the server runs in.
  Own.Text.emplace(pathOf(Uri).value_or("<unsaved>"), Text);
  Diagnostics Messages;
  withinShare(1, [&] {
    if (auto Files = parseWithImports(*Own.Text, Library, Messages)) {
      Own.Declarations = declarationsOf(*Files);
      lintSource(analyze(*Files, Edition::Current, Messages), *Files, Messages);
    }
  });
  Array Shown;
  for (const Diagnostic &Next : Messages.sorted()) {
    // A fault of an imported file is shown at the top, with its place.
    bool IsHere = Next.Where.File == Own.Text->name();
    Shown.push_back(Object{
        {"range", IsHere ? rangeAt(Next.Where, Own.Text->line(Next.Where.Line))
                         : rangeAt({}, "")},
        {"severity", int(Next.Level) + 1},
        {"source", "rulec"},
        {"message", IsHere ? Next.Message : Next.render()}});
  }
  Send(Object{
      {"method", "textDocument/publishDiagnostics"},
      {"params", Object{{"uri", Uri}, {"diagnostics", std::move(Shown)}}}});
}

static Array completions(ArrayRef<Declaration> Declarations) {
  constexpr int Function = 3, Method = 2, Namespace = 9, Keyword = 14;
  constexpr int KindOfSort[] = {Function, Method, Namespace};
  Array Items;
  llvm::StringSet<> Seen;
  for (const Declaration &Next : Declarations)
    if (Seen.insert(Next.Name).second)
      Items.push_back(Object{{"label", Next.Name},
                             {"kind", KindOfSort[int(Next.Kind)]},
                             {"documentation", Next.Doc}});
  for (Question Q : enumRange(FirstPredicate, LastPredicate))
    Items.push_back(Object{{"label", infoOf(Q).Name}, {"kind", Function}});
  for (const char *Word :
       {"import", "symbol", "rule",     "ruleset",   "reverse",  "strategy",
        "test",   "use",    "calc",     "given",     "oracle",   "target",
        "via",    "then",   "assuming", "predicate", "language", "search",
        "within", "export", "sort",     "function",  "view",     "extend",
        "tidy",   "map",    "filter",   "all",       "any",      "fold",
        "fresh",  "single", "string",   "table"})
    Items.push_back(Object{{"label", Word}, {"kind", Keyword}});
  return Items;
}

static Value formatting(const Source &Text) {
  Diagnostics Ignored;
  std::optional<std::string> Tidy = formatRules(Text, Ignored);
  if (!Tidy)
    return nullptr;
  Object All{{"start", position(0, 0)},
             {"end", position(int64_t(Text.text().count('\n')) + 1, 0)}};
  return Array{Object{{"range", std::move(All)}, {"newText", *Tidy}}};
}

LanguageServer::Response LanguageServer::answer(StringRef Method,
                                                const Object &Params) {
  constexpr int SendsWholeText = 1;
  if (Now == Stage::ShutDown)
    return Refusal{Fault::InvalidRequest, "the server has been shut down"};
  if (Method == "initialize") {
    if (std::exchange(Now, Stage::Serving) == Stage::Serving)
      return Refusal{Fault::InvalidRequest, "'initialize' comes only once"};
    return Object{
        {"capabilities", Object{{"textDocumentSync", SendsWholeText},
                                {"hoverProvider", true},
                                {"definitionProvider", true},
                                {"completionProvider", Object()},
                                {"documentFormattingProvider", true}}},
        {"serverInfo", Object{{"name", "rulec"}}}};
  }
  if (Now == Stage::Starting)
    return Refusal{Fault::ServerNotInitialized, "'initialize' comes first"};
  if (Method == "shutdown")
    return Now = Stage::ShutDown, Value(nullptr);
  constexpr StringRef AboutText[] = {"completion", "formatting", "hover",
                                     "definition"};
  if (Method.consume_front("textDocument/") &&
      llvm::is_contained(AboutText, Method))
    return answerAboutText(Method, Params);
  return Refusal{Fault::MethodNotFound, "unknown method"};
}

LanguageServer::Response LanguageServer::answerAboutText(StringRef Method,
                                                         const Object &Params) {
  StringRef Uri = textOf(memberOf(Params, "textDocument"), "uri");
  auto Line = memberOf(Params, "position").getInteger("line"),
       Units = memberOf(Params, "position").getInteger("character");
  if (Uri.empty())
    return Refusal{Fault::InvalidParams, "'textDocument.uri' is missing"};
  if (Method != "formatting" && (!Line || !Units || *Line < 0 || *Units < 0))
    return Refusal{Fault::InvalidParams, "'position' is missing or invalid"};
  auto Found = Open.find(Uri);
  if (Found == Open.end())
    return Value(nullptr);
  const Document &Own = Found->second;
  if (Method == "completion")
    return completions(Own.Declarations);
  if (Method == "formatting")
    return formatting(*Own.Text);
  auto Named = std::ranges::find(
      Own.Declarations, wordAt(Own.Text->line(uint32_t(*Line) + 1U), *Units),
      &Declaration::Name);
  if (Named == Own.Declarations.end() ||
      (Method == "definition" && Named->IsInLibrary))
    return Value(nullptr);
  if (Method == "definition")
    return Object{{"uri", Named->Where.File == Own.Text->name()
                              ? Uri.str()
                              : uriOf(Named->Where.File)},
                  {"range", rangeAt(Named->Where, Named->Line)}};
  return Object{
      {"contents", Object{{"kind", "plaintext"},
                          {"value", StringRef(Named->Line).trim().str() +
                                        "\n\n" + Named->Doc}}}};
}

void LanguageServer::notice(StringRef Method, const Object &Params) {
  const Object &File = memberOf(Params, "textDocument");
  StringRef Uri = textOf(File, "uri");
  const Array *Changes = Params.getArray("contentChanges");
  if (Method == "textDocument/didOpen" && !Uri.empty()) {
    update(Uri, textOf(File, "text"));
  } else if (Method == "textDocument/didClose" && Open.count(Uri)) {
    update(Uri, "");
    Open.erase(Uri);
  } else if (Method == "textDocument/didChange" && Open.count(Uri) && Changes &&
             !Changes->empty() && Changes->back().getAsObject()) {
    update(Uri, textOf(*Changes->back().getAsObject(), "text"));
  }
}

void LanguageServer::respond(Value Id, Response Outcome) {
  Object Message{{"id", std::move(Id)}};
  if (const auto *Refused = std::get_if<Refusal>(&Outcome))
    Message["error"] =
        Object{{"code", int(Refused->Code)}, {"message", Refused->Message}};
  else
    Message["result"] = std::move(std::get<Value>(Outcome));
  Send(std::move(Message));
}

bool LanguageServer::handle(StringRef Json) {
  llvm::Expected<Value> Parsed = parseJson(Json);
  if (!Parsed) {
    respond(nullptr, Refusal{Fault::ParseError, toString(Parsed.takeError())});
    return true;
  }
  const Object None,
      &Message = Parsed->getAsObject() ? *Parsed->getAsObject() : None;
  StringRef Method = textOf(Message, "method");
  const Value *Id = Message.get("id");
  bool HasValidId = Id && (Id->getAsInteger() || Id->getAsString());
  // The server sends no requests, so it has no use for a response.
  if (Method.empty() && (Message.get("result") || Message.get("error")))
    return true;
  if (Method.empty() || (Id && !HasValidId))
    respond(HasValidId ? *Id : nullptr,
            Refusal{Fault::InvalidRequest, "not a request or a notification"});
  else if (Id)
    respond(*Id, answer(Method, memberOf(Message, "params")));
  else if (Now == Stage::Serving)
    notice(Method, memberOf(Message, "params"));
  return Method != "exit";
}

} // namespace rulec
