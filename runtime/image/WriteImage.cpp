#include "runtime/image/Image.h"
#include "runtime/image/Layout.h"
#include "runtime/term/Traversal.h"

#include "llvm/Support/EndianStream.h"
#include "llvm/Support/LEB128.h"
#include "llvm/Support/xxhash.h"

namespace rulec {
namespace {

class Writer {
public:
  explicit Writer(llvm::raw_ostream &Out) : Out(Out) {}

  void operator()(const auto &...Fields) { (write(Fields), ...); }

private:
  template <typename T> void write(const T &Field) {
    if constexpr (layout::Number<T>) {
      llvm::encodeULEB128(uint64_t(Field), Out);
    } else if constexpr (layout::Sequence<T>) {
      write(Field.size());
      for (const auto &Element : Field)
        write(Element);
    } else {
      layout::fields(*this, Field);
    }
  }

  template <typename T> void write(const std::optional<T> &Field) {
    write(Field.has_value());
    if (Field)
      write(*Field);
  }

  void write(const std::string &Text) {
    write(Text.size());
    Out << Text;
  }

  void write(const SymbolTable &Symbols) {
    write(Symbols.size() - sym::FirstNamed);
    for (uint32_t I = sym::FirstNamed; I < Symbols.size(); ++I)
      (*this)(Symbols.name(Symbols[I]).str(), Symbols[I].shape());
  }

  void write(const Term &Root) {
    forEachSubterm(Root, [&](Term T) {
      write(T.symbol().index());
      if (T.isInteger())
        write(T.integer().str());
      else if (T.symbol().isAC())
        write(T.args().size());
    });
  }

  llvm::raw_ostream &Out;
};

} // namespace

std::string writeImage(const Module &M) {
  std::string Payload, Image;
  llvm::raw_string_ostream PayloadOut(Payload), Out(Image);
  Writer{PayloadOut}(M);
  Out << layout::Magic;
  llvm::support::endian::Writer Words(Out, llvm::support::little);
  Words.write(ImageVersion);
  Words.write(uint64_t(Payload.size()));
  Words.write(llvm::xxHash64(Payload));
  Out << Payload;
  return Image;
}

} // namespace rulec
