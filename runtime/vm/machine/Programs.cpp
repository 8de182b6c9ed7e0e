#include "runtime/vm/machine/Programs.h"

#include "runtime/builtins/Questions.h"
#include "runtime/vm/image/Image.h"

namespace rulec {

void Programs::keepIndex(OperandIndex Index) {
  constexpr size_t MaxIndexes = 8;
  if (Index != OperandIndex::None && Indexes.size() < MaxIndexes &&
      !llvm::is_contained(Indexes, Index))
    Indexes.push_back(Index);
}

/// Threading a program threads those that it calls, so that the stack has room
/// for every frame before a run starts.
void Programs::thread(RulesetId Rules, Purpose Wanted) {
  All.resize(M.Rulesets.size());
  for (SmallVector<std::pair<RulesetId, Purpose>, 4> Pending = {{Rules,
                                                                 Wanted}};
       !Pending.empty();) {
    auto [Id, For] = Pending.pop_back_val();
    std::unique_ptr<ThreadedProgram> &Code = All[size_t(Id)][For];
    if (Code)
      continue;
    const Program &Own = For == Evaluate ? M[Id].Evaluate
                         : For == Match  ? M[Id].Match
                                         : M[Id].Moves;
    const Program &P =
        Own.Stored.empty() ? Own : Decoded.emplace_front(decode(Own));
    Code = std::make_unique<ThreadedProgram>(M, Id, P);
    FrameSize = std::max<size_t>(FrameSize, Code->FrameSize);
    if (For == Evaluate)
      Evaluators.push_back(Id);
    if (For == Evaluate && Tier == Execution::Native)
      compile(Id);
    for (const Instruction &I : P.Code) {
      if (I.Op == Opcode::Normalize)
        Pending.emplace_back(RulesetId(I.A), Evaluate);
      Code->Expands |=
          I.Op == Opcode::Ask && Question(I.A) == Question::Expandable;
      if (I.Op == Opcode::Pick)
        keepIndex(OperandIndex(I.A));
      if (I.Op == Opcode::Calc || (I.Op == Opcode::Open && I.C))
        keepIndex(OperandIndex::Head);
    }
  }
}

std::optional<RuleId> Programs::ruleAt(const Instruction *I) const {
  for (const auto &Purposes : All) {
    for (const std::unique_ptr<ThreadedProgram> &Code : Purposes) {
      ArrayRef<Instruction> Own =
          Code ? arrayRef(Code->Source.Code) : ArrayRef<Instruction>();
      if (std::less<>()(I, Own.begin()) || !std::less<>()(I, Own.end()))
        continue;
      // The tests of a rule are followed by its step.
      for (; I != Own.end() && I->Op != Opcode::Return; ++I)
        if (I->Op == Opcode::Fire || I->Op == Opcode::Yield ||
            I->Op == Opcode::Offer)
          return RuleId(I->A);
      return std::nullopt;
    }
  }
  return std::nullopt;
}

void Programs::compile(RulesetId Rules) {
  ThreadedProgram &Code = evaluator(Rules);
  Code.Heat = INT64_MIN;
  Code.redirect({});
  auto Made =
      native::Code::compile({M, Rules, Code.Source, Code.HasMetInteger});
  if (!Made)
    return;
  NativeFrameWords = std::max(NativeFrameWords, Made->frameWords());
  Code.redirect(Made->entries());
  Compiled.push_back(std::move(Made));
}

/// Code that counts on there being none calls no other ruleset, so none of it
/// is running while its ruleset is given a term.
void Programs::meetInteger(RulesetId Rules) {
  evaluator(Rules).HasMetInteger = true;
  if (!evaluator(Rules).NativeEntries.empty())
    compile(Rules);
}

/// Compiling pays after some hundred steps for each instruction.
void Programs::warm(ThreadedProgram &Code, int64_t Steps) {
  if (Tier == Execution::Automatic &&
      (Code.Heat += Steps) > int64_t(20'000 + 100 * Code.Ops.size()))
    compile(Code.Rules);
}

void Programs::warm(const Op *Pc, int64_t Steps) {
  for (RulesetId Rules : Evaluators)
    if (evaluator(Rules).contains(Pc))
      return warm(evaluator(Rules), Steps);
}

void Programs::giveUpNativeCode() {
  if (Tier == Execution::Automatic)
    for (RulesetId Rules : Evaluators)
      evaluator(Rules).redirect({});
}

} // namespace rulec
