// Faugère, Gianni, Lazard and Mora's change to the lexicographic order, for an
// ideal with finitely many solutions.

#pragma once

#include "runtime/oracle/ideal/F4.h"
#include "runtime/oracle/ideal/Remainders.h"

namespace rulec {

class Fglm {
public:
  /// Graded reduces by a Gröbner basis with finitely many standard monomials.
  Fglm(MonomialTable &Table, Remainders &Graded);

  struct Image {
    std::vector<std::vector<MonomialId>> Supports;
    BasisImage Values;
  };
  /// The lexicographic basis modulo a prime, each element with all the lower
  /// standard monomials. Nothing if the prime divides a denominator.
  std::optional<Image> image(const Field &F);

private:
  std::optional<Residues> timesVariable(const Field &F, ArrayRef<uint64_t> P,
                                        unsigned Var);

  MonomialTable &Table;
  Remainders &Graded;
  std::vector<MonomialId> Standard;
  llvm::DenseMap<MonomialId, size_t> Places;
  /// The remainders of the other monomials, modulo the present prime.
  llvm::DenseMap<MonomialId, Residues> Border;
};

} // namespace rulec
