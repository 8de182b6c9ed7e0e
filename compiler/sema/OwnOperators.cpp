// A row with operators of the author's. Its items are lowered as any others.
// The reader of input then joins them, so that rules and input have the same
// precedences.

#include "compiler/sema/SortChecks.h"
#include "compiler/sema/TermLowering.h"
#include "runtime/term/Binders.h"
#include "runtime/term/Traversal.h"
#include "runtime/term/read/Reader.h"

namespace rulec {

using Joint = ast::Operand::Joint;
using Form = ast::Operand::Form;

const OwnOperator *TermLowering::operatorSpelt(StringRef Spelling,
                                               bool IsPrefix) const {
  for (Symbol S : Symbols.operators())
    if (const OwnOperator &Op = *Symbols.details(S)->Operator;
        Op.Spelling == Spelling &&
        (Op.Place == OwnOperator::Prefix) == IsPrefix &&
        (!Context.Known || Context.Known->contains(Symbols.name(S))))
      return &Op;
  return nullptr;
}

static std::string spellingOf(const ast::Operand &Word) {
  return (Word.After == Joint::Power && !Word.Minuses ? "^" : "") +
         Word.Token.Text;
}

bool TermLowering::hasOwnOperator(Row Operands) const {
  return !Symbols.operators().empty() &&
         llvm::any_of(Operands, [&](const ast::Operand &Next) {
           return Next.Kind == Form::Signs ||
                  (Next.Kind == Form::Name &&
                   (operatorSpelt(Next.Token.Text, true) ||
                    (&Next != Operands.begin() &&
                     operatorSpelt(spellingOf(Next), false))));
         });
}

static bool isArithmetic(Joint Between) {
  return Between >= Joint::Plus && Between <= Joint::Power;
}

Term TermLowering::withOwnOperators(Row Operands) {
  constexpr const char *Joints[] = {"", " + ", " - ", "*", "/", "÷", "^", " "};
  struct Part {
    Term Value;
    Position Where;
  };
  std::vector<Part> Items;
  // The row with "(_0)" for its first item and so on, and where its pieces
  // start.
  std::string Text;
  std::map<size_t, Position> Places;
  bool FollowsItem = false, WantsOperand = true;
  for (Row Rest = Operands; !Rest.empty();) {
    const ast::Operand &Next = Rest[0];
    Places[Text.size()] = Next.Token.Where;
    if (Next.After == Joint::Relation && !Text.empty())
      Text += " " + Symbols.name(relation(Next.Relation)).str() + " ";
    else if (!Text.empty() || Next.After == Joint::Minus)
      Text += Joints[size_t(Next.After)];
    Text.append(Next.Minuses, '-');
    WantsOperand |= Next.After != Joint::Adjacent;
    StringRef Word = Next.Kind == Form::Name ? StringRef(Next.Token.Text) : "";
    const OwnOperator *Op =
        Word.empty() ? nullptr : operatorSpelt(Word, WantsOperand);
    if (!Op && !Word.empty() && Next.After == Joint::Power)
      Op = operatorSpelt(spellingOf(Next), false);
    if (Op || Next.Kind == Form::Signs ||
        (WantsOperand ? Word == "not" && Rest.size() > 1
                      : Word == "and" || Word == "or")) {
      Text += Next.Token.Text + Next.Superscript;
      // After signs, it depends on the last of them.
      WantsOperand =
          Next.Kind == Form::Signs
              ? llvm::none_of(Symbols.operators(),
                              [&](Symbol S) {
                                const OwnOperator &Last =
                                    *Symbols.details(S)->Operator;
                                return Last.Place == OwnOperator::Postfix &&
                                       Next.Token.Text.ends_with(Last.Spelling);
                              })
              : !Op || Op->Place != OwnOperator::Postfix;
      FollowsItem = false;
      Rest = Rest.drop_front();
      continue;
    }
    if (FollowsItem && Next.After == Joint::Adjacent)
      checkAdjacent((&Next)[-1], Next);
    Text += "(_" + std::to_string(Items.size()) + ")";
    bool IsInArithmetic = isArithmetic(Next.After) ||
                          (Rest.size() > 1 && isArithmetic(Rest[1].After));
    Items.push_back({item(Rest, IsInArithmetic), Next.Token.Where});
    FollowsItem = true, WantsOperand = false;
  }

  SymbolTable Holes(&Symbols);
  Arena Scratch;
  llvm::Expected<Term> Read =
      readTerm(Text, Holes, Scratch, {.IsChecked = false});
  if (!Read) {
    Term StandIn;
    llvm::handleAllErrors(Read.takeError(), [&](const TextError &Fault) {
      StandIn = fail(std::prev(Places.upper_bound(Fault.Offset))->second,
                     StringRef(Fault.Message).contains("(_")
                         ? "this needs brackets or an operator"
                         : Fault.Message);
    });
    return StandIn;
  }
  return foldTerm<Part>(
             *Read, [](Term T) { return T.args(); },
             [&](Term T, ArrayRef<Part> Parts) -> Part {
               if (size_t Index = 0;
                   T.isName() &&
                   !Holes.name(T.symbol()).drop_front().getAsInteger(10, Index))
                 return Items[Index];
               if (Parts.empty())
                 return {T.isInteger()
                             ? Make.copy(T)
                             : fail(Operands[0].Token.Where, "expected a term"),
                         Operands[0].Token.Where};
               Terms Arguments;
               SmallVector<Position, 4> Starts;
               for (auto [Value, Where] : Parts)
                 Arguments.push_back(Value), Starts.push_back(Where);
               checkSorts(T.symbol(), Arguments, Starts, Scope, Context);
               return {Make.apply(T.symbol(), Arguments), Starts[0]};
             })
      .Value;
}

} // namespace rulec
