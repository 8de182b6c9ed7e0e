// Matching lists. The patterns that take one operand are matched from both ends
// first; then the leftmost variable tries each length, the shortest first.

#include "compiler/automaton/Planner.h"

namespace rulec {

void Planner::openSegments(const Obligation &Search) {
  OpenSegments S{Search.Pattern.symbol(), Search.Value, Search.Pattern.args()};
  // A variable at an end that nothing looks at takes all that is left there.
  auto LeavesSome = [&](Term P) {
    return isRoot(Search) &&
           (!P.is(sym::Variable) || Facts.repeats(P) || Facts.isGuarded(P));
  };
  S.IsOpenInFront = LeavesSome(S.Patterns.front());
  S.IsOpenBehind = LeavesSome(S.Patterns.back());
  S.IsLocal = isRoot(Search) && llvm::all_of(S.Patterns, [&](const Term &P) {
                return Facts.takesOne(S.Op, P) ||
                       (&P == S.Patterns.begin() && !S.IsOpenInFront) ||
                       (&P == &S.Patterns.back() && !S.IsOpenBehind);
              });
  if (S.IsOpenBehind)
    S.Start = Zero;
  bool IsExact = !isRoot(Search) && llvm::all_of(S.Patterns, [&](Term P) {
    return Facts.takesOne(S.Op, P);
  });
  S.Back = add(
      {Opcode::Span, {S.List}, 0, uint32_t(S.Patterns.size()) << 1 | IsExact},
      1)[0];
  Segments.push_back(S);
}

void Planner::takeItem(OpenSegments &S, bool FromBack) {
  Query Item = FromBack ? Query{Opcode::Item, {S.List, S.Back}, 0, ++S.Kept}
                        : Query{Opcode::Item, {S.List, S.Front}, S.Skipped++};
  Rest.require(add(std::move(Item), 1)[0],
               FromBack ? S.Patterns.back() : S.Patterns.front());
  S.Patterns = FromBack ? S.Patterns.drop_back() : S.Patterns.drop_front();
}

/// The first pattern takes all up to position End - Kept.
void Planner::bindSegment(OpenSegments &S, Term End, uint32_t Kept) {
  Term Part = Pool.slice(S.List, S.Front, S.Skipped, End, Kept);
  if (S.List == Pool.subject())
    Pool.Unsettled[Part.node()] = S.Op;
  Rest.require(Part, S.Patterns.front());
  S.Patterns = S.Patterns.drop_front();
  S.Front = End;
  S.Skipped = 0;
}

/// Takes a step that has no alternative.
bool Planner::matchEnds() {
  for (OpenSegments &S : Segments) {
    if (S.Patterns.empty()) {
      if (S.Start)
        Remainder = Pool.apply(sym::Slice, {S.List, *S.Start, Zero, S.Front,
                                            Term::small(S.Skipped)});
      Segments.erase(Segments.begin() + (&S - Segments.data()));
      return true;
    }
    if (S.IsOpenInFront)
      continue;
    Term First = S.Patterns.front();
    if (Facts.takesOne(S.Op, First))
      return takeItem(S, false), true;
    if (!S.IsOpenBehind && Facts.takesOne(S.Op, S.Patterns.back()))
      return takeItem(S, true), true;
    if (!S.IsOpenBehind && S.Patterns.size() == 1)
      return bindSegment(S, S.Back, S.Kept), true;
    if (!isBound(First))
      continue;
    S.Patterns = S.Patterns.drop_front();
    S.Front = add({Opcode::Skip,
                   {S.List, S.Front, S.Back, instance(First)},
                   std::exchange(S.Skipped, 0),
                   S.Kept + uint32_t(S.Patterns.size())},
                  1)[0];
    return true;
  }
  return false;
}

bool Planner::cutSegment() {
  if (Segments.empty())
    return false;
  OpenSegments &S = Segments.front();
  bool IsStart = std::exchange(S.IsOpenInFront, false);
  Query Cut{Opcode::Cut,
            {S.Front, S.Back},
            S.Skipped + !IsStart,
            S.Kept + uint32_t(S.Patterns.size()) - !IsStart};
  if (std::exchange(S.IsLocal, false))
    Cut.In.push_back(S.List), Cut.C = S.Patterns.size();
  Term Position = add(std::move(Cut), 2)[1];
  if (IsStart)
    S.Start = S.Front = Position;
  else
    bindSegment(S, Position, 0);
  return true;
}

} // namespace rulec
