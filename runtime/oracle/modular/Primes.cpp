#include "runtime/oracle/modular/Primes.h"

#include "runtime/oracle/integer/Integer.h"
#include "runtime/oracle/kernels/Kernels.h"

#include <bit>
#include <vector>

namespace rulec {

static uint64_t largePrime(size_t Index) {
  static thread_local std::vector<uint64_t> Found;
  static thread_local uint64_t Odd = 1;
  while (Found.size() <= Index) {
    Odd += 2;
    uint64_t Candidate = (Odd << (KernelPrimeBits - std::bit_width(Odd))) + 1;
    if (isPrime(int64_t(Candidate)))
      Found.push_back(Candidate);
  }
  return Found[Index];
}

uint64_t PrimeSequence::next() {
  if (!Small)
    return largePrime(Index++);
  while (!isPrime(int64_t(Small)))
    ++Small;
  return Small++;
}

void PrimeSequence::enlarge() { Small = Small >> 32 ? 0 : Small + Small / 2; }

} // namespace rulec
