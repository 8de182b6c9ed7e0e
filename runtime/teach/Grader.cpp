#include "runtime/teach/Grader.h"

#include "runtime/algebra/Constants.h"
#include "runtime/algebra/Fraction.h"
#include "runtime/algebra/NormalForm.h"
#include "runtime/output/Describe.h"
#include "runtime/prove/Domain.h"
#include "runtime/support/Unicode.h"
#include "runtime/term/Traversal.h"
#include "runtime/verify/Meanings.h"

namespace rulec {
namespace {

class AnswerGrader {
public:
  AnswerGrader(const Module &M, const GradeRequest &Request,
               const Limits &Allowed)
      : M(M), Request(Request), Core(M, Allowed) {
    Core.reset();
  }
  Grade run();

private:
  llvm::Error read(StringRef What, StringRef Text, const InputNotation &From,
                   Term &Into);
  llvm::Error readAll();
  Terms likelyVariables();
  Terms divisorsOfFormula();
  Agreement compareValues();
  bool isIndirect() const { return Form && M[*Form].Compares; }
  Term withVariable(Term T);
  Term valueOf(Term T);
  std::optional<std::string> leftToDo(Term T);
  Grade compare();

  const Module &M;
  const GradeRequest &Request;
  Engine Core;
  Term Key, Answer;
  std::optional<Term> Variable;
  std::optional<RulesetId> Form;
  ValueOptions Options;
};

} // namespace

const char *Grade::name() const {
  return std::array{"right", "wrong-form", "wrong", "undecided",
                    "unreadable"}[Verdict];
}

llvm::Error AnswerGrader::read(StringRef What, StringRef Text,
                               const InputNotation &From, Term &Into) {
  if (Text.size() > Core.limits().LineBytes)
    return makeError(What + " is too long");
  llvm::Expected<Term> Read = Core.read(Text, From);
  if (Read)
    return Into = *Read, llvm::Error::success();
  TextError Fault = TextError::take(Read.takeError());
  return makeError(
      "in " + What + ", at character " +
      llvm::Twine(countCharacters(Text.take_front(Fault.Offset)) + 1) + ": " +
      Fault.Message);
}

llvm::Error AnswerGrader::readAll() {
  if (!Request.Form.empty()) {
    llvm::Expected<RulesetId> Found = M.findRuleset(Request.Form);
    if (!Found)
      return makeError("there is no form '" + Request.Form +
                       "': " + toString(Found.takeError()));
    Form = *Found;
  }
  Term Tolerance;
  for (auto [What, Text, Into] : {std::tuple("the key", &Request.Key, &Key),
                                  {"the answer", &Request.Answer, &Answer}})
    if (llvm::Error Fault = read(What, *Text, Request.From, *Into))
      return Fault;
  if (!Request.Variable.empty())
    if (llvm::Error Fault = read("the variable", Request.Variable, Request.From,
                                 Variable.emplace()))
      return Fault;
  if (Variable && !Variable->isName())
    return makeError("the variable is no name");
  if (!Request.Tolerance.empty()) {
    // It is read in one notation, whatever that of the terms.
    if (llvm::Error Fault = read(
            "the tolerance", Request.Tolerance,
            {.Form = InputNotation::School,
             .HasDecimalComma = Request.From.HasDecimalComma &&
                                StringRef(Request.Tolerance).contains(',')},
            Tolerance))
      return Fault;
    if (!(Options.Tolerance = constantValue(Tolerance)))
      return makeError("the tolerance is no number");
  }
  return Core.assume(Request.Facts, Request.From);
}

/// The unknown that stands alone in the key, or else x, or else its last one.
/// One that is only added to an expression is taken for a constant.
Terms AnswerGrader::likelyVariables() {
  Terms Unknowns = unknownsOf(Key, Core.workspace());
  Term X = Core.symbols().internConstant("x");
  if (Variable)
    return {*Variable};
  if (sym::isRelation(Key.symbol()) && isUnknown(Key[0], Core.symbols()))
    return {Key[0]};
  if (Unknowns.empty() || llvm::is_contained(Unknowns, X))
    return {X};
  Terms Inner;
  for (Term Summand : operandsOf(sym::Add, Key))
    if (!Summand.isName())
      Inner.push_back(Summand);
  Inner = unknownsOf(Core.builder().raw(sym::Tuple, Inner), Core.workspace());
  return Inner.empty() ? Unknowns : Inner;
}

Term AnswerGrader::withVariable(Term T) {
  std::optional<Symbol> Head = M.Roles.Answer;
  return Head ? Core.builder().raw(*Head, {T, likelyVariables().back()}) : T;
}

/// A formula that is solved for one unknown may divide by the others.
Terms AnswerGrader::divisorsOfFormula() {
  Terms Needs;
  for (Term Formula : {Key, Answer})
    if (Formula.is(sym::Equal) && Formula[0] == likelyVariables().back() &&
        (Variable || Form))
      for (Term Divisor : excludedFactors(Formula[1], Core.workspace()))
        if (!llvm::is_contained(unknownsOf(Divisor, Core.workspace()),
                                Formula[0]))
          Needs.push_back(Core.builder().raw(sym::NotEqual, {Divisor, Zero}));
  return Needs;
}

/// A form may say what is compared in place of a term, such as its derivative.
Term AnswerGrader::valueOf(Term T) {
  T = withImaginaryRoots(T, Core.symbols(), Core.builder());
  if (isIndirect())
    T = Core.run(withVariable(T), {*M[*Form].Compares}).Result;
  std::optional<RulesetId> Definitions = M.Roles.Definitions;
  if (Definitions && anySubterm(T, [&](Term Part) {
        return isKernel(Part) && Part.symbol().index() >= sym::FirstNamed &&
               !M.Symbols.isElementary(Part.symbol());
      }))
    T = Core.run(T, {*Definitions}).Result;
  return withMeanings(M, T, Core.workspace());
}

std::optional<Term> asBounds(const Answer &Found, const SymbolTable &Symbols) {
  bool IsBounds = !walkTerm(Found.Result, [&](Term T) {
    return !sym::isRelation(T.symbol())
               ? (isClaim(T, Symbols) ? Visit::Descend : Visit::Stop)
           : T[0].isName() && !hasUnknown(T[1], Symbols) ? Visit::Skip
                                                         : Visit::Stop;
  });
  return Found.IsApplicable && IsBounds && Found.Conditions.empty()
             ? std::optional(Found.Result)
             : std::nullopt;
}

/// A term has a form if the form's ruleset takes no step on it. The first step
/// says what is left to do.
std::optional<std::string> AnswerGrader::leftToDo(Term T) {
  RewriteContext Context = Core.context(*Form);
  std::optional<Step> First = Rewriter(Context, *Form, T, true).next();
  if (!First)
    return std::nullopt;
  Presentation P = Presentation::of(Core, *Form);
  std::string Text = explanationOf(*First, P);
  return Text.empty() ? explain(writeUp(*First, P.M, P.Style, Context.W)[0], P)
                      : StringRef(Text).rtrim('.').str();
}

static Term withCommonLogarithms(Term Root, const Workspace &W) {
  return foldTerm<Term>(Root, [&](Term T, ArrayRef<Term> X) {
    return W.Symbols.is(T.symbol(), Function::Ln) &&
                   W.Symbols.name(T.symbol()) == infoOf(Function::Log).Names[0]
               ? W.Make.raw(sym::Log, {X[0], Term::small(10)})
               : W.Make.rebuild(T, X);
  });
}

Agreement AnswerGrader::compareValues() {
  auto Solve = [&](Term Statement) {
    std::optional<RulesetId> Id = M.Roles.Solver;
    return Id ? asBounds(Core.run(Statement, {*Id}), Core.symbols())
              : std::nullopt;
  };
  Options.Solve = Solve;
  Workspace W = Core.workspace();
  if (Terms Choices = likelyVariables(); isIndirect() && Choices.size() > 1) {
    std::vector<Agreement> ByEach;
    for (Term Choice : Choices)
      Variable = Choice, ByEach.push_back(compareValues());
    for (const Agreement &One : ByEach)
      if (One.Outcome != ByEach[0].Outcome)
        return {{}, "the key has several unknowns: name the variable"};
    return ByEach.back();
  }
  Term Wanted = valueOf(Key), Given = valueOf(Answer);
  Agreement Found = rulec::compareValues(Wanted, Given, W, Options);
  if (isIndirect() && Found.Outcome == Verdict::Yes)
    return shareDomain(Key, Answer, W)
               ? Agreement{{Verdict::Yes}, describeDomains(Key, Answer, W)}
               : Agreement{{}, "no point was found where both have a value"};
  if (Found.Outcome != Verdict::No)
    return Found;
  if (isIndirect())
    Found.Reason = "the key gives " + toString(Wanted, W.Symbols) +
                   ", and the answer " + toString(Given, W.Symbols);
  if (Term A = withCommonLogarithms(Wanted, W),
      B = withCommonLogarithms(Given, W);
      !(equal(A, Wanted) && equal(B, Given)) &&
      rulec::compareValues(A, B, W, Options).Outcome == Verdict::Yes)
    return {{}, "they agree only if log has the base 10: write log_10 or ln"};
  Terms Needs = divisorsOfFormula(), Facts = Needs;
  llvm::append_range(Facts, W.Facts);
  W.Facts = Facts;
  if (!Needs.empty() &&
      rulec::compareValues(Wanted, Given, W, Options).Outcome == Verdict::Yes)
    return {{Verdict::Yes},
            "only if " + toString(W.Make.apply(sym::And, Needs), W.Symbols)};
  return Found;
}

Grade AnswerGrader::compare() {
  Workspace W = Core.workspace();
  if (!isClaim(Answer, M.Symbols) &&
      !anySubterm(Key, [](Term T) { return T.is(sym::Div) && T[1] == Zero; })) {
    try {
      checkDenominators(Answer, W);
    } catch (const TermFault &) {
      return {Grade::Wrong, "the answer divides by zero"};
    }
  }
  Agreement Found = compareValues();
  if (Found.Outcome == Verdict::Unknown)
    return {Grade::Undecided,
            Found.Reason.empty() ? WhyUndecided : Found.Reason,
            {},
            Found.IsClose};
  if (Found.Outcome == Verdict::No)
    return {Grade::Wrong, Found.Reason, writeUp(Found.Point, W.Symbols)};
  bool NeedsForm = Form && !(M[*Form].AcceptsKey && equal(Answer, Key));
  for (Term Shown : NeedsForm ? Terms{Answer, withVariable(Answer)} : Terms())
    if (std::optional<std::string> Left = leftToDo(Shown))
      return {Grade::WrongForm, *Left};
  return {Grade::Right,
          "the answer agrees with the key" +
              (Found.Reason.empty() ? "" : ", but " + Found.Reason)};
}

Grade AnswerGrader::run() {
  Grade Mark{Grade::Unreadable};
  std::optional<Failure> Fault = Core.guarded([&]() -> llvm::Error {
    if (llvm::Error Unread = readAll())
      return Unread;
    Mark.Verdict = Grade::Undecided;
    Mark = compare();
    return llvm::Error::success();
  });
  if (Fault)
    Mark.Reason = Fault->Message;
  return Mark;
}

Grade grade(const Module &Forms, const GradeRequest &Request,
            const Limits &Allowed) {
  BudgetScope Scope(Allowed.startBudget());
  Grade Mark = AnswerGrader(Forms, Request, Allowed).run();
  std::optional<std::string> AsSum =
      withoutPlusMinus(Request.Answer, Request.From);
  if (Mark.Verdict == Grade::Right || !AsSum)
    return Mark;
  GradeRequest Split = Request;
  Split.Answer = *AsSum;
  Grade::Kind Other = AnswerGrader(Forms, Split, Allowed).run().Verdict;
  bool IsBetter = Other == Grade::Right ||
                  (Other == Grade::WrongForm && Mark.Verdict != Other);
  return IsBetter ? Grade{Grade::Unreadable, PlusMinusQuestion} : Mark;
}

} // namespace rulec
