#include "tools/cli/LineSource.h"

#include "llvm/Support/FileSystem.h"

namespace rulec::cli {

void LineSource::close() {
  if (int Open = std::exchange(Descriptor, STDIN_FILENO); Open != STDIN_FILENO)
    ::close(Open);
  Reader.reset();
}

llvm::Error LineSource::open() {
  Name = Files[NextFile++];
  if (Name == "-")
    Name = "<stdin>";
  else if (std::error_code Fault =
               llvm::sys::fs::openFileForRead(Name, Descriptor))
    return Descriptor = STDIN_FILENO, llvm::errorCodeToError(Fault);
  Reader.emplace(LineReader::fromDescriptor(Descriptor), Input.MaxLineBytes);
  Number = 0;
  return llvm::Error::success();
}

std::optional<InputLine> LineSource::next(bool MayWait, Replies &Out) {
  if (NextArgument < Input.Arguments.size()) {
    Decoded = decodeLine(Input.Arguments[NextArgument++]);
    return InputLine{"<argument>", uint32_t(NextArgument), Decoded};
  }
  auto Report = [&](llvm::Error Fault) {
    Out.add({Severity::Error,
             {"rulec"},
             "cannot read '" + Name.str() + "': " + toString(std::move(Fault))},
            Exit::Usage);
  };
  while ((Reader || NextFile < Files.size()) &&
         (MayWait || (Reader && Reader->hasLine()))) {
    if (!Reader) {
      if (llvm::Error Fault = open())
        Report(std::move(Fault));
      continue;
    }
    auto Line = Reader->next();
    if (!Line)
      Report(Line.takeError());
    if (!Line || !*Line)
      close();
    else if (++Number, Input.KeepsBlankLines || !isBlankLine((*Line)->Text))
      return InputLine{Name, Number, (*Line)->Text, (*Line)->IsTooLong};
  }
  return std::nullopt;
}

} // namespace rulec::cli
