// What the names of a file stand for, for editors.

#pragma once

#include "compiler/sema/Sema.h"

namespace rulec {

struct Declaration {
  enum class Sort { Symbol, Rule, Ruleset, Function };

  Sort Kind;
  std::string Name, Doc;
  /// The ruleset that a rule stands in; "?" for a predicate.
  std::string Holder;
  /// Those of the arguments, and then that of the result.
  std::vector<std::string> Sorts;
  Location Where;
  const ParsedFile *File;
  bool IsHidden;

  /// Whether another file's index means the same, even if one has seen unsaved
  /// changes.
  bool isSame(const Declaration &Other) const;
  /// With its sorts, or else its first line as it is written.
  std::string summary() const;
};

/// A name without its module, or a variable with its question mark.
struct Occurrence {
  std::string Text;
  Position Where;
  /// Null for a variable.
  const Declaration *Meant = nullptr;
};

class Index {
public:
  /// Analyses the files, of which the last is the one asked about.
  Index(std::vector<ParsedFile> Files, Diagnostics &Messages,
        function_ref<void(const Module &, ArrayRef<ParsedFile>)> Inspect = {});
  Index(const Index &) = delete;
  Index &operator=(const Index &) = delete;

  const Source &source() const { return *Files.back().Text; }
  /// Those that hide others come first.
  ArrayRef<Declaration> declarations() const { return Declarations; }
  /// What is written at a place, or ends there.
  std::optional<Occurrence> at(Position Where) const;
  std::vector<Occurrence> usesOf(const Declaration &Meant) const;
  /// The variables of the rule, case or reverse ruleset around a place, also in
  /// its explanations.
  std::vector<Occurrence> variablesAround(Position Where) const;
  /// Empty if no sorted symbol or function has it as an argument.
  std::string sortOf(const Occurrence &Variable) const;
  /// Whether the file has this word, or sees a declaration of it.
  bool has(StringRef Word) const;

private:
  void declare(const ParsedFile &File);
  void findSymbols();

  std::vector<ParsedFile> Files;
  std::vector<Declaration> Declarations;
  std::vector<Occurrence> Names;
};

} // namespace rulec
