// The kinds of answer that are sets of numbers: several solutions, and
// intervals.

#include "runtime/algebra/Constants.h"
#include "runtime/prove/Domain.h"
#include "runtime/support/Unicode.h"
#include "runtime/teach/Kinds.h"
#include "runtime/term/Traversal.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/StringExtras.h"

namespace rulec {

constexpr StringRef Member[] = {"∈", "\\in"}, Equals[] = {"=", "≈", "\\approx"},
                    Orders[] = {"<",    ">",     "≤",     "≥",    "≠",
                                "!=",   "\\le",  "\\leq", "\\ge", "\\geq",
                                "\\ne", "\\neq", "\\lt",  "\\gt"},
                    Or[] = {"or",           "oder",          "\\lor",
                            "\\vee",        "\\text{or}",    "\\text{ or }",
                            "\\text{oder}", "\\text{ oder }"},
                    And[] = {"and", "und", "\\text{and}", "\\text{ and }"};

/// Without the L = of a solution set, or the x ∈ of an interval. Name is what
/// it leaves out.
static StringRef withoutName(StringRef Text, const InputNotation &From,
                             StringRef *Name = nullptr) {
  Pieces Sides = splitAt(Text, Member);
  if (Sides.size() == 2 && Name)
    *Name = Sides[0];
  if (Sides.size() == 2)
    return Sides[1];
  Sides = splitAt(Text, {"="});
  std::string Left = asWords(Sides[0]);
  if (Sides.size() != 2 ||
      !llvm::is_contained(std::array<StringRef, 9>{"l", "s", "d", "w",
                                                   "\\mathbbl", "𝕃",
                                                   "\\mathbbd", "d_f", "x"},
                          Left))
    return Text;
  std::optional<Enclosed> Own = enclosed(Sides[1], From);
  bool IsSet =
      phraseOf(Sides[1]) == Phrase::NoSolution || (Own && Own->is("{}"));
  bool IsRange =
      Left != "x" && (phraseOf(Sides[1]) == Phrase::AllNumbers ||
                      Sides[1].contains("ℝ") || Sides[1].contains("\\mathbb") ||
                      (Own && !Own->is("()") &&
                       Own->Inside.find_first_of(",;") != StringRef::npos));
  return IsSet || IsRange ? Sides[1] : Text;
}

/// x_1, x₂ and x_{1,2} all name x.
static StringRef stemOf(StringRef Name) {
  size_t Letter = Name.empty() ? 0
                  : Name[0] == '\\'
                      ? 1 + Name.drop_front().take_while(llvm::isAlpha).size()
                      : firstCharacter(Name).Bytes;
  StringRef Index = Name.drop_front(Letter);
  bool IsNumbered =
      !Index.empty() &&
      (firstCharacter(Index).Code - U'₀' < 10 ||
       (Index.find_first_not_of("_{}(),/0123456789") == Index.npos &&
        (Index[0] == '_' || llvm::isDigit(Index[0]))));
  return IsNumbered && !llvm::isDigit(Name[0]) ? Name.take_front(Letter) : Name;
}

Pieces KindReader::solutionItems(StringRef Text) const {
  Pieces All;
  // The comma of x_1,2 separates nothing.
  for (StringRef Item : withoutGrouping(Text, From) || Text.contains("_1,2") ||
                                Text.contains("₁,₂")
                            ? Pieces{Text}
                            : splitItems(Text, From))
    for (StringRef Case : splitAt(Item, Or))
      for (StringRef Own : Text.contains('=') && Item == Text
                               ? Pieces{Case}
                               : splitAt(Case, And))
        if (!Own.empty() || All.empty() || Item.empty())
          All.push_back(Own);
  return All;
}

bool KindReader::isSeveral(StringRef Text) const {
  if (Phrase Own = phraseOf(Text); Own != Phrase::None)
    return Own == Phrase::NoSolution && !Text.contains("\\emptyset") &&
           !Text.contains("\\varnothing");
  if (withoutName(Text, From) != Text)
    return true;
  if (std::optional<Enclosed> Own = enclosed(Text, From); Own && Own->is("{}"))
    return tupleItems(splitItems(Own->Inside, From)[0]).has_value();
  Pieces Items = solutionItems(Text);
  StringRef Name = splitAt(Items[0], Equals)[0];
  bool IsNumbered = Name != Items[0] && stemOf(Name) != Name;
  if (splitAt(Text, Orders).size() > 1)
    return false;
  return (splitItems(Text, From).size() > 1 && Items.size() > 1 &&
          !withoutGrouping(splitAt(Text, Equals).back(), From)) ||
         (IsNumbered &&
          (Items.size() > 1 || Name.contains(',') || Name.contains('/'))) ||
         (Items.size() > 1 && Text.find_first_of("=<>") == Text.npos &&
          !Text.contains("\\le") && !Text.contains("\\ge") &&
          llvm::any_of(Text, llvm::isDigit));
}

KindReader::Solutions KindReader::solutions(StringRef Text) {
  Solutions Found;
  StringRef Name;
  Text = withoutName(Text, From, &Name);
  if (!Name.empty())
    Found.Unknown = term(Name);
  std::optional<Enclosed> Own = enclosed(Text, From);
  if (Own && Own->is("{}"))
    Text = Own->Inside;
  if (Text.empty() ? Own.has_value()
                   : phraseOf(Text) == Phrase::NoSolution || Text == "false")
    return Found;
  Terms Equations;
  for (StringRef Item :
       Own && Own->is("{}") ? splitItems(Text, From) : solutionItems(Text)) {
    Pieces Sides = tupleItems(Item) ? Pieces{Item} : splitAt(Item, Equals);
    Term Value = value(Sides[Sides.size() > 1]);
    if (Sides.size() > 1 && !Sides[0].empty()) {
      Term Unknown = term(stemOf(Sides[0]));
      if (!isUnknown(Unknown, Core.symbols()) &&
          isUnknown(Value, Core.symbols()))
        std::swap(Unknown, Value);
      if (!isUnknown(Unknown, Core.symbols()))
        throw Unread{Item.begin(), "expected a solution, such as 'x = 2'"};
      Equations.push_back(Make.raw(sym::Equal, {Unknown, Value}));
      Found.Unknown = Found.Unknown.value_or(Unknown);
    }
    if (isClaim(Value, Core.symbols()))
      throw Unread{Item.begin(), "expected a solution, such as 'x = 2'"};
    llvm::append_range(Found.Values, Value.is(sym::Set)
                                         ? Value.args()
                                         : ArrayRef<Term>(Value));
  }
  if (llvm::all_of(Equations, [&](Term T) { return T[0] == Found.Unknown; }))
    return Found;
  llvm::DenseSet<Node *> Unknowns;
  for (Term Equation : Equations)
    Unknowns.insert(Equation[0].node());
  if (Unknowns.size() != Found.Values.size() || splitAt(Text, Or).size() > 1)
    throw Unread{Text.begin(), "it is unclear which values belong together; "
                               "write 'and' and 'or', or tuples"};
  Found.System = Make.apply(sym::And, Equations);
  return Found;
}

Term KindReader::setOf(ArrayRef<Term> Values) {
  return Values.empty()
             ? Core.symbols().internConstant(SymbolTable::nameOfEmpty(sym::Set))
             : Make.raw(sym::Set, Values);
}

std::pair<Term, Term> KindReader::sets(StringRef KeyText, StringRef Text) {
  Solutions Key = solutions(KeyText);
  if (Key.System)
    return {*Key.System, statementLike(*Key.System, Text)};
  if (isInterval(Text) || splitAt(Text, Orders).size() > 1 || Text == "true") {
    Term Unknown = Key.Unknown.value_or(Core.symbols().internConstant("x"));
    return {piece(KeyText, Unknown), interval(Text, Unknown)};
  }
  Solutions Answer = solutions(Text);
  if (Answer.System &&
      llvm::all_of(Key.Values, [](Term T) { return T.is(sym::List); }))
    return {setOf(Key.Values), setOf(sequence(Text))};
  if (Answer.System ||
      (Key.Unknown && Answer.Unknown && Key.Unknown != Answer.Unknown))
    throw Unread{Text.begin(), "this names an unknown that is not asked for"};
  return {setOf(Key.Values), setOf(Answer.Values)};
}

/// Two items between brackets, which may be an interval.
bool KindReader::isPair(StringRef Text) const {
  std::optional<Enclosed> Own = enclosed(Text, From);
  return Own && StringRef("([]").contains(Own->Open) &&
         StringRef(")[]").contains(Own->Close) &&
         splitItems(Own->Inside, From).size() == 2;
}

/// Brackets may face outwards here, so their depth says nothing.
static Pieces splitUnion(StringRef Text) {
  for (size_t At = 0; At < Text.size(); ++At)
    for (StringRef Sign : {"∪", "\\cup", "U", "u", "or"}) {
      StringRef Left = trimmed(Text.take_front(At)),
                Right = Text.drop_front(At);
      if (!Right.consume_front(Sign))
        continue;
      Right = trimmed(Right);
      if (!llvm::isAlpha(Sign[0]) || (!Left.empty() && !Right.empty() &&
                                      StringRef(")[]}").contains(Left.back()) &&
                                      (StringRef("([]{").contains(Right[0]) ||
                                       startsWith(Right, "\\left")) &&
                                      Text.contains(',')))
        return {Left, Right};
    }
  return {Text};
}

constexpr StringRef Such[] = {"|", "\\mid", ":", "\\middle|", "\\vert"},
                    Without[] = {"\\setminus", "\\backslash", "∖"};

/// The head and the condition of {x | x > 2}.
static std::optional<std::pair<StringRef, StringRef>>
setBuilder(StringRef Text, const InputNotation &From) {
  std::optional<Enclosed> Own = enclosed(Text, From);
  Pieces Parts = Own && Own->is("{}") ? splitAt(Own->Inside, Such) : Pieces();
  if (Parts.size() < 2 || Parts[0].empty() || llvm::isDigit(Parts[0][0]))
    return std::nullopt;
  Pieces Head = splitAt(Parts[0], Member);
  StringRef Condition =
      Own->Inside.drop_front(Parts[1].begin() - Own->Inside.begin());
  if (Parts[1].empty())
    Condition =
        Own->Inside.drop_front(Own->Inside.find('|', Parts[0].size()) + 1);
  if (Head.size() > 1 && phraseOf(Head[1]) != Phrase::AllNumbers &&
      Head[1] != "R")
    throw Unread{Head[1].begin(), "only sets of real numbers are read"};
  return splitAt(Condition, Orders).size() + splitAt(Condition, Equals).size() >
                 2
             ? std::optional(std::pair(Head[0], Condition))
             : std::nullopt;
}

/// The two sides of ℝ \ {1}.
static Pieces splitDifference(StringRef Text, const InputNotation &From) {
  if (From.Form != InputNotation::Latex && Text.contains('\\'))
    return {trimmed(Text.split('\\').first), trimmed(Text.split('\\').second)};
  return splitAt(Text, Without);
}

bool KindReader::isInterval(StringRef Text) const {
  StringRef Name, Body = withoutName(Text = trimmed(Text), From, &Name);
  if (Pieces Sides = splitDifference(Body, From);
      Sides.size() == 2 && enclosed(Sides[1], From))
    return true;
  if (phraseOf(Body) == Phrase::AllNumbers || (Body == "R" && !Name.empty()) ||
      splitUnion(Body).size() > 1 || setBuilder(Body, From))
    return true;
  if (!isPair(Body))
    return false;
  Enclosed Own = *enclosed(Body, From);
  return Body != Text || !(Own.is("()") || Own.is("[]")) ||
         llvm::any_of(splitItems(Own.Inside, From), [](StringRef End) {
           return phraseOf(End) >= Phrase::Infinity;
         });
}

/// An interval, a set of numbers, or a statement.
Term KindReader::piece(StringRef Text, Term Unknown) {
  const SymbolTable &Symbols = Core.symbols();
  if (phraseOf(Text) == Phrase::AllNumbers || Text == "R")
    return Symbols.truth(true);
  if (auto Builder = setBuilder(Text, From))
    return replaceAll(interval(Builder->second, term(Builder->first)),
                      term(Builder->first), Unknown, Make);
  Terms Parts;
  if (isPair(Text)) {
    Enclosed Own = *enclosed(Text, From);
    Pieces Ends = splitItems(Own.Inside, From);
    if (phraseOf(Ends[0]) == Phrase::Infinity ||
        phraseOf(Ends[1]) == Phrase::MinusInfinity)
      return Symbols.truth(false);
    if (phraseOf(Ends[0]) != Phrase::MinusInfinity)
      Parts.push_back(
          Make.raw(Own.Open == '[' ? sym::GreaterOrEqual : sym::Greater,
                   {Unknown, term(Ends[0])}));
    if (phraseOf(Ends[1]) != Phrase::Infinity)
      Parts.push_back(Make.raw(Own.Close == ']' ? sym::LessOrEqual : sym::Less,
                               {Unknown, term(Ends[1])}));
    return Parts.empty() ? Symbols.truth(true) : Make.apply(sym::And, Parts);
  }
  if (splitAt(Text, Orders).size() > 1 || Text == "true") {
    // x != 1, x != 2 excludes both. Other relations could be joined either way.
    for (StringRef Item : splitItems(Text, From))
      Parts.push_back(term(Item));
    if (Parts.size() > 1 &&
        llvm::count_if(Parts, [](Term T) { return !T.is(sym::NotEqual); }) > 1)
      throw Unread{Text.begin(), "write 'and' or 'or' between the relations"};
    return Make.apply(sym::And, Parts);
  }
  Solutions Own = solutions(Text);
  for (Term Value : Own.Values)
    Parts.push_back(
        Make.raw(sym::Equal, {Own.Unknown.value_or(Unknown), Value}));
  return Own.System      ? *Own.System
         : Parts.empty() ? Symbols.truth(false)
                         : Make.apply(sym::Or, Parts);
}

Term KindReader::interval(StringRef Text, Term Unknown) {
  StringRef Name;
  Text = withoutName(Text, From, &Name);
  Unknown = Name.empty() ? Unknown : term(Name);
  if (Pieces Sides = splitDifference(Text, From); Sides.size() == 2)
    return Make.apply(sym::And, {piece(Sides[0], Unknown),
                                 Make.raw(sym::Not, piece(Sides[1], Unknown))});
  Terms Cases;
  for (Pieces Parts;; Text = Parts[1]) {
    checkDeadline();
    Parts = setBuilder(Text, From) ? Pieces{Text} : splitUnion(Text);
    Cases.push_back(piece(Parts[0], Unknown));
    if (Parts.size() == 1)
      return Make.apply(sym::Or, Cases);
  }
}

/// An interval names no unknown, so it takes that of the other text.
std::pair<Term, Term> KindReader::intervals(StringRef Key, StringRef Answer) {
  Term Any = Core.symbols().internConstant("interval::x"),
       Unknown = Core.symbols().internConstant("x");
  Term First = interval(Key, Any), Second = interval(Answer, Any);
  for (Term Own : {Second, First})
    if (Terms All = unknownsOf(Own, Core.workspace());
        All.size() == 1 && All[0] != Any)
      Unknown = All[0];
  return {replaceAll(First, Any, Unknown, Make),
          replaceAll(Second, Any, Unknown, Make)};
}

Term KindReader::statementLike(Term Key, StringRef Text) {
  Terms Unknowns = unknownsOf(Key, Core.workspace());
  bool HasOrder = anySubterm(Key, [](Term T) {
    return sym::isRelation(T.symbol()) && !T.is(sym::Equal);
  });
  std::optional<Enclosed> Own = enclosed(Text, From);
  bool IsSet =
      phraseOf(Text) == Phrase::NoSolution || isSeveral(Text) ||
      (Own && Own->is("{}") &&
       (splitItems(Own->Inside, From).size() > 1 || tupleItems(Own->Inside)));
  if (Unknowns.size() > 1 && !HasOrder && (IsSet || tupleItems(Text))) {
    Solutions Points = solutions(Text);
    llvm::sort(Unknowns, [&](Term A, Term B) {
      return Core.symbols().name(A.symbol()) < Core.symbols().name(B.symbol());
    });
    if (!Points.Values.empty() && llvm::all_of(Points.Values, [&](Term T) {
          return T.is(sym::List) && T.args().size() == Unknowns.size();
        })) {
      for (Term &Point : Points.Values) {
        Terms Equations;
        for (auto [Unknown, Value] : llvm::zip(Unknowns, Point.args()))
          Equations.push_back(Make.raw(sym::Equal, {Unknown, Value}));
        Point = Make.apply(sym::And, Equations);
      }
      return Make.apply(sym::Or, Points.Values);
    }
  }
  bool IsExcluding =
      splitItems(Text, From).size() > 1 && splitAt(Text, Orders).size() > 1;
  if (!IsSet && !IsExcluding && !isInterval(Text) &&
      !(HasOrder && isPair(Text)))
    return value(Text);
  Term First = Key;
  while (isStatement(First))
    First = First[0];
  return interval(Text, Unknowns.size() == 1 ? Unknowns[0]
                        : isUnknown(First, Core.symbols())
                            ? First
                            : Core.symbols().internConstant("x"));
}

Term solutionsIn(Term Values, Term Left, const Workspace &W) {
  Terms Cases;
  for (Term Member : W.Symbols.isCollection(Values, sym::Set)
                         ? Values.args()
                         : ArrayRef<Term>(Values))
    Cases.push_back(W.Make.raw(sym::Equal, {Left, Member}));
  return Formulas(W).anyOf(Cases);
}

} // namespace rulec
