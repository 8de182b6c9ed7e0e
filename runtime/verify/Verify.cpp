#include "runtime/verify/Verify.h"

#include "runtime/algebra/Calculate.h"
#include "runtime/algebra/Divisors.h"
#include "runtime/image/PrintRule.h"
#include "runtime/syntax/Reader.h"
#include "runtime/term/Equality.h"
#include "runtime/term/Traversal.h"
#include "runtime/text/JsonLine.h"
#include "runtime/trace/Json.h"
#include "runtime/verify/NaiveAlgebra.h"
#include "runtime/verify/NaiveRewriter.h"
#include "runtime/verify/Replace.h"

#include <set>

namespace rulec {

namespace json = llvm::json;

namespace {

struct Claim {
  StringRef Rule;
  bool IsReversed = false;
  Path Where;
  llvm::StringMap<Term> Bindings;
  Term Before, After;
  Terms Assumes;
};

/// A trace that is not what it claims is a TermFault.
class Checker {
public:
  explicit Checker(const Module &M)
      : M(M), Symbols(&M.Symbols), W{Symbols, Nodes} {}
  size_t check(const json::Object &Trace, ArrayRef<StringRef> Steps);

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

  void findRules(const json::Object &Trace);
  Claim readStep(const json::Object &Fields, Term Before);
  void checkStep(const Claim &Step);
  /// How far the step got, and why it then failed to be an instance of the
  /// rule.
  using Objection = std::optional<std::pair<int, std::string>>;
  Objection objectTo(const Claim &Step, RuleId Id, RulesetId In);

  const Module &M;
  SymbolTable Symbols;
  Arena Nodes;
  Workspace W;
  std::string Place;
  /// The rules that the trace may use, by name, each with a ruleset that has
  /// it.
  llvm::StringMap<std::vector<std::pair<RuleId, RulesetId>>> Rules;
  /// The rulesets whose steps a reverse ruleset plays backwards.
  std::set<RulesetId> Reversible;
};

} // namespace

Term Checker::term(const json::Value *Text, StringRef Name) {
  llvm::Expected<Term> Read =
      readTerm(*need(need(Text, Name)->getAsString(), Name), Symbols, Nodes);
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

void Checker::findRules(const json::Object &Trace) {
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
  for (RulesetId In : llvm::reverse(Rulesets)) {
    if (M[In].Kind == RulesetKind::Reverse)
      Reversible.insert(M[In].Operands[0]);
    if (Reversible.contains(In))
      Reversible.insert(M[In].Operands.begin(), M[In].Operands.end());
    if (M[In].Kind == RulesetKind::Rules)
      for (RuleId Id : M[In].Rules)
        Rules[M[Id].Name].emplace_back(Id, In);
  }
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
  return Step;
}

/// (-1)*1 is the numeral -1, also where it was built as a part of a longer
/// product. If that part was a binding, the sign may be gone by now.
static Term foldSigns(Term Root, bool MayLoseOne, Builder Make) {
  return foldTerm<Term>(Root, [&](Term T, ArrayRef<Term> Arguments) {
    Terms Kept(Arguments.begin(), Arguments.end());
    if (!T.is(sym::Mul) || !(MayLoseOne || llvm::any_of(Kept, hasMinus)))
      return Make.rebuild(T, Kept);
    llvm::erase_if(Kept, [](Term Factor) { return Factor == One; });
    return Make.product(Kept);
  });
}

/// Whether a binding, or the left side around one, may have been (-1)*1.
static bool mayLoseOne(const Rule &R, ArrayRef<Term> Bindings) {
  return llvm::any_of(Bindings, [&](Term T) {
    return T == One ? anySubterm(R.Left, hasMinus)
                    : operandsOf(sym::Mul, T).back() == MinusOne;
  });
}

/// A law of algebra holds in both directions, so a pupil may use it backwards.
/// A rule for an author's function may rely on its place in a strategy.
static bool isLawOfAlgebra(const Rule &R, const SymbolTable &Symbols) {
  return !anySubterm(R.Left, [&](Term T) {
    return T.symbol().index() >= sym::FirstNamed &&
           !Symbols.isElementary(T.symbol());
  });
}

Checker::Objection Checker::objectTo(const Claim &Step, RuleId Id,
                                     RulesetId In) {
  const Rule &R = M[Id];
  Terms Bindings;
  for (const std::string &Name : R.Variables)
    if (Step.Bindings.count(Name))
      Bindings.push_back(Step.Bindings.lookup(Name));
  if (Bindings.size() != R.Variables.size() ||
      Bindings.size() != Step.Bindings.size())
    return {{0, "the bindings are not those of the rule's variables"}};
  if (Step.IsReversed && !Reversible.contains(In) &&
      !isLawOfAlgebra(R, Symbols))
    return {{0, "the ruleset does not use this rule backwards"}};

  NaiveRewriter Meaning(M, W);
  Term From = Step.IsReversed ? Step.After : Step.Before,
       To = Step.IsReversed ? Step.Before : Step.After;
  Term Left = Meaning.instantiate(R.Left, Bindings);
  // A product such as (-1)*3 reads back as one numeral.
  if (R.Calculates && operatorOf(*R.Calculates) == sym::Mul &&
      numeralSign(Left) < 0)
    Left = W.Make.raw(sym::Mul, {MinusOne, W.Make.opposite(Left)});
  bool MayLoseOne = mayLoseOne(R, Bindings);
  auto LeftIsThere = [&] {
    return replaceAt(From, Step.Where, Left, Left, W.Make).has_value();
  };
  if (std::optional<Term> There = subtermAt(From, Step.Where);
      There && MayLoseOne && !LeftIsThere()) {
    From = *replaceAt(From, Step.Where, *There,
                      foldSigns(*There, MayLoseOne, W.Make), W.Make);
    Left = foldSigns(Left, MayLoseOne, W.Make);
  }
  if (!LeftIsThere())
    return {{1, "the left side " + show(Left) + " does not stand at the path"}};
  if (R.Calculates) {
    std::optional<Term> Value =
        Left.is(operatorOf(*R.Calculates))
            ? calculate(*R.Calculates, Left.args(), W.Make)
            : std::nullopt;
    if (!Value || !equal(*Value, Bindings[1]))
      return {{2, show(Left) + " is not " + show(Bindings[1])}};
  }
  for (const Guard &G : R.Guards)
    if (!Meaning.holds(G, In, Bindings))
      return {{2, "the guard '" + printGuard(M, R, G) + "' is false"}};
  Term Expected = *replaceAt(From, Step.Where, Left,
                             Meaning.instantiate(R.Right, Bindings), W.Make);
  if (!equal(Expected, To) && !equal(foldSigns(Expected, MayLoseOne, W.Make),
                                     foldSigns(To, MayLoseOne, W.Make)))
    return {{3, "the rule gives " + show(Expected) + ", not " + show(To)}};
  for (Term Written : R.Assumptions)
    Meaning.Assumed.push_back(Meaning.instantiate(Written, Bindings));
  for (Term Assumed : Meaning.Assumed)
    if (!followsFrom(Assumed, Step.Assumes))
      return {{4, "the rule assumes that " + show(Assumed) +
                      " is not zero, and the step does not"}};
  return std::nullopt;
}

void Checker::checkStep(const Claim &Step) {
  auto Named = Rules.find(Step.Rule);
  if (Named == Rules.end())
    reject("the ruleset has no such rule");
  Objection Closest;
  for (auto [Id, In] : Named->second) {
    Objection Own = objectTo(Step, Id, In);
    if (!Own)
      return;
    Closest = std::max(Closest, Own);
  }
  reject(Closest->second);
}

size_t Checker::check(const json::Object &Trace, ArrayRef<StringRef> Steps) {
  if (int64_t Version = toStandard(Trace.getInteger("version")).value_or(1);
      Version > TraceVersion)
    reject("the trace has format version " + llvm::Twine(Version) +
           "; use a newer rulec");
  StringRef Status = *need(Trace.getString("status"), "status");
  if (Status != "ok" && Status != "not-applicable")
    reject("there is nothing to verify: the status is '" + Status + "'");
  if (!Trace.get("steps"))
    reject("there are no steps to verify: run with '--trace'");
  findRules(Trace);
  Term Current = term(Trace.get("input"), "input"),
       Result = term(Trace.get("result"), "result");
  Terms Conditions = terms(Trace, "conditions"), Known = divisorsOf(Result);
  Terms InputDivisors = divisorsOf(Current);
  Known.append(Conditions);
  for (Term Condition : Conditions)
    if (isPlainlyZero(Condition))
      reject("the condition that " + show(Condition) +
             " is not zero never holds");
  if (Status != "ok" && !Steps.empty())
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
    try {
      checkStep(Step);
    } catch (const LimitReached &Limit) {
      throw LimitReached(Place + Limit.what());
    }
    // A step backwards brings a factor in. It is enough that the result divides
    // by it, or that the input did and the step's term still does.
    for (Term Assumed : Step.Assumes)
      if (!followsFrom(Assumed, Step.IsReversed ? Known : Conditions) &&
          !(Step.IsReversed && followsFrom(Assumed, InputDivisors) &&
            followsFrom(Assumed, divisorsOf(Step.After))))
        reject("it assumes that " + show(Assumed) +
               " is not zero, but the conditions do not say so");
    Current = Step.After;
  }
  Place.clear();
  if (!equal(Current, Result))
    reject("the steps end at " + show(Current) + ", not at the result " +
           show(Result));
  return Count;
}

llvm::Expected<size_t> verifyTrace(const Module &M, StringRef Line) try {
  std::string Head;
  std::vector<StringRef> Steps = detachArray(Line, "steps", Head);
  llvm::Expected<json::Object> Trace = parseJsonObject(Head);
  if (!Trace)
    return Trace.takeError();
  return Checker(M).check(*Trace, Steps);
} catch (const TermFault &Fault) {
  return makeError(Fault.what());
}

} // namespace rulec
