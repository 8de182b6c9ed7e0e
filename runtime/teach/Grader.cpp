#include "runtime/teach/Grader.h"

#include "runtime/algebra/Constants.h"
#include "runtime/algebra/Fraction.h"
#include "runtime/algebra/NormalForm.h"
#include "runtime/output/Describe.h"
#include "runtime/prove/Domain.h"
#include "runtime/prove/Identities.h"
#include "runtime/support/Unicode.h"
#include "runtime/teach/Diagnosis.h"
#include "runtime/teach/Quantities.h"
#include "runtime/teach/Slips.h"
#include "runtime/term/Traversal.h"
#include "runtime/verify/Meanings.h"

#include "llvm/ADT/StringExtras.h"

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
  llvm::Error readOptions();
  Terms likelyVariables();
  Terms divisorsOfFormula();
  Agreement compareValues();
  bool isIndirect() const { return Form && M[*Form].Compares; }
  Term withVariable(Term T);
  Term valueOf(Term T);
  std::optional<std::string> leftToDo(Term T);
  Grade compare();
  Grade compareAs(AnswerKind Kind);
  Grade compareQuantities(const Quantity &Wanted);
  Grade compareUnsure(const Quantity &Wanted);
  Grade compareWords(bool IsSure);
  Grade unreadable(const Unread &Fault) const;
  Grade mark();
  std::optional<std::string> wrongFigures() const;
  void addMistakes(Grade &Mark);

  const Module &M;
  const GradeRequest &Request;
  Engine Core;
  Term Key, Answer;
  std::optional<Term> Variable;
  std::optional<RulesetId> Form;
  ValueOptions Options;
  Terms Integers;
  std::vector<std::string> Warnings;
};

} // namespace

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
std::optional<std::string> AnswerGrader::leftToDo(Term T) {
  RewriteContext Context = Core.context(*Form);
  std::optional<Step> First = Rewriter(Context, *Form, T, true).next();
  if (!First)
    return std::nullopt;
  Presentation P = Presentation::of(Core, *Form, Request.Words);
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

static Grade graded(Grade::Kind Verdict, Code Why, std::string Reason) {
  return {.Verdict = Verdict, .Reason = std::move(Reason), .Why = Why};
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

Grade AnswerGrader::compareAs(AnswerKind Kind) try {
  std::tie(Key, Answer) =
      KindReader(Core, Request.From).read(Kind, Request.Key, Request.Answer);
  return compare();
} catch (const Unread &Fault) {
  return unreadable(Fault);
}

Grade AnswerGrader::unreadable(const Unread &Fault) const {
  StringRef Text = Request.Key;
  bool IsKeys = Fault.Where >= Text.begin() && Fault.Where <= Text.end();
  if (StringRef(Fault.Message).contains("'type'"))
    return graded(Grade::Undecided, Code::NeedsType, Fault.Message);
  return graded(Grade::Unreadable, IsKeys ? Code::BadRequest : Code::Unreadable,
                IsKeys ? messageFor(Fault, "the key", Text)
                       : messageFor(Fault, "the answer", Request.Answer));
}

/// The answer is converted to the key's unit, in which a tolerance is meant.
Grade AnswerGrader::compareQuantities(const Quantity &Wanted) try {
  KindReader Reader(Core, Request.From);
  Builder Make = Core.builder();
  std::optional<Quantity> Given =
      asQuantity(withoutSignOfAbout(Request.Answer), Core, Request.From, true);
  Key = Reader.value(Wanted.Number);
  Answer = Reader.value(Given ? Given->Number : StringRef(Request.Answer));
  if (!Given && !Wanted.IsCounted && Wanted.Kind != One &&
      !hasUnknown(withMeanings(M, Answer, Core.workspace()), Core.symbols()) &&
      !isIdenticallyZero(Make.difference(Wanted.Kind, One), Core.workspace()))
    return graded(Grade::Wrong, Code::MissingUnit, "the answer has no unit");
  // A bare number is in the key's unit if that counts things, and else an
  // angle.
  Quantity Own = Given.value_or(
      Quantity{.Size = Wanted.IsCounted
                           ? Make.raw(Core.symbols().symbolOf(Function::Abs),
                                      Wanted.Size)
                           : One,
               .Kind = Wanted.Kind});
  if (!isIdenticallyZero(Make.difference(Wanted.Kind, Own.Kind),
                         Core.workspace()))
    return Own.IsCounted && !Wanted.IsCounted
               ? graded(Grade::Unreadable, Code::Unreadable,
                        "the answer's unit is not known")
               : graded(Grade::Wrong, Code::OtherUnit,
                        "the answer's unit measures something else");
  if (!equal(Own.Size, Wanted.Size) || !equal(Own.Origin, Wanted.Origin))
    Answer = normalFraction(
        Make.quotient(
            Make.difference(
                Make.sum({Make.product({Answer, Own.Size}), Own.Origin}),
                Wanted.Origin),
            Wanted.Size),
        Core.workspace());
  return compare();
} catch (const Unread &Fault) {
  return unreadable(Fault);
}

/// The letters of the key may be a unit, or factors. Where the two readings
/// give different marks, the surer spelling decides.
Grade AnswerGrader::compareUnsure(const Quantity &Wanted) {
  std::optional<Quantity> Given =
      asQuantity(withoutSignOfAbout(Request.Answer), Core, Request.From, false);
  Quantity::Sureness Sure = std::max(Wanted.Sure, Given.value_or(Wanted).Sure);
  Grade Product = compareAs(AnswerKind::Expression);
  bool IsProduct = Product.Verdict == Grade::Right;
  if (Sure == Quantity::Letters && (IsProduct || !Given))
    return Product;
  Grade Measured = compareQuantities(Wanted);
  if (Measured.Verdict == Product.Verdict)
    return Sure >= Quantity::SpacedName ? Measured : Product;
  if (IsProduct && Wanted.Sure == Quantity::Letters && Sure == Quantity::Name)
    return Product;
  if ((Sure >= Quantity::SpacedName && (Given || !IsProduct)) ||
      (!IsProduct &&
       (Sure == Quantity::Name || Product.Verdict == Grade::Unreadable)))
    return Measured;
  return graded(
      Grade::Undecided, Code::NeedsType,
      "the letters could be a unit or a product: the request needs a 'type'");
}

Grade AnswerGrader::compareWords(bool IsSure) {
  Phrase Own = phraseOf(Request.Key);
  if (asWords(Request.Key) == asWords(Request.Answer) ||
      (Own != Phrase::None && Own == phraseOf(Request.Answer)))
    return {Grade::Right, "the answer agrees with the key"};
  Grade Product = IsSure ? Grade() : compareAs(AnswerKind::Expression);
  if (Product.Verdict != Grade::Right && Product.Verdict != Grade::WrongForm)
    return graded(Grade::Wrong, Code::OtherText, "the answer is another text");
  // Whoever writes a*b*c means a product.
  return llvm::all_of(trimmed(Request.Answer), llvm::isAlpha)
             ? graded(Grade::Undecided, Code::NeedsType,
                      "the letters could be a word or a product: the request "
                      "needs a 'type'")
             : Product;
}

Grade AnswerGrader::mark() try {
  using enum AnswerKind;
  KindReader Reader(Core, Request.From);
  std::optional<AnswerKind> Type = Request.Type;
  if (Type ? Type == Text : Reader.isWords(Request.Key))
    return compareWords(Type || StringRef(Request.Key).contains("\\text"));
  bool MayBeQuantity = Type ? Type == Quantity
                            : !Form && Request.From.Form != InputNotation::Text;
  if (auto Wanted = MayBeQuantity
                        ? asQuantity(withoutSignOfAbout(Request.Key), Core,
                                     Request.From, Type.has_value())
                        : std::nullopt)
    return Type || Wanted->Sure == rulec::Quantity::Certain
               ? compareQuantities(*Wanted)
               : compareUnsure(*Wanted);
  return compareAs(Type ? *Type : Reader.kindOf(Request.Key));
} catch (const Unread &Fault) {
  return unreadable(Fault);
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
  if (isStatement(Exercise) && !isClaim(Typed, W.Symbols) &&
      !W.Symbols.isCollection(Typed, sym::Set))
    Typed = W.Make.raw(sym::Set, Typed);
  Typed = withMeanings(M, asStatementFor(Exercise, Typed, W), W);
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
