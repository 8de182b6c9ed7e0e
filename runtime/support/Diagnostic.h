// Messages about a place in a text.

#pragma once

#include "runtime/support/LLVM.h"

#include "llvm/Support/Error.h"

#include <string>

namespace rulec {

/// Lines and columns count from 1, and columns count characters. Line 0 stands
/// for the file as a whole.
struct Location {
  std::string File;
  uint32_t Line = 0, Column = 0;

  auto operator<=>(const Location &) const = default;
};

enum class Severity { Error, Warning, Note };

struct Diagnostic {
  Severity Level = Severity::Error;
  Location Where;
  std::string Message;
  /// The text of the line, if it is at hand.
  std::string SourceLine;

  /// "file:line:col: error: message", the line or a part of it, and a caret.
  std::string render(bool Colour = false) const;
};

/// A fault at a byte offset into a text whose place the caller knows.
class TextError : public llvm::ErrorInfo<TextError> {
public:
  static inline char ID = 0;

  TextError(size_t Offset, std::string Message)
      : Offset(Offset), Message(std::move(Message)) {}
  void log(llvm::raw_ostream &Out) const override { Out << Message; }
  std::error_code convertToErrorCode() const override {
    return llvm::inconvertibleErrorCode();
  }

  /// The offset is zero if Failure is of another kind.
  static TextError take(llvm::Error Failure);

  size_t Offset;
  std::string Message;
};

inline llvm::Error makeError(const llvm::Twine &Message) {
  return llvm::createStringError(llvm::inconvertibleErrorCode(), Message);
}

/// "; did you mean 'x'?" for the candidate closest to Name, if one is close.
std::string didYouMean(StringRef Name, ArrayRef<StringRef> Candidates);

/// "1 argument" or "2 arguments".
std::string countOf(size_t Count, StringRef Noun);

} // namespace rulec
