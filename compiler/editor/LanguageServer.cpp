#include "compiler/editor/LanguageServer.h"

#include "compiler/check/Check.h"
#include "compiler/check/Lints.h"
#include "compiler/editor/Format.h"
#include "compiler/editor/Uri.h"
#include "compiler/sema/Sema.h"
#include "compiler/source/Files.h"
#include "runtime/support/JsonLine.h"
#include "runtime/support/Unicode.h"

#include "llvm/ADT/StringSet.h"
#include "llvm/Support/Path.h"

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

static Position placeOf(const Source &In, int64_t Line, int64_t Units) {
  Position Where{uint32_t(Line) + 1U, 1};
  for (StringRef Rest = In.line(Where.Line); !Rest.empty() && Units > 0;
       ++Where.Column) {
    Units -= unitsOf(firstCharacter(Rest));
    Rest = Rest.drop_front(firstCharacter(Rest).Bytes);
  }
  return Where;
}

static std::string wordAt(const Source &In, Position Where) {
  std::string Word;
  StringRef Line = In.line(Where.Line);
  for (uint32_t Column = 1; !Line.empty(); ++Column) {
    Character Next = firstCharacter(Line);
    if (continuesName(Next.Code) || Next.Code == '?')
      Word += Line.take_front(Next.Bytes);
    else if (Column >= Where.Column)
      break;
    else
      Word.clear();
    Line = Line.drop_front(Next.Bytes);
  }
  return Word;
}

/// As much as does not hold up the typing.
static void showCounterexamples(const Module &M, StringRef File,
                                Diagnostics &Messages) {
  withinWork(uint64_t(WorkPerSecond), [&] {
    for (Diagnostic &Message : ModuleChecker(M, 0.1).refuteRulesIn(File))
      Messages.report(std::move(Message));
  });
}

void LanguageServer::update(StringRef Uri, StringRef Text) {
  Document &Own = Open[Uri];
  // What has no file imports from the folder that the server runs in.
  Own.Text.emplace(pathOf(Uri).value_or("<unsaved>"), Text);
  Diagnostics Messages;
  withinShare(1, [&] {
    if (auto Files = parseWithImports(*Own.Text, Outside.Library, Messages))
      Own.Names = std::make_unique<Index>(
          std::move(*Files), Messages,
          [&](const Module &M, ArrayRef<ParsedFile> All) {
            lintSource(M, All, Messages);
            if (!Messages.errorCount())
              showCounterexamples(M, Own.Text->name(), Messages);
          });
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
  Outside.Send(Object{
      {"method", "textDocument/publishDiagnostics"},
      {"params", Object{{"uri", Uri}, {"diagnostics", std::move(Shown)}}}});
}

static Array completions(ArrayRef<Declaration> Declarations) {
  constexpr int Function = 3, Method = 2, Namespace = 9, Keyword = 14;
  constexpr int KindOfSort[] = {Function, Method, Namespace, Function};
  Array Items;
  llvm::StringSet<> Seen;
  for (const Declaration &Next : Declarations)
    if (!Next.IsHidden && Seen.insert(Next.Name).second)
      Items.push_back(Object{{"label", Next.Name},
                             {"kind", KindOfSort[int(Next.Kind)]},
                             {"documentation", Next.Doc}});
  for (Question Q : enumRange(FirstPredicate, LastPredicate))
    Items.push_back(Object{{"label", infoOf(Q).Name}, {"kind", Function}});
  for (const char *Word :
       {"import", "symbol", "rule",     "ruleset",   "reverse",    "strategy",
        "test",   "use",    "calc",     "given",     "oracle",     "target",
        "via",    "then",   "assuming", "predicate", "language",   "search",
        "within", "export", "sort",     "function",  "view",       "extend",
        "tidy",   "map",    "filter",   "all",       "any",        "fold",
        "fresh",  "single", "string",   "table",     "minimizing", "meaning"})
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

static std::vector<std::string> foldersOf(const Object &Params) {
  std::vector<std::string> All;
  auto Add = [&](StringRef Uri) {
    if (std::optional<std::string> Path = pathOf(Uri))
      All.push_back(*Path);
  };
  Add(textOf(Params, "rootUri"));
  if (const Array *Listed = Params.getArray("workspaceFolders"))
    for (const Value &Next : *Listed)
      if (Next.getAsObject())
        Add(textOf(*Next.getAsObject(), "uri"));
  return All;
}

static Value hover(const Index &In, const Occurrence &Name) {
  std::string Sort = Name.Meant ? "" : In.sortOf(Name);
  if (!Name.Meant && Sort.empty())
    return nullptr;
  return Object{
      {"contents", Object{{"kind", "plaintext"},
                          {"value", Name.Meant ? Name.Meant->summary() +
                                                     "\n\n" + Name.Meant->Doc
                                               : Name.Text + ": " + Sort}}}};
}

/// As the editor spells it, if it has the file open.
std::string LanguageServer::uriFor(StringRef Path) const {
  for (const auto &Next : Open)
    if (Next.second.Text->name() == Path)
      return Next.first().str();
  return uriOf(Path);
}

LanguageServer::Response
LanguageServer::definition(const Declaration &Meant) const {
  const Source &File = *Meant.File->Text;
  std::string Path =
      Meant.File->IsLibrary ? Outside.FileFor(File) : File.name();
  if (Path.empty())
    return Value(nullptr);
  return Object{{"uri", uriFor(Path)},
                {"range", rangeAt(Meant.Where, File.line(Meant.Where.Line))}};
}

/// The open files, and those in the editor's folders. Without any, those beside
/// and below the declaration.
Project LanguageServer::projectAround(const Index &In, Position Where) const {
  Project All{Outside.Library, {}};
  std::optional<Occurrence> Name = In.at(Where);
  if (!Name || !Name->Meant || Name->Meant->File->IsLibrary)
    return All;
  llvm::StringSet<> Seen;
  for (const auto &Next : Open)
    if (Seen.insert(identityOf(Next.second.Text->name())).second)
      All.Files.push_back(*Next.second.Text);
  std::vector<std::string> Paths;
  for (const Declaration &Next : In.declarations())
    if (!Next.File->IsLibrary &&
        (Paths.empty() || Paths.back() != Next.Where.File))
      Paths.push_back(Next.Where.File);
  for (const std::string &Folder : Folders)
    llvm::append_range(Paths, modulesBelow(Folder));
  if (Folders.empty())
    llvm::append_range(Paths, modulesBelow(llvm::sys::path::parent_path(
                                  Name->Meant->Where.File)));
  for (const std::string &Path : Paths)
    if (Seen.insert(identityOf(Path)).second)
      if (std::optional<std::string> Bytes =
              toStandard(llvm::expectedToOptional(readFile(Path))))
        All.Files.emplace_back(Path, *Bytes);
  return All;
}

LanguageServer::Response LanguageServer::rename(const Index &In, Position Where,
                                                StringRef Name) const {
  Response Outcome = Refusal{Fault::RequestFailed, "the project is too large"};
  withinShare(1, [&] {
    auto All = rulec::rename(In, Where, Name, projectAround(In, Where));
    if (!All) {
      Outcome = Refusal{Fault::RequestFailed, toString(All.takeError())};
      return;
    }
    Object Changes;
    for (const auto &[File, Old, New] : *All) {
      Array Edits;
      for (const Occurrence &Next : Old)
        Edits.push_back(Object{{"range", rangeAt(File.locate(Next.Where),
                                                 File.line(Next.Where.Line))},
                               {"newText", New}});
      Changes[uriFor(File.name())] = std::move(Edits);
    }
    Outcome = Object{{"changes", std::move(Changes)}};
  });
  return Outcome;
}

LanguageServer::Response LanguageServer::answer(StringRef Method,
                                                const Object &Params) {
  constexpr int SendsWholeText = 1;
  if (Now == Stage::ShutDown)
    return Refusal{Fault::InvalidRequest, "the server has been shut down"};
  if (Method == "initialize") {
    if (std::exchange(Now, Stage::Serving) == Stage::Serving)
      return Refusal{Fault::InvalidRequest, "'initialize' comes only once"};
    Folders = foldersOf(Params);
    return Object{
        {"capabilities", Object{{"textDocumentSync", SendsWholeText},
                                {"hoverProvider", true},
                                {"definitionProvider", true},
                                {"renameProvider", true},
                                {"completionProvider", Object()},
                                {"documentFormattingProvider", true}}},
        {"serverInfo", Object{{"name", "rulec"}}}};
  }
  if (Now == Stage::Starting)
    return Refusal{Fault::ServerNotInitialized, "'initialize' comes first"};
  if (Method == "shutdown")
    return Now = Stage::ShutDown, Value(nullptr);
  constexpr StringRef AboutText[] = {"completion", "formatting", "hover",
                                     "definition", "rename"};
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
  if (Method == "formatting")
    return formatting(*Own.Text);
  ArrayRef<Declaration> Known =
      Own.Names ? Own.Names->declarations() : ArrayRef<Declaration>();
  if (Method == "completion")
    return completions(Known);
  Position Where = placeOf(*Own.Text, *Line, *Units);
  bool IsCurrent = Own.Names && Own.Names->source().text() == Own.Text->text();
  if (Method == "rename")
    return IsCurrent
               ? rename(*Own.Names, Where, textOf(Params, "newName"))
               : Refusal{Fault::RequestFailed, "the file has a syntax error"};
  std::optional<Occurrence> Name =
      IsCurrent ? Own.Names->at(Where) : std::nullopt;
  // In a comment, or while the file does not parse, only the word is known.
  if (const auto *Named = std::ranges::find(Known, wordAt(*Own.Text, Where),
                                            &Declaration::Name);
      !Name && Named != Known.end() && !Named->IsHidden)
    Name = Occurrence{Named->Name, Where, Named};
  if (Name && Method == "hover")
    return hover(*Own.Names, *Name);
  return Name && Name->Meant ? definition(*Name->Meant) : Value(nullptr);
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
  Outside.Send(std::move(Message));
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
