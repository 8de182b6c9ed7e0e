#include "compiler/editor/LanguageServer.h"
#include "runtime/text/JsonLine.h"
#include "tools/rulec/Command.h"

#include "llvm/Support/FormatVariadic.h"

#include <iostream>

namespace rulec::cli::lsp_command {

static Exit lspMain();
static Command Lsp("lsp", "Serve an editor on standard input and output",
                   "rulec lsp", lspMain);
static cl::opt<bool> Stdio("stdio", cl::sub(Lsp),
                           cl::desc("Has no effect; some editors pass it"));

/// Nothing at the end of the input, or if a header is wrong.
static std::optional<std::string> readMessage() {
  constexpr size_t MaxBytes = 64 << 20;
  size_t Length = SIZE_MAX;
  for (std::string Line;
       std::getline(std::cin, Line) && !StringRef(Line).trim().empty();)
    if (auto [Key, Value] = StringRef(Line).split(':');
        Key.equals_insensitive("content-length"))
      Value.trim().getAsInteger(10, Length);
  if (Length > MaxBytes)
    return std::nullopt;
  std::string Body(Length, '\0');
  return std::cin.read(Body.data(), std::streamsize(Length))
             ? std::optional(Body)
             : std::nullopt;
}

static void sendMessage(llvm::json::Object Message) {
  Message["jsonrpc"] = "2.0";
  std::string Body =
      llvm::formatv("{0}", llvm::json::Value(std::move(Message)));
  print("Content-Length: " + std::to_string(Body.size()) + "\r\n\r\n" + Body);
}

static Exit lspMain() {
  LanguageServer Server(library(), sendMessage);
  while (std::optional<std::string> Body = readMessage()) {
    constexpr int ParseError = -32700;
    llvm::Expected<llvm::json::Object> Message = parseJsonObject(*Body);
    if (!Message)
      sendMessage(llvm::json::Object{
          {"id", nullptr},
          {"error",
           llvm::json::Object{{"code", ParseError},
                              {"message", toString(Message.takeError())}}}});
    else if (!Server.handle(*Message))
      break;
  }
  return Server.wasShutDown() ? Exit::Done : Exit::Failed;
}

} // namespace rulec::cli::lsp_command
