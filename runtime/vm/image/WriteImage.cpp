#include "runtime/term/Traversal.h"
#include "runtime/vm/image/Image.h"
#include "runtime/vm/image/Layout.h"

#include "llvm/Support/Endian.h"
#include "llvm/Support/LEB128.h"
#include "llvm/Support/xxhash.h"

namespace rulec {
namespace {

class Writer {
public:
  explicit Writer(llvm::raw_ostream &Out) : Out(Out) {}

  static constexpr uint32_t Version = ImageVersion;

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

  /// Its size comes first, so that a reader can pass over it.
  void write(const Program &P) {
    std::string Bytes = P.Stored.str();
    llvm::raw_string_ostream Own(Bytes);
    if (Writer Fields(Own); Bytes.empty())
      layout::fields(Fields, P);
    write(Bytes);
  }

  void write(const SymbolTable &Symbols) {
    write(Symbols.sorts().drop_front(size_t(Sort::FirstOwn)).vec());
    write(Symbols.size() - sym::FirstNamed);
    for (uint32_t I = sym::FirstNamed; I < Symbols.size(); ++I) {
      Symbol S = Symbols[I];
      (*this)(Symbols.name(S).str(), S.form(), Symbols.lazyArguments(S));
      if (S.isConstant())
        (*this)(Symbols.isMarkedStandard(S), Symbols.isDeclared(S));
      write(Symbols.details(S) != nullptr);
      if (const SymbolDetails *Own = Symbols.details(S))
        write(*Own);
      if (S.identity() == Symbol::Identity::Name)
        write(Symbols.identity(S).symbol());
    }
  }

  void write(const Symbol &S) { write(S.index()); }

  /// The forms of a rule share most of their terms. One that has been written
  /// before is referred to by its number, from 1.
  void write(const Term &Root) {
    std::string Bytes;
    llvm::raw_string_ostream Own(Bytes);
    Writer(Own).spell(Root);
    auto [Known, IsNew] = Numbers.try_emplace(Bytes, Numbers.size() + 1);
    write(IsNew ? 0 : Known->second);
    if (IsNew)
      Out << Bytes;
  }

  void spell(Term Root) {
    forEachSubterm(Root, [&](Term T) {
      write(T.symbol());
      if (T.isInteger())
        write(T.integer().str());
      else if (!T.symbol().hasFixedArity())
        write(T.args().size());
    });
  }

  llvm::raw_ostream &Out;
  llvm::StringMap<size_t> Numbers;
};

} // namespace

std::string writeImage(const Module &M) {
  using namespace llvm::support::endian;
  std::string Payload, Image = layout::Magic.str();
  llvm::raw_string_ostream Out(Payload);
  Writer{Out}(M);
  Image.resize(layout::HeaderBytes);
  char *Header = &Image[layout::Magic.size()];
  write32le(Header, ImageVersion);
  write64le(Header + 4, Payload.size());
  write64le(Header + 12, llvm::xxHash64(Payload));
  return Image + Payload;
}

} // namespace rulec
