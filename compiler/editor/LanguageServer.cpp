#include "compiler/editor/LanguageServer.h"

#include "compiler/analysis/Lints.h"
#include "compiler/editor/Format.h"
#include "compiler/sema/Sema.h"
#include "runtime/text/Unicode.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

namespace rulec {

using llvm::json::Array;
using llvm::json::Object;
using llvm::json::Value;

static std::string pathOf(StringRef Uri) {
  Uri.consume_front("file://");
  std::string Decoded;
  for (size_t At = 0; At < Uri.size(); ++At)
    if (unsigned Byte = 0;
        Uri[At] == '%' && !Uri.substr(At + 1, 2).getAsInteger(16, Byte))
      Decoded += char(Byte), At += 2;
    else
      Decoded += Uri[At];
  return Decoded;
}

static std::string uriOf(StringRef File) {
  std::string Uri = "file://";
  for (char C : File)
    Uri += llvm::isAlnum(C) || StringRef("/._-").contains(C)
               ? std::string(1, C)
               : "%" + llvm::toHex(StringRef(&C, 1));
  return Uri;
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

static std::string wordAt(const Source &Text, const Object *Where) {
  std::string Word;
  if (!Where)
    return Word;
  int64_t Units = Where->getInteger("character").getValueOr(0);
  for (StringRef Line =
           Text.line(uint32_t(Where->getInteger("line").getValueOr(0)) + 1U);
       !Line.empty();) {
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
  Own.Text.emplace(pathOf(Uri), Text);
  Diagnostics Messages;
  withinShare(1, [&] {
    if (auto Files = parseWithImports(*Own.Text, Library, Messages)) {
      Own.Declarations = declarationsOf(*Files);
      analyze(*Files, Messages);
      lintNames(*Files, Messages);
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
  for (Question Q : enumRange(FirstPredicate, LastQuestion))
    Items.push_back(Object{{"label", infoOf(Q).Name}, {"kind", Function}});
  for (const char *Word :
       {"import", "symbol", "rule", "ruleset", "reverse", "strategy", "test",
        "use", "calc", "given", "oracle", "target", "via", "then", "assuming"})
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

std::optional<Value> LanguageServer::answer(StringRef Method, StringRef Uri,
                                            const Object &Params) {
  constexpr int SendsWholeText = 1;
  if (Method == "initialize")
    return Object{
        {"capabilities", Object{{"textDocumentSync", SendsWholeText},
                                {"hoverProvider", true},
                                {"definitionProvider", true},
                                {"completionProvider", Object()},
                                {"documentFormattingProvider", true}}},
        {"serverInfo", Object{{"name", "rulec"}}}};
  IsShutDown |= Method == "shutdown";
  bool IsAboutText = Method.consume_front("textDocument/");
  auto Found = Open.find(Uri);
  if (Method == "shutdown" || (IsAboutText && Found == Open.end()))
    return Value(nullptr);
  if (!IsAboutText)
    return std::nullopt;
  const Document &Own = Found->second;
  if (Method == "completion")
    return completions(Own.Declarations);
  if (Method == "formatting")
    return formatting(*Own.Text);
  if (Method != "hover" && Method != "definition")
    return std::nullopt;
  auto Named = std::ranges::find(
      Own.Declarations, wordAt(*Own.Text, Params.getObject("position")),
      &Declaration::Name);
  if (Named == Own.Declarations.end() ||
      (Method == "definition" && Named->IsInLibrary))
    return Value(nullptr);
  if (Method == "definition")
    return Object{{"uri", uriOf(Named->Where.File)},
                  {"range", rangeAt(Named->Where, Named->Line)}};
  return Object{
      {"contents", Object{{"kind", "plaintext"},
                          {"value", StringRef(Named->Line).trim().str() +
                                        "\n\n" + Named->Doc}}}};
}

bool LanguageServer::handle(const Object &Message) {
  StringRef Method = Message.getString("method").getValueOr("");
  Object None;
  auto Part = [&](const Object &In, StringRef Key) -> const Object & {
    return In.getObject(Key) ? *In.getObject(Key) : None;
  };
  const Object &Params = Part(Message, "params"),
               &File = Part(Params, "textDocument");
  StringRef Uri = File.getString("uri").getValueOr("");
  if (const Value *Id = Message.get("id"); Id && !Method.empty()) {
    constexpr int MethodNotFound = -32601;
    if (std::optional<Value> Result = answer(Method, Uri, Params))
      Send(Object{{"id", *Id}, {"result", std::move(*Result)}});
    else
      Send(Object{{"id", *Id},
                  {"error", Object{{"code", MethodNotFound},
                                   {"message", "unknown method"}}}});
  } else if (Method == "textDocument/didOpen") {
    update(Uri, File.getString("text").getValueOr(""));
  } else if (Method == "textDocument/didClose") {
    update(Uri, "");
    Open.erase(Uri);
  } else if (const Array *Changes = Params.getArray("contentChanges");
             Changes && !Changes->empty() && Changes->back().getAsObject()) {
    update(Uri,
           Changes->back().getAsObject()->getString("text").getValueOr(""));
  }
  return Method != "exit";
}

} // namespace rulec
