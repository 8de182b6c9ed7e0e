#include "compiler/sema/Forms.h"

#include "runtime/builtins/Questions.h"
#include "runtime/term/Traversal.h"

namespace rulec {

size_t bytesOf(const Rule &Form) {
  return 3 * sizeof(Rule) + 2 * Form.Guards.size() * sizeof(Guard) +
         Form.Variables.size() * sizeof(std::string) + Form.Name.size() +
         Form.Doc.size() + Form.Title.size() + 8 * Form.LeftText.size();
}

Term patternsOf(const Rule &R, Builder Make) {
  Terms All = {R.Left};
  for (const Guard &G : R.Guards)
    if (G.Pattern)
      All.push_back(*G.Pattern);
  return Make.raw(sym::Tuple, All);
}

void setPatterns(Rule &R, Term Patterns) {
  const Term *Next = Patterns.args().begin();
  R.Left = *Next++;
  for (Guard &G : R.Guards)
    if (G.Pattern)
      G.Pattern = *Next++;
}

std::optional<Term> neutralIn(Term Parent, size_t Index) {
  if (Parent.is(sym::Add))
    return Zero;
  if (Parent.is(sym::Mul) || (sym::isOperator(Parent.symbol()) && Index == 1))
    return One;
  return std::nullopt;
}

/// Replaces each variable by its entry of Values: another variable, or its
/// value.
static Term withValuesPutIn(Term Root, ArrayRef<Term> Values,
                            function_ref<bool(Term)> IsWritten, Builder Make) {
  struct Part {
    Term Value;
    bool IsMissing = false;
  };
  return foldTerm<Part>(
             Root,
             [&](Term T, ArrayRef<Part> Parts) -> Part {
               if (T.is(sym::Variable))
                 return {Values[variableOf(T)],
                         Values[variableOf(T)].isSmall() && !IsWritten(T)};
               Terms Kept;
               for (size_t I = 0; I < Parts.size(); ++I)
                 if (!Parts[I].IsMissing || Parts[I].Value != neutralIn(T, I))
                   Kept.push_back(Parts[I].Value);
               if (Kept.size() == Parts.size())
                 return {Make.rebuild(T, Kept)};
               if (Kept.empty())
                 return Parts[0];
               return {T.symbol().isAC() ? Make.apply(T.symbol(), Kept)
                                         : Kept[0],
                       !T.symbol().isAC() && Parts[0].IsMissing};
             })
      .Value;
}

static bool isQuoted(const std::string &Variable, const Rule &R) {
  auto Quotes = [&](StringRef Text) {
    return Text.contains("?" + Variable + "}");
  };
  return R.KeepsMissing || Quotes(R.Doc) ||
         llvm::any_of(R.Guards,
                      [&](const Guard &G) { return Quotes(G.Title); });
}

std::optional<Rule> withValues(Rule R, ArrayRef<std::optional<Term>> Missing,
                               function_ref<bool(Term)> IsWritten,
                               const SemaContext &Context, bool KeepsAll) {
  chargeCompiler(bytesOf(R));
  Builder Make = Context.builder();
  Terms Values;
  std::vector<std::string> Names = std::exchange(R.Variables, {});
  for (auto [Name, Value] : llvm::zip(Names, Missing)) {
    Values.push_back(Value
                         ? *Value
                         : Make.raw(sym::Variable,
                                    Term::small(int64_t(R.Variables.size()))));
    if (!Value)
      R.Variables.push_back(Name);
    else if (isQuoted(Name, R))
      R.Missing.emplace_back(Name, *Value);
  }
  auto Replace = [&](Term &T) {
    T = withValuesPutIn(
        T, Values, [&](Term) { return KeepsAll; }, Make);
  };
  R.Left = withValuesPutIn(R.Left, Values, IsWritten, Make);
  Replace(R.Right);
  llvm::for_each(R.Assumptions, Replace);
  for (Guard &G : std::exchange(R.Guards, {})) {
    llvm::for_each(G.Arguments, Replace);
    if (G.Pattern)
      G.Pattern = withValuesPutIn(*G.Pattern, Values, IsWritten, Make);
    std::vector<Guard> Checks;
    // The oracle still gives a result that has a value, which is then compared.
    for (uint32_t &Result : G.Results) {
      Term Value = Values[Result];
      Result = Value.is(sym::Variable) ? variableOf(Value)
                                       : addAnonymous(R.Variables);
      if (!Value.is(sym::Variable))
        Checks.push_back(
            {.Arguments = {Make.raw(sym::Variable, Term::small(Result))},
             .Text = G.Text,
             .Pattern = Value});
    }
    if (!G.isQuestion() ||
        !llvm::all_of(G.Arguments, std::mem_fn(&Term::isSmall)))
      R.Guards.push_back(G);
    else if (ask(G.Asks, G.Arguments, {Context.M.Symbols, Make}) != G.Answer)
      return std::nullopt;
    llvm::append_range(R.Guards, Checks);
  }
  return R;
}

bool bindsAll(const Rule &R, MutableArrayRef<std::optional<Term>> Unused) {
  std::vector<bool> IsBound(R.Variables.size());
  bool IsSound = true;
  auto Visit = [&](Term Root, bool Binds) {
    forEachSubterm(Root, [&](Term T) {
      if (T.is(sym::Variable))
        IsSound &= IsBound[variableOf(T)] = IsBound[variableOf(T)] || Binds;
    });
  };
  Visit(R.Left, true);
  for (const Guard &G : R.Guards) {
    for (Term Argument : G.Arguments)
      Visit(Argument, false);
    Visit(G.Pattern.value_or(Zero), true);
    for (uint32_t Result : G.Results)
      IsBound[Result] = true;
  }
  forEachTerm(R, [&](Term T) { Visit(T, false); });
  for (size_t I = 0; I < IsBound.size(); ++I)
    Unused[I] = IsBound[I] ? std::nullopt : std::optional(Zero);
  return IsSound;
}

} // namespace rulec
