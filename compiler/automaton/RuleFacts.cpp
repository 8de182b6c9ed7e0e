#include "compiler/automaton/RuleFacts.h"

#include "runtime/term/Equality.h"
#include "runtime/term/Traversal.h"

namespace rulec {

static void forEachVariable(Term Root, function_ref<void(uint32_t)> Visit) {
  forEachSubterm(Root, [&](Term T) {
    if (T.is(sym::Variable))
      Visit(variableOf(T));
  });
}

RuleFacts::RuleFacts(const Rule &R, bool FindsAll)
    : R(R), Uses(R.Variables.size()), IsGuarded(Uses.size(), FindsAll) {
  forEachVariable(R.Left, [&](uint32_t V) { ++Uses[V]; });
  auto NoteGuarded = [&](Term T) {
    forEachVariable(T, [&](uint32_t V) { IsGuarded[V] = true; });
  };
  llvm::for_each(R.Assumptions, NoteGuarded);
  for (const Guard &G : R.Guards) {
    llvm::for_each(G.Arguments, NoteGuarded);
    forEachVariable(G.Pattern.value_or(Zero), [&](uint32_t V) {
      IsGuarded[V] = Uses[V]++ || IsGuarded[V];
    });
  }
}

bool RuleFacts::isSingle(Symbol Op, Term Pattern) const {
  return isGuarded(Pattern) && llvm::any_of(R.Guards, [&](const Guard &G) {
           return excludesHead(G, Op) && llvm::any_of(G.Arguments, [&](Term T) {
                    return identical(T, Pattern);
                  });
         });
}

SmallVector<const Guard *, 2> RuleFacts::operandGuards(Symbol Op,
                                                       Term Variable) const {
  SmallVector<const Guard *, 2> Found;
  for (const Guard &G : R.Guards) {
    bool Distributes =
        G.Asks == Question::FreeOf
            ? G.Arguments[1].is(sym::Variable) || G.Arguments[1].isName()
            : G.Asks == Question::IsConstant || G.Asks == Question::IsFixed ||
                  (G.Asks == Question::IsPolynomial && sym::isOperator(Op)) ||
                  (G.Asks == Question::IsMonomial && Op == sym::Mul);
    if (Distributes && identical(G.Arguments[0], Variable))
      Found.push_back(&G);
  }
  return Found;
}

bool RuleFacts::isNumber(Term Pattern) const {
  return isNumeral(Pattern) || llvm::any_of(R.Guards, [&](const Guard &G) {
           return G.isQuestion() && G.Answer && G.Asks >= Question::IsInteger &&
                  G.Asks <= Question::IsNumber &&
                  identical(G.Arguments[0], Pattern);
         });
}

bool RuleFacts::maySplitSigns(Term Pattern) const {
  return seesSigns(Pattern, [&](Term Variable) { return repeats(Variable); });
}

Query RuleFacts::needs(ArrayRef<Term> Patterns) const {
  Query Needs{Opcode::Needs};
  if (R.Calculates)
    Needs.B = summaryBit(sym::Integer);
  for (Term P : Patterns) {
    if (P.is(sym::Variable)) {
      Needs.A |= isNumber(P) ? summaryBit(sym::Integer) : 0;
      Needs.C |= llvm::count_if(Patterns, [&](Term Other) {
                   return identical(Other, P);
                 }) > 1;
    } else if (isNumeral(P)) {
      Needs.A |= P == Zero            ? ZeroBit
                 : P == One           ? OneBit
                 : numeralSign(P) < 0 ? NegativeBit
                                      : summaryBit(sym::Integer);
    } else if (!matchesNegativeNumerals(P)) {
      Needs.B |= Needs.A & summaryBit(P.symbol());
      Needs.A |= summaryBit(P.symbol());
    }
  }
  return Needs;
}

SmallVector<size_t, 4> RuleFacts::anchors() const {
  constexpr size_t MaxAnchors = 4;
  SmallVector<size_t, 4> Found;
  ArrayRef<Term> Patterns = R.Calculates ? ArrayRef<Term>() : R.Left.args();
  for (size_t I = 0; I < Patterns.size(); ++I) {
    Term P = Patterns[I];
    if (P.is(sym::Variable) && !repeats(P) && !isSingle(R.Left.symbol(), P)) {
      if (isGuarded(P))
        return {};
    } else if (llvm::none_of(Found, [&](size_t Earlier) {
                 return identical(Patterns[Earlier], P);
               })) {
      Found.push_back(I);
    }
  }
  // Ground operands are looked up directly.
  auto IsGround = [&](size_t I) {
    return !anySubterm(Patterns[I], [](Term T) { return T.is(sym::Variable); });
  };
  if (Found.size() > MaxAnchors || llvm::all_of(Found, IsGround))
    return {};
  return Found;
}

bool RuleFacts::guardsRepeats() const {
  return llvm::any_of(R.Left.args(),
                      [&](Term P) { return repeats(P) && isGuarded(P); });
}

} // namespace rulec
