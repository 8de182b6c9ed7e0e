// Lowers one term. Terms.cpp has the operators, Items.cpp what stands between
// them, and OwnOperators.cpp the rows that have operators of the author's.

#pragma once

#include "compiler/sema/Formula.h"
#include "compiler/sema/Terms.h"

namespace rulec {

class TermLowering {
public:
  TermLowering(TermUse Use, Variables &Scope, const SemaContext &Context)
      : Use(Use), Scope(Scope), Context(Context), Symbols(Context.M.Symbols),
        Make(Context.builder()) {}

  void findBareNames(Row Rest);
  Term term(Row Operands);

private:
  /// An operand whose calls and brackets have become a term.
  struct Item {
    ast::Operand::Joint After;
    unsigned Minuses;
    Term Value;
    Position Where;
    StringRef Text;
  };

  Term formula(const Formula &Written);
  Term connect(StringRef Word, ArrayRef<Term> Operands,
               ArrayRef<Position> Places);
  Symbol relation(const ast::Name &Sign);
  Term sum(Row Operands);
  SmallVector<Item, 8> items(Row Operands);
  Term product(ArrayRef<Item> &Rest);
  Term factor(ArrayRef<Item> &Rest);
  void checkAdjacent(const ast::Operand &Left, const ast::Operand &Right) const;
  void noteUse(Term Variable, Row Operands);

  /// Takes a call or another operand off Rest, without its signs.
  Term item(Row &Rest, bool IsInArithmetic);
  Term primary(const ast::Operand &Operand, bool IsInArithmetic);
  Term name(const ast::Name &Written);
  Term variable(const ast::Operand &Operand);
  Term square(const ast::Operand &Operand, bool IsInArithmetic);
  Term list(ArrayRef<ast::Expr> Elements);
  Term argument(const ast::Expr &Written);
  std::optional<Term> call(const ast::Operand &Callee,
                           const ast::Operand &Group);
  Term callOfFunction(const Callable &Callee, const ast::Name &Name,
                      ArrayRef<ast::Expr> Written);
  std::optional<Term> callOfRule(const ast::Name &Callee,
                                 ArrayRef<ast::Expr> Written);
  Term callOfSymbol(const ast::Name &Callee, const ast::Operand &Group);

  const OwnOperator *operatorSpelt(StringRef Spelling, bool IsPrefix) const;
  bool hasOwnOperator(Row Operands) const;
  Term withOwnOperators(Row Operands);

  Term fail(Position Where, const llvm::Twine &Message) const {
    Context.error(Where, Message);
    return Symbols.internConstant(ErrorName);
  }

  TermUse Use;
  Variables &Scope;
  const SemaContext &Context;
  SymbolTable &Symbols;
  Builder Make;
  llvm::StringSet<> BareNames;
  /// Whether the current row stands in brackets that only group it.
  bool IsGrouped = false;
};

} // namespace rulec
