#include "runtime/rewrite/Meeting.h"

#include "runtime/algebra/Divisors.h"
#include "runtime/algebra/Fingerprint.h"
#include "runtime/prove/Conditions.h"
#include "runtime/term/Printer.h"

namespace rulec {
namespace {

using Steps = std::vector<Step>;

/// One of the two terms on its way to its normal form.
struct Side {
  Side(const RewriteContext &Context, RulesetId Via, Term Start)
      : Walker(Context, Via, Start, true), Last(Start) {
    Seen[Start] = 0;
  }

  Rewriter Walker;
  Term Last;
  Steps Taken;
  /// How many steps lead to each term.
  llvm::SmallDenseMap<Term, size_t, 8, EqualTerms> Seen;
  bool IsDone = false;
};

/// Two terms with one head, as lists of parts that should meet in pairs.
struct Parts {
  Terms Input, Target;
};

class Meeting {
public:
  Meeting(const RewriteContext &Context, RulesetId Via)
      : Context(Context), Via(Via) {}

  /// Name is what a phase calls this part of the term.
  std::optional<Steps> run(Term Input, Term Target, StringRef Name,
                           unsigned Depth);

  /// Where the two sides ended when they last failed to meet.
  Term InputEnd, TargetEnd;

private:
  std::optional<Steps> inParts(Symbol Head, Parts Pairs, StringRef Name,
                               unsigned Depth);
  std::optional<Steps> asWholes(Term Input, Term Target, StringRef Name);
  std::optional<Parts> correspondingParts(Term Input, Term Target) const;
  std::optional<Parts> correspondingGroups(Symbol Op, ArrayRef<Term> Input,
                                           ArrayRef<Term> Target) const;

  const RewriteContext &Context;
  RulesetId Via;
};

} // namespace

/// Cuts two sums or products wherever their leading operands have one value.
std::optional<Parts> Meeting::correspondingGroups(Symbol Op,
                                                  ArrayRef<Term> Input,
                                                  ArrayRef<Term> Target) const {
  const Field &F = fingerprintField();
  auto RunningValues = [&](ArrayRef<Term> Operands) {
    Residues Values;
    uint64_t Value = Op == sym::Mul;
    for (Term Operand : Operands) {
      uint64_t Own = fingerprint(Operand).value_or(0);
      Values.push_back(Value = Op == sym::Mul ? F.mul(Value, Own)
                                              : F.add(Value, Own));
    }
    return Values;
  };
  Residues Left = RunningValues(Input), Right = RunningValues(Target);
  llvm::SmallDenseMap<uint64_t, size_t, 8> EndInTarget;
  for (size_t J = 0; J + 1 < Right.size(); ++J)
    EndInTarget.try_emplace(Right[J], J + 1);

  Parts Groups;
  size_t DoneLeft = 0, DoneRight = 0;
  for (size_t I = 1; I <= Left.size(); ++I) {
    size_t J =
        I == Left.size() ? Right.size() : EndInTarget.lookup(Left[I - 1]);
    if (J <= DoneRight)
      continue;
    ArrayRef<Term> From = Input.slice(DoneLeft, I - DoneLeft),
                   To = Target.slice(DoneRight, J - DoneRight);
    if (Op == sym::Mul &&
        (losesOne(From, Context.W.Make) || losesOne(To, Context.W.Make)))
      return std::nullopt;
    Groups.Input.push_back(Context.W.Make.apply(Op, From));
    Groups.Target.push_back(Context.W.Make.apply(Op, To));
    std::tie(DoneLeft, DoneRight) = std::pair(I, J);
  }
  return Groups.Input.size() > 1 ? std::optional(Groups) : std::nullopt;
}

std::optional<Parts> Meeting::correspondingParts(Term Input,
                                                 Term Target) const {
  if (Input.symbol() != Target.symbol() || Input.args().empty())
    return std::nullopt;
  if (Input.is(sym::Mul))
    return correspondingGroups(sym::Mul, splitSigns(Input, Context.W.Make),
                               splitSigns(Target, Context.W.Make));
  if (Input.is(sym::Add))
    return correspondingGroups(sym::Add, Input.args(), Target.args());
  auto Corresponds = [](Term A, Term B) {
    return A == B || fingerprint(A) == fingerprint(B);
  };
  if (!std::ranges::equal(Input.args(), Target.args(), Corresponds))
    return std::nullopt;
  return Parts{{Input.args().begin(), Input.args().end()},
               {Target.args().begin(), Target.args().end()}};
}

std::optional<Steps> Meeting::asWholes(Term Input, Term Target,
                                       StringRef Name) {
  Side Forward(Context, Via, Input), Backward(Context, Via, Target);
  // The target has a head start, as the input is usually multiplied out
  // already.
  constexpr size_t HeadStart = 8;
  Side *Moving = &Backward, *Other = &Forward;
  while (!Forward.IsDone || !Backward.IsDone) {
    if (!Other->IsDone &&
        (Backward.IsDone || Backward.Taken.size() >= HeadStart))
      std::swap(Moving, Other);
    std::optional<Step> Next = Moving->Walker.next();
    if ((Moving->IsDone = !Next))
      continue;
    Moving->Last = Next->After;
    Moving->Taken.push_back(std::move(*Next));
    Moving->Seen.try_emplace(Moving->Last, Moving->Taken.size());
    auto Met = Other->Seen.find(Moving->Last);
    if (Met == Other->Seen.end())
      continue;

    Other->Taken.resize(Met->second);
    Steps All = std::move(Forward.Taken);
    for (Step &Back : llvm::reverse(Backward.Taken))
      All.push_back(reversed(std::move(Back)));
    for (Step &Each : All)
      Each.Part = Name;
    endWith(All, Target);
    return All;
  }
  InputEnd = Forward.Last;
  TargetEnd = Backward.Last;
  return std::nullopt;
}

std::optional<Steps> Meeting::inParts(Symbol Head, Parts Pairs, StringRef Name,
                                      unsigned Depth) {
  Steps All;
  TraceMeter Length;
  for (size_t I = 0; I < Pairs.Input.size(); ++I) {
    if (Head == sym::Div)
      Name = nameOfPart(Head, I);
    std::optional<Steps> Own =
        run(Pairs.Input[I], Pairs.Target[I], Name, Depth + 1);
    if (!Own)
      return std::nullopt;
    for (Step &Each : *Own) {
      lift(Each, Surroundings{Head, Pairs.Input, I}, Context.W.Make);
      Length.add(All.emplace_back(std::move(Each)), Context);
    }

    Pairs.Input[I] = Pairs.Target[I];
  }
  return All;
}

std::optional<Steps> Meeting::run(Term Input, Term Target, StringRef Name,
                                  unsigned Depth) {
  constexpr unsigned MaxDepth = 16;
  if (equal(Input, Target))
    return Steps();
  if (std::optional<Parts> Pairs =
          Depth < MaxDepth ? correspondingParts(Input, Target) : std::nullopt)
    if (std::optional<Steps> Found =
            inParts(Input.symbol(), std::move(*Pairs), Name, Depth))
      return Found;
  return asWholes(Input, Target, Name);
}

std::optional<Steps> tryMeet(const RewriteContext &Context, RulesetId Reverse,
                             Term Input, Term Target) {
  return Meeting(Context, Context.M[Reverse].Operands[0])
      .run(Input, Target, "", 0);
}

std::vector<Step> meet(const RewriteContext &Context, RulesetId Reverse,
                       Term Input, Term Target) {
  const Ruleset &Owner = Context.M[Reverse];
  Meeting Search(Context, Owner.Operands[0]);
  std::optional<Steps> Found = Search.run(Input, Target, "", 0);
  auto Show = [&](Term T) {
    return "'" + toString(T, Context.W.Symbols) + "'";
  };
  if (!Found)
    throw TermFault("the input and the target of '" + Owner.Name +
                    "' never meet: the input ends at " + Show(Search.InputEnd) +
                    ", and the target at " + Show(Search.TargetEnd));
  return std::move(*Found);
}

Terms conditionsOfMeeting(const RewriteContext &Context, RulesetId Reverse,
                          Term Input, ArrayRef<Step> Steps,
                          ArrayRef<Term> Stated) {
  const Workspace &W = Context.W;
  Terms Needed;
  for (const Step &Next : Steps) {
    if (Next.IsReversed) {
      Needed.append(Next.Assumes);
      continue;
    }
    Terms Unstated = notImplied(Next.Assumes, Zero, W, Stated);
    if (!Unstated.empty())
      throw TermFault("the input of '" + Context.M[Reverse].Name +
                      "' meets the target only if '" +
                      toString(Unstated[0], W.Symbols) +
                      (isStatement(Unstated[0]) ? "'" : "' is not zero") +
                      ": use '" + Context.M[Next.Rule].Name +
                      "' in 'then', or add 'assuming' to the target");
  }
  return notImplied(Needed, Input, W);
}

} // namespace rulec
