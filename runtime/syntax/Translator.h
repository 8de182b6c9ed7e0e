// What the readers of other notations share. Each translates its text into
// plain notation, which the term reader then reads.

#pragma once

#include "runtime/syntax/Reader.h"
#include "runtime/term/Traversal.h"
#include "runtime/text/Diagnostic.h"

#include "llvm/ADT/StringSet.h"

namespace rulec {

class Translator {
public:
  Translator(StringRef Text, SymbolTable &Symbols, const ReadOptions &Options);

  /// Reads the translation. A fault has its place in the original.
  llvm::Expected<Term> finish(Builder Make);

protected:
  /// The factor that ± stands for, until finish() writes out both cases.
  static constexpr StringRef PlusMinus = "sign::either";

  void put(StringRef Text) {
    Out += Text;
    Origins.resize(Out.size(), Taken.data() - Whole.data());
  }
  void checkDepth() const {
    if (Depth > 1001)
      throw LimitReached(
          "nesting limit of 1000 groups in this notation reached");
  }
  /// Moves the output from Middle on before that from Start on.
  void swapOutput(size_t Start, size_t Middle);
  /// Ends the input. The first fault counts.
  void fail(const llvm::Twine &Message);
  void refuseCall(StringRef Name, const char *Where);

  bool isFunction(StringRef Name) const {
    return llvm::any_of(Symbols.lookup(Name),
                        [](Symbol S) { return !S.isConstant(); });
  }
  /// The usual name of a function that some countries spell in another way.
  StringRef usualName(StringRef Name) const;
  /// Makes the bracket that was put at Start a set or a list, if it has a comma
  /// or is all of a term.
  void nameCollection(size_t Start, bool IsSet, bool HasComma,
                      StringRef NextToken);

  /// Taken is the token before Rest.
  StringRef Whole, Rest, Taken;
  SymbolTable &Symbols;
  const ReadOptions &Options;
  ArrayRef<std::string> Unknowns;
  std::string Out;
  std::optional<TextError> Fault;
  /// Names that look like functions, which they are unless they also stand
  /// alone.
  std::vector<std::pair<std::string, const char *>> Doubtful;
  llvm::StringSet<> Alone;
  unsigned Depth = 0;
  /// Whether the innermost bracket is square or curly.
  bool IsInCollection = false;
  DeadlinePoll Poll;

private:
  /// For each byte of Out, where it came from.
  std::vector<uint32_t> Origins;
};

} // namespace rulec
