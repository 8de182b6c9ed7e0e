#include "runtime/teach/Lesson.h"

#include "runtime/algebra/Constants.h"
#include "runtime/prove/Conditions.h"
#include "runtime/teach/Grader.h"
#include "runtime/term/Traversal.h"
#include "runtime/verify/Meanings.h"

namespace rulec {

Lesson::Lesson(Engine &Core, RulesetId Task, const Answer &Solution)
    : Core(Core), M(Core.module()), Task(Task), Solution(Solution),
      W(Core.workspace(Task)) {
  Term Exercise = plain(Solution.Input), Goal = Solution.Result;
  Own = unknownsOf(Exercise, W);
  if (isClaim(Exercise) || isClaim(Goal)) {
    Statement = isClaim(Exercise) ? Exercise : Goal;
    Truth = Solution.IsApplicable && isClaim(Goal) ? Goal : Exercise;
    Own = unknownsOf(*Statement, W);
    Facts = asWritten(Solution.Conditions, W);
  }
  llvm::append_range(Facts, W.Facts);
  W.Facts = Facts;
  Sought = Exercise == Solution.Input ? Own : Terms{Solution.Input[1]};
  Variable = Sought.empty() ? Core.symbols().internConstant("x") : Sought[0];
  bool HasIntegral = false;
  forEachSubterm(Exercise, [&](Term T) {
    HasIntegral |= T.symbol() == M.Roles.Integral;
    if (T.symbol() == M.Roles.Integral || T.symbol() == M.Roles.Derivative)
      Variable = T[1];
  });
  HasFreeConstant =
      !Statement && (HasIntegral || !without(unknownsOf(Goal, W), Own).empty());
}

bool Lesson::needsRules(Term T) const {
  return anySubterm(T, [&](Term Part) {
    return isKernel(Part) && Part.symbol().index() >= sym::FirstNamed &&
           !W.Symbols.isElementary(Part.symbol());
  });
}

std::optional<Term> Lesson::ask(std::optional<RulesetId> Role, Term About) {
  Term Result = About;
  if (Role && !M[*Role].firesRules())
    Result = Core.run(About, {*Role}).Result;
  else if (auto Found =
               Role ? Core.machine().match(*Role, About, W) : std::nullopt)
    Result = Found->Result;
  return equalByHash(Result, About) ? std::nullopt : std::optional(Result);
}

std::optional<Term> Lesson::ask(std::optional<RulesetId> Role, Term Line,
                                Term About) {
  return M.Roles.Line ? ask(Role, W.Make.raw(*M.Roles.Line, {Line, About}))
                      : std::nullopt;
}

Term Lesson::valueOf(Term T) {
  return withMeanings(M, needsRules(T) ? Core.run(T, {Task}).Result : T, W);
}

Agreement Lesson::compare(Term Last, Term Typed) {
  auto Solve = [&](Term Claim) {
    return asBounds(Core.run(Claim, {M.Roles.Solver.value_or(Task)}),
                    W.Symbols);
  };
  ValueOptions Options{Solve, {}, "the last term", "yours"};
  if (isClaim(Last) || isClaim(Typed))
    return compareValues(valueOf(Last), valueOf(Typed), W, Options);
  Reading Read = readingOf(M, Last, Typed, W);
  if (needsRules(Read.Before) || needsRules(Read.After))
    Read = {valueOf(Last), valueOf(Typed)};
  Agreement Found = compareValues(
      withImaginaryRoots(Read.Before, W.Symbols, W.Make),
      withImaginaryRoots(Read.After, W.Symbols, W.Make), W, Options);
  if (Read.Antiderivative && Found.Outcome == Verdict::No)
    Found.Reason = "the two differ by more than a constant",
    Found.SecondValue = Found.FirstValue;
  return Found;
}

/// Both lose their free constants, and their values at one point.
Agreement Lesson::compareUpToConstant(Term A, Term B) {
  Point Constants;
  for (Term Name : without(unknownsOf(W.Make.sum({A, B}), W), Own))
    Constants.emplace_back(Name, Zero);
  A = valueAt(Constants, A, W), B = valueAt(Constants, B, W);
  Term Gap = W.Make.difference(A, B);
  Random Rng;
  for (int64_t Try = 0; Try < 32; ++Try)
    if (Term Offset = valueAt(samplePoint(Own, Try, Rng, W), Gap, W);
        enclose(Offset, 64, W.Symbols).isBounded())
      return compare(A, W.Make.sum({B, Offset}));
  return {};
}

Agreement Lesson::compareLines(Term Last, Term Typed) {
  if (!HasFreeConstant || isClaim(Typed))
    return compare(Last, Typed);
  if (!M.Roles.Integral)
    return compareUpToConstant(valueOf(Last), valueOf(Typed));
  Term Constant = W.Make.raw(*M.Roles.Integral, {Zero, Variable});
  return compare(W.Make.sum({Last, Constant}), Typed);
}

} // namespace rulec
