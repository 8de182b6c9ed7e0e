// Polynomial inequalities over small natural numbers, by branch and bound.

#pragma once

#include "runtime/support/LLVM.h"

#include <optional>
#include <vector>

namespace rulec {

class DiophantineSolver {
public:
  struct Monomial {
    double Coefficient;
    std::vector<unsigned> Unknowns;
  };

  unsigned addUnknown(unsigned Low, unsigned High);
  /// The sum must not be negative.
  void require(std::vector<Monomial> Sum);
  /// Gives up after evaluating about Fuel monomials.
  std::optional<std::vector<unsigned>> solve(int64_t Fuel);

private:
  struct Range {
    unsigned Low, High;
  };
  using Box = std::vector<Range>;
  struct Constraint {
    std::vector<Monomial> Sum;
    std::vector<unsigned> Unknowns;
  };

  double bound(const Constraint &C, const Box &Ranges, bool IsUpper);
  bool narrow(Box &Ranges, std::vector<size_t> Pending);
  std::optional<unsigned> pickUnknown(const Box &Ranges);
  bool search(Box &Ranges, std::vector<size_t> Pending);

  Box Initial;
  std::vector<Constraint> Constraints;
  /// For each unknown, its constraints, and how often one of them has failed.
  std::vector<std::vector<size_t>> Watchers;
  std::vector<double> Failures;
  int64_t FuelLeft = 0;
};

} // namespace rulec
