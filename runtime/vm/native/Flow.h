// Functions as graphs of blocks in SSA form: what lies between bytecode and
// machine code. It knows no processor.

#pragma once

#include "runtime/vm/native/Context.h"

#include <deque>

namespace rulec::native {

enum class Value : uint32_t { None };
enum class BlockId : uint32_t {};
using Values = SmallVector<Value, 4>;

enum class Kind : uint8_t {
  // These have no effect but their result.
  /// Argument Word of In[0].
  Field,
  /// A node with the header Word.
  Build,
  /// The hole at argument Word of In[0].
  Hole,
  /// The entry of the table Word for the heads of In, or else Zero.
  Entry,
  /// Of two small integers that have passed the test of the same name.
  Sum,
  Product,

  /// Puts In[1] into the hole In[0].
  Fill,
  /// The function of the symbol Word, or else what Asks asks for.
  Call,
  /// Counts a step, and leaves with Asks if there is no fuel for it.
  Step,
  /// Counts a step for which HasFuel was tested.
  Spend,
  /// These leave with Asks if the stack is full, and now and then.
  CheckStack,
  Pause,

  // These end a block.
  /// In are the arguments for the parameters of Next[0].
  Jump,
  /// Goes to the block for the key of In[0], or else to the last.
  Switch,
  /// Goes to Next[0] if Test(Word) holds of In, and else to Next[1].
  Branch,
  Return,
  TailCall,
};

enum class Test : uint8_t {
  Identical,
  /// All of In are small integers, or all are nodes.
  Small,
  Nodes,
  /// Of two nodes.
  SameHead,
  /// Of two small integers. The last two ask whether the result is small too.
  Less,
  LessOrEqual,
  Sum,
  Product,
  HasFuel,
};

struct Operation {
  Kind Is = Kind::Jump;
  Values In;
  uint64_t Word = 0;
  const Request *Asks = nullptr;
  SmallVector<BlockId, 2> Next;
  SmallVector<uint64_t, 2> Keys;
  Value Result = Value::None;
  /// The values that are needed after it, without its result, in order.
  Values Live;

  bool isPure() const { return Is <= Kind::Product; }
};

struct Block {
  Values Parameters;
  std::vector<Operation> Body;
};

/// The names that rules give at once, for the heads of one or two terms.
struct ValueTable {
  /// For each term, the symbol indexes that have a place.
  struct Range {
    uint32_t First = 0, Count = 0;
  };
  SmallVector<Range, 2> Ranges;
  /// Row by row.
  std::vector<Term> Entries;
};

struct Function {
  struct Facts {
    /// A constant has no register.
    std::optional<Term> Constant;
    uint32_t Register = UINT32_MAX;
  };

  Block &operator[](BlockId Id) { return Blocks[size_t(Id)]; }
  const Block &operator[](BlockId Id) const { return Blocks[size_t(Id)]; }
  Facts &operator[](Value V) { return Known[size_t(V)]; }
  const Facts &operator[](Value V) const { return Known[size_t(V)]; }

  Symbol Head;
  std::vector<Block> Blocks;
  std::vector<ValueTable> Tables;
  /// The blocks that can be reached, the entry first. Only a jump to the top of
  /// a loop goes backwards.
  std::vector<BlockId> Order;
  std::vector<Facts> Known = {{}};
};

struct Flow {
  std::vector<Function> Functions;
  bool HasIntegers = true;
  /// The first says that a function is done, and the second that the heap is
  /// full.
  std::deque<Request> Requests = {{Request::Done}, {Request::Room}};
};

/// The functions of a ruleset's program that need no backtracking. The others
/// are called through requests. Nothing if the program is not one that the
/// compiler writes.
std::optional<Flow> lower(const Source &From);

/// Drops what is never used, and fills in Live and the registers. Arguments and
/// results are passed in the first registers. False if there are too few.
bool assignRegisters(Function &F);

/// The blocks in an order in which a loop runs without a jump but its last.
std::vector<BlockId> layOut(const Function &F);

} // namespace rulec::native
