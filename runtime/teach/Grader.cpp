#include "runtime/teach/AnswerGrader.h"

#include "runtime/algebra/Constants.h"
#include "runtime/algebra/Fraction.h"
#include "runtime/algebra/NormalForm.h"
#include "runtime/output/Describe.h"
#include "runtime/prove/Domain.h"
#include "runtime/support/Unicode.h"
#include "runtime/teach/Slips.h"
#include "runtime/term/Binders.h"
#include "runtime/term/Traversal.h"
#include "runtime/verify/Meanings.h"

#include "llvm/ADT/StringExtras.h"

namespace rulec {

const char *Grade::name() const {
  return std::array{"right", "wrong-form", "wrong", "undecided",
                    "unreadable"}[Verdict];
}

static std::string messageFor(const Unread &Fault, StringRef What,
                              StringRef Text) {
  size_t Offset = Fault.Where >= Text.begin() && Fault.Where <= Text.end()
                      ? Fault.Where - Text.begin()
                      : 0;
  return ("in " + What + ", at character " +
          llvm::Twine(countCharacters(Text.take_front(Offset)) + 1) + ": " +
          Fault.Message)
      .str();
}

Grade AnswerGrader::unreadable(const Unread &Fault) const {
  StringRef Text = Request.Key;
  bool IsKeys = Fault.Where >= Text.begin() && Fault.Where <= Text.end();
  if (Fault.NeedsType)
    return graded(Grade::Undecided, Code::NeedsType, Fault.Message);
  return graded(Grade::Unreadable, IsKeys ? Code::BadRequest : Code::Unreadable,
                IsKeys ? messageFor(Fault, "the key", Text)
                       : messageFor(Fault, "the answer", Request.Answer));
}

llvm::Error AnswerGrader::read(StringRef What, StringRef Text,
                               const InputNotation &From, Term &Into) try {
  if (Text.size() > Core.limits().LineBytes)
    return makeError(What + " is too long");
  Into = KindReader(Core, From).term(Text);
  return llvm::Error::success();
} catch (const Unread &Fault) {
  return makeError(messageFor(Fault, What, Text));
}

llvm::Error AnswerGrader::readOptions() {
  if (!Request.Form.empty()) {
    llvm::Expected<RulesetId> Found = M.findRuleset(Request.Form);
    if (!Found)
      return makeError("there is no form '" + Request.Form +
                       "': " + toString(Found.takeError()));
    Form = *Found;
  }
  for (auto [What, Text] :
       {std::pair("the key", &Request.Key), {"the answer", &Request.Answer}})
    if (Text->size() > Core.limits().LineBytes)
      return makeError(llvm::Twine(What) + " is too long");
  Term Tolerance;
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
  Options.RelativeTolerance = Request.RelativeTolerance;
  Options.Figures = Request.Figures;
  // A key that is approximate is as exact as its last place.
  if (Pieces Numerals = numeralsIn(Request.Key, Request.From);
      isApproximate(Request.Key) && !Numerals.empty() && !Options.Tolerance &&
      !Options.RelativeTolerance && !Options.Figures) {
    StringRef Places = Numerals.back().drop_while(llvm::isDigit).substr(1);
    Options.Tolerance = Rational(1, power(10, Places.size()) * Integer(2));
  }
  for (const std::string &Name : Request.Integers)
    if (Term Own; llvm::errorToBool(read("", Name, Request.From, Own)) ||
                  !isUnknown(Own, Core.symbols()))
      Warnings.push_back("'" + Name +
                         "' in 'integers' is no unknown, and is ignored");
    else
      Integers.push_back(Own);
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
static std::optional<Step> firstFlaw(Engine &Core, RulesetId Form, Term T) {
  RewriteContext Context = Core.context(Form);
  return Rewriter(Context, Form, T, true).next();
}

bool hasForm(const Module &Forms, StringRef Name, StringRef Text,
             StringRef Variable, const Limits &Allowed) {
  Engine Core(Forms, Allowed);
  Core.reset();
  std::optional<RulesetId> Form = Forms.lookupRuleset(Name);
  auto Read = llvm::expectedToOptional(Core.read(Text));
  return Form && Read && !firstFlaw(Core, *Form, *Read) &&
         !(Forms.Roles.Answer &&
           firstFlaw(Core, *Form,
                     Core.builder().raw(
                         *Forms.Roles.Answer,
                         {*Read, Core.symbols().internConstant(Variable)})));
}

std::optional<std::string> AnswerGrader::leftToDo(Term T) {
  std::optional<Step> First = firstFlaw(Core, *Form, T);
  if (!First)
    return std::nullopt;
  Presentation P = Presentation::of(Core, *Form, Request.Words);
  std::string Text = explanationOf(*First, P);
  return Text.empty()
             ? explain(writeUp(*First, P.M, P.Style, Core.workspace(*Form))[0],
                       P)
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
  W.Integers = Integers;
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
    return {{},
            "they agree only if log has the base 10: write log_10 or ln",
            Code::LogBase};
  Terms Needs = divisorsOfFormula(), Facts = Needs;
  llvm::append_range(Facts, W.Facts);
  W.Facts = Facts;
  if (!Needs.empty() &&
      rulec::compareValues(Wanted, Given, W, Options).Outcome == Verdict::Yes)
    return {{Verdict::Yes},
            "only if " + toString(W.Make.apply(sym::And, Needs), W.Symbols)};
  return Found;
}

/// The zeros that end a whole number may count or not.
std::optional<std::string> AnswerGrader::wrongFigures() const {
  std::string Text = withoutGrouping(trimmed(Request.Answer), Request.From)
                         .value_or(Request.Answer);
  for (StringRef Numeral :
       Request.Figures ? numeralsIn(Text, Request.From) : Pieces()) {
    StringRef Digits = Numeral.ltrim("0.,");
    size_t Most = llvm::count_if(Digits, llvm::isDigit),
           Least = llvm::all_of(Numeral, llvm::isDigit)
                       ? Digits.rtrim('0').size()
                       : Most;
    if (Most && (Request.Figures < Least || Request.Figures > Most))
      return Numeral.str() + " does not have " +
             countOf(Request.Figures, "significant figure");
  }
  return std::nullopt;
}

Grade AnswerGrader::compare() {
  Workspace W = Core.workspace();
  if (!isClaim(Answer, M.Symbols) &&
      !anySubterm(Key, [](Term T) { return T.is(sym::Div) && T[1] == Zero; })) {
    try {
      checkDenominators(Answer, W);
    } catch (const TermFault &) {
      return graded(Grade::Wrong, Code::NoValue, "the answer divides by zero");
    }
  }
  Agreement Found = compareValues();
  if (Found.Outcome == Verdict::Unknown)
    return {Grade::Undecided,
            Found.Reason.empty() ? WhyUndecided : Found.Reason,
            {},
            Found.IsClose,
            Found.Why == Code::LogBase ? Code::LogBase : Code::Undecided};
  if (Found.Outcome == Verdict::No)
    return {Grade::Wrong, Found.Reason, writeUp(Found.Point, W.Symbols), false,
            Found.Why};
  if (std::optional<std::string> Fault = wrongFigures())
    return graded(Grade::WrongForm, Code::Figures, *Fault);
  bool NeedsForm = Form && !(M[*Form].AcceptsKey && equal(Answer, Key));
  for (Term Shown : NeedsForm ? Terms{Answer, withVariable(Answer)} : Terms())
    if (std::optional<std::string> Left = leftToDo(Shown))
      return graded(Grade::WrongForm, Code::Form, *Left);
  return {Grade::Right,
          "the answer agrees with the key" +
              (Found.Reason.empty() ? "" : ", but " + Found.Reason)};
}

void AnswerGrader::addMistakes(Grade &Mark) {
  std::optional<RulesetId> Task = M.lookupRuleset("answer");
  Term Exercise;
  if (!Task ||
      llvm::errorToBool(read("", Request.Exercise, Request.From, Exercise)))
    return Warnings.emplace_back(
               "the 'exercise' cannot be read, and is ignored"),
           void();
  if (Mark.Verdict != Grade::Wrong)
    return;
  Workspace W = Core.workspace();
  Term Typed = Answer;
  if (Terms Unknowns = unknownsOf(Exercise, W);
      isStatement(Exercise) && Unknowns.size() == 1 &&
      !isClaim(Typed, W.Symbols) && !mentionsAny(Typed, Unknowns))
    Typed = solutionsIn(Typed, Unknowns[0], W);
  Typed = withMeanings(M, Typed, W);
  Presentation P = Presentation::of(Core, *Task, Request.Words);
  for (const Step &Slip : findSlips(Core, *Task, Exercise, [&](Term Result) {
         return rulec::compareValues(withMeanings(M, Result, W), Typed, W)
                    .Outcome == Verdict::Yes;
       }))
    Mark.Mistakes.push_back({M[Slip.Rule].Name, P.say(M[Slip.Rule].Title).str(),
                             explanationOf(Slip, P)});
}

Grade AnswerGrader::run() {
  Grade Mark{Grade::Unreadable};
  std::optional<Failure> Fault = Core.guarded([&]() -> llvm::Error {
    if (llvm::Error Unread = readOptions())
      return Unread;
    Mark = {Grade::Undecided};
    Mark = mark();
    return llvm::Error::success();
  });
  if (Fault)
    Mark.Reason = Fault->Message;
  // The mark stands, even if no time is left for this.
  if (!Fault && !Request.Exercise.empty())
    Core.guarded([&] { return addMistakes(Mark), llvm::Error::success(); });
  Mark.Warnings = std::move(Warnings);
  return Mark;
}

std::string feedbackFor(const Grade &Mark, const Wording *Words) {
  StringRef Usual = infoOf(Mark.Why).Feedback;
  std::string Text = (Words ? (*Words)(Usual) : Usual).str();
  if (Mark.Why == Code::Form)
    Text += " " + Mark.Reason + ".";
  for (const NamedMistake &Own : Mark.Mistakes)
    Text += " " + StringRef(Own.Explanation).rtrim('.').str() + ".";
  return Text;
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
  return IsBetter
             ? graded(Grade::Unreadable, Code::Unreadable, PlusMinusQuestion)
             : Mark;
}

} // namespace rulec
