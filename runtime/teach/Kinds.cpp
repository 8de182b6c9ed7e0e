#include "runtime/teach/Kinds.h"

#include "runtime/algebra/Constants.h"
#include "runtime/support/Unicode.h"
#include "runtime/term/ListLiterals.h"
#include "runtime/term/Traversal.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

namespace rulec {

constexpr StringRef About[] = {"≈", "\\approx", "~=", "~~"};

std::optional<AnswerKind> answerKindNamed(StringRef Name) {
  const StringRef *Found = llvm::find(AnswerKindNames, Name);
  return Found == std::end(AnswerKindNames)
             ? std::nullopt
             : std::optional(AnswerKind(Found - AnswerKindNames));
}

/// The spelling of a text is looked at many times. So a long one is read as a
/// term alone.
static bool isLong(StringRef Text) { return Text.size() > 2000; }

bool isApproximate(StringRef Text) { return splitAt(Text, About).size() > 1; }

StringRef withoutSignOfAbout(StringRef Text) {
  Pieces Sides = splitAt(Text, About);
  return Sides.size() == 2 && Sides[0].empty() ? Sides[1] : Text;
}

Term KindReader::term(StringRef Text) {
  llvm::Expected<Term> Read = Core.read(Text, From);
  if (Read)
    return *Read;
  TextError Fault = TextError::take(Read.takeError());
  throw Unread{Text.begin() + Fault.Offset, Fault.Message};
}

/// A point may have a name, as in P(2, 3) and (x, y) = (2, 3).
std::optional<Pieces> KindReader::tupleItems(StringRef Text) const {
  if (Pieces Sides = splitAt(Text, {"="});
      Sides.size() == 2 && (Sides[0].size() == 1 || enclosed(Sides[0], From)))
    Text = Sides[1];
  else if (Text.size() > 1 && Text[0] >= 'A' && Text[0] <= 'Z' &&
           !llvm::isAlpha(Text[1]))
    Text = Text.drop_front();
  std::optional<Enclosed> Own = enclosed(Text, From);
  if (!Own || !(Own->is("()") || Own->is("<>")))
    return std::nullopt;
  Pieces Items = splitItems(Own->Inside, From);
  if (Items.size() == 1 &&
      Own->Inside.count('|') + Own->Inside.count("\\mid") == 1)
    Items = splitAt(Own->Inside, {"|", "\\mid"});
  return Items.size() > 1 ? std::optional(Items) : std::nullopt;
}

Term KindReader::list(ArrayRef<StringRef> Items) {
  Terms Values;
  for (StringRef Item : Items)
    Values.push_back(value(Item));
  return Make.raw(sym::List, Values);
}

Term KindReader::value(StringRef Text) {
  llvm::SaveAndRestore<unsigned> Deeper(Depth, Depth + 1);
  if (Depth > 20)
    throw LimitReached("limit of 20 nested tuples reached");
  Text = trimmed(Text);
  switch (Phrase Own = phraseOf(Text)) {
  case Phrase::Undefined:
    return Core.symbols().internConstant("undefined");
  case Phrase::Infinity:
  case Phrase::MinusInfinity: {
    Term Infinity = Core.symbols().internConstant("infinity");
    return Own == Phrase::Infinity ? Infinity : Make.negation(Infinity);
  }
  default:
    break;
  }
  // Of x = 1/3 ≈ 0.33 the exact part counts, and x ≈ 0.33 is an equation.
  if (Pieces Sides = splitAt(Text, About); Sides.size() == 2) {
    if (Sides[0].empty())
      return value(Sides[1]);
    Term Left = value(Sides[0]);
    return isUnknown(Left, Core.symbols())
               ? Make.raw(sym::Equal, {Left, value(Sides[1])})
               : Left;
  }
  if (std::optional<Pieces> Items = tupleItems(Text))
    return list(*Items);
  std::optional<std::string> Digits = withoutGrouping(Text, From);
  return Digits ? llvm::cantFail(Core.read(*Digits, From)) : term(Text);
}

bool KindReader::isWords(StringRef Text) {
  std::string Words = asWords(Text);
  SmallVector<StringRef, 4> All;
  StringRef(Words).split(All, ' ');
  auto IsLetter = [](char C) {
    return llvm::isAlpha(C) || C == ' ' || C == '\'' || C == '\xC3' ||
           (C & 0xC0) == 0x80;
  };
  if (Words.empty() || !llvm::all_of(Words, IsLetter) ||
      phraseOf(Text) != Phrase::None)
    return false;
  if (Text.contains("\\text"))
    return true;
  if (From.Form == InputNotation::Text || llvm::none_of(All, looksLikeWord))
    return false;
  llvm::Expected<Term> Read = Core.read(Text, From);
  if (!Read)
    return llvm::consumeError(Read.takeError()), true;
  const SymbolTable &Symbols = Core.symbols();
  if (Read->isName())
    return Symbols.isDeclared(Read->symbol()) &&
           !Symbols.standardConstant(*Read) && !isClaim(*Read, Symbols);
  return Read->is(sym::Mul) && llvm::all_of(Read->args(), [&](Term T) {
           return T.isName() &&
                  (Symbols.name(T.symbol()).size() == 1 ||
                   Symbols.isDeclared(T.symbol())) &&
                  Symbols.standardConstant(T) != StandardConstant::Pi;
         });
}

/// Items with or without brackets around them.
Term KindReader::sequence(StringRef Text) {
  if (std::optional<Pieces> Items = tupleItems(Text = trimmed(Text)))
    return list(*Items);
  if (Pieces Items = splitItems(Text, From); Items.size() > 1) {
    // x = 2, y = 3 is the point (2, 3).
    Solutions Own = Text.contains('=') ? solutions(Text) : Solutions();
    if (!Own.System)
      return list(Items);
    Terms Equations = llvm::to_vector<8>(Own.System->args());
    llvm::stable_sort(Equations, [&](Term A, Term B) {
      return Core.symbols().name(A[0].symbol()) <
             Core.symbols().name(B[0].symbol());
    });
    for (Term &Equation : Equations)
      Equation = Equation[1];
    return Make.raw(sym::List, Equations);
  }
  std::optional<Enclosed> Own = enclosed(Text, From);
  return Own && Own->is("[]") && !Own->Inside.empty() &&
                 From.Form != InputNotation::Text
             ? list(splitItems(Own->Inside, From))
             : value(Text);
}

/// A matrix with one row or one column is a vector.
Term KindReader::matrix(StringRef Text) {
  std::optional<Enclosed> Own = enclosed(Text, From);
  Terms Rows;
  for (StringRef Row : Own && Own->Inside.contains(';') && !From.HasDecimalComma
                           ? splitAt(Own->Inside, {";"})
                           : Pieces()) {
    Pieces Entries = splitAt(Row, {Row.contains(',') ? "," : " "});
    llvm::erase_if(Entries, std::mem_fn(&StringRef::empty));
    if (Entries.empty())
      throw Unread{Row.begin(), "expected a row"};
    Rows.push_back(list(Entries));
  }
  auto ItemsOf = [&](Term T) {
    return T.is(sym::List) ? llvm::to_vector<8>(T.args())
                           : listItems(T, Core.symbols()).value_or(Terms());
  };
  Term Whole = Rows.empty() ? sequence(Text) : Make.raw(sym::List, Rows);
  Rows = ItemsOf(Whole);
  if (Rows.size() == 1 && !ItemsOf(Rows[0]).empty())
    return Rows[0];
  if (Rows.empty() ||
      !llvm::all_of(Rows, [&](Term Row) { return ItemsOf(Row).size() == 1; }))
    return Whole;
  for (Term &Row : Rows)
    Row = ItemsOf(Row)[0];
  return Make.raw(sym::List, Rows);
}

/// Each part over the last one. A ratio of two is a quotient.
Term KindReader::ratio(StringRef Text) {
  Pieces Parts = splitAt(Text, {":", "∶", "to"});
  if (Parts.size() == 1)
    return value(Text);
  Terms Values = llvm::to_vector<8>(list(Parts).args());
  auto Unit =
      llvm::find_if(llvm::reverse(Values), [](Term T) { return T != Zero; });
  if (Unit == Values.rend())
    throw Unread{Text.begin(), "a ratio has a part that is not 0"};
  for (Term Divisor = *Unit; Term & Own : Values)
    Own = Make.quotient(Own, Divisor);
  return Parts.size() == 2 && Unit == Values.rbegin()
             ? Values[0]
             : Make.raw(sym::List, Values);
}

AnswerKind KindReader::kindOf(StringRef Key) const {
  using enum AnswerKind;
  if (isLong(Key))
    return Expression;
  std::optional<Enclosed> Own = enclosed(Key = trimmed(Key), From);
  size_t Parts = splitAt(Key, {":", "∶"}).size();
  return isInterval(Key)   ? Interval
         : isSeveral(Key)  ? Set
         : tupleItems(Key) ? Tuple
         : Key.contains("\\begin") ||
                 (Own && Own->is("[]") && Own->Inside.contains(';') &&
                  !From.HasDecimalComma)
             ? Matrix
         : Parts > (From.Form == InputNotation::Latex ? 2 : 1) &&
                 !Key.contains("::") && !Key.contains('=')
             ? Ratio
             : Expression;
}

/// The text after f(x) =, if it starts so.
static std::optional<StringRef> afterHead(StringRef Text,
                                          const InputNotation &From) {
  Pieces Sides = splitAt(Text, {"="});
  StringRef Head = Sides[0];
  if (Sides.size() != 2 || Head.size() < 4 || !llvm::isAlpha(Head[0]))
    return std::nullopt;
  StringRef Name = Head.take_front();
  Head = Head.drop_front().ltrim('\'');
  for (StringRef Mark : {"^{-1}", "^(-1)", "^-1", "⁻¹", "^{\\prime}"})
    Head.consume_front(Mark);
  std::optional<Enclosed> Own = enclosed(Head, From);
  bool IsUsual = StringRef("fghFGH").contains(Name);
  return Own && Own->is("()") && Own->Inside.size() == 1 &&
                 llvm::isAlpha(Own->Inside[0]) && Own->Inside != Name &&
                 (IsUsual ||
                  (Sides[1].contains(Own->Inside) && !Sides[1].contains(Name)))
             ? std::optional(Sides[1])
             : std::nullopt;
}

static Unread pointOrInterval(StringRef Text) {
  return {Text.begin(),
          "this could be a point or an interval: the request needs a 'type'",
          true};
}

/// What the notation reads by itself. The answer may spell it in another way.
std::pair<Term, Term> KindReader::terms(StringRef KeyText, StringRef Text) {
  std::optional<StringRef> KeyBody = afterHead(KeyText, From),
                           Body = afterHead(Text, From);
  Term Key = value(KeyBody.value_or(KeyText)),
       Y = Core.symbols().internConstant("y");
  bool IsGraph = Key.is(sym::Equal) && Key[0] == Y;
  if (KeyBody || (Body && (IsGraph || !isClaim(Key, Core.symbols())))) {
    Term Answer = value(Body.value_or(Text));
    return {IsGraph ? Key[1] : Key,
            Answer.is(sym::Equal) && Answer[0] == Y ? Answer[1] : Answer};
  }
  if (isClaim(Key, Core.symbols()))
    return {Key, statementLike(Key, Text)};
  if (Core.symbols().isCollection(Key, sym::Set) &&
      (isSeveral(Text) || splitAt(Text, {"or", "\\lor"}).size() > 1))
    return sets(KeyText, Text);
  bool IsList = Key.is(sym::List) || listItems(Key, Core.symbols());
  if (isPair(KeyText) && !tupleItems(Text) &&
      (isInterval(Text) ||
       splitAt(Text, {"<", ">", "≤", "≥", "\\le", "\\leq", "\\ge", "\\geq"})
               .size() > 1))
    return intervals(KeyText, Text);
  if (IsList && kindOf(Text) == AnswerKind::Matrix)
    return {matrix(KeyText), matrix(Text)};
  if (isPair(KeyText) && tupleItems(Text))
    throw pointOrInterval(Text);
  return {Key, kindOf(Text) == AnswerKind::Set &&
                       !withoutGrouping(Text, From) &&
                       splitItems(Text, From).size() > 1 && Text.contains(", ")
                   ? setOf(solutions(Text).Values)
                   : value(Text)};
}

std::pair<Term, Term> KindReader::read(AnswerKind Kind, StringRef Key,
                                       StringRef Answer) {
  auto Both = [&](Term (KindReader::*Way)(StringRef)) {
    Term First = (this->*Way)(Key);
    return std::pair(First, (this->*Way)(Answer));
  };
  if (isLong(Key) || isLong(Answer))
    return Both(&KindReader::term);
  Key = trimmed(Key), Answer = trimmed(Answer);
  switch (Kind) {
  case AnswerKind::Set:
    return sets(Key, Answer);
  case AnswerKind::Interval:
    return intervals(Key, Answer);
  case AnswerKind::List:
    return Both(&KindReader::sequence);
  case AnswerKind::Tuple:
    if (isInterval(Answer) || (isPair(Key) && !tupleItems(Answer) &&
                               Answer.find_first_of("<>") != Answer.npos))
      throw pointOrInterval(Key);
    [[fallthrough]];
  case AnswerKind::Matrix:
    return Both(&KindReader::matrix);
  case AnswerKind::Ratio:
    return Both(&KindReader::ratio);
  case AnswerKind::Relation:
    if (AnswerKind Own = kindOf(Key);
        Own == AnswerKind::Set || Own == AnswerKind::Interval)
      return read(Own, Key, Answer);
    [[fallthrough]];
  default:
    return terms(Key, Answer);
  }
}

} // namespace rulec
