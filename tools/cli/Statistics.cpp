#include "tools/cli/Statistics.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/Support/FormatVariadic.h"

#include <map>

namespace rulec::cli {

void reportStats(const Module &M, std::deque<Engine> &Workers,
                 std::chrono::duration<double> Time) {
  llvm::MapVector<StringRef, uint64_t> ByName;
  std::chrono::duration<double> InOracle{};
  uint64_t Steps = 0;
  for (Engine &Next : Workers) {
    InOracle += Next.machine().OracleTime;
    for (auto [Fired, Count] :
         llvm::zip(M.Rules, Next.machine().meter().firings())) {
      if (Count)
        ByName[Fired.Name] += Count;
      Steps += Count;
    }
  }
  auto Rows = ByName.takeVector();
  llvm::stable_sort(
      Rows, [](const auto &A, const auto &B) { return A.second > B.second; });
  llvm::errs() << llvm::formatv(
      "{0} in {1:f3} s, of which {2:f3} s in the oracle\n",
      countOf(Steps, "step"), Time.count(), InOracle.count());
  for (const auto &[Name, Count] : Rows)
    llvm::errs() << llvm::formatv("{0,12}  {1}\n", Count, Name);
}

namespace {

/// All forms of one rule.
struct RuleTimes {
  /// The forms with one head are tried on the same terms.
  std::map<uint32_t, uint64_t> TriedByHead;
  uint64_t Fired = 0;
  std::chrono::duration<double, std::milli> Matching{}, Guards{};

  uint64_t tried() const {
    uint64_t Sum = 0;
    for (auto [Head, Count] : TriedByHead)
      Sum += Count;
    return std::max(Sum, Fired);
  }
};

} // namespace

void reportProfile(const Module &M, std::deque<Engine> &Workers) {
  std::map<std::pair<Location, StringRef>, RuleTimes> ByRule;
  for (size_t Id = 0; Id < M.Rules.size(); ++Id) {
    const Rule &R = M.Rules[Id];
    RuleTimes &Own = ByRule[{R.Where, R.Where.File.empty() && !R.Calculates
                                          ? ""
                                          : StringRef(R.Name)}];
    uint64_t Tried = 0;
    for (Engine &Next : Workers) {
      const Profile::Row &Row = Next.machine().meter().Times->rows()[Id];
      Tried += Row.Tried;
      Own.Fired += Next.machine().meter().firings()[Id];
      Own.Matching += Row.Matching;
      Own.Guards += Row.Guards;
    }
    uint64_t &Most = Own.TriedByHead[R.head().bits()];
    Most = std::max(Most, Tried);
  }
  std::vector<std::pair<std::pair<Location, StringRef>, RuleTimes>> Rows(
      ByRule.begin(), ByRule.end());
  std::ranges::stable_sort(Rows, std::greater<>(), [](const auto &Row) {
    return Row.second.Matching + Row.second.Guards;
  });
  llvm::errs() << "       tried        fired  matching ms    guards ms  rule\n";
  for (const auto &[Key, Own] : Rows) {
    const auto &[Where, Name] = Key;
    if (Own.tried() && !Name.empty())
      llvm::errs() << llvm::formatv("{0,12} {1,12} {2,12:f3} {3,12:f3}  {4}",
                                    Own.tried(), Own.Fired,
                                    Own.Matching.count(), Own.Guards.count(),
                                    Name)
                   << (Where.File.empty()
                           ? ""
                           : " (" + Where.File + ":" +
                                 std::to_string(Where.Line) + ")")
                   << "\n";
  }
}

} // namespace rulec::cli
