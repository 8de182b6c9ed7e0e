// The storage of a polynomial.

#pragma once

#include <cstdlib>
#include <cstring>
#include <memory>
#include <new>
#include <utility>

namespace rulec {

/// Like llvm::SmallVector, for elements that may be moved by copying their
/// bytes. Moving it is then one fixed-size copy, where SmallVector has a loop.
/// Short polynomials are moved more often than anything else is done to them.
template <typename T> class InlineVector {
public:
  InlineVector() = default;
  InlineVector(const InlineVector &Other) {
    reserve(Other.Size);
    std::uninitialized_copy_n(Other.Data, Size = Other.Size, Data);
  }
  InlineVector(InlineVector &&Other) noexcept { adopt(Other); }
  InlineVector &operator=(const InlineVector &Other) {
    return *this = InlineVector(Other);
  }
  InlineVector &operator=(InlineVector &&Other) noexcept {
    if (this != &Other) {
      release();
      adopt(Other);
    }
    return *this;
  }
  ~InlineVector() { release(); }

  size_t size() const { return Size; }
  bool empty() const { return Size == 0; }
  T *begin() { return Data; }
  T *end() { return Data + Size; }
  const T *begin() const { return Data; }
  const T *end() const { return Data + Size; }
  T &operator[](size_t I) { return Data[I]; }
  const T &operator[](size_t I) const { return Data[I]; }

  void reserve(size_t Wanted) {
    if (Wanted > Capacity)
      grow(Wanted);
  }
  void append(T Value) {
    if (Size == Capacity)
      grow(2 * Capacity);
    std::construct_at(Data + Size++, std::move(Value));
  }
  void truncate(size_t Kept) {
    std::destroy(Data + Kept, end());
    Size = Kept;
  }

private:
  static constexpr size_t InlineCapacity = 8;

  T *inlineData() { return reinterpret_cast<T *>(Inline); }

  void release() {
    std::destroy(begin(), end());
    if (Data != inlineData())
      std::free(Data);
  }
  void adopt(InlineVector &Other) {
    std::memcpy(Inline, Other.Inline, sizeof(Inline));
    Data = Other.Capacity > InlineCapacity ? Other.Data : inlineData();
    Size = std::exchange(Other.Size, 0);
    Capacity = std::exchange(Other.Capacity, InlineCapacity);
    Other.Data = Other.inlineData();
  }
  [[gnu::noinline]] void grow(size_t Wanted) {
    void *Block = std::realloc(
        Capacity > InlineCapacity ? static_cast<void *>(Data) : nullptr,
        Wanted * sizeof(T));
    if (!Block)
      throw std::bad_alloc();
    if (Capacity == InlineCapacity)
      std::memcpy(Block, Inline, sizeof(Inline));
    Data = static_cast<T *>(Block);
    Capacity = Wanted;
  }

  T *Data = inlineData();
  size_t Size = 0, Capacity = InlineCapacity;
  alignas(T) unsigned char Inline[InlineCapacity * sizeof(T)];
};

} // namespace rulec
