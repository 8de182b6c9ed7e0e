#include "runtime/vm/native/x86/Operands.h"

namespace rulec::native::x86 {

static bool needs(const Operation &O, Value V) {
  return llvm::is_contained(O.Live, V) || llvm::is_contained(O.In, V);
}

Operand Operands::ofRegister(uint32_t Register) {
  return Register < std::size(InProcessor) ? Operand(InProcessor[Register])
                                           : inMemory(Register);
}

Operand Operands::of(Value V) const {
  if (std::optional<Term> Constant = F[V].Constant)
    return asmjit::Imm(Constant->bits());
  const Value *Place = llvm::find(Saved, V);
  return Place == Saved.end() || llvm::is_contained(JustSaved, V)
             ? ofRegister(F[V].Register)
             : slot(Place - Saved.begin());
}

Gp Operands::load(Value V, const Gp &Free) {
  Operand Place = of(V);
  return Place.isReg() ? Place.as<Gp>() : (move(Free, Place), Free);
}

Gp Operands::target(Value V) const {
  return F[V].Register < std::size(InProcessor) ? InProcessor[F[V].Register]
                                                : Scratch;
}

void Operands::move(const Operand &To, const Operand &From) {
  if (To == From)
    return;
  if (To.isReg() || From.isReg() ||
      (From.isImm() && From.as<asmjit::Imm>().isInt32())) {
    A.emit(Inst::kIdMov, To, From);
  } else {
    A.emit(Inst::kIdMov, Scratch, From);
    A.emit(Inst::kIdMov, To, Scratch);
  }
}

void Operands::pass(ArrayRef<Value> From, ArrayRef<Value> To) {
  struct Move {
    Operand To, From;
  };
  SmallVector<Move, 8> Left;
  for (uint32_t K = 0; K < From.size(); ++K)
    if (Move Own{ofRegister(To.empty() ? K : F[To[K]].Register), of(From[K])};
        Own.To != Own.From)
      Left.push_back(Own);
  while (!Left.empty()) {
    Move *Next = llvm::find_if(Left, [&](const Move &Own) {
      return llvm::none_of(
          Left, [&](const Move &Other) { return Other.From == Own.To; });
    });
    if (Next == Left.end()) {
      // Only cycles are left.
      move(Spare, (Next = Left.begin())->To);
      for (Move &Other : Left)
        if (Other.From == Next->To)
          Other.From = Spare;
    }
    move(Next->To, Next->From);
    Left.erase(Next);
  }
}

void Operands::drop(size_t Words) {
  if (Words)
    A.add(rsp, 8 * Words);
  Saved.pop_back_n(Words);
}

void Operands::drop() { drop(Saved.size()); }

void Operands::prepare(const Operation &Call) {
  auto IsFree = [&](Value V) { return !needs(Call, V); };
  for (Value V : Call.Live) {
    if (llvm::is_contained(Saved, V))
      continue;
    JustSaved.push_back(V);
    if (Value *Free = llvm::find_if(Saved, IsFree); Free != Saved.end()) {
      move(slot(Free - Saved.begin()), of(V));
      *Free = V;
    } else {
      A.emit(Inst::kIdPush, of(V));
      Saved.push_back(V);
    }
  }
  drop(std::find_if_not(Saved.rbegin(), Saved.rend(), IsFree) - Saved.rbegin());
  pass(Call.In);
  JustSaved.clear();
}

void Operands::restore(const Operation &O) {
  while (!Saved.empty()) {
    drop(std::find_if(Saved.rbegin(), Saved.rend(),
                      [&](Value V) { return needs(O, V); }) -
         Saved.rbegin());
    if (!Saved.empty())
      A.emit(Inst::kIdPop, ofRegister(F[Saved.pop_back_val()].Register));
  }
}

SmallVector<Operand, 8> Operands::unsaved(const Operation &O) const {
  SmallVector<Operand, 8> Places;
  for (Value V : llvm::concat<const Value>(O.Live, O.In))
    if (!F[V].Constant && !llvm::is_contained(Saved, V) &&
        !llvm::is_contained(Places, of(V)))
      Places.push_back(of(V));
  return Places;
}

} // namespace rulec::native::x86
