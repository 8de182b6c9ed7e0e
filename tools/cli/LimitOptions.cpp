#include "tools/cli/Activity.h"
#include "tools/cli/Command.h"

namespace rulec::cli {

static cl::OptionCategory &limitCategory() {
  static cl::OptionCategory Category("Limits for each term");
  return Category;
}

#define LIMIT(Name, Unit, Help, Default)                                       \
  Name, cl::value_desc(Unit), cl::desc(Help), cl::init(Default),               \
      cl::sub(Owner), cl::cat(limitCategory())

LimitOptions::LimitOptions(Command &Owner, const Limits &Defaults)
    : Steps(LIMIT("max-steps", "N", "Rewrite steps", Defaults.Steps)),
      MemoryMegabytes(LIMIT("max-memory", "MB", "Memory for terms",
                            Defaults.Sizes.MemoryBytes >> 20)),
      NumberBits(LIMIT("max-bits", "N", "Bits in a number",
                       Defaults.Sizes.NumberBits)),
      Expansion(LIMIT("max-expansion", "N", "Machine words in a polynomial",
                      Defaults.Sizes.PolynomialWords)),
      Nesting(LIMIT("max-nesting", "N", "Depth of brackets", Defaults.Nesting)),
      Trace(LIMIT("max-trace", "N", "Steps in a trace", Defaults.TraceSteps)),
      LineMegabytes(LIMIT("max-input", "MB", "Length of a line of input",
                          Defaults.LineBytes >> 20)),
      Seconds(LIMIT("timeout", "SECONDS", "Time; 0 for no limit",
                    Defaults.Seconds)) {}

Limits LimitOptions::get() const {
  Limits Result{Steps, Seconds, Nesting, Trace, fromMegabytes(LineMegabytes)};
  Result.Sizes = {std::nullopt, &Interrupted, fromMegabytes(MemoryMegabytes),
                  NumberBits, Expansion};
  return Result;
}

} // namespace rulec::cli
