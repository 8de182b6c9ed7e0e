// The LLVM vocabulary types that the whole project uses unqualified, and one
// spelling for what LLVM 14 to 22 spell in several ways.

#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/MathExtras.h"

#include <optional>
#include <ranges>
#include <string_view>

namespace rulec {

using llvm::ArrayRef;
using llvm::function_ref;
using llvm::MutableArrayRef;
using llvm::SmallVector;
using llvm::SmallVectorImpl;
using llvm::StringRef;

template <std::ranges::contiguous_range Range> auto arrayRef(const Range &All) {
  return ArrayRef<std::ranges::range_value_t<Range>>(std::data(All),
                                                     std::size(All));
}

/// For the functions that return an llvm::Optional before LLVM 16.
template <typename Optional> auto toStandard(Optional Value) {
  return Value ? std::optional(std::move(*Value)) : std::nullopt;
}

inline bool startsWith(StringRef Text, StringRef Start) {
  return Text.take_front(Start.size()) == Start;
}
inline bool startsWithAnyCase(StringRef Text, StringRef Start) {
  return Text.take_front(Start.size()).equals_insensitive(Start);
}
inline bool endsWith(StringRef Text, StringRef End) {
  return Text.take_back(End.size()) == End;
}

inline bool endsWithAnyCase(StringRef Text, StringRef End) {
  return Text.take_back(End.size()).equals_insensitive(End);
}

} // namespace rulec
