// The Language Server Protocol, without its transport.

#pragma once

#include "compiler/editor/Rename.h"

#include "llvm/ADT/StringMap.h"
#include "llvm/Support/JSON.h"

#include <functional>

namespace rulec {

class LanguageServer {
public:
  struct Host {
    std::vector<LibraryModule> Library;
    std::function<void(llvm::json::Object)> Send;
    /// The path of a file with the text of a module of the library; empty if
    /// none can be made.
    std::function<std::string(const Source &)> FileFor;
  };

  explicit LanguageServer(Host Outside) : Outside(std::move(Outside)) {}

  /// Returns false when the client says to exit.
  bool handle(StringRef Json);
  bool wasShutDown() const { return Now == Stage::ShutDown; }

private:
  enum class Stage { Starting, Serving, ShutDown };
  /// The codes of JSON-RPC and of the protocol.
  enum class Fault {
    ParseError = -32700,
    InvalidRequest = -32600,
    MethodNotFound = -32601,
    InvalidParams = -32602,
    ServerNotInitialized = -32002,
    RequestFailed = -32803,
  };
  struct Refusal {
    Fault Code;
    std::string Message;
  };
  using Response = std::variant<llvm::json::Value, Refusal>;

  struct Document {
    std::optional<Source> Text;
    /// From the last version that could be parsed.
    std::unique_ptr<Index> Names;
  };

  void update(StringRef Uri, StringRef Text);
  void notice(StringRef Method, const llvm::json::Object &Params);
  Response answer(StringRef Method, const llvm::json::Object &Params);
  Response answerAboutText(StringRef Method, const llvm::json::Object &Params);
  Response definition(const Declaration &Meant) const;
  Response rename(const Index &In, Position Where, StringRef Name) const;
  Project projectAround(const Index &In, Position Where) const;
  std::string uriFor(StringRef Path) const;
  void respond(llvm::json::Value Id, Response Outcome);

  Host Outside;
  /// The folders that the editor has open.
  std::vector<std::string> Folders;
  llvm::StringMap<Document> Open;
  Stage Now = Stage::Starting;
};

} // namespace rulec
