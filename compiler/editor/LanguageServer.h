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
  bool handle(const llvm::json::Object &Message);
  bool wasShutDown() const { return IsShutDown; }

private:
  struct Document {
    std::optional<Source> Text;
    /// From the last version that could be parsed.
    std::vector<Declaration> Declarations;
  };

  void update(StringRef Uri, StringRef Text);
  /// Nothing for a method that the server lacks.
  std::optional<llvm::json::Value> answer(StringRef Method, StringRef Uri,
                                          const llvm::json::Object &Params);

  std::vector<LibraryModule> Library;
  std::function<void(llvm::json::Object)> Send;
  llvm::StringMap<Document> Open;
  bool IsShutDown = false;
};

} // namespace rulec
