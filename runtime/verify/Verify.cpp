#include "runtime/verify/Verify.h"

#include "runtime/algebra/Divisors.h"
#include "runtime/output/Json.h"
#include "runtime/prove/Conditions.h"
#include "runtime/support/JsonLine.h"
#include "runtime/term/read/Reader.h"
#include "runtime/verify/Meanings.h"
#include "runtime/verify/NaiveAlgebra.h"
#include "runtime/verify/StepChecker.h"

namespace rulec {

namespace json = llvm::json;

namespace {

/// A trace that is not what it claims is a TermFault.
class Checker {
public:
  explicit Checker(const Module &M)
      : M(M), Symbols(&M.Symbols), W{Symbols, Nodes} {}
  size_t check(const json::Object &Trace, ArrayRef<StringRef> Steps);
  std::vector<Proof> proveLines(const json::Object &Trace,
                                ArrayRef<StringRef> Steps);

private:
  [[noreturn]] void reject(const llvm::Twine &Why) const {
    throw TermFault(Place + Why.str());
  }
  template <typename T> T need(T Field, StringRef Name) const {
    if (!Field)
      reject("the field '" + Name + "' is missing or of the wrong type");
    return Field;
  }
  Term term(const json::Value *Text, StringRef Name);
  Terms terms(const json::Object &In, StringRef Name);
  std::string show(Term T) const { return "'" + toString(T, Symbols) + "'"; }

  Terms statements(const json::Object &In, StringRef Name);
  void readHead(const json::Object &Trace);
  std::vector<RulesetId> findRulesets(const json::Object &Trace);
  Terms readConditions(const json::Object &Trace);
  Claim readStep(const json::Object &Fields, Term Before);
  SideClaim readSide(const json::Object &Fields);
  TableClaim readTable(const json::Object &Fields);
  Term keepOnly(Term Latest);

  const Module &M;
  SymbolTable Symbols;
  /// For the terms of the whole trace, and for those of the latest steps.
  Arena Nodes, StepNodes;
  Workspace W;
  std::string Place;
  Terms Facts;
};

} // namespace

Term Checker::term(const json::Value *Text, StringRef Name) {
  llvm::Expected<Term> Read =
      readTerm(*need(need(Text, Name)->getAsString(), Name), Symbols, W.Make,
               {.MaxNesting = SIZE_MAX,
                .ListProduct = M.Roles.ListProduct,
                .MultipliesLists = true,
                .IsChecked = false});
  if (!Read)
    reject("in '" + Name + "': " + toString(Read.takeError()));
  return *Read;
}

Terms Checker::terms(const json::Object &In, StringRef Name) {
  Terms All;
  for (const json::Value &Text : *need(In.getArray(Name), Name))
    All.push_back(term(&Text, Name));
  return All;
}

/// As conditions; none if the field is missing.
Terms Checker::statements(const json::Object &In, StringRef Name) {
  Terms All;
  for (Term Statement : In.get(Name) ? terms(In, Name) : Terms()) {
    if (!isStatement(Statement))
      reject("in '" + Name + "': " + show(Statement) + " is no relation");
    All.append(asConditions(Statement, W.Make));
  }
  return All;
}

Terms Checker::readConditions(const json::Object &Trace) {
  for (Term Condition : statements(Trace, "assume"))
    Facts.push_back(asStatement(Condition, W.Make));
  W.Facts = Facts;
  Terms Conditions = terms(Trace, "conditions");
  for (Term Condition : Conditions)
    if (isStatement(Condition) || isPlainlyZero(Condition))
      reject("the condition that " + show(Condition) +
             " is not zero never holds");
  for (Term Condition : statements(Trace, "where")) {
    if (isStatement(Condition) && decide(Condition, W) == false)
      reject("the condition " + show(Condition) + " never holds");
    if (isStatement(Condition))
      Conditions.push_back(Condition);
  }
  return Conditions;
}

std::vector<RulesetId> Checker::findRulesets(const json::Object &Trace) {
  std::vector<RulesetId> Rulesets;
  if (auto Name = Trace.getString("ruleset")) {
    llvm::Expected<RulesetId> Root = M.findRuleset(*Name);
    if (!Root)
      reject(toString(Root.takeError()));
    Rulesets = M.reachableFrom(*Root);
    W.Order = M[*Root].Order.value_or(W.Order);
  } else {
    for (size_t Id = 0; Id < M.Rulesets.size(); ++Id)
      Rulesets.push_back(RulesetId(Id));
  }
  return Rulesets;
}

Claim Checker::readStep(const json::Object &Fields, Term Before) {
  Claim Step;
  Step.Rule = *need(Fields.getString("rule"), "rule");
  Step.IsReversed = *need(Fields.getBoolean("reversed"), "reversed");
  for (const json::Value &Index : *need(Fields.getArray("path"), "path"))
    Step.Where.push_back(
        std::min<uint64_t>(*need(Index.getAsInteger(), "path"), UINT32_MAX));
  for (const auto &[Name, Text] :
       *need(Fields.getObject("bindings"), "bindings"))
    Step.Bindings[Name] = term(&Text, "bindings");
  Step.Before = Before;
  Step.After = term(Fields.get("result"), "result");
  Step.Assumes = terms(Fields, "assumes");
  if (Fields.get("where"))
    Step.Assumes = statements(Fields, "where");
  auto Link = Fields.getString("link");
  Step.IsImplication = Link && (*Link == "=>" || *Link == "<=");
  if (Fields.get("side")) {
    Step.Sides.emplace();
    for (const json::Value &Side : *need(Fields.getArray("side"), "side"))
      Step.Sides->push_back(readSide(*need(Side.getAsObject(), "side")));
  }
  if (Fields.get("tables")) {
    Step.Tables.emplace();
    for (const json::Value &Own : *need(Fields.getArray("tables"), "tables"))
      Step.Tables->push_back(readTable(*need(Own.getAsObject(), "tables")));
  }
  return Step;
}

SideClaim Checker::readSide(const json::Object &Fields) {
  SideClaim Side{term(Fields.get("input"), "input"),
                 term(Fields.get("result"), "result")};
  for (const json::Value &Step : *need(Fields.getArray("steps"), "steps"))
    Side.Steps.push_back(
        readStep(*need(Step.getAsObject(), "steps"),
                 Side.Steps.empty() ? Side.Input : Side.Steps.back().After));
  return Side;
}

TableClaim Checker::readTable(const json::Object &Fields) {
  TableClaim Rows;
  for (const json::Value &Row : *need(Fields.getArray("rows"), "rows")) {
    Rows.emplace_back();
    for (const json::Value &Cell : *need(Row.getAsArray(), "rows"))
      Rows.back().push_back(Cell.getAsObject()
                                ? std::nullopt
                                : std::optional(term(&Cell, "rows")));
  }
  return Rows;
}

Term Checker::keepOnly(Term Latest) {
  if (StepNodes.bytes() < 16 << 20)
    return Latest;
  Arena Kept;
  Latest = Builder(Kept).copy(Latest);
  StepNodes = std::move(Kept);
  return Latest;
}

/// Release 0.1 wrote neither the field "where" nor the line of a step.
static bool isFromFirstRelease(const json::Object &Trace,
                               ArrayRef<StringRef> Steps) {
  if (Trace.get("where") || Steps.empty())
    return false;
  auto First = llvm::expectedToOptional(parseJsonObject(Steps[0]));
  return First && !First->get("line");
}

void Checker::readHead(const json::Object &Trace) {
  if (int64_t Version = toStandard(Trace.getInteger("version")).value_or(1);
      Version > TraceVersion)
    reject("the trace has format version " + llvm::Twine(Version) +
           "; use a newer rulec");
  StringRef Status = *need(Trace.getString("status"), "status");
  if (Status != "ok" && Status != "not-applicable")
    reject("there is nothing to verify: the status is '" + Status + "'");
  if (!Trace.get("steps"))
    reject("there are no steps to verify: run with '--trace'");
  if (Trace.get("unknowns"))
    for (const json::Value &Name :
         *need(Trace.getArray("unknowns"), "unknowns"))
      Symbols.hideStandard(*need(Name.getAsString(), "unknowns"));
}

std::vector<Proof> Checker::proveLines(const json::Object &Trace,
                                       ArrayRef<StringRef> Steps) {
  constexpr uint64_t LineWork = 500'000;
  readHead(Trace);
  Terms Conditions = readConditions(Trace);
  Term Before = term(Trace.get("input"), "input");
  std::vector<json::Object> All;
  for (StringRef Text : Steps)
    if (llvm::Error Fault = parseJsonObject(Text).moveInto(All.emplace_back()))
      reject(toString(std::move(Fault)));
  std::vector<Proof> Lines;
  Claimed How = Claimed::Equivalence;
  for (const json::Object &Step : All) {
    if (auto Link = Step.getString("link"); Link && *Link != "<=>")
      How = *Link == "=>" ? Claimed::Implication : Claimed::Converse;
    if (&Step != &All.back() && Step.get("line") &&
        Step.getInteger("line") == (&Step)[1].getInteger("line"))
      continue;
    Term After = term(Step.get("result"), "result");
    Proof &Own = Lines.emplace_back(
        proveLine(M, Before, After, std::exchange(How, Claimed::Equivalence),
                  Conditions, W, LineWork));
    if (Own.Outcome == Verdict::No)
      Own.Reason =
          show(After) + " does not follow from " + show(Before) +
          (Own.Witness.empty() ? "" : " at " + describe(Own.Witness, Symbols));
    Own.Witness.clear();
    Before = After;
  }
  return Lines;
}

size_t Checker::check(const json::Object &Trace, ArrayRef<StringRef> Steps) {
  readHead(Trace);
  std::vector<RulesetId> Rulesets = findRulesets(Trace);
  W.HasDecimals = toStandard(Trace.getBoolean("decimals")).value_or(false);
  W.DividesByNumeralsOnly = isFromFirstRelease(Trace, Steps);
  Term Current = term(Trace.get("input"), "input"),
       Result = term(Trace.get("result"), "result");
  Terms Conditions = readConditions(Trace), Known = divisorsOf(Result);
  Terms InputDivisors = divisorsOf(Current);
  Known.append(Conditions);
  W.Exercise = Current;
  W.Problem = M.problemOf(Current);
  W.Method = toStandard(Trace.getString("method")).value_or("");
  W.Make = StepNodes;
  StepChecker Rules(M, Rulesets, W);
  if (*Trace.getString("status") != "ok" && !Steps.empty())
    reject("the status is 'not-applicable', but there are steps");

  size_t Count = 0;
  need(need(Trace.getArray("steps"), "steps")->empty(), "steps");
  for (StringRef Text : Steps) {
    Place = "step " + std::to_string(++Count) + ": ";
    llvm::Expected<json::Object> Fields = parseJsonObject(Text);
    if (!Fields)
      reject(toString(Fields.takeError()));
    Claim Step = readStep(*Fields, Current);
    checkDeadline();
    Place = "step " + std::to_string(Count) + " (" + Step.Rule.str() + "): ";
    std::optional<std::string> Objection;
    try {
      Objection = Rules.objectTo(Step);
    } catch (const LimitReached &Limit) {
      throw LimitReached(Place + Limit.what());
    } catch (const TermFault &Fault) {
      Objection = Fault.what();
    }
    if (Objection)
      reject(*Objection);
    // A step backwards brings a factor in. It is enough that the result divides
    // by it, or that the input did and the step's term still does.
    for (Term Assumed : Step.Assumes)
      if (!isJustified(Assumed, Step.IsReversed ? Known : Conditions, W) &&
          !(Step.IsReversed && isJustified(Assumed, InputDivisors, W) &&
            isJustified(Assumed, divisorsOf(Step.After), W)))
        reject("it assumes that " + show(Assumed) +
               (isStatement(Assumed) ? "" : " is not zero") +
               ", but the conditions do not say so");
    Current = keepOnly(Step.After);
  }
  Place.clear();
  if (!sameButForSigns(Current, Result, W.Make))
    reject("the steps end at " + show(Current) + ", not at the result " +
           show(Result));
  return Count;
}

static llvm::Expected<size_t> replay(const Module &M, const json::Object &Trace,
                                     ArrayRef<StringRef> Steps) try {
  return Checker(M).check(Trace, Steps);
} catch (const TermFault &Fault) {
  return makeError(Fault.what());
}

llvm::Expected<size_t> verifyTrace(const Module &M, StringRef Line) {
  std::string Head;
  std::vector<StringRef> Steps = detachArray(Line, "steps", Head);
  llvm::Expected<json::Object> Trace = parseJsonObject(Head);
  if (!Trace)
    return Trace.takeError();
  llvm::Expected<size_t> Count = replay(M, *Trace, Steps);
  // Most old traces fit today's rules too, which saves compiling their own.
  auto Name = Trace->getString("ruleset");
  if (Count || !M.AsFirstEdition ||
      (Trace->get("release") && (!Name || M.lookupRuleset(*Name))))
    return Count;
  std::string Why = toString(Count.takeError());
  const Module *Released = M.AsFirstEdition();
  return Released ? replay(*Released, *Trace, Steps) : makeError(Why);
}

llvm::Expected<std::vector<Proof>> proveTrace(const Module &M,
                                              StringRef Line) try {
  std::string Head;
  std::vector<StringRef> Steps = detachArray(Line, "steps", Head);
  llvm::Expected<json::Object> Trace = parseJsonObject(Head);
  if (!Trace)
    return Trace.takeError();
  return Checker(M).proveLines(*Trace, Steps);
} catch (const TermFault &Fault) {
  return makeError(Fault.what());
}

} // namespace rulec
