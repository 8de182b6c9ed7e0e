#include "runtime/vm/native/Tables.h"

namespace rulec::native {

/// Each register holds a term with the head beside it.
static std::optional<Term> nameGivenAt(const Module &M, const Program &P,
                                       uint32_t At,
                                       ArrayRef<uint32_t> Registers,
                                       ArrayRef<Symbol> Heads) {
  if (P.Code[At].Op != Opcode::Fire)
    return std::nullopt;
  auto Named = [&](Symbol S) {
    return S.isConstant() ? std::optional(M.Symbols.constant(S)) : std::nullopt;
  };
  const Instruction &Value = P.Code[At + 1];
  for (auto [Register, Head] : llvm::zip(Registers, Heads))
    if (Value.Op == Opcode::Return && Value.In[0] == Register)
      return Named(Head);
  if ((Value.Op != Opcode::Build && Value.Op != Opcode::Const) ||
      P.Code[At + 2].Op != Opcode::Return || P.Code[At + 2].In[0] != Value.Dst)
    return std::nullopt;
  return Named(Value.Op == Opcode::Build ? Symbol::fromBits(Value.A)
                                         : M.Constants[Value.A].symbol());
}

std::optional<TableOfRules> tableAt(const Module &M, const Program &P,
                                    const Instruction &Switch) {
  constexpr size_t MinEntries = 8, MaxSpread = 8;
  if (Switch.Cases.empty() || Switch.In[0] >= Switch.Dst)
    return std::nullopt;
  TableOfRules Table{{Switch.In[0]}};
  const Instruction &Inner = P.Code[Switch.Cases[0].Target];
  bool HasColumns = Inner.Op == Opcode::Switch && Inner.In[0] < Switch.Dst;
  if (HasColumns)
    Table.Registers.push_back(Inner.In[0]);

  struct Cell {
    std::array<uint32_t, 2> Place;
    Term Name;
  };
  std::vector<Cell> Cells;
  auto Add = [&](const Case &Row, const Case &Column) {
    Symbol Heads[] = {symbolOfKey(Row.Key), symbolOfKey(Column.Key)};
    std::optional<Term> Name =
        nameGivenAt(M, P, Column.Target, Table.Registers, Heads);
    if (Name && !llvm::is_contained(Heads, sym::Integer))
      Cells.push_back({{Heads[0].index(), Heads[1].index()}, *Name});
  };
  for (const Case &Row : Switch.Cases) {
    const Instruction &Own = P.Code[Row.Target];
    if (!HasColumns)
      Add(Row, Row);
    else if (Own.Op == Opcode::Switch && Own.In[0] == Inner.In[0])
      for (const Case &Column : Own.Cases)
        Add(Row, Column);
  }
  if (Cells.size() < MinEntries)
    return std::nullopt;

  auto &[Ranges, Entries] = Table.Values;
  size_t Size = 1;
  for (size_t K = 0; K < Table.Registers.size(); ++K) {
    auto [Low, High] = std::ranges::minmax(
        Cells, {}, [&](const Cell &Own) { return Own.Place[K]; });
    Ranges.push_back({Low.Place[K], High.Place[K] - Low.Place[K] + 1});
    Size *= Ranges[K].Count;
  }
  if (Size > MaxSpread * Cells.size())
    return std::nullopt;
  Entries.resize(Size);
  for (const Cell &Own : Cells) {
    size_t At = 0;
    for (size_t K = 0; K < Ranges.size(); ++K)
      At = At * Ranges[K].Count + Own.Place[K] - Ranges[K].First;
    Entries[At] = Own.Name;
  }
  return Table;
}

} // namespace rulec::native
