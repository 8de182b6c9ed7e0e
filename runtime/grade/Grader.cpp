#include "runtime/grade/Grader.h"

#include "runtime/algebra/Constants.h"
#include "runtime/algebra/Fraction.h"
#include "runtime/algebra/NormalForm.h"
#include "runtime/grade/Domain.h"
#include "runtime/syntax/Messages.h"
#include "runtime/term/Traversal.h"
#include "runtime/text/JsonLine.h"
#include "runtime/text/Unicode.h"
#include "runtime/trace/Json.h"

#include "llvm/Support/FormatVariadic.h"

namespace rulec {
namespace {

class Marker {
public:
  Marker(const Module &M, const GradeRequest &Request, const Limits &Allowed)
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

llvm::Error Marker::read(StringRef What, StringRef Text,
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

llvm::Error Marker::readAll() {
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
    if (llvm::Error Fault = read("the tolerance", Request.Tolerance,
                                 {InputNotation::School}, Tolerance))
      return Fault;
    if (!(Options.Tolerance = constantValue(Tolerance)))
      return makeError("the tolerance is no number");
  }
  return Core.assume(Request.Facts, Request.From);
}

/// The unknown that stands alone in the key, or else x, or else its last one.
/// One that is only added to an expression is taken for a constant.
Terms Marker::likelyVariables() {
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

Term Marker::withVariable(Term T) {
  std::optional<Symbol> Head = symbolTaking(M.Symbols.lookup("in_terms_of"), 2);
  return Head ? Core.builder().raw(*Head, {T, likelyVariables().back()}) : T;
}

/// A formula that is solved for one unknown may divide by the others.
Terms Marker::divisorsOfFormula() {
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
Term Marker::valueOf(Term T) {
  T = withImaginaryRoots(T, Core.symbols(), Core.builder());
  if (std::optional<RulesetId> Own =
          M.lookupRuleset("value_of_" + Request.Form))
    T = Core.run(withVariable(T), {*Own}).Result;
  std::optional<RulesetId> Definitions = M.lookupRuleset("elementary");
  if (Definitions && anySubterm(T, [&](Term Part) {
        return isKernel(Part) && Part.symbol().index() >= sym::FirstNamed &&
               !M.Symbols.isElementary(Part.symbol());
      }))
    T = Core.run(T, {*Definitions}).Result;
  return T;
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
std::optional<std::string> Marker::leftToDo(Term T) {
  RewriteContext Context = Core.context(*Form);
  std::optional<Step> First = Rewriter(Context, *Form, T, true).next();
  if (!First)
    return std::nullopt;
  Presentation P{M, Context.W};
  std::string Text = explanationOf(*First, P);
  return Text.empty() ? explain(*First, P) : StringRef(Text).rtrim('.').str();
}

static Term withCommonLogarithms(Term Root, const Workspace &W) {
  return foldTerm<Term>(Root, [&](Term T, ArrayRef<Term> X) {
    return W.Symbols.isElementary(T.symbol(), "log") && X.size() == 1
               ? W.Make.raw(sym::Log, {X[0], Term::small(10)})
               : W.Make.rebuild(T, X);
  });
}

Agreement Marker::compareValues() {
  using enum Comparison::Verdict;
  auto Solve = [&](Term Statement) {
    std::optional<RulesetId> Id = M.lookupRuleset("solve");
    return Id ? asBounds(Core.run(Statement, {*Id}), Core.symbols())
              : std::nullopt;
  };
  Options.Solve = Solve;
  Workspace W = Core.workspace();
  bool IsIndirect = M.lookupRuleset("value_of_" + Request.Form).has_value();
  if (Terms Choices = likelyVariables(); IsIndirect && Choices.size() > 1) {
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
  if (IsIndirect && Found.Outcome == Equal)
    return shareDomain(Key, Answer, W)
               ? Agreement{{Equal}, describeDomains(Key, Answer, W)}
               : Agreement{{}, "no point was found where both have a value"};
  if (Found.Outcome != Different)
    return Found;
  if (IsIndirect)
    Found.Reason = "the key gives " + toString(Wanted, W.Symbols) +
                   ", and the answer " + toString(Given, W.Symbols);
  if (Term A = withCommonLogarithms(Wanted, W),
      B = withCommonLogarithms(Given, W);
      !(equal(A, Wanted) && equal(B, Given)) &&
      rulec::compareValues(A, B, W, Options).Outcome == Equal)
    return {{}, "they agree only if log has the base 10: write log_10 or ln"};
  Terms Needs = divisorsOfFormula(), Facts = Needs;
  llvm::append_range(Facts, W.Facts);
  W.Facts = Facts;
  if (!Needs.empty() &&
      rulec::compareValues(Wanted, Given, W, Options).Outcome == Equal)
    return {{Equal},
            "only if " + toString(W.Make.apply(sym::And, Needs), W.Symbols)};
  return Found;
}

Grade Marker::compare() {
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
  if (Found.Outcome == Comparison::Verdict::Undecided)
    return {Grade::Undecided,
            Found.Reason.empty() ? "there is no proof that they are equal, and "
                                   "no point where they differ"
                                 : Found.Reason,
            {},
            Found.IsClose};
  if (Found.Outcome == Comparison::Verdict::Different) {
    Grade Mark{Grade::Wrong, Found.Reason};
    for (auto [Unknown, Value] : Found.Point)
      Mark.Point.emplace_back(toString(Unknown, W.Symbols),
                              toString(Value, W.Symbols));
    return Mark;
  }
  bool NeedsForm = Form && !(M[*Form].AcceptsKey && equal(Answer, Key));
  for (Term Shown : NeedsForm ? Terms{Answer, withVariable(Answer)} : Terms())
    if (std::optional<std::string> Left = leftToDo(Shown))
      return {Grade::WrongForm, *Left};
  return {Grade::Right,
          "the answer agrees with the key" +
              (Found.Reason.empty() ? "" : ", but " + Found.Reason)};
}

Grade Marker::run() {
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
  return Marker(Forms, Request, Allowed).run();
}

void writeJson(std::string &Out, const Grade &Mark) {
  static const SymbolTable NoNames;
  JsonWriter Json(Out, NoNames);
  Json.object([&] {
    Json.key("verdict").string(Mark.name());
    Json.key("reason").string(Mark.Reason);
    if (!Mark.Point.empty())
      Json.key("point").object([&] {
        for (const auto &[Unknown, Value] : Mark.Point)
          Json.key(Unknown).string(Value);
      });
    if (Mark.Verdict == Grade::Undecided)
      Json.key("close").literal(Mark.IsClose ? "true" : "false");
  });
  Out += '\n';
}

static llvm::Error readRequest(StringRef Line, GradeRequest &Request) {
  llvm::Expected<llvm::json::Value> Value = parseJson(Line);
  if (!Value)
    return Value.takeError();
  llvm::json::Path::Root Root("the request");
  llvm::json::ObjectMapper Fields(*Value, Root);
  std::string From;
  if (!Fields || !Fields.map("key", Request.Key) ||
      !Fields.map("answer", Request.Answer))
    return Root.getError();
  llvm::json::Object &All = *Value->getAsObject();
  for (StringRef Name :
       {"form", "variable", "from", "assume", "unknowns", "tolerance"}) {
    if (All.get(Name) && All.get(Name)->kind() == llvm::json::Value::Null)
      All.erase(Name);
    // A request may carry fields of the caller's own, but a misspelt option
    // would change the mark in silence.
    for (const auto &Field : All)
      if (StringRef Own = Field.first;
          !All.get(Name) && Own != "form" && Own != "from" &&
          Name.edit_distance(Own.lower()) <= Name.size() / 4)
        return makeError("unknown field '" + Own + "'" + didYouMean(Own, Name));
  }
  // A number of JSON means the decimal that it was written as.
  if (auto Number = All.getNumber("tolerance"))
    All["tolerance"] = llvm::formatv("{0:e14}", *Number).str();
  if (!Fields.mapOptional("form", Request.Form) ||
      !Fields.mapOptional("variable", Request.Variable) ||
      !Fields.mapOptional("from", From) ||
      !Fields.mapOptional("assume", Request.Facts) ||
      !Fields.mapOptional("unknowns", Request.From.Unknowns) ||
      !Fields.mapOptional("tolerance", Request.Tolerance))
    return Root.getError();
  if (std::optional<InputNotation::Kind> Named = InputNotation::named(From))
    Request.From.Form = *Named;
  else if (!From.empty())
    return makeError("'from' is 'text', 'school' or 'latex'");
  return llvm::Error::success();
}

void gradeJson(const Module &Forms, StringRef Line, GradeRequest Defaults,
               const Limits &Allowed, std::string &Out) {
  std::optional<Failure> Fault =
      runGuarded(Allowed, [&] { return readRequest(Line, Defaults); });
  writeJson(Out, Fault ? Grade{Grade::Unreadable, Fault->Message}
                       : grade(Forms, Defaults, Allowed));
}

} // namespace rulec
