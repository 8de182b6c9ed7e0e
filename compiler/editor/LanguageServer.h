// The Language Server Protocol, without its transport.

#pragma once

#include "compiler/editor/Index.h"

#include "llvm/ADT/StringMap.h"
#include "llvm/Support/JSON.h"

#include <functional>

namespace rulec {

class LanguageServer {
public:
  LanguageServer(std::vector<LibraryModule> Library,
                 std::function<void(llvm::json::Object)> Send)
      : Library(std::move(Library)), Send(std::move(Send)) {}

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
  };
  struct Refusal {
    Fault Code;
    std::string Message;
  };
  using Response = std::variant<llvm::json::Value, Refusal>;

  struct Document {
    std::optional<Source> Text;
    /// From the last version that could be parsed.
    std::vector<Declaration> Declarations;
  };

  void update(StringRef Uri, StringRef Text);
  void notice(StringRef Method, const llvm::json::Object &Params);
  Response answer(StringRef Method, const llvm::json::Object &Params);
  Response answerAboutText(StringRef Method, const llvm::json::Object &Params);
  void respond(llvm::json::Value Id, Response Outcome);

  std::vector<LibraryModule> Library;
  std::function<void(llvm::json::Object)> Send;
  llvm::StringMap<Document> Open;
  Stage Now = Stage::Starting;
};

} // namespace rulec
