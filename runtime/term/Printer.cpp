#include "runtime/term/Printer.h"

#include "runtime/support/Budget.h"
#include "runtime/support/Unicode.h"
#include "runtime/term/Binders.h"
#include "runtime/term/Equality.h"
#include "runtime/term/ListLiterals.h"
#include "runtime/term/Signs.h"

namespace rulec {

const Notation PlainText = {
    .Plus = " + ",
    .Minus = " - ",
    .Negate = "-",
    .Times = "*",
    .Comma = ", ",
    .Statements = {" = ", " != ", " < ", " <= ", " > ", " >= ", " and ", " or ",
                   "not "},
    .Links = {" = ", " <=> ", " => ", " <= "},
    .Brackets = {"(", ")"},
    .Number = {},
    .Highlight = {"\033[1;33m", "\033[0m"},
    .Fraction = {"", "/", ""},
    .Power = {"", "^", ""},
    .IsStacked = false,
    .AppendName = [](std::string &Out, StringRef Name, bool) {
      llvm::copy(Name, std::back_inserter(Out));
    }};

namespace {

/// Where a term stands. Each place brackets more than the one before.
enum class Place : uint8_t {
  Alone,
  Disjunct,
  Conjunct,
  Side,
  Summand,
  Numerator,
  Factor,
  Divisor,
  Tight,
  Enclosed
};

struct Frame {
  Term T;
  /// The next argument to print.
  uint32_t Next = 0;
  /// Whether a minus may start it, and whether its own has been printed
  /// already.
  bool IsFirst = true, IsUnsigned = false;
  uint8_t Brackets = 0;
  /// Whether it is on the way to the highlight, and whether it is all of it.
  bool IsOnPath = false, IsMarked = false;
  bool IsStruck = false, IsDecimal = false;
  /// Whether it goes on with the list that its parent has started.
  bool IsTail = false;
  /// Grid is for a list that is a matrix or one of its rows.
  const rulec::Layout *Layout = nullptr, *Grid = nullptr;
  const Template *Own = nullptr;
};

constexpr size_t MaxTower = 250;

constexpr Layout TallSet = {{"\\left\\{", ", ", "\\right\\}"},
                            {"<mrow><mo>{</mo>", "<mo>,</mo>",
                             "<mo>}</mo></mrow>"}},
                 TallList = {{"\\left[", ", ", "\\right]"},
                             {"<mrow><mo>[</mo>", "<mo>,</mo>",
                              "<mo>]</mo></mrow>"}},
                 LowSet = {{"\\{", ", ", "\\}"}}, LowList = {{"[", ", ", "]"}};

constexpr Layout Matrix = {{"{\\begin{pmatrix}", " \\\\ ", "\\end{pmatrix}}"},
                           {"<mrow><mo>(</mo><mtable>", "",
                            "</mtable><mo>)</mo></mrow>"}},
                 MatrixRow = {{"", " & ", ""},
                              {"<mtr><mtd>", "</mtd><mtd>", "</mtd></mtr>"}};

constexpr Layout::Marks PlainList = {"[", ", ", "]"};

/// An operator of the author's needs brackets there unless it binds tighter.
unsigned precedenceAt(Place Where) {
  return Where == Place::Alone     ? 0
         : Where <= Place::Side    ? precedence::Statement
         : Where == Place::Summand ? precedence::Sum
         : Where <= Place::Factor  ? precedence::Product
                                   : precedence::Item;
}

/// Null if T is written as a call.
const Layout *layoutOf(Term T, const SymbolTable &Symbols, bool MayBeTall) {
  if (T.is(sym::Set) || T.is(sym::List))
    return T.is(sym::Set) ? (MayBeTall ? &TallSet : &LowSet)
                          : (MayBeTall ? &TallList : &LowList);
  if (!MayBeTall)
    return nullptr;
  const FunctionInfo *F = Symbols.function(T.symbol());
  return F && F->Typeset ? &*F->Typeset : nullptr;
}

class Printer {
public:
  Printer(std::string &Out, const SymbolTable &Symbols,
          const PrintOptions &Options)
      : Out(Out), Symbols(Symbols), Style(*Options.Style), Options(Options) {}

  void print(Term Root);

private:
  void put(std::string_view Text) {
    for (char C : Text)
      Out.push_back(C);
  }
  bool needsBrackets(const Frame &F, Place Where) const;
  void begin(Frame F, Place Where);
  void beginProduct(Frame &F);
  void beginCall(Frame &F);
  bool isRaisedFunction(Term T) const;
  void beginRaisedFunction(Frame &F);
  void printLeaf(const Frame &F);
  void printNextArgument();
  const OwnOperator *operatorOf(Term T) const {
    const SymbolDetails *Own = Symbols.details(T.symbol());
    return Own && Own->Operator ? &*Own->Operator : nullptr;
  }
  const Template *templateOf(Term T) const;
  StringRef formOfConstant(Term T) const {
    const SymbolDetails *Own =
        Style.IsStacked && T.isName() ? Symbols.details(T.symbol()) : nullptr;
    return Own ? StringRef((Own->*Style.Own).End) : "";
  }
  bool isMatrix(Term T) const;
  Place placeUnder(Term Parent, size_t Index) const;
  bool readsAsPostfix(Term Exponent) const;
  Layout::Marks listMarks(const Frame &F) const {
    return Style.Marks ? (F.Grid            ? *F.Grid
                          : Style.IsStacked ? TallList
                                            : LowList).*
                             Style.Marks
                       : PlainList;
  }
  void printNumberOf(Term Equation);
  bool needsDot(Term Before, Term After) const;
  std::optional<std::string> asDecimal(Term T) const;
  void end(const Frame &F);

  std::string &Out;
  const SymbolTable &Symbols;
  const Notation &Style;
  const PrintOptions &Options;
  SmallVector<Frame, 16> Stack;
};

} // namespace

/// Its magnitude, if it is a fraction in lowest terms with a short decimal.
std::optional<std::string> Printer::asDecimal(Term T) const {

  if (!Options.HasDecimals || !T.is(sym::Div) || !isNumeral(T) ||
      !gcd(T[0].integer(), T[1].integer()).isOne())
    return std::nullopt;
  for (size_t Places = 1; Places <= MaxDecimalPlaces && T[1] != One; ++Places) {
    std::optional<Integer> Scale = tryDivide(power(10, Places), T[1].integer());
    if (!Scale)
      continue;
    std::string Digits = abs(T[0].integer() * *Scale).str();
    Digits.insert(0, std::max(Digits.size(), Places + 1) - Digits.size(), '0');
    return Digits.insert(Digits.size() - Places, ".");
  }
  return std::nullopt;
}

/// Without it, digits would join, letters make a word, or f(x) look like a
/// call.
bool Printer::needsDot(Term Before, Term After) const {
  auto IsWord = [&](Term T) {
    StringRef Name =
        T.isName() ? Symbols.name(T.symbol()).split('_').first : "";
    return countCharacters(Name) > 1 && !Symbols.standardConstant(T) &&
           formOfConstant(T).empty();
  };
  // An author's form may start with an argument, too.
  for (;;) {
    const Template *Own =
        templateOf(After) ? &Symbols.details(After.symbol())->InLatex : nullptr;
    if (!After.is(sym::Pow) &&
        (!Own || !StringRef(Own->Slots[0].Before).trim("{ ").empty()))
      break;
    After = After[Own ? Own->Slots[0].Argument : 0];
  }
  if (Before.isName() &&
      StringRef("dfgh").contains(Symbols.name(Before.symbol())) &&
      (After.is(sym::Add) || Symbols.name(Before.symbol()) == "d"))
    return true;
  return After.isInteger() || After.is(sym::Div) || After.is(sym::Mul) ||
         IsWord(Before) || IsWord(After) || Before.is(sym::Factorial) ||
         (Before.is(sym::Div) && !isNumeral(Before));
}

const Template *Printer::templateOf(Term T) const {
  const SymbolDetails *Own = Symbols.details(T.symbol());
  return Own && !(Own->*Style.Own).Slots.empty() &&
                 (Own->Operator || Style.IsStacked)
             ? &(Own->*Style.Own)
             : nullptr;
}

/// Rows of one length. LaTeX allows ten columns.
bool Printer::isMatrix(Term T) const {
  std::optional<Terms> Rows = listItems(T, Symbols),
                       First = listItems(T[0], Symbols);
  return Rows && First && !First->empty() && First->size() <= 10 &&
         llvm::all_of(*Rows, [&](Term Row) {
           std::optional<Terms> Entries = listItems(Row, Symbols);
           return Entries && Entries->size() == First->size();
         });
}

/// For an operand of an author's operator: alone, or else in brackets.
Place Printer::placeUnder(Term Parent, size_t Index) const {
  const OwnOperator &Op = *operatorOf(Parent);
  Term T = Parent[Index];
  const OwnOperator *Inner = operatorOf(T);
  unsigned Tightness = Inner                           ? Inner->Precedence
                       : sym::isStatement(T.symbol())  ? precedence::Statement
                       : T.is(sym::Add) || hasMinus(T) ? precedence::Sum
                       : T.is(sym::Mul) || T.is(sym::Div) ? precedence::Product
                       : T.is(sym::Pow)                   ? precedence::Power
                                                          : precedence::Item;
  bool Chains =
      T.is(Parent.symbol()) &&
      (Op.isInfix() ? (Index == 1) == (Op.Place == OwnOperator::InfixRight)
                    : !Style.IsStacked);
  return Tightness > Op.Precedence || Chains ? Place::Alone : Place::Enclosed;
}

/// Whether x^T would read back as x with the operator ^T.
bool Printer::readsAsPostfix(Term Exponent) const {
  return !Style.IsStacked && llvm::any_of(Symbols.operators(), [&](Symbol Op) {
    StringRef Spelling = Symbols.details(Op)->Operator->Spelling;
    return Spelling.consume_front("^") &&
           Spelling == Symbols.name(Exponent.symbol());
  });
}

void Printer::printNumberOf(Term Equation) {
  const Term *Found = llvm::find_if(
      Options.Numbered, [&](Term T) { return equalByHash(T, Equation); });
  if (Found != Options.Numbered.end())
    put(Style.Label.Open),
        put(equationNumber(Found - Options.Numbered.begin())),
        put(Style.Label.Close);
}

bool Printer::needsBrackets(const Frame &F, Place Where) const {
  if (Where == Place::Alone || Where == Place::Enclosed)
    return Where == Place::Enclosed;
  if (const OwnOperator *Op = F.Own ? operatorOf(F.T) : nullptr)
    return Op->Precedence < precedenceAt(Where);
  if (F.Own)
    return F.Own->IsOpen
               ? Where >= Place::Factor
               : Where == Place::Tight &&
                     llvm::any_of(F.Own->Slots,
                                  std::mem_fn(&Template::Slot::IsSummand));
  if (Symbol S = F.T.symbol(); sym::isStatement(S))
    return Where >= (S == sym::Or    ? Place::Disjunct
                     : S == sym::And ? Place::Conjunct
                                     : Place::Side);
  if (Where <= Place::Side)
    return false;
  if (!F.IsFirst && !F.IsUnsigned && hasMinus(F.T))
    return true;
  if (F.IsDecimal)
    return false;
  if (F.Layout && F.Layout->First != Layout::Bare)
    return Where == Place::Tight;
  if (F.T.is(sym::Add))
    return true;
  if (F.T.is(sym::Mul))
    return Where >= Place::Factor;
  if (F.T.is(sym::Div))
    return Where >= (Style.IsStacked ? Place::Tight : Place::Numerator);
  return F.T.is(sym::Pow) && Where == Place::Tight;
}

void Printer::printLeaf(const Frame &F) {
  if (StringRef Own = formOfConstant(F.T); !Own.empty())
    return put(Own);
  if (F.T.isName())
    return Style.AppendName(Out, Symbols.name(F.T.symbol()), false);
  put(Style.Number.Open);
  if (F.T.isSmall() && std::abs(F.T.smallValue()) < 10)
    Out.push_back(char('0' + std::abs(F.T.smallValue())));
  else
    abs(F.T.integer()).appendTo(Out);
  put(Style.Number.Close);
}

/// A leading -1 is all in the minus sign.
void Printer::beginProduct(Frame &F) {
  if (!isSign(F.T[0]) || F.T.args().size() < 2)
    return;
  F.Next = 1;
  // -1*x is -x, so the negation of 1*x needs its brackets.
  if (F.T[1] == One && !F.IsUnsigned) {
    put(Style.Brackets.Open);
    ++F.Brackets;
  }
}

/// A tower such as s(s(s(x))) takes one frame, and its name is looked at once.
void Printer::beginCall(Frame &F) {
  Symbol S = F.T.symbol();
  size_t Start = Out.size(), Height = 1;
  Style.AppendName(Out, Symbols.name(S), true);
  put(Style.Brackets.Open);
  if (S.shape() == 1 && !Options.Marked && Options.Struck.empty())
    for (; Height < MaxTower && F.T[0].is(S); ++Height)
      F.T = F.T[0];
  for (size_t Size = Height * (Out.size() - Start); Out.size() - Start < Size;)
    Out.append(Out, Start,
               std::min(Out.size() - Start, Start + Size - Out.size()));
  F.Brackets += Height;
}

/// A book writes sin^2(x).
bool Printer::isRaisedFunction(Term T) const {
  const FunctionInfo *F = Style.IsStacked && T.is(sym::Pow)
                              ? Symbols.function(T[0].symbol())
                              : nullptr;
  return F &&
         (F->Id <= Function::Csc ||
          (F->Id >= Function::Sinh && F->Id <= Function::Tanh)) &&
         T[1].isSmall() && T[1].smallValue() > 1;
}

void Printer::beginRaisedFunction(Frame &F) {
  put(Style.Power.Open);
  Style.AppendName(Out, Symbols.name(F.T[0].symbol()), true);
  put(Style.Power.Between), printLeaf({F.T[1]}), put(Style.Power.Close);
  put(Style.Brackets.Open);
  F.T = F.T[0], F.IsOnPath = false;
  ++F.Brackets;
}

void Printer::begin(Frame F, Place Where) {
  const Highlight *Marked = Options.Marked;
  bool IsRaised = isRaisedFunction(F.T);
  if (F.IsOnPath && (IsRaised || (Stack.size() == Marked->Where.size() &&
                                  Marked->Count == 0)))
    F.IsMarked = true;
  if (F.IsMarked)
    put(Style.Highlight.Open);
  if ((F.IsStruck = llvm::is_contained(Options.Struck, F.T)))
    put(Style.Struck.Open);
  std::optional<std::string> Decimal = asDecimal(F.T);
  F.IsDecimal = Decimal.has_value();
  if (Style.Marks && !F.T.args().empty())
    F.Layout = layoutOf(F.T, Symbols, Style.IsStacked);
  if (F.T.symbol().index() >= sym::FirstNamed)
    F.Own = templateOf(F.T);
  if (needsBrackets(F, Where)) {
    put(Style.Brackets.Open);
    F.Brackets = F.IsFirst = true;
  }
  if (hasMinus(F.T) && !F.IsUnsigned)
    put(Style.Negate);
  Symbol S = F.T.symbol();
  if (Decimal) {
    put(Style.Number.Open), put(*Decimal), put(Style.Number.Close);
    return end(F);
  }
  if (F.T.args().empty()) {
    printLeaf(F);
    return end(F);
  }
  if (F.Layout) {
    put((F.Layout->*Style.Marks).Open);
  } else if (S == sym::Cons) {
    // A highlight inside would cut across its rows.
    if (Style.IsStacked && !F.IsTail && !F.Grid &&
        (!F.IsOnPath || F.IsMarked) && isMatrix(F.T))
      F.Grid = &Matrix;
    put(F.IsTail ? "" : listMarks(F).Open);
  } else if (S == sym::Mul) {
    beginProduct(F);
  } else if (IsRaised) {
    beginRaisedFunction(F);
  } else if (S == sym::Div || S == sym::Pow) {
    put((S == sym::Div ? Style.Fraction : Style.Power).Open);
  } else if (S == sym::Not) {
    put(Style.statement(S));
  } else if (S != sym::Add && !sym::isStatement(S) && !F.Own &&
             !sym::isBound(S)) {
    beginCall(F);
  }
  Stack.push_back(F);
}

void Printer::end(const Frame &F) {
  if (F.Layout)
    put((F.Layout->*Style.Marks).Close);
  if (F.Own)
    put(F.Own->End);
  if (F.T.is(sym::Cons) && !F.IsTail)
    put(listMarks(F).Close);
  if ((F.T.is(sym::Div) && !F.IsDecimal) || F.T.is(sym::Pow))
    put((F.T.is(sym::Div) ? Style.Fraction : Style.Power).Close);
  if (Style.Brackets.Close.size() == 1)
    Out.append(F.Brackets, Style.Brackets.Close[0]);
  else
    for (unsigned I = 0; I < F.Brackets; ++I)
      put(Style.Brackets.Close);
  if (F.IsStruck)
    put(Style.Struck.Close);
  if (F.IsMarked)
    put(Style.Highlight.Close);
}

void Printer::printNextArgument() {
  Frame &Parent = Stack.back();
  uint32_t Index = Parent.Next++;
  if (Parent.Layout && Index > 0)
    put((Parent.Layout->*Style.Marks).Between);
  if (Parent.Layout && (Parent.Layout->*Style.Marks).Swaps)
    Index = 1 - Index;
  const Template::Slot *Slot = nullptr;
  if (Parent.Own) {
    Slot = &Parent.Own
                ->Slots[std::min<size_t>(Index, Parent.Own->Slots.size() - 1)];
    put(Slot->Before);
    Index = Parent.T.symbol().isAssociative() ? Index : Slot->Argument;
  }
  Symbol S = Parent.T.symbol();
  Frame Child{Parent.T[Index]};
  if (Parent.IsOnPath) {
    const auto &[Where, First, Count] = *Options.Marked;
    size_t Depth = Stack.size() - 1;
    Child.IsOnPath = Depth < Where.size() && Where[Depth] == Index;
    Child.IsMarked = Depth == Where.size() && Index - First < Count;
  }
  // A term with a minus has printed it for the numeral that it starts with.
  Child.IsUnsigned = Index == 0 && (Parent.IsUnsigned || hasMinus(Parent.T));

  Place Where = Place::Alone;
  if (Parent.Layout) {
    if (Index == 0 && Parent.Layout->First != Layout::Bare)
      Where =
          Parent.Layout->First == Layout::Tight ? Place::Tight : Place::Summand;
  } else if (Slot) {
    Where = Slot->IsSummand        ? Place::Summand
            : Slot->IsGroup        ? Place::Alone
            : operatorOf(Parent.T) ? placeUnder(Parent.T, Index)
            : Slot->IsBase         ? Place::Tight
                                   : Place::Alone;
  } else if (S == sym::Cons && Index == 1) {
    if (Symbols.isEmptyList(Child.T))
      return;
    put(listMarks(Parent).Between);
    Child.Grid = Parent.Grid;
    if (!(Child.IsTail = Child.T.is(sym::Cons)))
      put("..");
  } else if (Parent.Grid == &Matrix) {
    Child.Grid = &MatrixRow;
  } else if (S == sym::Add) {
    Where = Place::Summand;
    Child.IsFirst = Index == 0;
    Child.IsUnsigned = Index > 0 && (Options.IsLiteral ? hasMinus(Child.T)
                                                       : isSubtracted(Child.T));
    if (Index > 0)
      put(Child.IsUnsigned ? Style.Minus : Style.Plus);
  } else if (S == sym::Mul) {
    bool FollowsSign = Index == 1 && isSign(Parent.T[0]);
    // After the minus of a sum, a lone fraction needs no brackets.
    bool IsAlone = FollowsSign && Parent.IsUnsigned &&
                   Parent.T.args().size() == 2 &&
                   Stack.end()[-2].T.is(sym::Add);
    Where = IsAlone ? Place::Summand : Place::Factor;
    Child.IsFirst = false;
    if (Index > 0 && !FollowsSign)
      put(Style.Beside && !needsDot(Parent.T[Index - 1], Child.T)
              ? *Style.Beside
              : Style.Times);
  } else if (S == sym::Div) {
    Where = Style.IsStacked ? Place::Alone
            : Index == 0    ? Place::Numerator
                            : Place::Divisor;
    Child.IsFirst = Index == 0 && Parent.IsFirst;
    if (Index > 0)
      put(Style.Fraction.Between);
  } else if (S == sym::Pow) {
    Where = Style.IsStacked && Index > 0 ? Place::Alone : Place::Tight;
    Child.IsFirst = false;
    if (Index > 0)
      put(Style.Power.Between);
    if (Index > 0 && !Symbols.operators().empty() && readsAsPostfix(Child.T))
      return begin(Child, Place::Enclosed);
  } else if (S == sym::Not) {
    Where = Child.T.is(sym::Not) ? Place::Alone : Place::Tight;
    Child.IsFirst = false;
  } else if (sym::isStatement(S)) {
    Where = S == sym::Or    ? Place::Disjunct
            : S == sym::And ? Place::Conjunct
                            : Place::Side;
    if (Index > 0)
      put(Style.statement(S));
    if (S == sym::And && !Options.Numbered.empty())
      printNumberOf(Child.T);
  } else if (Index > 0) {
    put(Style.Comma);
  }
  // Most arguments are names and numbers, which need neither brackets nor a
  // frame.
  if (!Options.Marked &&
      (Child.T.isSmall() ? Child.IsUnsigned || Child.T.sign() >= 0
                         : Child.T.isName()))
    return printLeaf(Child);
  Child.IsFirst |= Where == Place::Alone;
  begin(Child, Where);
}

void Printer::print(Term Root) {
  begin({.T = Root, .IsOnPath = Options.Marked != nullptr}, Place::Alone);
  for (size_t Checked = Out.size(); !Stack.empty();) {
    if (Stack.back().Next < Stack.back().T.args().size())
      printNextArgument();
    else
      end(Stack.pop_back_val());
    if (Out.size() - Checked > 1 << 16) {
      checkTextSize(Checked = Out.size());
    }
  }
}

std::string equationNumber(size_t Index) {
  constexpr std::pair<size_t, const char *> Numerals[] = {
      {100, "C"}, {90, "XC"}, {50, "L"}, {40, "XL"}, {10, "X"},
      {9, "IX"},  {5, "V"},   {4, "IV"}, {1, "I"}};
  std::string Text;
  ++Index;
  for (auto [Value, Letters] : Numerals)
    for (; Index >= Value; Index -= Value)
      Text += Letters;
  return Text;
}

void checkTextSize(size_t Bytes) {
  checkMemory(4 * Bytes);
  checkDeadline();
}

void printTerm(std::string &Out, Term T, const SymbolTable &Symbols,
               const PrintOptions &Options) {
  Printer(Out, Symbols, Options).print(T);
}

} // namespace rulec
