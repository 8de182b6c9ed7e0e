// Reading a large polynomial without making a term of it first.

#pragma once

#include "runtime/oracle/poly/Polynomial.h"

namespace rulec {

/// Takes a sum of monomials as programs write them, such as -3*x^2*y + z:
/// ASCII, an explicit *, and a coefficient only in front. It leaves anything
/// else to the reader of terms, which also has the error messages.
class ExpandedText {
public:
  void read(StringRef Text);

  bool isValid() const { return IsValid; }
  /// The unknowns, in the order in which they appear.
  ArrayRef<StringRef> names() const { return Names; }
  uint64_t degree() const { return Degree; }

  /// Numbers has the variable for each of names().
  Polynomial take(const Packing &Layout, ArrayRef<unsigned> Numbers) &&;

private:
  struct Power {
    uint32_t Name, Exponent;
  };
  /// A slot of a hash table, for names of up to eight bytes.
  struct Slot {
    uint64_t Spelling = 0;
    uint32_t Name = 0;
    /// The last term that had it, counting from 1.
    uint32_t LastTerm = 0;
  };

  bool readPower(const char *&Next, const char *End);

  bool IsValid = false;
  uint32_t Degree = 0;
  SmallVector<StringRef, 8> Names;
  SmallVector<Slot, 8> Slots;
  SmallVector<Integer, 8> Coefficients;
  /// The powers of all terms, and where each term's end.
  SmallVector<Power, 16> Powers;
  SmallVector<uint32_t, 8> Ends;
};

} // namespace rulec
