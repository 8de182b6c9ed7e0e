#include "runtime/teach/Slips.h"

#include "runtime/rewrite/Search.h"
#include "runtime/rewrite/WriteUp.h"

#include <set>

namespace rulec {

namespace {

/// Some mistakes, and the line after the last of them.
struct Detour {
  std::vector<Step> Slips;
  Term Line;
};

} // namespace

/// Each mistake on each line that the rules write from here.
static void addDetours(Engine &Core, RulesetId Task, const Detour &From,
                       std::vector<Detour> &To) {
  constexpr size_t MaxDetours = 600;
  const Module &M = Core.module();
  Workspace W = Core.workspace(Task);
  Answer Rest = Core.run(From.Line, {Task, /*Trace=*/true});
  Terms Lines = {From.Line};
  for (const WrittenLine &Line : writeUp(Rest.Steps, M, M[Task].Style, W))
    Lines.push_back(Line.result());
  RewriteContext Context = Core.context(Task);
  for (Term Line : Lines)
    for (RulesetId Mistake : M.Mistakes)
      forEachMove(Context, Mistake, Line, W, [&](Step &Move) {
        if (To.size() == MaxDetours)
          return true;
        To.push_back({From.Slips, Move.After});
        To.back().Slips.push_back(Move);
        return false;
      });
}

std::vector<Step> findSlips(Engine &Core, RulesetId Task, Term Exercise,
                            function_ref<bool(Term)> Fits) {
  constexpr uint64_t WorkOfRun = 20'000;
  // A mistake may lead to a division by zero, or to much work.
  auto Try = [](function_ref<void()> Work) {
    try {
      withinWork(WorkOfRun, Work);
    } catch (const TermFault &) {
    }
  };
  std::vector<Detour> Level = {{{}, Exercise}};
  for (int Count = 0; Count < 2; ++Count) {
    std::vector<Detour> Next;
    for (const Detour &From : Level)
      Try([&] { addDetours(Core, Task, From, Next); });
    const Detour *Best = nullptr;
    std::set<std::multiset<std::string>> Titles;
    for (const Detour &Own : Next)
      Try([&] {
        if (!Fits(Core.run(Own.Line, {Task}).Result))
          return;
        std::multiset<std::string> Names;
        for (const Step &Slip : Own.Slips)
          Names.insert(Core.module()[Slip.Rule].Title);
        Titles.insert(Names);
        Best = Best ? Best : &Own;
      });
    if (Best)
      return Titles.size() == 1 ? Best->Slips : std::vector<Step>();
    Level = std::move(Next);
  }
  return {};
}

} // namespace rulec
