#include "runtime/output/Typesetter.h"

#include "runtime/term/Traversal.h"
#include "runtime/term/read/Reader.h"

namespace rulec {

Typesetter::Typesetter(const Markup &Marks, Term Input, const Presentation &P)
    : Marks(Marks), Input(Input), P(P), And(asWord(words::And)),
      Or(asWord(words::Or)), Style(Marks.Style) {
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
    if (T == P.Symbols.truth(Value) && anySubterm(Input, isStatement))
      return asWord(Value ? words::AlwaysTrue : words::NoSolution);
  PrintOptions Options = P.lineOptions(Style);
  Options.Marked = Marked;
  Options.Struck = Struck;
  return toString(T, P.Symbols, Options);
}

std::string Typesetter::inSentence(const std::string &Formula) const {
  return std::string(Marks.Formula.Open) + Formula +
         std::string(Marks.Formula.Close);
}

std::string Typesetter::quoting(StringRef Text, const Step &S) const {
  return rulec::quoting(Text, S, P, Marks.Escape,
                        [&](Term T) { return inSentence(T); });
}

std::string Typesetter::cell(Term T) const {
  if (std::optional<StringRef> Words = P.wordsIn(T))
    return std::string(Marks.Text.Open) + Marks.Escape(*Words) +
           std::string(Marks.Text.Close);
  return P.show(T, Style);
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
  return StringRef(quoting(P.M[S.Rule].explanation(S.IsReversed), S))
      .rtrim('.')
      .str();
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
