#include "compiler/formats/RulesText.h"

#include "compiler/formats/PlainSystem.h"
#include "runtime/term/Traversal.h"
#include "runtime/vm/image/PrintRule.h"

#include "llvm/ADT/StringSet.h"

namespace rulec {

/// Name if it can be spelt, or else a spelling that Taken lacks.
static std::string respell(StringRef Name, llvm::StringSet<> &Taken) {
  std::string Spelling = spellable(Name);
  while (Spelling != Name && !Taken.insert(Spelling).second)
    Spelling += '\'';
  return Spelling;
}

/// ARI's constant 0 can be written as the numeral, unless a rule for it would
/// then claim that two numbers are equal.
static bool keepsNumerals(const Module &M, ArrayRef<Rule> Rules) {
  return M.ReadsInput && llvm::none_of(Rules, [&](const Rule &R) {
           return spellsNumber(M.Symbols.name(R.Left.symbol()));
         });
}

/// The same symbols in the same places, under names that differ and can be
/// spelt.
static void respellSymbols(const SymbolTable &From, SymbolTable &To,
                           bool KeepsNumerals) {
  llvm::StringSet<> Taken;
  for (uint32_t I = sym::FirstNamed; I < From.size(); ++I)
    Taken.insert(From.name(From[I]));
  for (uint32_t I = sym::FirstNamed; I < From.size(); ++I) {
    StringRef Name = From.name(From[I]);
    std::string Spelling =
        KeepsNumerals && spellsNumber(Name) ? Name.str() : respell(Name, Taken);
    if (!To.lookup(Spelling).empty())
      Spelling = respell(Spelling.append("\""), Taken);
    To.intern(Spelling, From[I].form());
  }
}

static std::string declarations(const SymbolTable &Symbols,
                                const std::vector<bool> &IsUsed) {
  constexpr size_t Width = 88;
  std::string Text, Line;
  for (uint32_t I = sym::FirstNamed; I < Symbols.size(); ++I) {
    if (!IsUsed[I] || spellsNumber(Symbols.name(Symbols[I])))
      continue;
    Symbol S = Symbols[I];
    std::string Next = Symbols.name(S).str() +
                       (S.isAC()         ? "/2 [assoc, comm]"
                        : S.isConstant() ? ""
                                         : "/" + std::to_string(S.shape()));
    if (!Line.empty() && Line.size() + Next.size() > Width)
      Text += std::exchange(Line, "") + ";\n";
    Line += (Line.empty() ? "symbol " : ", ") + Next;
  }
  return Line.empty() ? Text : Text + Line + ";\n\n";
}

std::string writeRules(const Module &M, StringRef Name, ArrayRef<Rule> Rules) {
  Module Spelt;
  respellSymbols(M.Symbols, Spelt.Symbols, keepsNumerals(M, Rules));
  std::vector<bool> IsUsed(M.Symbols.size(), !M.ReadsInput);
  std::string Body;
  for (Rule R : Rules) {
    forEachTerm(R, [&](Term Part) {
      forEachSubterm(Part, [&](Term T) { IsUsed[T.symbol().index()] = true; });
    });
    llvm::StringSet<> Taken;
    Taken.insert(R.Variables.begin(), R.Variables.end());
    for (std::string &Variable : R.Variables)
      Variable = respell(Variable, Taken);
    std::string Line = "  rule " + R.Name + ": " +
                       printPattern(Spelt, R, R.Left) + " -> " +
                       printPattern(Spelt, R, R.Right);
    const char *Lead = Line.size() > 70 ? "\n    if " : " if ";
    for (const Guard &G : R.Guards)
      Line += std::exchange(Lead, ", ") + printGuard(Spelt, R, G);
    Body += Line + ";\n";
  }
  std::string Text = declarations(Spelt.Symbols, IsUsed) + "ruleset " +
                     Name.str() + " {\n" + Body + "}\n";
  if (!M.Inputs.empty())
    Text += "\n// The terms to evaluate:\n";
  for (Term Input : M.Inputs)
    Text += "//   " + toString(Input, Spelt.Symbols) + "\n";
  return Text;
}

} // namespace rulec
