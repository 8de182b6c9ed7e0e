#include "runtime/output/Typesetter.h"

#include "runtime/term/Traversal.h"
#include "runtime/term/read/Reader.h"

namespace rulec {

Typesetter::Typesetter(const Markup &Marks, const Report &R,
                       const Presentation &P)
    : Marks(Marks), R(R), P(P), And(asWord(words::And)), Or(asWord(words::Or)),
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
    if (T == P.Symbols.truth(Value) && anySubterm(R.Result.Input, isStatement))
      return asWord(Value ? words::AlwaysTrue : words::NoSolution);
  PrintOptions Options = P.options(Style);
  Options.Marked = Marked;
  Options.Struck = Struck;
  return toString(T, P.Symbols, Options);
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
  std::string Plain = explanationOf(S, P);
  if (Plain.empty())
    return P.M[S.Rule].Title.empty() ? inSentence(identityOf(S, P, Style)) : "";
  SymbolTable Names(&P.Symbols);
  Arena Nodes;
  if (auto Formula = llvm::expectedToOptional(readTerm(Plain, Names, Nodes));
      Formula && Formula->is(sym::Equal) &&
      keepsBrackets(*Formula, Plain, Names))
    return inSentence(toString(*Formula, Names, {&Style}));
  auto Quote = [&](Term T) { return inSentence(T); };
  return StringRef(explanationOf(S, P, Marks.Escape, Quote)).rtrim('.').str();
}

std::string Typesetter::reason(const WrittenLine &Line) const {
  std::string Text;
  for (const Step *S : spokenSteps(Line.Steps, P))
    Text += (Text.empty() ? "" : ". ") + explanation(*S);
  std::string Lead = (Text.empty() ? "" : ", ") + words(words::Assuming) + " ";
  for (Term Statement : Line.Assumed)
    Text += std::exchange(Lead, ", ") + inSentence(Statement);
  return Text;
}

} // namespace rulec
