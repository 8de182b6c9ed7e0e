// A meaning is a rule that only the prover applies.

#include "compiler/sema/FileAnalysis.h"
#include "compiler/sema/Formula.h"
#include "compiler/sema/Rules.h"
#include "runtime/prove/Domain.h"

#include "llvm/Support/SaveAndRestore.h"

namespace rulec::sema {

void FileAnalysis::addMeaning(const ast::Meaning &Written, Ruleset &To) {
  Row All = Written.Equation.Operands;
  Row Left = All.take_until([](const ast::Operand &Next) {
    return Next.After == ast::Operand::Joint::Relation;
  });
  Position Where = Written.Equation.where();
  if (Left.size() == All.size() || All[Left.size()].Relation.Text != "=")
    return Context.error(
        Where,
        "a meaning is an equation, as in 'meaning add(?a, ?b) = ?a + ?b;'");
  std::vector<ast::Operand> Right = All.drop_front(Left.size()).vec();
  Right[0].After = ast::Operand::Joint::First;
  llvm::SaveAndRestore<bool> AsNumbers(Context.IgnoresSorts, true);
  auto LowerLeft = [&](Variables &Scope) {
    std::optional<NamedCall> Call = asNamedCall(Left);
    if (std::optional<Callable> Own =
            Call ? findFunction(Call->Callee) : std::nullopt;
        Own && !Own->IsView && Own->Head.shape() == Call->Arguments.size())
      return lowerHead(Own->Head, Call->Arguments, Scope, Context);
    size_t Errors = Context.Messages.errorCount();
    Term T = lowerTerm(Left, TermUse::Pattern, Scope, Context);
    if (Errors == Context.Messages.errorCount() &&
        (T.is(sym::Variable) || (T.isName() ? !M.Symbols.isDeclared(T.symbol())
                                            : !isUninterpreted(T, M.Symbols))))
      Context.error(
          Where, "only a declared symbol or a function can be given a meaning");
    return T;
  };
  Outline Parts{.Start = {.Name = "meaning"},
                .Where = Where,
                .Left = LowerLeft,
                .Right =
                    [&](Variables &Scope) {
                      return lowerTerm(Right, TermUse::Template, Scope,
                                       Context);
                    },
                .Guards = alternativesOf(Written.Guards, Context),
                .MayChangeSort = true};
  std::vector<RuleId> Forms = lower(Parts, Context);
  // It would be applied to every term that only fails to look like the others.
  if (!Forms.empty() && Written.Guards.empty() &&
      llvm::all_of(M[Forms[0]].Left.args(),
                   [](Term T) { return T.is(sym::Variable); }) &&
      llvm::any_of(To.Rules, [&](RuleId Id) {
        return M[Id].Left.is(M[Forms[0]].head());
      }))
    Context.error(Where, "meanings are not cases: each must be true on its "
                         "own, so give this one a guard");
  llvm::append_range(To.Rules, Forms);
}

} // namespace rulec::sema
