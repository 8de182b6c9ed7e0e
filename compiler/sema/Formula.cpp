#include "compiler/sema/Formula.h"

namespace rulec {

using Joint = ast::Operand::Joint;
using Kind = Formula::Form;

bool startsCall(Row Operands) {
  return Operands.size() > 1 && Operands[0].Kind == ast::Operand::Form::Name &&
         Operands[0].Superscript.empty() &&
         Operands[1].Kind == ast::Operand::Form::Group &&
         Operands[1].After == Joint::Adjacent;
}

static bool isSigned(Row Operands) {
  return Operands[0].Minuses || Operands[0].After == Joint::Minus;
}

std::optional<NamedCall> asNamedCall(Row Operands) {
  if (Operands.size() != 2 || !startsCall(Operands) || isSigned(Operands) ||
      !Operands[1].Superscript.empty())
    return std::nullopt;
  return NamedCall{Operands[0].Token, Operands[1].Parts,
                   !Operands[1].Body.empty()};
}

ArrayRef<ast::Expr> asBracket(Row Operands) {
  if (Operands.size() != 1 || Operands[0].Kind != ast::Operand::Form::Group ||
      isSigned(Operands) || !Operands[0].Superscript.empty() ||
      !Operands[0].Body.empty())
    return {};
  return Operands[0].Parts;
}

static bool callsOwnSymbol(Row Operands, const SemaContext &Context) {
  return startsCall(Operands) &&
         llvm::any_of(Context.lookup(Operands[0].Text),
                      [](Symbol S) { return !S.isConstant(); });
}

static bool startsWithNot(Row Operands, const SemaContext &Context) {
  return Operands.size() > 1 && Operands[0].Text == "not" &&
         !isSigned(Operands) && Operands[1].After == Joint::Adjacent &&
         !callsOwnSymbol(Operands, Context);
}

/// A module's own function may be a factor, as in 2 or(a, b).
static bool isConnective(Row Operands, size_t At, const SemaContext &Context) {
  Row Rest = Operands.drop_front(At);
  if ((Rest[0].Text != "and" && Rest[0].Text != "or") ||
      Rest[0].After != Joint::Adjacent || Rest.size() == 1)
    return false;
  ast::Operand::Form Before = Operands[At - 1].Kind;
  if (Rest[0].Text.end() == Rest[1].Text.begin() &&
      callsOwnSymbol(Rest, Context) && Before != ast::Operand::Form::Name &&
      Before != ast::Operand::Form::Variable)
    return false;
  return Rest[1].After == Joint::Adjacent || Rest[1].After == Joint::Plus ||
         Rest[1].After == Joint::Minus;
}

static Formula claimOf(Row Operands, const SemaContext &Context, size_t Depth) {
  if (startsWithNot(Operands, Context) && Depth < MaxRuleDepth)
    return {Kind::Not, {claimOf(Operands.drop_front(), Context, Depth + 1)}};
  Formula Chain{Kind::Chain};
  for (Row Rest = Operands; !Rest.empty();) {
    size_t Length = std::ranges::find(Rest.begin() + 1, Rest.end(),
                                      Joint::Relation, &ast::Operand::After) -
                    Rest.begin();
    Chain.Parts.push_back({Kind::Sum, {}, Rest.take_front(Length)});
    Rest = Rest.drop_front(Length);
  }
  return Chain.Parts.size() == 1 ? Chain.Parts[0] : Chain;
}

static Formula joined(Kind Connective, std::vector<Formula> Parts) {
  if (Parts.size() == 1)
    return std::move(Parts[0]);
  return {Connective, std::move(Parts)};
}

Formula formulaOf(Row Operands, const SemaContext &Context) {
  std::vector<Formula> Disjuncts, Conjuncts;
  while (!Operands.empty()) {
    size_t End = 0;
    while (startsWithNot(Operands.drop_front(End), Context))
      ++End;
    do
      ++End;
    while (End < Operands.size() && !isConnective(Operands, End, Context));
    Conjuncts.push_back(claimOf(Operands.take_front(End), Context, 0));
    if (End == Operands.size() || Operands[End].Text == "or")
      Disjuncts.push_back(joined(Kind::And, std::exchange(Conjuncts, {})));
    Operands = Operands.drop_front(std::min(End + 1, Operands.size()));
  }
  return joined(Kind::Or, std::move(Disjuncts));
}

} // namespace rulec
