#include "runtime/present/Typesetter.h"

#include "runtime/algebra/Decide.h"
#include "runtime/syntax/Reader.h"
#include "runtime/term/Traversal.h"

namespace rulec {

Typesetter::Typesetter(const Markup &Marks, const Report &R)
    : Marks(Marks), R(R), And(asWord(words::And)), Or(asWord(words::Or)),
      Style(Marks.Style) {
  Style.Statements[sym::And.index() - sym::Equal.index()] = And;
  Style.Statements[sym::Or.index() - sym::Equal.index()] = Or;
}

std::string Typesetter::asWord(StringRef English) const {
  return std::string(Marks.Word.Open) + words(English) +
         std::string(Marks.Word.Close);
}

std::string Typesetter::line(Term T, const Highlight *Marked,
                             ArrayRef<Term> Struck) const {
  for (bool Value : {false, true})
    if (T == R.W.Symbols.truth(Value) &&
        anySubterm(R.Result.Input, isStatement))
      return asWord(Value ? words::AlwaysTrue : words::NoSolution);
  PrintOptions Options = R.options(Style);
  Options.Marked = Marked;
  Options.Struck = Struck;
  return toString(T, R.W.Symbols, Options);
}

std::string Typesetter::inSentence(const std::string &Formula) const {
  return std::string(Marks.Formula.Open) + Formula +
         std::string(Marks.Formula.Close);
}

/// Whether a term has kept the brackets of its text, as (a + b) + c has not.
static bool keepsBrackets(Term T, StringRef Text, const SymbolTable &Names) {
  return StringRef(toString(T, Names)).count('(') >= Text.count('(');
}

/// An explanation that reads as an equation is set as one.
std::string Typesetter::explanation(const Step &S) const {
  std::string Plain = explanationOf(S, R);
  if (Plain.empty())
    return R.M[S.Rule].Title.empty() ? inSentence(identityOf(S, R, Style)) : "";
  SymbolTable Names(&R.W.Symbols);
  Arena Nodes;
  if (auto Formula = llvm::expectedToOptional(readTerm(Plain, Names, Nodes));
      Formula && Formula->is(sym::Equal) &&
      keepsBrackets(*Formula, Plain, Names))
    return inSentence(toString(*Formula, Names, {&Style}));
  auto Quote = [&](Term T) { return inSentence(T); };
  return StringRef(explanationOf(S, R, Marks.Escape, Quote)).rtrim('.').str();
}

std::string Typesetter::reason(ArrayRef<Step> Line) const {
  std::string Text;
  for (const Step *S : spokenSteps(Line, R))
    Text += (Text.empty() ? "" : ". ") + explanation(*S);
  std::string Lead = (Text.empty() ? "" : ", ") + words(words::Assuming) + " ";
  for (Term Statement : assumptionsOf(Line, R))
    Text += std::exchange(Lead, ", ") + inSentence(Statement);
  return Text;
}

} // namespace rulec
