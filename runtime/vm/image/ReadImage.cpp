#include "runtime/support/Budget.h"
#include "runtime/term/Equality.h"
#include "runtime/term/Templates.h"
#include "runtime/vm/image/Image.h"
#include "runtime/vm/image/Layout.h"
#include "runtime/vm/image/Upgrade.h"
#include "runtime/vm/image/Validate.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Endian.h"
#include "llvm/Support/JSON.h"
#include "llvm/Support/LEB128.h"
#include "llvm/Support/xxhash.h"

namespace rulec {
namespace {

/// After a fault it reads zeros, and the module must be thrown away.
class Reader {
public:
  Reader(uint32_t Version, StringRef Payload, Module &M)
      : Version(Version), Rest(Payload), M(M) {}

  const uint32_t Version;
  bool KeepsCodeStored = false;

  void operator()(auto &...Fields) { (read(Fields), ...); }
  bool succeeded() const { return !Failed && Rest.empty(); }

private:
  bool require(bool Holds) {
    if (!Holds) {
      Failed = true;
      Rest = {};
    }
    return Holds;
  }

  uint64_t number(uint64_t Max) {
    if (!Rest.empty() && uint8_t(Rest[0]) <= std::min<uint64_t>(Max, 127)) {
      uint8_t Value = Rest[0];
      Rest = Rest.drop_front();
      return Value;
    }
    if (Rest.size() > 1 && int8_t(Rest[0]) < 0 && int8_t(Rest[1]) >= 0) {
      uint64_t Value = (Rest[0] & 127) | Rest[1] << 7;
      Rest = Rest.drop_front(2);
      return require(Value <= Max) ? Value : 0;
    }
    // LLVM would shift further bytes by more than a word.
    constexpr size_t MaxNumberBytes = 10;
    unsigned Length = 1;
    const char *Fault = Rest.empty() ? "" : nullptr;
    uint64_t Value =
        Fault ? 0
              : llvm::decodeULEB128(Rest.bytes_begin(), &Length,
                                    Rest.take_front(MaxNumberBytes).bytes_end(),
                                    &Fault);
    if (!require(!Fault && Value <= Max))
      return 0;
    Rest = Rest.drop_front(Length);
    return Value;
  }

  StringRef text() {
    size_t Size = number(Rest.size() - 1);
    StringRef Text = Rest.take_front(Size);
    Rest = Rest.substr(Size);
    return require(Text.size() == Size &&
                   (KeepsCodeStored || llvm::json::isUTF8(Text)))
               ? Text
               : "";
  }

  template <typename T> void read(T &Field) {
    if constexpr (std::is_enum_v<T>) {
      Field = T(number(std::numeric_limits<std::underlying_type_t<T>>::max()));
    } else if constexpr (layout::Number<T>) {
      Field = T(number(std::numeric_limits<T>::max()));
    } else if constexpr (layout::Sequence<T>) {
      size_t Count = number(Rest.size());
      Field.reserve(KeepsCodeStored ? Count : std::min<size_t>(Count, 1024));
      for (; Count && !Failed; --Count)
        read(Field.emplace_back());
    } else {
      layout::fields(*this, Field);
    }
  }

  template <typename T> void read(std::optional<T> &Field) {
    if (number(1))
      read(Field.emplace());
  }

  void read(Program &P) {
    size_t Size = Version < 3 ? 0 : number(Rest.size()), Before = Rest.size();
    if (KeepsCodeStored) {
      P.Stored = Rest.take_front(Size);
      Rest = Rest.drop_front(Size);
      return;
    }
    layout::fields(*this, P);
    require(Version < 3 || Before - Rest.size() == Size);
  }

  void read(std::string &Text) { Text = text().str(); }

  static bool isValidForm(Symbol S) {
    uint32_t Laws = S.form() & ~Symbol::withIdentity(0, Symbol::Identity::One);
    return Laws == Symbol::AC || Laws == Symbol::List ||
           Laws == Symbol::Commutative || Laws == 2 ||
           S.form() <= Symbol::MaxArity || S.form() == Symbol::String;
  }

  bool areSorts(ArrayRef<Sort> All) const {
    return llvm::all_of(
        All, [&](Sort S) { return size_t(S) < M.Symbols.sorts().size(); });
  }

  void readSorts() {
    std::vector<SortInfo> Own;
    read(Own);
    for (SortInfo &Next : Own)
      M.Symbols.addSort(std::move(Next));
    for (const SortInfo &Next : M.Symbols.sorts())
      require(areSorts(Next.Includes));
  }

  void readDetails(Symbol S) {
    SymbolDetails Own;
    read(Own);
    if (require(!llvm::errorToBool(completeDetails(Own, S)) &&
                (!Own.Sorts || (areSorts(Own.Sorts->Arguments) &&
                                areSorts(Own.Sorts->Result)))))
      M.Symbols.setDetails(S, std::move(Own));
  }

  void read(SymbolTable &Symbols) {
    if (Version >= 4)
      readSorts();
    for (size_t Count = number(Rest.size()); Count && !Failed; --Count) {
      StringRef Name = text();
      auto Form = uint32_t(number(Version < 3 ? Symbol::AC : UINT32_MAX));
      auto Lazy = uint32_t(Version < 3 ? 0 : number(UINT32_MAX));
      Symbol S(Symbols.size(), Form);
      if (!require(!Name.empty() && S.form() == Form && isValidForm(S) &&
                   (!Lazy || S.isFree()) &&
                   (!S.isString() || Name.size() > 1) &&
                   Symbols.intern(Name, Form) == S &&
                   Symbols.size() == S.index() + 1))
        return;
      Symbols.setLazyArguments(S, Lazy);
      if (Version >= 3 && S.isConstant() && number(1))
        Symbols.markStandard(S);
      if (Version >= 4 && S.isConstant() && number(1))
        Symbols.markDeclared(S);
      if (Version >= 4 && number(1))
        readDetails(S);
      if (S.identity() != Symbol::Identity::Name)
        continue;
      if (Symbol Identity = symbol(); require(Identity.isConstant()))
        Symbols.setIdentity(S, Symbols.constant(Identity));
    }
  }

  Symbol symbol() {
    auto Index = uint32_t(number(Symbol::MaxIndex));
    Index = Version < 3 ? upgradeIndex(Index) : Index;
    return require(Index < M.Symbols.size() &&
                   M.Symbols[Index].index() == Index)
               ? M.Symbols[Index]
               : Symbol();
  }
  void read(Symbol &S) { S = symbol(); }

  Term integer() {
    StringRef Digits = text();
    bool Negative = Digits.consume_front("-");
    if (!require(!Digits.empty() && llvm::all_of(Digits, llvm::isDigit)))
      return {};
    return Builder(M.Nodes).integer(Integer::fromDigits(Digits) *
                                    (Negative ? -1 : 1));
  }

  void read(Term &Root) {
    if (size_t Number = Version < 3 ? 0 : number(Earlier.size())) {
      Root = Earlier[Number - 1];
      return;
    }
    struct Open {
      Symbol Head;
      size_t Begin, End;
    };
    SmallVector<Open, 16> Pending;
    SmallVector<Term, 16> Done;
    do {
      Symbol S = symbol();
      if (!require(!Failed && (sym::isPublic(S) || S == sym::Oracle ||
                               S.index() <= sym::Apply.index())))
        return;
      if (S == sym::Integer || S.isConstant())
        Done.push_back(S.isConstant() ? M.Symbols.constant(S) : integer());
      else if (size_t Count =
                   S.hasFixedArity() ? S.shape() : number(Rest.size());
               require(Count > (S.isAssociative() || S == sym::Oracle)))
        Pending.push_back({S, Done.size(), Done.size() + Count});
      while (!Pending.empty() && Pending.back().End == Done.size()) {
        Open Full = Pending.pop_back_val();
        Done[Full.Begin] = Builder(M.Nodes).apply(
            Full.Head, arrayRef(Done).drop_front(Full.Begin));
        Done.truncate(Full.Begin + 1);
      }
    } while (!Pending.empty());
    if (!Failed)
      hashOf(Earlier.emplace_back(Root = Done[0]));
  }

  StringRef Rest;
  Module &M;
  std::vector<Term> Earlier;
  bool Failed = false;
};

} // namespace

bool looksLikeImage(StringRef Bytes) {
  return !Bytes.empty() && startsWith(layout::Magic, Bytes.take_front(6));
}

Module readTrustedImage(StringRef Bytes) {
  Module M;
  Reader Fields(ImageVersion, Bytes.drop_front(layout::HeaderBytes), M);
  Fields.KeepsCodeStored = true;
  Fields(M);
  deriveProperties(M);
  return M;
}

Program decode(const Program &Stored) {
  // Code has no terms, so no module gets any.
  static Module Unused;
  Program P;
  Reader Fields(ImageVersion, Stored.Stored, Unused);
  Fields.KeepsCodeStored = true;
  layout::fields(Fields, P);
  return P;
}

llvm::Expected<Module> readImage(StringRef Bytes) try {
  using namespace llvm::support::endian;
  const char *Again = "; compile it again";
  if (!looksLikeImage(Bytes))
    return makeError("not a rulec image");
  if (Bytes.size() < layout::HeaderBytes)
    return makeError(llvm::Twine("the image is truncated") + Again);
  const char *Header = Bytes.data() + layout::Magic.size();
  bool HasMagic = startsWith(Bytes, layout::Magic);
  if (uint32_t Version = read32le(Header); HasMagic && Version > ImageVersion)
    return makeError("the image has format version " + llvm::Twine(Version) +
                     ", but this rulec reads up to version " +
                     llvm::Twine(ImageVersion) + "; use a newer rulec");
  StringRef Payload = Bytes.drop_front(layout::HeaderBytes);
  if (HasMagic && Payload.size() < read64le(Header + 4))
    return makeError(llvm::Twine("the image is truncated") + Again);
  if (!HasMagic || !read32le(Header) ||
      Payload.size() != read64le(Header + 4) ||
      llvm::xxHash64(Payload) != read64le(Header + 12))
    return makeError(
        llvm::Twine("the image is damaged: it fails its checksum") + Again);

  Module M;
  Reader Fields(read32le(Header), Payload, M);
  Fields(M);
  if (Fields.Version < 3)
    upgradeCode(M);
  if (Fields.Version < 4)
    M.Meaning = Edition::First;
  if (!Fields.succeeded() || !isValid(M))
    return makeError(
        llvm::Twine("the image is damaged: its contents are invalid") + Again);
  deriveProperties(M);
  return M;
} catch (const LimitReached &Limit) {
  return makeError(Limit.what());
}

} // namespace rulec
