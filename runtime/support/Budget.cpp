#include "runtime/support/Budget.h"

#include <cmath>
#include <string>

namespace rulec {

static constexpr Budget DefaultBudget;
static thread_local const Budget *Current = &DefaultBudget;
static thread_local uint64_t Work = 0;

using Duration = std::chrono::duration<double>;

double Budget::secondsLeft() const {
  return Deadline ? Duration(*Deadline - Clock::now()).count() : INFINITY;
}

Budget Budget::within(double Seconds) const {
  // The clock cannot count much further.
  constexpr double MaxSeconds = 1e9;
  Budget Shorter = *this;
  if (Seconds < std::min(secondsLeft(), MaxSeconds))
    Shorter.Deadline =
        Clock::now() + duration_cast<Clock::duration>(Duration(Seconds));
  return Shorter;
}

BudgetScope::BudgetScope(const Budget &Limits) : Own(Limits), Outer(Current) {
  Current = &Own;
}

BudgetScope::~BudgetScope() { Current = Outer; }

const Budget &currentBudget() { return *Current; }

uint64_t workDone() { return Work; }

void chargeWork(uint64_t Units) {
  if ((Work += Units) > Current->WorkEnd)
    throw LimitReached("the limit of work for one attempt is reached");
}

void checkDeadline() {
  chargeWork(2);
  if (Current->Stop && *Current->Stop)
    throw LimitReached("interrupted");
  if (Current->Deadline && Budget::Clock::now() > *Current->Deadline)
    throw LimitReached("time limit reached (--timeout)");
}

void checkMemory(uint64_t Bytes) {
  if (Bytes > Current->MemoryBytes)
    throw LimitReached("memory limit of " +
                       std::to_string(Current->MemoryBytes >> 20) +
                       " MB reached (--max-memory)");
}

void checkNumberBits(double Bits) {
  if (Bits > double(Current->NumberBits))
    throw LimitReached("number size limit of " +
                       std::to_string(Current->NumberBits) +
                       " bits reached (--max-bits)");
  // GMP counts limbs in an int, and an estimate may be low by half.
  if (Bits > 0x1p35)
    throw LimitReached("number size limit of 2^35 bits reached, which "
                       "--max-bits cannot raise");
}

void checkPolynomialWords(double Words) {
  if (Words > double(Current->PolynomialWords))
    throw LimitReached("expansion limit of " +
                       std::to_string(Current->PolynomialWords) +
                       " words reached (--max-expansion)");
  chargeWork(uint64_t(std::max(Words, 0.0)) / 16);
}

void chargeCompiler(uint64_t Bytes) {
  if (!Current->CompilerBytes)
    return;
  checkMemory(*Current->CompilerBytes += Bytes);
  checkDeadline();
}

} // namespace rulec
