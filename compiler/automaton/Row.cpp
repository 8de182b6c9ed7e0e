#include "compiler/automaton/Row.h"

#include "runtime/support/Budget.h"

namespace rulec {

void Row::require(Term Value, Term Pattern) {
  if (Pattern.is(sym::Variable)) {
    Term &Bound = Bindings[variableOf(Pattern)];
    if (Bound == Unbound)
      Bound = Value;
    else
      Equalities.push_back({Bound, Value});
  } else if (Pattern.isInteger() && !Pattern.isSmall()) {
    Equalities.push_back({Value, Pattern});
  } else if (matchesNegativeNumerals(Pattern)) {
    Searches.push_back({Value, Pattern});
  } else {
    HeadTests.push_back({Value, Pattern});
  }
}

const Obligation *Row::headTest(Term Value) const {
  const auto *Found = std::ranges::find(HeadTests, Value, &Obligation::Value);
  return Found == HeadTests.end() ? nullptr : Found;
}

void Row::passHeadTest(Term Value, Values &Pool) {
  Term Pattern = headTest(Value)->Pattern;
  HeadTests.erase(headTest(Value));
  if (Pattern.symbol().isAssociative())
    return Searches.push_back({Value, Pattern});
  for (size_t I = 0; I < Pattern.args().size(); ++I)
    require(Pool.field(Value, Pattern.symbol(), I), Pattern[I]);
}

static bool clash(Term A, Term B) {
  auto IsOpen = [](Term T) {
    return T.is(sym::Variable) || matchesNegativeNumerals(T);
  };
  if (IsOpen(A) || IsOpen(B))
    return false;
  if (switchKey(A) != switchKey(B))
    return true;
  return !A.symbol().isAssociative() &&
         !std::ranges::equal(A.args(), B.args(), std::not_fn(clash));
}

bool Row::excludes(const Row &Other) const {
  return llvm::any_of(HeadTests, [&](const Obligation &Own) {
    const Obligation *Theirs = Other.headTest(Own.Value);
    return Theirs && clash(Own.Pattern, Theirs->Pattern);
  });
}

Query makeQuery(Query Asked, size_t Results, Values &Pool) {
  chargeCompiler(3 * sizeof(State));
  std::vector<uint64_t> Signature = {uint64_t(Asked.Op), Asked.A, Asked.B,
                                     Asked.C};
  for (Term Input : Asked.In)
    Signature.push_back(Input.bits());
  bool IsRaw =
      Asked.Op == Opcode::Let
          ? Asked.A
          : Asked.Op == Opcode::Consult || invokes(Asked.Op) ||
                llvm::any_of(Asked.In, [&](Term T) { return Pool.isRaw(T); });
  Signature.push_back(Asked.GuardOf.has_value());
  for (size_t I = 0; I < Results; ++I) {
    Asked.Out.push_back(Pool.result(Signature, I));
    if (IsRaw)
      Pool.Raw.insert(Asked.Out.back().node());
  }
  return Asked;
}

} // namespace rulec
