// The instruction set, as images store it. Opcodes keep their numbers and their
// meaning; new ones are added at the end.
//
// A program has a function for each head symbol that some rule starts with. The
// function of a symbol of fixed arity gets the arguments in its first
// registers, so the redex is never built; any other gets the term in register
// 0.
//
// Registers form a stack. An instruction that writes Dst gives up every
// register above its results, so each instruction has a fixed set of live
// registers, which is all that the collector and the validator need to know.
//
// There are no choice points. An instruction that can fail jumps to its Fail
// label. A loop instruction keeps its cursor in Dst and is jumped back to for
// its next alternative; all other jumps go forwards.
//
// A view is an AC term less the operands that a match has taken so far. A
// position is a place between the operands of a list, as a small integer.

#pragma once

#include "runtime/term/Term.h"

#include <vector>

namespace rulec {

enum class Opcode : uint8_t {
  // Matching.
  /// Goes to the case for In[0]'s head, with its arguments from Dst on.
  Switch,
  /// Fails unless question A about In has the answer B.
  Ask,
  /// Goes to Fail.
  Jump,
  /// Dst = the cursor that starts a loop.
  Begin,
  /// Dst = a summary of the operands of In[0]: the summaryBit() of each, and 31
  /// places higher the bits that come twice. It may have bits to spare.
  Survey,
  /// Fails unless summary In[0] has the bits A, and the bits B twice. If C is
  /// set, some bit must come twice.
  Needs,
  /// Loop. Dst + 1 = a view of In[0] under symbol A. It needs B / 2 operands,
  /// or if B is even at least so many. C is the SignSplit that a second round
  /// may make.
  Open,
  /// Loop. Dst + 1 = an operand of view In[0], and Dst = the view without it.
  /// If B is set, only operands with that head come. In a large term they are
  /// looked up in index A by the probe In[1]; or, if C names a search, only
  /// those come that this search has not ruled out before.
  Pick,
  /// Loop. Dst + 1 = some operands of view In[0] that leave B or more, and that
  /// all other views in In hold too. The largest choice comes first if A is
  /// set. If C is, the last of In is instead a tuple of operands that every
  /// choice has.
  Choose,
  /// Dst = view In[0] without the operands of In[1]; fails if it lacks one.
  Take,
  /// Dst = what is left in view In[0]; fails if nothing is.
  Rest,
  /// Fails unless whether view In[0] has something left is A.
  Left,
  /// Fails unless In[0] is an AC term that is held as a large one. If A is set,
  /// a match must also have failed on it although a repeated operand was there.
  Large,
  /// Says that no rule applies to the large term In[0].
  Settle,
  /// Calculation A on the numerals of In[0]: Dst = the view without them,
  /// Dst + 1 = the value, Dst + 2 = the expression. Fails if there is none to
  /// do.
  Calc,
  /// The B results of oracle operation A on In, from Dst on; fails if it does
  /// not apply.
  Consult,
  /// Adds A to the list of candidates in In[0].
  Mark,
  /// Sorts the list of candidates in In[0], and drops repeats.
  Sort,
  /// Loop. Takes the next candidate off the list in Dst, and goes to its case.
  Dispatch,

  // Rewriting.
  /// Counts a step of rule A.
  Fire,
  /// Hands on the condition In[0], or each in that tuple.
  Assume,
  /// Dst = constant A of the module.
  Const,
  /// Dst = symbol A applied to In. If C is set, a sum or product of two
  /// integers may be worked out at once, as a step of rule B.
  Build,
  /// Dst = the term of view In[0], with the rest of In for the operands taken.
  Splice,
  /// Dst = the function of symbol A on In. B is the rule that calls it.
  Call,
  /// Dst = the normal form of In[0], whose arguments are normal. B as for Call.
  Reduce,
  /// Dst = the normal form of any In[0] under ruleset A, or the value of a call
  /// of one of its functions. B as for Call.
  Normalize,
  /// Dst = In[0] in the order of the run.
  Arrange,
  /// Ends the function with the normal form In[0].
  Return,
  /// Ends a match: rule A gives In[0], with the rest of In as its bindings.
  Yield,

  // Since version 3.
  /// Dst = a tuple of the operands of view In[0] for which question A, with the
  /// rest of In as further arguments, has the answer B. It can stand for a view
  /// in a Choose. If C is set, it fails if there is none.
  Sieve,
  /// Dst = In[0].
  Let,
  /// Dst = what ruleset A, which may be of any kind, makes of In[0]; Dst + 1 =
  /// a tuple of the conditions.
  Invoke,
  /// As Yield, but the search goes on at Fail.
  Offer,
  /// Dst = the last position of the list In[0]. It needs B / 2 operands, or if
  /// B is even at least so many.
  Span,
  /// Dst = the operand of list In[0] after position In[1] + A - B.
  Item,
  /// Loop. Dst + 1 = each position from In[0] + A up to In[1] - B. If C is set,
  /// the match depends only on the next C operands of the list In[2].
  Cut,
  /// Dst = the part of list In[0] from In[1] + A to In[2] - B.
  Slice,
  /// Dst = the position after the operands of In[3], which must stand in list
  /// In[0] from In[1] + A on, and end by In[2] - B.
  Skip,
  /// Dst = list In[0] with the rest of In for the part from In[1] to In[2] + A.
  Insert,

  // Since version 4.
  /// As Invoke, but it fails if the ruleset gives up.
  Attempt,

  /// Tells the profile that rule A has come to the Stage B. Dst = a token,
  /// which
  /// the end of a guard takes in In[0]. No image has it.
  Probe,
};

enum class Stage : uint8_t { Tried, InGuard, AfterGuard, Done };
constexpr Opcode LastOpcode = Opcode::Attempt;

/// Whether a product's negative numerals may be seen as -1 and their opposites,
/// and whether that makes a lone numeral a product too.
enum class SignSplit : uint8_t { Never, InProducts, Always };

/// What the operands of a large term are filed under. Any later value is the
/// path to an argument, as argumentIndex() makes it.
enum class OperandIndex : uint32_t { None, Whole, Head, WithoutNumerals };

/// Of one to three argument numbers.
inline OperandIndex argumentIndex(ArrayRef<uint32_t> Where) {
  uint32_t Bits = 0;
  for (uint32_t Argument : llvm::reverse(Where))
    Bits = (Bits | (Argument + 1)) << 8;
  return OperandIndex(Bits);
}

struct Case {
  /// Of switchKey(); a Dispatch has its cases in order instead.
  uint64_t Key;
  uint32_t Target;
};

/// What a Switch tells terms apart by: small integers, and heads.
inline uint64_t switchKey(Symbol S) { return uint64_t(S.bits()) << 32; }
inline uint64_t switchKey(Term T) {
  return T.isSmall() ? T.bits() : switchKey(T.symbol());
}
inline Symbol symbolOfKey(uint64_t Key) {
  return Key & 1 ? sym::Integer : Symbol::fromBits(Key >> 32);
}

/// One of 31 bits for an operand's head. All numerals have that of integers.
constexpr uint32_t summaryBit(Symbol S) {
  return 1U << (S.index() < 8 ? S.index() : 8 + S.index() % 23);
}
/// The bits that the numerals 0 and 1, and all negative ones, have as well.
constexpr uint32_t ZeroBit = 1 << 5, OneBit = 1 << 6, NegativeBit = 1 << 7;

struct Instruction {
  Opcode Op = Opcode::Jump;
  uint32_t Dst = 0;
  SmallVector<uint32_t, 3> In;
  uint32_t A = 0, B = 0, C = 0;
  uint32_t Fail = 0;
  std::vector<Case> Cases;
};

struct Program {
  std::vector<Instruction> Code;
  /// Each function under the key of its symbol.
  std::vector<Case> Functions;
  /// The function for any other term.
  std::optional<uint32_t> Otherwise;
  /// If not empty, all of the above is still in these bytes of an image.
  StringRef Stored;

  bool empty() const { return Code.empty() && Stored.size() <= EmptyBytes; }
  /// Two counts and a flag.
  static constexpr size_t EmptyBytes = 3;
};

struct OpcodeTraits {
  const char *Name;
  /// The least number of inputs.
  uint8_t Inputs;
  /// Registers written from Dst on. Switch and Consult write a varying number.
  uint8_t Results;
  bool CanFail, FallsThrough, IsLoop;
};

const OpcodeTraits &traitsOf(Opcode Op);

inline bool invokes(Opcode Op) {
  return Op == Opcode::Invoke || Op == Opcode::Attempt;
}

/// The registers that a function's caller fills, or that a case of a Switch
/// does.
inline uint32_t parametersOf(Symbol S) {
  return S.hasFixedArity() ? S.shape() : 1;
}
inline uint32_t fieldsOf(Symbol S) { return S.hasFixedArity() ? S.shape() : 0; }

/// How many registers are live before each instruction; nothing if the program
/// breaks the rules above. Its jumps must be in range.
std::optional<std::vector<uint32_t>> liveRegisters(const Program &P);

} // namespace rulec
