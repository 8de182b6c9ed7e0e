#include "runtime/output/Describe.h"

#include "runtime/term/Equality.h"
#include "runtime/term/Traversal.h"
#include "runtime/vm/image/PrintRule.h"

#include "llvm/ADT/StringExtras.h"

namespace rulec {

Presentation Presentation::of(Engine &Core, RulesetId Id,
                              const Wording *Words) {
  const Ruleset &Set = Core.module()[Id];
  return {Core.module(),
          Core.symbols(),
          Words,
          Set.Style,
          Set.ClaimsCanonical,
          Core.hasDecimals(),
          Set.Order == MonomialOrder::Textbook};
}

const Step &mainStep(ArrayRef<Step> Line) {
  const Step *Found = std::ranges::find(Line, false, &Step::IsMinor);
  return Found == Line.end() ? Line.front() : *Found;
}

std::string phaseOf(const Step &S, const Presentation &P) {
  return fillIn(P.say(S.Phase),
                [&](StringRef Name) -> std::optional<std::string> {
                  if (auto Value = startsWith(Name, "?")
                                       ? valueIn(S, Name.drop_front(), P.M)
                                       : std::nullopt)
                    return P.show(*Value);
                  if (Name != "part")
                    return std::nullopt;
                  return P.say(S.Part.empty() ? words::Term : S.Part).str();
                });
}

StringRef labelOf(const Step &S, const Presentation &P) {
  const Rule &R = P.M[S.Rule];
  return R.Calculates      ? StringRef()
         : R.Title.empty() ? StringRef(R.Name)
                           : P.say(R.Title);
}

std::string quoting(StringRef Text, const Step &S, const Presentation &P,
                    function_ref<std::string(StringRef)> Words,
                    function_ref<std::string(Term)> Formula) {
  std::string Out;
  Arena Scratch;
  StringRef Rest = P.say(Text);
  for (size_t Start = 0; (Start = Rest.find('{', Start)) != StringRef::npos;) {
    size_t End = Rest.find('}', Start);
    StringRef Name = Rest.slice(Start + 1, End);
    bool Cites = Name.consume_front(CitationMark),
         IsFactor = !Cites && Name.consume_front(FactorMark);
    std::optional<Term> Value =
        End != StringRef::npos && (Cites || IsFactor || Name.consume_front("?"))
            ? valueIn(S, Name, P.M)
            : std::nullopt;
    if (!Value) {
      ++Start;
      continue;
    }
    Out += Words(Rest.take_front(std::exchange(Start, 0)));
    Rest = Rest.drop_front(End + 1);
    if (const Term *Own = llvm::find_if(
            P.Equations, [&](Term T) { return Cites && equal(T, *Value); });
        Own != P.Equations.end()) {
      Out += Words("(" + equationNumber(Own - P.Equations.begin()) + ")");
      continue;
    }
    llvm::ListSeparator Comma;
    bool HasBrackets = IsFactor && Value->is(sym::Add);
    Out += Words(HasBrackets ? "(" : "");
    // A list is spelt out.
    for (Term Part :
         Value->symbol().isList() && !P.Symbols.details(Value->symbol())
             ? Value->args()
             : ArrayRef<Term>(*Value))
      Out +=
          StringRef(Comma).str() +
          Formula(P.ArrangesProducts ? arrangeProducts(Part, P.Symbols, Scratch)
                                     : Part);
    Out += Words(HasBrackets ? ")" : "");
  }
  return Out + Words(Rest);
}

std::string quoting(StringRef Text, const Step &S, const Presentation &P) {
  return quoting(
      Text, S, P, [](StringRef Words) { return Words.str(); },
      [&](Term T) { return P.show(T); });
}

void forEachAside(const WrittenLine &Line,
                  function_ref<void(const Step &, const WrittenSide &)> OnSide,
                  function_ref<void(const Step &, const Table &)> OnTable) {
  for (const WrittenLine &Part : Line.unfolded()) {
    const Step &S = Part.Steps[0];
    for (const WrittenSide &Side : Part.Sides)
      if (!Side.Lines.empty())
        OnSide(S, Side);
    for (const Table &Own :
         S.Shown ? arrayRef(S.Shown->Tables) : ArrayRef<Table>())
      OnTable(S, Own);
  }
}

std::string identityOf(const Step &S, const Presentation &P,
                       const Notation &Style) {
  const Rule &R = P.M[S.Rule];
  auto Side = [&](bool IsLeft) {
    if (R.Calculates)
      return P.show(S.Bindings[IsLeft ? 0 : 1], Style);
    return printPattern(P.M, R, IsLeft ? R.Left : R.Right, false, Style);
  };
  Link Kind =
      R.IsImplication ? (S.IsReversed ? Link::FollowsFrom : Link::Implies)
      : sym::isStatement(R.head()) || isStatement(R.Right) ? Link::Equivalent
                                                           : Link::Equal;
  return Side(!S.IsReversed) + std::string(Style.Links[size_t(Kind)]) +
         Side(S.IsReversed);
}

SmallVector<const Step *, 3> spokenSteps(ArrayRef<Step> Line,
                                         const Presentation &P) {
  SmallVector<const Step *, 3> Spoken = {&mainStep(Line)};
  SmallVector<std::string, 3> Said = {explanationOf(*Spoken[0], P)};
  for (const Step &S : Line) {
    if (S.IsMinor || P.M[S.Rule].Title.empty() ||
        llvm::is_contained(Said, explanationOf(S, P)))
      continue;
    if (Spoken.size() == 4)
      break;
    Spoken.push_back(&S);
    Said.push_back(explanationOf(S, P));
  }
  return Spoken;
}

std::string explain(const WrittenLine &Line, const Presentation &P) {
  std::string Text;
  StringRef LastLabel;
  for (const Step *S : spokenSteps(Line.Steps, P)) {
    StringRef Label = labelOf(*S, P);
    std::string Doc = explanationOf(*S, P);
    // A title needs no formula beside it, and is not said twice.
    if (Doc.empty() && P.M[S->Rule].Title.empty())
      Doc = identityOf(*S, P);
    if (std::exchange(LastLabel, Label) == Label ||
        (!P.M[S->Rule].Title.empty() && startsWith(Doc, Label)))
      Label = "";
    if (Label.empty() && Doc.empty())
      continue;
    Text += (Text.empty() ? "" : ". ") + Label.str() +
            (Label.empty() || Doc.empty() ? "" : ": ") +
            StringRef(Doc).rtrim('.').str();
  }
  std::string Lead = ", " + P.say(words::Assuming).str() + " ";
  for (Term Statement : Line.Assumed)
    Text += std::exchange(Lead, ", ") + P.show(Statement);
  return Text;
}

static Terms sharedFactors(Term Root) {
  Terms Shared;
  forEachSubterm(Root, [&](Term T) {
    if (!T.is(sym::Div) || T[0].args().size() + T[1].args().size() > 64)
      return;
    Terms Below = llvm::to_vector<8>(operandsOf(sym::Mul, T[1]));
    for (Term Above : operandsOf(sym::Mul, T.args()[0])) {
      Term *Same =
          llvm::find_if(Below, [&](Term Other) { return equal(Above, Other); });
      if (Above.args().empty() || Same == Below.end())
        continue;
      Shared.append({Above, *Same});
      Below.erase(Same);
    }
  });
  return Shared;
}

Terms cancelledParts(Term Before, Term After) {
  return sharedFactors(After).empty() ? sharedFactors(Before) : Terms();
}

Highlight changedPart(ArrayRef<Step> Line) {
  Highlight Changed;
  for (Term Old = Line.front().writtenBefore(), New = Line.back().written();
       Old.symbol() == New.symbol() && !New.args().empty();) {
    ArrayRef<Term> Was = Old.args(), Is = New.args();
    uint32_t First = 0;
    for (; !Was.empty() && !Is.empty() && identical(Was.front(), Is.front());
         ++First)
      Was = Was.drop_front(), Is = Is.drop_front();
    while (!Was.empty() && !Is.empty() && identical(Was.back(), Is.back()))
      Was = Was.drop_back(), Is = Is.drop_back();
    if (Was.size() != 1 || Is.size() != 1) {
      if (New.symbol().isAssociative() && Is.size() < New.args().size())
        std::tie(Changed.First, Changed.Count) = std::pair(First, Is.size());
      break;
    }
    // A sign cannot be marked alone.
    if (isSign(Is[0]) && New.is(sym::Mul))
      break;
    Changed.Where.push_back(First);
    std::tie(Old, New) = std::pair(Was[0], Is[0]);
  }
  return Changed;
}

} // namespace rulec
