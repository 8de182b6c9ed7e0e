#include "runtime/vm/machine/Profile.h"

namespace rulec {

size_t Profile::note(RuleId Rule, Stage Reached, size_t Token) {
  Budget::Clock::time_point Now = Budget::Clock::now();
  if (Matching)
    Rows[size_t(*Matching)].Matching += Now - Last;
  Last = Now;
  Matching = Reached == Stage::Tried || Reached == Stage::AfterGuard
                 ? std::optional(Rule)
                 : std::nullopt;
  if (Reached == Stage::Tried)
    ++Rows[size_t(Rule)].Tried;
  if (Reached == Stage::InGuard) {
    ++OpenGuards[size_t(Rule)];
    Guards.emplace_back(Rule, Now);
    return Guards.size() - 1;
  }
  for (; Reached == Stage::AfterGuard && Guards.size() > Token;
       Guards.pop_back())
    if (auto [Owner, Start] = Guards.back(); --OpenGuards[size_t(Owner)] == 0)
      Rows[size_t(Owner)].Guards += Now - Start;
  return 0;
}

} // namespace rulec
