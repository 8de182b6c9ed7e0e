#include "compiler/formats/PlainSystem.h"

#include "runtime/support/Unicode.h"
#include "runtime/term/Numeral.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"

namespace rulec {

bool spellsNumber(StringRef Name) {
  return !Name.empty() && llvm::all_of(Name, llvm::isDigit) &&
         (Name == "0" || Name[0] != '0');
}

std::string spellable(StringRef Name) {
  std::string Result;
  bool AfterWord = false;
  for (Character Next{}; !Name.empty(); Name = Name.drop_front(Next.Bytes)) {
    Next = firstCharacter(Name);
    StringRef Text = Name.take_front(Next.Bytes);
    bool Fits = continuesName(Next.Code) || Text == "\"";
    if (!Result.empty() && (!Fits || AfterWord))
      Result += '_';
    AfterWord = !Fits;
    Result += llvm::StringSwitch<StringRef>(Text)
                  .Case("\"", "''")
                  .Case("+", "plus")
                  .Case("-", "minus")
                  .Case("*", "times")
                  .Case("/", "div")
                  .Case("^", "power")
                  .Case("<", "less")
                  .Case(">", "greater")
                  .Case("=", "equal")
                  .Case(".", "dot")
                  .Case(":", "colon")
                  .Default(Fits ? Text : "op");
  }
  return !Result.empty() && startsName(firstCharacter(Result).Code)
             ? Result
             : "n" + Result;
}

std::optional<Term> PlainSystem::variable(Rule &R, StringRef Name, bool Binds) {
  // The rule is refused as too large.
  if (R.Variables.size() > MaxRuleDepth)
    return Zero;
  size_t Number = llvm::find(R.Variables, Name) - R.Variables.begin();
  if (Number == R.Variables.size() && !Binds)
    return std::nullopt;
  if (Number == R.Variables.size())
    R.Variables.push_back(Name.str());
  return Builder(M.Nodes).raw(sym::Variable, Term::small(int64_t(Number)));
}

void PlainSystem::add(Rule R, const Source &In, Position Where) {
  if (R.Left.is(sym::Variable))
    return Messages.error(
        In, Where,
        "the left side is a bare variable, which would match every term");
  if (std::optional<std::string> Fault = checkRuleSize(R))
    return Messages.error(In, Where, *Fault);
  std::string Head = spellable(M.Symbols.name(R.Left.symbol()));
  R.Name = Head + "_" + std::to_string(++RulesByHead[Head]);
  R.Where = In.locate(Where);
  M.Rules.push_back(std::move(R));
}

Module PlainSystem::finish(StringRef Name, const Source &In) {
  Ruleset &All = M.Rulesets.emplace_back(
      Ruleset{.Name = spellable(Name), .Where = In.locate({1, 1})});
  while (All.Rules.size() < M.Rules.size())
    All.Rules.push_back(RuleId(All.Rules.size()));
  M.Names.emplace_back(All.Name, RulesetId(0));
  return std::move(M);
}

} // namespace rulec
