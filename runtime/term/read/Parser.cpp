#include "runtime/term/read/Parser.h"

#include "runtime/support/Unicode.h"
#include "runtime/term/Binders.h"
#include "runtime/term/Signs.h"
#include "runtime/term/read/Bars.h"
#include "runtime/term/read/Index.h"
#include "runtime/term/read/Messages.h"
#include "runtime/term/read/PlusMinus.h"
#include "runtime/term/read/Words.h"

namespace rulec {

static const InputNotation PlainNotation;
/// The factor that ± stands for, until finish() writes out both cases.
constexpr StringRef EitherSign = "sign::either";

Parser::Parser(StringRef Text, SymbolTable &Symbols, Builder Make,
               const ReadOptions &Options)
    : Symbols(Symbols), Make(Make), Options(Options),
      From(Options.From ? *Options.From : PlainNotation),
      NeedsScanning(!isPlain() || From.HasDecimalComma || Symbols.hasLists() ||
                    !Symbols.operators().empty()),
      ChecksOperands(Options.IsChecked &&
                     (Symbols.isSorted() || Symbols.hasBinders())) {
  Rest = Whole =
      From.Form == InputNotation::Latex ? Text : withoutComment(Text);
  Current.Text = Whole.take_front(0);
}

Token Parser::scan(StringRef Text, Wanted What) {
  if (std::optional<Token> Own = scanDeclared(Text))
    return *Own;
  llvm::StringSaver Saver(Texts);
  Vocabulary V{Whole, Symbols, From, Make, Saver, Options.HasModule};
  Token Found = isPlain() ? takeToken(Text)
                          : (From.Form == InputNotation::Latex
                                 ? scanLatex
                                 : scanSchool)(Text, What, V);
  if (isPlain() && Found.Kind == TokenKind::Number && From.HasDecimalComma)
    return scanDecimal(from(Found.Text.begin()), V);
  if (Found.Text == ";" && From.HasDecimalComma)
    Found.Kind = TokenKind::Comma;
  return Found;
}

void Parser::advanceByScanning(Wanted What) {
  Previous = Current;
  checkDeadline();
  Current =
      scan(Rest, What == Wanted::Anything && OpenIntegrals ? Wanted::Integrand
                                                           : What);
  Rest = from(Current.Text.end());
  if (Current.Kind != TokenKind::Bar)
    return;
  if (StringRef Later = Whole; !OpeningBars)
    OpeningBars = openingBars(Whole, [&, Last = TokenKind::End]() mutable {
      checkDeadline();
      bool IsItem = Last == TokenKind::Power || Last == TokenKind::Underscore ||
                    Last == TokenKind::Radical || Last == TokenKind::Fraction;
      Token Found = scan(Later, IsItem ? Wanted::OneItem : Wanted::Anything);
      Later = from(Found.Text.end());
      Last = Found.Kind;
      return Found;
    });
  Current.Kind = OpeningBars->contains(Current.Text.begin()) ? TokenKind::Open
                                                             : TokenKind::Close;
}

void Parser::fail(const char *Where, std::string Message) const {
  throw TextError(Where - Whole.begin(), std::move(Message));
}

void Parser::beginProduct() {
  Level &F = Levels.back();
  F.Product = F.Chain = Stack.size();
  F.HasColon = false;
  F.ProductText = F.FactorText = Current.Text.begin();
}

void Parser::beginClaim() {
  Level &F = Levels.back();
  F.Claim = F.Sum = Stack.size();
  // In plain text, a module's own function takes just the bracket after its
  // name.
  while (Current.Meaning == "not" &&
         (Current.Kind == TokenKind::Connective ||
          (isPlain() && startsNegatedOperand(Rest) &&
           !(startsWith(skipSpaces(Rest), "(") &&
             connectiveNamed("not", Symbols) != sym::Not)))) {
    ++F.Nots;
    advance();
  }
  beginProduct();
}

void Parser::beginTerm() {
  Levels.back().Or = Levels.back().And = Stack.size();
  beginClaim();
}

void Parser::collapse(Symbol Op, size_t First) {
  ArrayRef<Term> Operands = arrayRef(Stack).drop_front(First);
  if (Operands.size() == 1 && Op.isAssociative())
    return;
  if (ChecksOperands)
    checkOperands(Op, First);
  size_t ListCount = Lists.empty() ? 0 : llvm::count_if(Operands, [&](Term T) {
    return isList(T);
  });
  if (ListCount > 1 && Op == sym::Mul && Options.ListProduct) {
    multiplyLists(First);
    return collapse(Op, First);
  }
  if (ListCount > 1 && (Op == sym::Mul || Op == sym::Div))
    fail(Levels.back().FactorText,
         "lists cannot be multiplied or divided by each other");
  // Flattening a long operand at every level of brackets would be quadratic.
  bool IsLong = Op.isAssociative() && llvm::any_of(Operands, [&](Term T) {
                  return T.is(Op) && T.args().size() > 16;
                });
  NeedsFlattening |= IsLong;
  Stack[First] = IsLong ? Make.raw(Op, Operands)
                 : Symbols.hasBinders()
                     ? applyWithMark(Op, Operands, Symbols, Make)
                     : Make.apply(Op, Operands);
  Stack.truncate(First + 1);
  if (Op == sym::List
          ? !Options.MultipliesLists
          : ListCount && (sym::isOperator(Op) || Symbols.isElementary(Op) ||
                          (Options.ListProduct && Op != sym::Cons &&
                           Symbols.name(Op) != "det")))
    Lists.insert(Stack.back().node());
}

/// With GoesOnDividing, the divisor of a '÷' is not yet complete.
void Parser::endFactor(bool GoesOnDividing) {
  Level &F = Levels.back();
  while (true) {
    auto [Minuses, PlusMinuses] = Pending.pop_back_val();
    for (uint32_t Count = Minuses + PlusMinuses; Count; --Count) {
      Stack.insert(Stack.end() - 1, Count > PlusMinuses
                                        ? MinusSign
                                        : Symbols.internConstant(EitherSign));
      collapse(sym::Mul, Stack.size() - 2);
    }
    if (Stack.size() == F.Chain + 1)
      break;
    collapse(sym::Pow, Stack.size() - 2);
  }
  if (std::exchange(F.Divides, false))
    collapse(sym::Div, Stack.size() - 2);
  if (!GoesOnDividing && std::exchange(F.DividesWhole, false))
    collapse(sym::Div, F.Product);
  F.Chain = Stack.size();
}

void Parser::endProduct() {
  endFactor();
  Level &F = Levels.back();
  if (std::exchange(F.Subtracts, false))
    Stack.insert(Stack.begin() + F.Product, MinusSign);
  collapse(sym::Mul, F.Product);
}

void Parser::endSum() {
  endProduct();
  collapse(sym::Add, Levels.back().Sum);
}

/// In a chain such as 1 < x < 3, a side also starts the next relation.
void Parser::endSide(bool GoesOn) {
  endSum();
  Term Side = Stack.back();
  if (std::optional<Symbol> Relation =
          std::exchange(Levels.back().Relation, {})) {
    collapse(*Relation, Stack.size() - 2);
    Stack.append(GoesOn, Side);
  }
}

/// Joins the operands from First on. A module's own symbol may take only two.
void Parser::connect(StringRef Word, size_t First) {
  if (Stack.size() == First + 1)
    return;
  Symbol Op = connectiveNamed(Word, Symbols);
  while (Stack.size() > First + 1)
    collapse(Op, Op.isAssociative() ? First : Stack.size() - 2);
}

void Parser::endClaim() {
  endSide(false);
  Level &F = Levels.back();
  connect("and", F.Claim);
  for (; F.Nots; --F.Nots)
    collapse(connectiveNamed("not", Symbols), F.Claim);
}

void Parser::endTerm() {
  endClaim();
  connect("and", Levels.back().And);
  connect("or", Levels.back().Or);
}

Parser::Next Parser::readName() {
  advance();
  StringRef Name = Previous.Meaning;
  const char *Where = Previous.Text.begin();
  SmallVector<Symbol, 2> Candidates = Symbols.lookup(Name);
  std::optional<Symbol> Constant = symbolTaking(Candidates, 0);
  bool IsFunction = Candidates.size() > Constant.has_value(),
       HasBracket =
           Current.Kind == TokenKind::Open && Current.Shape == Bracket::Round;
  if (HasBracket && (IsFunction || (isPlain() && callsBuiltin(Name))))
    return open(Construct::Call, Name, Where);
  if (StringRef End = Name.take_back(6); End == "_{1,2}" || End == "_{1/2}")
    NameOfTwo = Where;
  if (IsFunction && !Constant)
    fail(Where, wrongArityMessage(Name, Candidates, 0));
  Stack.push_back(Constant ? Symbols.constant(*Constant)
                           : constantNamed(Name, Symbols));
  if (HasBracket && Previous.LooksLikeCall)
    Multipliers.push_back({Stack.back(), Name, Where, Current.Text.begin()});
  else if (From.Form == InputNotation::Latex && Previous.LooksLikeCall &&
           Current.Kind == TokenKind::Power &&
           startsWith(from(factorAt(Where).end()).ltrim("\\left "), "("))
    Multipliers.push_back(
        {Stack.back(), Name, Where, Rest.begin() + Rest.find('(')});
  else
    BareNames.push_back(Stack.back());
  return Operator;
}

Parser::Next Parser::readOperand() {
  using enum TokenKind;
  Signs &Before = Pending.emplace_back();
  const Level &F = Levels.back();
  bool IsItem = F.Is >= Construct::Heading || Stack.size() > F.Chain;
  // In LaTeX a sign would be the whole item, and sin + x lacks its argument.
  bool MayBeSigned = !(IsItem && From.Form == InputNotation::Latex) &&
                     F.Is != Construct::Derivative,
       MayHavePlus = F.Is < Construct::BareCall || Stack.size() > F.Chain;
  while (MayBeSigned && (Current.Kind == Minus ||
                         (MayHavePlus && (Current.Kind == Plus ||
                                          Current.Kind == PlusMinus)))) {
    Before.Minuses += Current.Kind == Minus;
    Before.PlusMinuses += Current.Kind == PlusMinus;
    LastPlusMinus =
        Current.Kind == PlusMinus ? Current.Text.begin() : LastPlusMinus;
    advance(IsItem ? Wanted::OneItem : Wanted::Anything);
  }
  noteStart(Stack.size(), Current.Text.begin());
  switch (Current.Kind) {
  case Name:
    return readName();
  case String:
    Stack.push_back(
        Symbols.internString(Current.Text.drop_front().drop_back()));
    advance();
    return Operator;
  case Own:
    return readOwnOperator(/*IsPrefix=*/true);
  case Number:
  case Literal: {
    std::optional<Term> Known = Current.Kind == Literal
                                    ? Current.Value
                                    : Symbols.namedLike(Current.Text);
    Stack.push_back(Known ? *Known : numeralOf(Current.Meaning, Make));
    advance();
    return Operator;
  }
  case Open:
    return openBracket();
  case Function:
    return openFunction();
  case Fraction:
    return open(Construct::Fraction);
  case Radical:
    return open(Construct::Radical);
  case Derivative:
    return openCalculus(Construct::Derivative);
  case Integral:
    return openCalculus(Construct::Integral);
  case Limit:
    return openCalculus(Construct::Limit);
  case Sum:
    return openCalculus(Construct::Sum);
  case Differential:
    if (Previous.Kind == Integral ||
        (Previous.Kind == Open && takeDifferentialAbove()))
      return Stack.push_back(One), Operator;
    [[fallthrough]];
  default:
    unexpected(true);
  }
}

/// A factorial or a raised exponent.
Parser::Next Parser::readPostfix() {
  if (Previous.Kind == TokenKind::Superscript)
    unexpected(false);
  if (Current.Kind == TokenKind::Superscript) {
    Stack.push_back(numeralOf(Current.Text, Make));
    collapse(sym::Pow, Stack.size() - 2);
  } else if (Previous.Kind == TokenKind::Factorial) {
    fail(Current.Text.begin(),
         "a double factorial is not read; write '(n!)!' for two");
  } else if (Stack.size() > Levels.back().Chain + 1 &&
             (From.Form == InputNotation::Latex ||
              Previous.Kind == TokenKind::Number)) {
    fail(Current.Text.begin(), ambiguityMessage("(a^b)!", "a^(b!)"));
  } else {
    collapse(sym::Factorial, Stack.size() - 1);
  }
  advance();
  return Operator;
}

/// A sign of multiplication or division.
Parser::Next Parser::readTimes() {
  Level &F = Levels.back();
  if (Current.Kind == TokenKind::Colon && std::exchange(F.HasColon, true))
    fail(Current.Text.begin(),
         "a ratio of more than two parts is not read; write '\\div' to divide");
  endFactor(/*GoesOnDividing=*/Current.Kind == TokenKind::Divide);
  if (Current.Kind != TokenKind::Times) {
    if (!F.DividesWhole)
      collapse(sym::Mul, F.Product);
    (Current.Kind == TokenKind::Divide ? F.Divides : F.DividesWhole) = true;
    F.DivisionText = Current.Text.begin();
  }
  advance();
  F.Chain = Stack.size();
  F.FactorText = Current.Text.begin();
  return Operand;
}

Parser::Next Parser::readConnective() {
  Level &F = Levels.back();
  StringRef Word = inEnglish(Current.Meaning, From);
  if (Word == "not")
    fail(Current.Text.begin(), "expected an operator");
  endClaim();
  if (Word == "or") {
    connect("and", F.And);
    F.And = Stack.size();
  }
  advance();
  beginClaim();
  return Operand;
}

Parser::Next Parser::readOperator() {
  using enum TokenKind;
  Level &F = Levels.back();
  if (F.Is >= Construct::Heading)
    return continueItems();
  if (F.Is >= Construct::Limit ||
              (F.Is == Construct::Integral && !F.Variable.empty())
          ? !continuesScope()
          : F.Is >= Construct::BareCall && !continuesFactors())
    return close();
  if (F.Is == Construct::Operator && !continuesOperand())
    return closeOwnOperator();
  switch (Current.Kind) {
  case Own:
    return readOwnOperator(/*IsPrefix=*/false);
  case Superscript:
  case Factorial:
    return readPostfix();
  case Power:
    if (From.Form == InputNotation::Latex && Stack.size() > F.Chain + 1)
      fail(Current.Text.begin(), "a second exponent needs braces");
    advance(Wanted::OneItem);
    return Operand;
  case Times:
  case Divide:
  case Obelus:
  case Colon:
    return readTimes();
  case Plus:
  case Minus:
  case PlusMinus:
    endProduct();
    F.Subtracts = Current.Kind == Minus;
    if (Current.Kind != PlusMinus)
      advance();
    beginProduct();
    return Operand;
  case Relation:
    endSide(true);
    F.Relation = relationOf(Current.Meaning);
    F.Sum = Stack.size();
    advance();
    beginProduct();
    return Operand;
  case Connective:
    return readConnective();
  case Name:
    if (isPlain() && atConnective())
      return readConnective();
    [[fallthrough]];
  case Number:
  case Literal:
  case Open:
  case Function:
  case Fraction:
  case Radical:
  case Integral:
  case Limit:
  case Sum:
  case Derivative:
    juxtapose();
    return Operand;
  case Comma:
    if (Current.Shape == Bracket::Matrix &&
        (F.Is != Construct::Bracket || F.Shape < Bracket::Matrix))
      unexpected(false);
    if (Current.Shape != Bracket::Matrix && F.Is != Construct::Call &&
        F.Shape != Bracket::Square && F.Shape != Bracket::Curly)
      F.Name.empty() || F.Is != Construct::Bracket
          ? unexpected(false)
          : undeclared(F.Name, F.NameText, F.Opener);
    if (F.HasRest)
      fail(Current.Text.begin(), "the rest of a list comes last");
    endTerm();
    if (Current.Text == "\\\\")
      endRow(F);
    advance();
    if ((F.HasRest = Current.Kind == Dots && F.Shape == Bracket::Square))
      advance();
    beginTerm();
    return Operand;
  case Differential:
    return takeDifferentialAbove() ? Operator : close();
  case Close:
  case End:
    return close();
  default:
    unexpected(false);
  }
}

Term Parser::flatten(Term Root) const {
  Arena Scratch;
  auto Children = [&](Term T) {
    if (!T.symbol().isAssociative())
      return T.args();
    Terms Leaves;
    walkTerm(T, [&](Term Sub) {
      if (Sub.is(T.symbol()))
        return Visit::Descend;
      Leaves.push_back(Sub);
      return Visit::Skip;
    });
    return Builder(Scratch).raw(sym::Tuple, Leaves).args();
  };
  return foldTerm<Term>(Root, Children, [&](Term T, ArrayRef<Term> Arguments) {
    return T.symbol().hasIdentity() ? Make.apply(T.symbol(), Arguments)
                                    : Make.rebuild(T, Arguments);
  });
}

Term Parser::finish() {
  llvm::DenseSet<Node *> Unknowns;
  for (Term Name : Multipliers.empty() ? ArrayRef<Term>() : BareNames)
    Unknowns.insert(Name.node());
  for (auto [Value, Name, Where, Opener] : Multipliers)
    if (!Unknowns.contains(Value.node()))
      undeclared(Name, Where, Opener);
  Term Root = NeedsFlattening ? flatten(Stack[0]) : Stack[0];
  if (!LastPlusMinus)
    return Root;
  if (NameOfTwo)
    fail(NameOfTwo,
         "this index makes another unknown; with '±', write the letter alone");
  if (auto Both = withBothSigns(Root, Symbols.internConstant(EitherSign),
                                Symbols, Make))
    return *Both;
  fail(LastPlusMinus, "it is unclear whether these signs go together; write "
                      "out the cases with 'or'");
}

Term Parser::read() {
  Levels.emplace_back();
  advance();
  beginTerm();
  for (Next Due = Operand; Due != Nothing;)
    Due = Due == Operand ? readOperand() : readOperator();
  return finish();
}

} // namespace rulec
