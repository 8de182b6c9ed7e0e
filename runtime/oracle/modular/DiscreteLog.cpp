#include "runtime/oracle/modular/DiscreteLog.h"

#include <bit>

namespace rulec {

static uint64_t oddPart(uint64_t N) { return N >> std::countr_zero(N); }

bool DiscreteLog::isCheapIn(const Field &F) {
  return F.isPrimeField() && F.size() > 2 && oddPart(F.size() - 1) < 1 << 12;
}

const DiscreteLog &DiscreteLog::of(const Field &F) {
  static thread_local std::optional<DiscreteLog> Last;
  if (!Last || Last->F.size() != F.size())
    Last = DiscreteLog(F);
  return *Last;
}

static bool isGenerator(const Field &F, uint64_t X) {
  uint64_t Order = F.size() - 1;
  for (uint64_t Prime = 2, Rest = Order; Rest > 1; ++Prime) {
    if (Rest % Prime == 0 && F.pow(X, Order / Prime) == 1)
      return false;
    while (Rest % Prime == 0)
      Rest /= Prime;
  }
  return true;
}

DiscreteLog::DiscreteLog(const Field &F)
    : F(F), Twos(std::countr_zero(F.size() - 1)), Odd(oddPart(F.size() - 1)),
      WindowBits(std::min(8U, Twos)) {
  while (!isGenerator(F, Generator))
    ++Generator;
  auto Tabulate = [&](llvm::DenseMap<uint64_t, uint32_t> &Logs,
                      uint64_t Order) {
    for (uint64_t X : F.powers(F.pow(Generator, (F.size() - 1) / Order), Order))
      Logs.try_emplace(X, Logs.size());
  };
  Tabulate(WindowLogs, uint64_t(1) << WindowBits);
  Tabulate(OddLogs, Odd);
  for (uint64_t Base = F.inverse(Generator); Undo.size() * WindowBits < 64;) {
    Undo.push_back(F.powers(Base, size_t(1) << WindowBits));
    Base = F.mul(Base, Undo.back().back());
  }
}

uint64_t DiscreteLog::operator()(uint64_t X) const {
  // Y times the generator to the -Exponent.
  auto Divide = [&](uint64_t Y, uint64_t Exponent) {
    for (size_t I = 0; Exponent; ++I, Exponent >>= WindowBits)
      if (uint64_t Digit = Exponent & (Undo[I].size() - 1))
        Y = F.mul(Y, Undo[I][Digit]);
    return Y;
  };
  Residues Squares = {F.pow(X, Odd)};
  while (Squares.size() < Twos)
    Squares.push_back(F.mul(Squares.back(), Squares.back()));

  uint64_t Log = 0;
  for (unsigned Known = 0; Known < Twos; Known += WindowBits) {
    unsigned Bits = std::min(WindowBits, Twos - Known),
             Raise = Twos - Known - Bits;
    uint64_t Digit =
        WindowLogs.lookup(Divide(Squares[Raise], Log * Odd << Raise));
    Log |= Digit >> (WindowBits - Bits) << Known;
  }
  return Log + (uint64_t(OddLogs.lookup(Divide(X, Log))) << Twos);
}

} // namespace rulec
