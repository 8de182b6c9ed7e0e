#include "compiler/analysis/Obligations.h"

#include "compiler/analysis/Contracts.h"
#include "runtime/prove/Conditions.h"
#include "runtime/term/Equality.h"
#include "runtime/term/Sorts.h"
#include "runtime/term/Traversal.h"
#include "runtime/verify/Meanings.h"

#include <set>

namespace rulec {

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
  /// The variables that stand for themselves, and those of which only the value
  /// is known, and not how it is written.
  std::set<uint32_t> Free, Computed;
  /// The terms that are numerals, and those that are assumed.
  Terms Numerals, Assumed;
  /// A term that must have a value if one of the others reaches the result.
  std::vector<std::pair<Term, Terms>> Wanted;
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
  Term newValue(Branch &B) const;
  Term resultOf(Term Call, Branch &B) const;
  std::optional<Term> callToWriteOut(const Guard &G, const Branch &B) const;
  void writeOut(Term Call, const Guard &G, bool IsLiteral, const Branch &B);
  bool isNumeralIn(Term T, const Branch &B) const {
    return isNumeral(T) || without({T}, B.Numerals).empty();
  }
  /// A term is literal if no call has had a part in it. These return false if
  /// the guard cannot hold.
  void learnQuestion(const Guard &G, bool IsLiteral, Branch &B) const;
  bool learnMatch(Term Pattern, Term Value, bool IsLiteral, Branch &B) const;
  bool learn(const Guard &G, bool IsLiteral, Branch &B) const;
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
  return mapParts(Root, Make,
                  [&](Term T) { return isCall(T) ? resultOf(T, B) : T; });
}

Term ObligationFinder::newValue(Branch &B) const {
  B.Free.insert(B.NextVariable), B.Computed.insert(B.NextVariable);
  return makeVariable(B.NextVariable++, Make);
}

/// The call itself, if nothing is known of it or if it is to be written out.
Term ObligationFinder::resultOf(Term Call, Branch &B) const {
  Formulas F(A.W);
  Term Argument = Call[1];
  if (Call.is(sym::Oracle) && !keepsValue(operationOf(Call))) {
    Term Result = newValue(B);
    B.WhereDefined.append(
        contractOf(operationOf(Call), Call.args().drop_front(), Result, F));
    if (operationOf(Call) == Operation::Coefficient)
      B.Constant.push_back({Result, Call[2]});
    return Result;
  }
  if (M.callsFunction(Call) && !hasPromise(M, Argument.symbol())) {
    if (!isRecursive(M, rulesetOf(Call)) || !isTotal(M, rulesetOf(Call), A.W))
      return Call;
    Term Result = newValue(B);
    for (Term Own : Argument.args())
      B.Wanted.push_back({Own, {Result}});
    return Result;
  }
  if (M.callsFunction(Call)) {
    B.Promised.push_back(rulesetOf(Call));
  } else if (Call.is(sym::Apply) && Argument.symbol() == M.Roles.Integral) {
    // An integral is kept up to a constant.
    B.Constant.push_back({newValue(B), Zero});
    return Make.sum({Argument, B.Constant.back().Left});
  } else if (Call.is(sym::Apply) && mayAddSolutions(M, rulesetOf(Call))) {
    Term Claim = withMeanings(M, Argument, A.W), Result = newValue(B);
    B.Facts.push_back(
        F.onlyIf(isClaim(Claim, A.Symbols) ? Claim : F.is(Claim, sym::NotEqual),
                 F.is(Result, sym::NotEqual)));
    return isClaim(Claim, A.Symbols) || isVariable(Claim) ? Result : Call;
  } else if (anyPart(Argument,
                     [&](Term T) { return T.symbol() == M.Roles.Integral; })) {
    return Call;
  }
  // Where the argument has no value, the result may be anything.
  Terms Parts = llvm::to_vector<8>(
      Argument.symbol().isAC() ? Argument.args() : ArrayRef<Term>(Argument));
  llvm::erase_if(Parts, isNumeral);
  if (!isClaim(withMeanings(M, Argument, A.W), A.Symbols))
    B.Wanted.emplace_back(Argument, std::move(Parts));
  return Argument;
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

void ObligationFinder::writeOut(Term Call, const Guard &G, bool IsLiteral,
                                const Branch &B) {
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
    // What goes through a variable of this kind is not literal.
    auto Computed = [&](Term T) {
      Own.Computed.insert(Own.NextVariable);
      Own.Values[Own.NextVariable] = T;
      return makeVariable(Own.NextVariable++, Make);
    };
    if (!IsPredicate) {
      Term Result = makeVariable(Own.NextVariable++, Make);
      Own.Computed.insert(variableOf(Result));
      for (Term &Argument : Own.Pending.emplace_back(G).Arguments)
        Argument = replaceAll(Argument, Call, Result, Make);
      Own.Pending.push_back({.Arguments = {substitute(Case.Right, Apart, Make)},
                             .Pattern = Result});
    }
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
      Own.Pending.push_back(
          {.Arguments = {IsLiteral ? Argument : Computed(Argument)},
           .Pattern = substitute(Pattern, Apart, Make)});
  }
}

/// A guard such as ?k != 0 compares terms, so it speaks of values only for
/// numerals.
void ObligationFinder::learnQuestion(const Guard &G, bool IsLiteral,
                                     Branch &B) const {
  Term T = G.Arguments[0];
  bool AreNumerals =
      llvm::all_of(G.Arguments, [&](Term Own) { return isNumeralIn(Own, B); });
  bool AreEqual = G.Asks == Question::Equal && G.Answer;
  if (AreEqual &&
      (isCall(T) || (isVariable(T) && isClaim(G.Arguments[1], A.Symbols)))) {
    for (auto &[Variable, Value] : B.Values)
      Value = equal(Value, T) ? G.Arguments[1] : Value;
  } else if (isComparison(G.Asks) && (G.Answer || AreNumerals)) {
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
    B.Numerals.push_back(T);
    B.Constant.push_back({T, Zero});
    if (isCall(T))
      B.Facts.push_back(hasValue(T, Make));
    if (G.Asks != Question::IsNumber)
      B.Facts.push_back(isWholeNumber(T, A.W));
    if (G.Asks == Question::IsNatural)
      B.Facts.push_back(Make.raw(sym::GreaterOrEqual, {T, Zero}));
  } else if (G.Asks == Question::FreeOf || G.Asks == Question::IsConstant) {
    Term Lacked = G.Asks == Question::FreeOf ? G.Arguments[1] : Zero;
    B.Constant.push_back({T, Lacked});
    for (auto [Variable, Count] : variablesOf(IsLiteral ? T : Zero))
      B.Constant.push_back({makeVariable(Variable, Make), Lacked});
  } else if (G.Asks == Question::IsPolynomial) {
    if (isCall(T))
      B.Facts.push_back(hasValue(T, Make));
  } else if (G.Asks == Question::Coprime) {
    auto IsOdd = [&](Term N) {
      return Make.raw(sym::Equal,
                      {Make.raw(sym::Mod, {N, Term::small(2)}), One});
    };
    B.Facts.append({isWholeNumber(T, A.W), isWholeNumber(G.Arguments[1], A.W),
                    Make.raw(sym::Or, {IsOdd(T), IsOdd(G.Arguments[1])})});
  } else if (G.Asks == Question::Known && isStatement(T)) {
    B.WhereDefined.push_back(T);
  } else if (G.Asks == Question::Assumable) {
    B.Facts.push_back(B.Assumed.emplace_back(asStatement(T, Make)));
  }
}

bool ObligationFinder::learnMatch(Term Pattern, Term Value, bool IsLiteral,
                                  Branch &B) const {
  Formulas F(A.W);
  Pattern = substitute(Pattern, B.Values, Make),
  Value = substitute(Value, B.Values, Make);
  Terms Variables;
  for (auto [Variable, Count] : variablesOf(Pattern)) {
    Variables.push_back(makeVariable(Variable, Make));
    if (!IsLiteral && !B.Free.contains(Variable))
      B.Computed.insert(Variable);
  }
  if (isVariable(Pattern) && !B.Free.contains(variableOf(Pattern)))
    return B.Values[variableOf(Pattern)] = Value, true;
  auto IsRigid = [&](Term T) {
    return !isVariable(T) && !isCall(T) && !T.args().empty() &&
           !T.symbol().isAssociative() && !T.symbol().isCommutative() &&
           !hasPromise(M, T.symbol()) &&
           (IsLiteral ? !sym::isOperator(T.symbol())
                      : isUninterpreted(T, M.Symbols));
  };
  if (IsRigid(Pattern) && IsRigid(Value) &&
      (IsLiteral || Pattern.is(Value.symbol())))
    return Pattern.is(Value.symbol()) &&
           llvm::all_of(llvm::zip(Pattern.args(), Value.args()),
                        [&](const auto &Own) {
                          return learnMatch(std::get<0>(Own), std::get<1>(Own),
                                            IsLiteral, B);
                        });
  for (Term Own : Variables)
    B.Free.insert(variableOf(Own));
  if (IsLiteral && isVariable(Value) &&
      !countOccurrences(variableOf(Value), Pattern)) {
    Substitution Own = {{variableOf(Value), Pattern}};
    for (auto &[Variable, Known] : B.Values)
      Known = substitute(Known, Own, Make);
    B.Values[variableOf(Value)] = Pattern;
    if (!isClaim(Pattern, A.Symbols))
      B.Facts.push_back(hasValue(Pattern, Make));
  } else if (isClaim(Pattern, A.Symbols) || isClaim(Value, A.Symbols)) {
    B.Facts.push_back(agreement(Pattern, Value, F));
  } else {
    B.Facts.push_back(
        F.onlyIf(hasValue(Value, Make), F.is(Pattern, sym::Equal, Value)));
    for (Term Own : Variables)
      B.Wanted.push_back({Value, {Own}});
  }
  return true;
}

bool ObligationFinder::learn(const Guard &G, bool IsLiteral, Branch &B) const {
  if (G.isGiven()) {
    B.Free.insert(variableOf(*G.Pattern));
  } else if (G.Pattern) {
    return learnMatch(*G.Pattern, G.Arguments[0], IsLiteral, B);
  } else if (!G.Consults) {
    learnQuestion(G, IsLiteral, B);
  } else if (B.Computed.insert(G.Results.begin(), G.Results.end());
             keepsValue(*G.Consults)) {
    B.Needed.push_back(B.Values[G.Results[0]] = G.Arguments[0]);
  } else {
    B.Free.insert(G.Results.begin(), G.Results.end());
    Terms Results;
    for (uint32_t Variable : G.Results)
      Results.push_back(makeVariable(Variable, Make));
    B.WhereDefined.append(
        contractOf(*G.Consults, G.Arguments, Results, Formulas(A.W)));
  }
  return true;
}

Obligation ObligationFinder::finish(Branch B) {
  auto Ground = [&](Term &T) {
    T = mapParts(substitute(T, B.Values, Make), Make, [&](Term Part) {
      return isVariable(Part) ? unknownFor(A, R, variableOf(Part)) : Part;
    });
  };
  Ground(B.Left), Ground(B.Right);
  llvm::for_each(
      llvm::concat<Term>(B.Facts, B.WhereDefined, B.Needed, B.Assumed), Ground);
  for (auto &[T, Variable] : B.Constant)
    Ground(T), Ground(Variable);
  Terms Used = B.Assumed;
  Used.push_back(B.Right);
  for (auto &[T, Signs] : llvm::reverse(B.Wanted)) {
    Ground(T), llvm::for_each(Signs, Ground);
    if (llvm::all_of(Signs, [&](Term Sign) {
          return anySubterm(Make.raw(sym::Tuple, Used),
                            [&](Term Own) { return equal(Own, Sign); });
        }))
      B.Needed.push_back(Used.emplace_back(T));
  }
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
    bool IsLiteral = llvm::none_of(G.Arguments, [&](Term Argument) {
      return anyPart(IsPredicate ? Argument[1] : Argument, [&](Term T) {
        return isCall(T) ||
               (isVariable(T) && B.Computed.contains(variableOf(T)));
      });
    });
    for (Term &Argument : G.Arguments)
      Argument =
          IsPredicate
              ? Make.rebuild(Argument, {Argument[0], plain(Argument[1], B)})
              : plain(Argument, B);
    if (std::optional<Term> Call = callToWriteOut(G, B)) {
      Branch Whole = std::move(B);
      Open.pop_back();
      writeOut(*Call, G, IsLiteral, Whole);
    } else if (!learn(G, IsLiteral, B)) {
      Open.pop_back();
    }
  }
  return All;
}

std::vector<Obligation> obligationsOf(Analysis &A, const Rule &R) {
  return ObligationFinder(A, R).run();
}

} // namespace rulec
