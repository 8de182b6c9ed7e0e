#include "compiler/analysis/termination/Diophantine.h"

#include "runtime/support/Budget.h"

#include <numeric>

namespace rulec {

unsigned DiophantineSolver::addUnknown(unsigned Low, unsigned High) {
  Initial.push_back({Low, High});
  Watchers.emplace_back();
  Failures.push_back(1);
  return Initial.size() - 1;
}

void DiophantineSolver::require(std::vector<Monomial> Sum) {
  Constraint &C = Constraints.emplace_back(Constraint{std::move(Sum)});
  for (const Monomial &Next : C.Sum)
    for (unsigned Unknown : Next.Unknowns)
      if (!llvm::is_contained(C.Unknowns, Unknown)) {
        C.Unknowns.push_back(Unknown);
        Watchers[Unknown].push_back(Constraints.size() - 1);
      }
}

double DiophantineSolver::bound(const Constraint &C, const Box &Ranges,
                                bool IsUpper) {
  FuelLeft -= int64_t(C.Sum.size());
  double Total = 0;
  for (const Monomial &Next : C.Sum) {
    double Value = Next.Coefficient;
    auto End = (Value > 0) == IsUpper ? &Range::High : &Range::Low;
    for (unsigned Unknown : Next.Unknowns)
      Value *= Ranges[Unknown].*End;
    Total += Value;
  }
  return Total;
}

/// Shaves off the ends of ranges that no solution can have.
bool DiophantineSolver::narrow(Box &Ranges, std::vector<size_t> Pending) {
  while (!Pending.empty() && FuelLeft > 0) {
    const Constraint &C = Constraints[Pending.back()];
    Pending.pop_back();
    if (bound(C, Ranges, true) < 0) {
      for (unsigned Unknown : C.Unknowns)
        ++Failures[Unknown];
      return false;
    }
    if (bound(C, Ranges, false) >= 0)
      continue;
    for (unsigned Unknown : C.Unknowns) {
      Range Old = Ranges[Unknown], New = Old;
      auto Excludes = [&](unsigned Value) {
        Ranges[Unknown] = {Value, Value};
        return bound(C, Ranges, true) < 0;
      };
      while (New.Low < New.High && Excludes(New.Low))
        ++New.Low;
      while (New.Low < New.High && Excludes(New.High))
        --New.High;
      Ranges[Unknown] = New;
      if (New.Low != Old.Low || New.High != Old.High)
        for (size_t Watcher : Watchers[Unknown])
          if (!llvm::is_contained(Pending, Watcher))
            Pending.push_back(Watcher);
    }
  }
  return FuelLeft > 0;
}

/// Among those of the constraints that are still open, the one that has been
/// part of the most failures for its range.
std::optional<unsigned> DiophantineSolver::pickUnknown(const Box &Ranges) {
  std::optional<unsigned> Best;
  double BestScore = 0;
  for (const Constraint &C : Constraints) {
    if (bound(C, Ranges, false) >= 0)
      continue;
    for (unsigned Unknown : C.Unknowns)
      if (unsigned Width = Ranges[Unknown].High - Ranges[Unknown].Low;
          Width && Failures[Unknown] / Width > BestScore)
        Best = Unknown, BestScore = Failures[Unknown] / Width;
  }
  return Best;
}

bool DiophantineSolver::search(Box &Ranges, std::vector<size_t> Pending) {
  checkDeadline();
  if (!narrow(Ranges, std::move(Pending)))
    return false;
  std::optional<unsigned> Unknown = pickUnknown(Ranges);
  if (!Unknown)
    return true;
  for (auto [Value, Last] = Ranges[*Unknown]; Value <= Last; ++Value) {
    Box Part = Ranges;
    Part[*Unknown] = {Value, Value};
    if (search(Part, Watchers[*Unknown])) {
      Ranges = std::move(Part);
      return true;
    }
  }
  return false;
}

std::optional<std::vector<unsigned>> DiophantineSolver::solve(int64_t Fuel) {
  std::vector<size_t> All(Constraints.size());
  std::iota(All.begin(), All.end(), 0);
  // Restarts let the failures that were counted reorder the first choices.
  for (int64_t Share : {Fuel / 16, Fuel / 4, Fuel}) {
    FuelLeft = Share;
    if (Box Ranges = Initial; search(Ranges, All)) {
      std::vector<unsigned> Values;
      for (Range Next : Ranges)
        Values.push_back(Next.Low);
      return Values;
    }
    if (FuelLeft > 0)
      break;
  }
  return std::nullopt;
}

} // namespace rulec
