// What a module's declarations add to the notations: operators of its own,
// lists in square brackets, sorts and binders.

#include "runtime/support/Unicode.h"
#include "runtime/term/Signs.h"
#include "runtime/term/Sorts.h"
#include "runtime/term/read/Parser.h"

#include "llvm/ADT/StringExtras.h"

namespace rulec {

/// The length of Spelling at the start of Text, or 0.
static size_t lengthOfOperator(StringRef Text, StringRef Spelling,
                               bool IsLatex) {
  if (std::string Braced = "^{" + Spelling.drop_front().str() + "}";
      IsLatex && Spelling[0] == '^' && startsWith(Text, Braced))
    return Braced.size();
  if (!Text.consume_front(Spelling))
    return 0;
  bool GoesOn =
      !Text.empty() && (llvm::isAlpha(Spelling.back())
                            ? continuesName(firstCharacter(Text).Code)
                            : Spelling.back() == '!' && Text[0] == '=');
  return GoesOn ? 0 : Spelling.size();
}

std::optional<Token> Parser::scanDeclared(StringRef Text) const {
  if (Symbols.operators().empty() && !Symbols.hasLists())
    return std::nullopt;
  Text = skipSpaces(Text);
  for (Symbol Op : Symbols.operators()) {
    StringRef Spelling = Symbols.details(Op)->Operator->Spelling;
    if (size_t Length =
            lengthOfOperator(Text, Spelling, From.Form == InputNotation::Latex))
      return Token{TokenKind::Own, Text.take_front(Length), Spelling};
  }
  if (!isPlain() || !Symbols.hasLists())
    return std::nullopt;
  if (startsWith(Text, ".."))
    return Token{TokenKind::Dots, Text.take_front(2)};
  if (!startsWith(Text, "[") && !startsWith(Text, "]"))
    return std::nullopt;
  return Token{.Kind = Text[0] == '[' ? TokenKind::Open : TokenKind::Close,
               .Text = Text.take_front(1),
               .Shape = Bracket::Square};
}

std::optional<Symbol> Parser::currentOperator(bool IsPrefix) const {
  for (Symbol S : Symbols.operators())
    if (const OwnOperator &Op = *Symbols.details(S)->Operator;
        Op.Spelling == Current.Meaning &&
        (Op.Place == OwnOperator::Prefix) == IsPrefix)
      return S;
  return std::nullopt;
}

/// Whether the next token binds more tightly than the innermost level's
/// operator.
bool Parser::continuesOperand() const {
  using enum TokenKind;
  unsigned Outer = Symbols.details(Levels.back().Own)->Operator->Precedence;
  switch (Current.Kind) {
  case Own: {
    std::optional<Symbol> S = currentOperator(/*IsPrefix=*/false);
    const OwnOperator *Op = S ? &*Symbols.details(*S)->Operator : nullptr;
    return !Op || Op->Precedence > Outer ||
           (Op->Precedence == Outer && Op->Place == OwnOperator::InfixRight);
  }
  case Comma:
  case Close:
  case Differential:
  case End:
    return false;
  case Relation:
  case Connective:
    return Outer < precedence::Statement;
  case Plus:
  case Minus:
  case PlusMinus:
    return Outer < precedence::Sum;
  case Power:
    return Outer < precedence::Power;
  case Superscript:
  case Factorial:
    return true;
  default:
    return Outer < (Current.Kind == Name && isPlain() && atConnective()
                        ? precedence::Statement
                        : precedence::Product);
  }
}

/// Makes one item of all before the next token that binds more tightly.
void Parser::endOperandAbove(unsigned Precedence) {
  Level &F = Levels.back();
  if (Precedence > precedence::Power)
    return;
  if (Precedence > precedence::Product) {
    // The signs before the item, and a division by it, wait for the result.
    size_t Items = Stack.size() - F.Chain;
    Signs First = std::exchange(Pending[Pending.size() - Items], {});
    Level Waiting = F;
    F.Divides = F.DividesWhole = false;
    endFactor();
    F = Waiting;
    return Pending.push_back(First);
  }
  if (Precedence > precedence::Sum) {
    endFactor();
    collapse(sym::Mul, F.Product);
  } else if (Precedence > precedence::Statement) {
    endSum();
    F.Product = F.Sum;
  } else {
    endTerm();
    F.Product = F.Sum = F.Claim = F.And = F.Or;
  }
  F.Chain = F.Product;
  Pending.emplace_back();
}

Parser::Next Parser::readOwnOperator(bool IsPrefix) {
  std::optional<Symbol> S = currentOperator(IsPrefix);
  // A word can still be the name of its symbol.
  if (!S && IsPrefix && llvm::isAlpha(Current.Text[0]))
    return Current.Kind = TokenKind::Name, readName();
  if (!S || (!IsPrefix && Levels.back().Is >= Construct::BareCall))
    fail(Current.Text.begin(), std::string("expected ") +
                                   (IsPrefix ? "a term" : "an operator") +
                                   " before '" + Current.Text.str() + "'");
  const OwnOperator &Op = *Symbols.details(*S)->Operator;
  if (!IsPrefix)
    endOperandAbove(Op.Precedence);
  if (Op.Place == OwnOperator::Postfix) {
    collapse(*S, Stack.size() - 1);
    advance();
    return Operator;
  }
  open(Construct::Operator);
  Levels.back().Own = *S;
  Levels.back().Arguments -= !IsPrefix;
  return Operand;
}

Parser::Next Parser::closeOwnOperator() {
  endTerm();
  Level F = Levels.pop_back_val();
  collapse(F.Own, F.Arguments);
  if (Symbols.details(F.Own)->Operator->Place == OwnOperator::Prefix)
    noteStart(F.Arguments, F.Opener);
  return Operator;
}

void Parser::closeList(const Level &F) {
  if (!F.HasRest)
    Stack.push_back(Symbols.internConstant(SymbolTable::EmptyList));
  while (Stack.size() > F.Arguments + 1)
    collapse(sym::Cons, Stack.size() - 2);
  if ((!isPlain() || Options.ListProduct) && !Stack.back().args().empty())
    Lists.insert(Stack.back().node());
}

void Parser::noteStart(size_t Index, const char *Text) {
  if (!ChecksOperands)
    return;
  Starts.resize(Index, Text);
  Starts.push_back(Text);
}

void Parser::checkOperands(Symbol Op, size_t First) const {
  ArrayRef<Term> Operands = arrayRef(Stack).drop_front(First);
  const SymbolDetails *Own = Symbols.details(Op);
  for (size_t I = 0; I < Operands.size(); ++I) {
    // A minus sign on the stack has no text of its own.
    size_t Index = First + I -
                   (I > 0 && Op == sym::Mul && isSign(Operands[0]) &&
                    First + Operands.size() > Starts.size());
    const char *Where = Starts[std::min(Index, Starts.size() - 1)];
    if (Own && Own->Binds && Own->Binds->Name == I &&
        (!Operands[I].isName() || Operands[I].symbol().isString()))
      fail(Where, "'" + Symbols.name(Op).str() + "' takes a name here");
    if (auto Fault = Symbols.isSorted() ? sortFault(Op, Operands, I, Symbols)
                                        : std::nullopt)
      fail(Where, *Fault);
  }
}

} // namespace rulec
