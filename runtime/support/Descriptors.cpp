#include "runtime/support/Descriptors.h"

#include <poll.h>
#include <unistd.h>

namespace rulec {

/// After a call that failed: waits, if the descriptor was only not ready.
static bool mayTryAgain(int Descriptor, short Event) {
  if (errno != EAGAIN)
    return errno == EINTR;
  pollfd Wanted{Descriptor, Event, 0};
  ::poll(&Wanted, 1, -1);
  return true;
}

llvm::Expected<size_t> readSome(int Descriptor, MutableArrayRef<char> Into) {
  do
    if (ssize_t Count = ::read(Descriptor, Into.data(), Into.size());
        Count >= 0)
      return Count;
  while (mayTryAgain(Descriptor, POLLIN));
  return llvm::errorCodeToError(lastError());
}

llvm::Error readUpTo(int Descriptor, size_t Size, std::string &Out) {
  char Block[1 << 14];
  while (Out.size() < Size) {
    llvm::Expected<size_t> Count = readSome(
        Descriptor, {Block, std::min(sizeof(Block), Size - Out.size())});
    if (!Count || *Count == 0)
      return Count.takeError();
    Out.append(Block, *Count);
  }
  return llvm::Error::success();
}

std::error_code writeAll(int Descriptor, StringRef Bytes) {
  while (!Bytes.empty()) {
    if (ssize_t Written = ::write(Descriptor, Bytes.data(), Bytes.size());
        Written >= 0)
      Bytes = Bytes.drop_front(Written);
    else if (!mayTryAgain(Descriptor, POLLOUT))
      return lastError();
  }
  return {};
}

} // namespace rulec
