#include "compiler/analysis/Obligations.h"

#include "runtime/prove/Conditions.h"
#include "runtime/term/Sorts.h"
#include "runtime/term/Traversal.h"

#include <set>

namespace rulec {

static bool keepsValue(Operation Op) {
  using enum Operation;
  return llvm::is_contained(std::array{Expand, SquareFree, Factor, FactorOver,
                                       FactorOut, FactorDenominators,
                                       CommonDenominator, Reduction},
                            Op);
}

/// The identities that an operation's results obey.
static std::vector<Equation> promisesOf(const Guard &G, Builder Make) {
  ArrayRef<Term> In = G.Arguments;
  Terms Out;
  for (uint32_t Variable : G.Results)
    Out.push_back(makeVariable(Variable, Make));
  std::vector<Equation> Promised;
  switch (*G.Consults) {
  case Operation::Gcd:
  case Operation::GcdOver:
    for (auto [Operand, Cofactor] : llvm::zip(In, llvm::drop_begin(Out)))
      Promised.push_back({Operand, Make.product({Out[0], Cofactor})});
    break;
  case Operation::Divide:
    if (Out.size() == 2)
      Promised = {{In[0], Make.sum({Make.product({Out[0], In[1]}), Out[1]})}};
    break;
  case Operation::ExtendedGcd:
    if (Out.size() == 3)
      Promised = {{Out[0], Make.sum({Make.product({Out[1], In[0]}),
                                     Make.product({Out[2], In[1]})})}};
    break;
  case Operation::Content:
    if (Out.size() == 2)
      Promised = {{In[0], Make.product(Out)}};
    break;
  default:
    break;
  }
  return Promised;
}

Term unknownFor(Analysis &A, const Rule &R, uint32_t Variable) {
  return A.Symbols.internConstant("?" + (Variable < R.Variables.size()
                                             ? R.Variables[Variable]
                                             : "_" + std::to_string(Variable)));
}

bool hasPromise(const Module &M, Symbol Function) {
  return M.Roles.Meanings &&
         llvm::any_of(M[*M.Roles.Meanings].Rules,
                      [&](RuleId Id) { return M[Id].Left.is(Function); });
}

namespace {

/// One way through a rule. Its terms have variables until the end.
struct Branch : Obligation {
  /// The next one is last.
  std::vector<Guard> Pending;
  Substitution Values;
  /// The variables that stand for themselves, and those that are numerals.
  std::set<uint32_t> Free, Numerals;
  uint32_t NextVariable = 0;
  /// How many calls have been written out.
  unsigned Calls = 0;
};

class ObligationFinder {
public:
  ObligationFinder(Analysis &A, const Rule &R)
      : A(A), M(A.M), R(R), Make(A.Make) {}

  std::vector<Obligation> run();

private:
  static constexpr size_t MaxBranches = 48, MaxCalls = 12;

  /// Without the calls that keep a value, or that have a promise.
  Term plain(Term T, Branch &B) const;
  bool isExact(Term Call) const;
  std::optional<Term> callToWriteOut(const Guard &G, const Branch &B) const;
  void writeOut(Term Call, const Guard &G, const Branch &B);
  bool isNumeralIn(Term T, const Branch &B) const {
    return isVariable(T) ? B.Numerals.contains(variableOf(T)) : isNumeral(T);
  }
  void learnQuestion(const Guard &G, Branch &B) const;
  void learnMatch(Term Pattern, Term Value, Branch &B) const;
  void learn(const Guard &G, Branch &B) const;
  Obligation finish(Branch B);

  Analysis &A;
  const Module &M;
  const Rule &R;
  Builder Make;
  std::vector<Branch> Open;
  size_t Branches = 1;
};

} // namespace

Term ObligationFinder::plain(Term Root, Branch &B) const {
  Root = substitute(M.withoutArithmetic(Root, Make), B.Values, Make);
  if (sizeOf(Root) >= MaxRuleDepth)
    throw LimitReached("the rule is too large to analyse");
  return mapParts(Root, Make, [&](Term T) {
    if (M.callsFunction(T) && hasPromise(M, T[1].symbol()))
      B.Promised.push_back(rulesetOf(T));
    else if (!isCall(T) || M.callsFunction(T) || !isExact(T))
      return T;
    // Where the argument has no value, the result may be anything.
    B.Needed.push_back(T[1]);
    return T[1];
  });
}

/// Whether a call keeps its argument's value, and not just its solutions among
/// others, or its derivative.
bool ObligationFinder::isExact(Term Call) const {
  if (Call.is(sym::Oracle))
    return keepsValue(operationOf(Call));
  return !anyPart(Call[1], [&](Term T) {
    return T.symbol() == M.Roles.Integral;
  }) && llvm::none_of(M.allThatRun(rulesetOf(Call)), [&](RulesetId Set) {
    return llvm::any_of(M[Set].Rules,
                        [&](RuleId Id) { return M[Id].IsImplication; });
  });
}

static bool isRecursive(const Module &M, RulesetId Id) {
  bool Found = false;
  for (RulesetId Set : M.allThatRun(Id, /*InQuestions=*/true))
    for (RuleId Case : M[Set].Rules)
      forEachCallee(
          M[Case], [&](RulesetId Callee) { Found |= Callee == Id; },
          /*InQuestions=*/true);
  return Found;
}

std::optional<Term> ObligationFinder::callToWriteOut(const Guard &G,
                                                     const Branch &B) const {
  std::optional<Term> Found;
  auto Consider = [&](Term Call) {
    if (B.Calls < MaxCalls && Branches < MaxBranches &&
        !isRecursive(M, rulesetOf(Call)))
      Found = Call;
  };
  if (G.isQuestion() && G.Asks == Question::Satisfied)
    Consider(G.Arguments[0]);
  for (Term Argument : Found ? ArrayRef<Term>() : arrayRef(G.Arguments))
    forEachPart(Argument, [&](Term T, const Path &) {
      if (M.callsFunction(T))
        Consider(T);
    });
  return Found;
}

void ObligationFinder::writeOut(Term Call, const Guard &G, const Branch &B) {
  bool IsPredicate = !M.callsFunction(Call);
  for (RuleId Id : M[rulesetOf(Call)].Rules) {
    Rule Case = M[Id];
    if (Case.Calculates || M.isNoValue(Case.Right))
      continue;
    Branch &Own = Open.emplace_back(B);
    ++Own.Calls, ++Branches;
    Substitution Apart;
    for (uint32_t Variable = 0; Variable < Case.Variables.size(); ++Variable)
      Apart[Variable] = makeVariable(Own.NextVariable++, Make);
    if (!IsPredicate)
      for (Term &Argument : Own.Pending.emplace_back(G).Arguments)
        Argument = replaceAll(Argument, Call,
                              substitute(Case.Right, Apart, Make), Make);
    for (Guard &Inner : llvm::reverse(Case.Guards)) {
      for (Term &Argument : Inner.Arguments)
        Argument = substitute(Argument, Apart, Make);
      for (uint32_t &Result : Inner.Results)
        Result += B.NextVariable;
      if (Inner.Pattern)
        Inner.Pattern = substitute(*Inner.Pattern, Apart, Make);
      Own.Pending.push_back(std::move(Inner));
    }
    for (auto [Pattern, Argument] : llvm::zip(Case.Left.args(), Call[1].args()))
      Own.Pending.push_back({.Arguments = {Argument},
                             .Pattern = substitute(Pattern, Apart, Make)});
  }
}

/// A guard such as ?k != 0 compares terms, so it speaks of values only for
/// numerals.
void ObligationFinder::learnQuestion(const Guard &G, Branch &B) const {
  Term T = G.Arguments[0];
  bool AreNumerals =
      llvm::all_of(G.Arguments, [&](Term Own) { return isNumeralIn(Own, B); });
  if (isComparison(G.Asks) && (G.Answer || AreNumerals)) {
    Symbol Relation = G.Asks == Question::Equal  ? sym::Equal
                      : G.Asks == Question::Less ? sym::Less
                                                 : sym::LessOrEqual;
    bool HasValues =
        Relation == sym::Equal && T.is(sym::Mod) && isNumeral(G.Arguments[1]);
    (HasValues ? B.Facts : B.WhereDefined)
        .push_back(
            Make.raw(G.Answer ? Relation : negated(Relation), G.Arguments));
  } else if (G.Asks == Question::IsNegative && AreNumerals) {
    B.Facts.push_back(
        Make.raw(G.Answer ? sym::Less : sym::GreaterOrEqual, {T, Zero}));
  } else if (!G.Answer) {
    return;
  } else if (llvm::is_contained(NumeralQuestions, G.Asks)) {
    if (isVariable(T))
      B.Numerals.insert(variableOf(T));
    B.Constant.push_back({T, Zero});
    if (G.Asks != Question::IsNumber)
      B.Facts.push_back(isWholeNumber(T, A.W));
    if (G.Asks == Question::IsNatural)
      B.Facts.push_back(Make.raw(sym::GreaterOrEqual, {T, Zero}));
  } else if (G.Asks == Question::FreeOf || G.Asks == Question::IsConstant) {
    B.Constant.push_back(
        {T, G.Asks == Question::FreeOf ? G.Arguments[1] : Zero});
  } else if (G.Asks == Question::Known && isStatement(T)) {
    B.WhereDefined.push_back(T);
  } else if (G.Asks == Question::Assumable) {
    B.Facts.push_back(asStatement(T, Make));
  }
}

void ObligationFinder::learnMatch(Term Pattern, Term Value, Branch &B) const {
  if (isVariable(Pattern) && !B.Free.contains(variableOf(Pattern))) {
    B.Values[variableOf(Pattern)] = Value;
  } else if (Pattern.is(Value.symbol()) && Pattern.symbol().isFree() &&
             isUninterpreted(Pattern, M.Symbols) && !isVariable(Pattern)) {
    for (auto [Part, Own] : llvm::zip(Pattern.args(), Value.args()))
      learnMatch(substitute(Part, B.Values, Make), Own, B);
  } else {
    llvm::copy(llvm::make_first_range(variablesOf(Pattern)),
               std::inserter(B.Free, B.Free.end()));
    B.WhereDefined.push_back(Make.raw(sym::Equal, {Pattern, Value}));
    B.Needed.push_back(Value);
  }
}

void ObligationFinder::learn(const Guard &G, Branch &B) const {
  if (G.isGiven()) {
    B.Free.insert(variableOf(*G.Pattern));
  } else if (G.Pattern) {
    learnMatch(substitute(*G.Pattern, B.Values, Make), G.Arguments[0], B);
  } else if (!G.Consults) {
    learnQuestion(G, B);
  } else if (keepsValue(*G.Consults)) {
    B.Needed.push_back(B.Values[G.Results[0]] = G.Arguments[0]);
  } else {
    B.Free.insert(G.Results.begin(), G.Results.end());
    for (auto [Left, Right] : promisesOf(G, Make))
      B.WhereDefined.push_back(Make.raw(sym::Equal, {Left, Right}));
  }
}

Obligation ObligationFinder::finish(Branch B) {
  auto Ground = [&](Term &T) {
    T = mapParts(substitute(T, B.Values, Make), Make, [&](Term Part) {
      return isVariable(Part) ? unknownFor(A, R, variableOf(Part)) : Part;
    });
  };
  Ground(B.Left), Ground(B.Right);
  llvm::for_each(llvm::concat<Term>(B.Facts, B.WhereDefined, B.Needed), Ground);
  for (auto &[T, Variable] : B.Constant)
    Ground(T), Ground(Variable);
  return B;
}

std::vector<Obligation> ObligationFinder::run() {
  Branch &First = Open.emplace_back();
  First.NextVariable = R.Variables.size();
  First.Left = R.Left;
  First.Right = makeVariable(First.NextVariable++, Make);
  First.Pending.push_back({.Arguments = {R.Right}, .Pattern = First.Right});
  for (Term Condition : llvm::reverse(R.Assumptions))
    First.Pending.push_back(
        {.Asks = Question::Assumable, .Arguments = {Condition}});
  llvm::append_range(First.Pending, llvm::reverse(R.Guards));
  forEachPart(R.Left, [&](Term T, const Path &) {
    if (isVariable(T))
      First.Free.insert(variableOf(T));
    for (size_t I = 0; I < partsOf(T).size(); ++I)
      if (isVariable(T[I]) &&
          argumentSort(T.symbol(), I, M.Symbols) == Sort::Integer)
        First.Facts.push_back(isWholeNumber(T[I], A.W));
  });
  std::vector<Obligation> All;
  while (!Open.empty()) {
    checkDeadline();
    if (Open.back().Pending.empty()) {
      All.push_back(finish(std::move(Open.back())));
      Open.pop_back();
      continue;
    }
    Branch &B = Open.back();
    Guard G = std::move(B.Pending.back());
    B.Pending.pop_back();
    bool IsPredicate = G.isQuestion() && G.Asks == Question::Satisfied;
    if (IsPredicate && !G.Answer)
      continue;
    for (Term &Argument : G.Arguments)
      Argument =
          IsPredicate
              ? Make.rebuild(Argument, {Argument[0], plain(Argument[1], B)})
              : plain(Argument, B);
    if (std::optional<Term> Call = callToWriteOut(G, B)) {
      Branch Whole = std::move(B);
      Open.pop_back();
      writeOut(*Call, G, Whole);
    } else {
      learn(G, B);
    }
  }
  return All;
}

std::vector<Obligation> obligationsOf(Analysis &A, const Rule &R) {
  return ObligationFinder(A, R).run();
}

} // namespace rulec
