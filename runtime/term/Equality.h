// Equality of terms modulo the laws of their symbols and the names that they
// bind. Products are compared in the long form of Signs.h, so -2*x equals -x*2.

#pragma once

#include "runtime/term/Builder.h"
#include "runtime/term/Term.h"

#include "llvm/ADT/SetVector.h"

namespace rulec {

/// The part of hashOf() for a term that has no stored hash.
uint32_t computeHash(Term T);

/// Equal terms have equal hashes. It is kept in each node, so a term that
/// threads share is hashed before they start.
inline uint32_t hashOf(Term T) {
  return T.isSmall() || !T.node()->hash() ? computeHash(T) : T.node()->hash();
}

/// What an operand adds to the hash of an associative node, before that is
/// finished.
uint64_t operandWeight(Symbol Op, Term Operand);
/// Each operand of a list weighs this many times as much as the one before.
constexpr uint64_t ListRadix = 0x9E3779B97F4A7C15;
uint32_t finishHash(Symbol S, uint64_t Weight);

bool equalSlow(Term A, Term B);

inline bool equal(Term A, Term B) {
  return A == B ||
         (!A.isSmall() && A.symbol() == B.symbol() && equalSlow(A, B));
}

/// False only if they are not equal.
inline bool mayBeEqual(Term A, Term B) {
  return A == B || (!A.isSmall() && !B.isSmall() && A.symbol() == B.symbol() &&
                    hashOf(A) == hashOf(B));
}

/// As equal(), and faster where the terms are compared many times.
inline bool equalByHash(Term A, Term B) {
  return A == B || (mayBeEqual(A, B) && equalSlow(A, B));
}

/// Equal, with all operands in the same order too.
bool identical(Term A, Term B);

/// Those of All that are equal to none of Others.
Terms without(Terms All, ArrayRef<Term> Others);

/// Keys a DenseMap by equal().
struct EqualTerms {
  static Term getEmptyKey() { return Term::fromBits(0); }
  static Term getTombstoneKey() { return Term::fromBits(2); }
  static unsigned getHashValue(Term T) { return hashOf(T); }
  static bool isEqual(Term A, Term B) {
    return A == B || (!isSpecial(A) && !isSpecial(B) && equalByHash(A, B));
  }

private:
  static bool isSpecial(Term T) {
    return T == getEmptyKey() || T == getTombstoneKey();
  }
};

/// Terms in the order in which they came, without repeats.
using TermSet =
    llvm::SetVector<Term, Terms, llvm::SmallDenseSet<Term, 4, EqualTerms>>;

/// Whole with New in place of each subterm that equals Old.
Term replaceAll(Term Whole, Term Old, Term New, Builder Make);

} // namespace rulec
