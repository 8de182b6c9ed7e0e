// Numbers with units, and sums of money. The module knows the units.

#pragma once

#include "runtime/rewrite/Engine.h"

namespace rulec {

struct Quantity {
  /// How sure the spelling makes it that the letters are a unit, as in 3m, 3mm,
  /// 3 mm and 3 meters.
  enum Sureness { Letters, Name, SpacedName, Certain } Sure = Letters;
  StringRef Number;
  /// In base units it is Number*Size + Origin, of this Kind.
  Term Size = One, Origin, Kind = One;
  /// Whether it is money or counts things, so that the number alone is an
  /// answer too.
  bool IsCounted = false;
};

/// Nothing unless the text is a number with a unit. A unit that the module
/// lacks counts only if it is a word, or with AllowsAny.
std::optional<Quantity> asQuantity(StringRef Text, Engine &Core,
                                   const InputNotation &From, bool AllowsAny);

} // namespace rulec
