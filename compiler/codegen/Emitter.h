// Appending instructions, and keeping track of what the registers hold.

#pragma once

#include "runtime/vm/image/Module.h"

#include "llvm/ADT/DenseMap.h"

namespace rulec {

class Emitter {
public:
  /// A term, and which form of it is meant.
  using Content = std::pair<uint64_t, unsigned>;
  static Content asItStands(Term T) { return {T.bits(), 0}; }
  static Content normalFormOf(Term T) { return {T.bits(), 1}; }
  static Content asGuardSees(Term T) { return {T.bits(), 2}; }

  /// The state of the registers, which are a stack.
  struct Snapshot {
    uint32_t Depth = 0;
    size_t Known = 0;
  };

  /// Where failure goes. Its code starts with the registers as they were at the
  /// first jump to it, so what an alternative computed before it could fail,
  /// such as its first guard, serves the next one too.
  struct Label {
    std::optional<uint32_t> Address;
    std::optional<Snapshot> Registers;
    std::vector<uint32_t> Jumps;
  };

  explicit Emitter(std::vector<Instruction> &Code) : Code(Code) {}

  uint32_t here() const { return Code.size(); }
  Instruction &at(uint32_t Address) { return Code[Address]; }
  uint32_t depth() const { return Depth; }
  Snapshot snapshot() const { return {Depth, Log.size()}; }
  void restore(Snapshot Earlier);

  /// The register that holds it. If none does, Compute emits the code for it.
  uint32_t obtain(Content Wanted, function_ref<uint32_t()> Compute);
  void remember(Content What, uint32_t Register);
  /// Takes the next register.
  uint32_t push() { return Depth++; }

  void emit(Instruction I) { Code.push_back(std::move(I)); }
  /// Emits an instruction with one result, and returns its register.
  uint32_t produce(Instruction I);
  void emit(Instruction I, Label &Fail);
  /// Continues at a label. Returns false if nothing jumps to it.
  bool place(Label &L);

  /// Renumbers the straight code from Start on, which began with Base
  /// registers, so that each result goes as low as it can. That keeps call
  /// frames small, and lets go of terms that are no longer needed.
  void compact(uint32_t Start, uint32_t Base);

private:
  std::vector<Instruction> &Code;
  uint32_t Depth = 0;
  llvm::DenseMap<Content, uint32_t> Registers;
  std::vector<Content> Log;
};

} // namespace rulec
