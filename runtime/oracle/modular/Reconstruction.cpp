#include "runtime/oracle/modular/Reconstruction.h"

#include "runtime/support/Budget.h"

namespace rulec {

/// So many bits of the modulus stay unused, to make a false guess rare.
constexpr uint64_t SpareBits = 24;

/// Wang's method: Euclid's algorithm, stopped half way.
static std::optional<Integer> denominatorOf(Integer Value,
                                            const Integer &Modulus) {
  Integer High = Modulus, Before = 0, Factor = 1;
  while (2 * Value.bits() + SpareBits > Modulus.bits() && !Value.isZero()) {
    Integer Rest = mod(High, Value);
    Before.addProduct(exactQuotient(Rest - High, Value), Factor);
    std::swap(Before, Factor);
    High = std::exchange(Value, std::move(Rest));
  }
  if (Value.bits() + Factor.bits() + SpareBits > Modulus.bits())
    return std::nullopt;
  return abs(Factor);
}

void RowReconstruction::add(ArrayRef<std::vector<uint32_t>> Image,
                            const Field &F) {
  Rows.resize(Image.size());
  Guesses.resize(Image.size());
  uint64_t Inverse = F.inverse(F.from(Modulus));
  double Words = 0;
  for (auto [Row, Guess, Residues] : llvm::zip(Rows, Guesses, Image)) {
    Row.resize(Residues.size());
    for (auto [Value, Residue] : llvm::zip(Row, Residues))
      Value.addProduct(Modulus,
                       int64_t(F.mul(F.sub(Residue, F.from(Value)), Inverse)));
    if (!Guess.empty() &&
        F.from(Guess.back()) != F.mul(F.from(Guess[0]), Residues.back()))
      Guess.clear();
    Words += double(Row.size()) * double(Modulus.bits()) / 64;
  }
  checkPolynomialWords(Words);
  Modulus *= int64_t(F.size());
}

/// Most entries need no more than the denominator of those before them.
std::optional<std::vector<Integer>>
RowReconstruction::guess(ArrayRef<Integer> Row) const {
  Integer Common = 1;
  for (const Integer &Value : llvm::reverse(Row)) {
    checkDeadline();
    Integer Scaled = symmetricMod(Value * Common, Modulus);
    if (Scaled.bits() + 2 * SpareBits < Modulus.bits())
      continue;
    std::optional<Integer> More = denominatorOf(abs(Scaled), Modulus);
    if (!More || (Common *= *More).bits() + SpareBits > Modulus.bits())
      return std::nullopt;
  }
  std::vector<Integer> Result;
  for (const Integer &Value : Row)
    if (Result.emplace_back(symmetricMod(Value * Common, Modulus)).bits() +
            SpareBits >
        Modulus.bits())
      return std::nullopt;
  return Result;
}

std::optional<std::vector<std::vector<Integer>>> RowReconstruction::guess() {
  if (Modulus.bits() < BitsAtLastTry + BitsAtLastTry / 16)
    return std::nullopt;
  BitsAtLastTry = Modulus.bits();
  for (auto [Row, Guess] : llvm::zip(Rows, Guesses)) {
    if (!Guess.empty())
      continue;
    std::optional<std::vector<Integer>> Found = guess(Row);
    if (!Found)
      return std::nullopt;
    Guess = std::move(*Found);
  }
  return Guesses;
}

} // namespace rulec
