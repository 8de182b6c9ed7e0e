#include "compiler/analysis/termination/Orders.h"

#include "llvm/ADT/StringExtras.h"

namespace rulec {

static std::string joined(const auto &Range, StringRef Between, auto Show) {
  return llvm::join(llvm::map_range(Range, Show), Between);
}

static std::string showPrecedence(ArrayRef<Symbol> Precedence,
                                  const SymbolTable &Symbols) {
  return joined(Precedence, " > ",
                [&](Symbol S) { return Symbols.name(S).str(); });
}

static std::string show(const PathOrder &By, const SymbolTable &Symbols) {
  std::string Text =
      "the path order with " + showPrecedence(By.Precedence, Symbols);
  for (const auto &[S, View] : By.Views) {
    std::string List = joined(View.Arguments, ", ",
                              [](unsigned I) { return std::to_string(I + 1); });
    if (View.Collapses || View.IsMultiset ||
        View.Arguments != PathOrder().viewOf(S).Arguments)
      Text +=
          "; " + Symbols.name(S).str() +
          (View.Collapses    ? " as its argument " + List
           : View.IsMultiset ? " by the multiset of arguments {" + List + "}"
                             : " by arguments [" + List + "]");
  }
  return Text;
}

static std::string show(const KnuthBendixOrder &By,
                        const SymbolTable &Symbols) {
  return "the Knuth-Bendix order with " +
         showPrecedence(By.Precedence, Symbols) + " and the weights " +
         joined(By.Weights, ", ", [&](const auto &Entry) {
           return Symbols.name(Entry.first).str() + " = " +
                  std::to_string(Entry.second);
         });
}

static std::string showMeaning(const Interpretation::Meaning &Of) {
  std::vector<std::string> Sum;
  auto Add = [&](unsigned Factor, const std::string &Monomial) {
    if (Factor)
      Sum.push_back((Factor > 1 ? std::to_string(Factor) + "*" : "") +
                    Monomial);
  };
  if (Of.Product)
    Add(Of.Product, "x*" + variableName(Of.Linear.size() - 1));
  for (uint32_t I = 0; I < Of.Linear.size(); ++I)
    Add(Of.Linear[I], variableName(I));
  if (Of.Constant || Sum.empty())
    Sum.push_back(std::to_string(Of.Constant));
  return llvm::join(Sum, " + ");
}

static std::string show(const Interpretation &By, const SymbolTable &Symbols) {
  return "the interpretation " +
         joined(By.Meanings, ", ", [&](const auto &Entry) {
           std::string Arguments =
               joined(llvm::seq(0U, arityOf(Entry.first)), ", ", variableName);
           return "[" + Symbols.name(Entry.first).str() + "]" +
                  (Arguments.empty() ? "" : "(" + Arguments + ")") + " = " +
                  showMeaning(Entry.second);
         });
}

static std::string show(const Projection &By, const SymbolTable &Symbols) {
  return "the subterm order on " +
         joined(By.Argument, ", ", [&](const auto &Entry) {
           return "argument " + std::to_string(Entry.second + 1) + " of " +
                  Symbols.name(Entry.first).str();
         });
}

std::string describe(const Order &By, const SymbolTable &Symbols) {
  return std::visit([&](const auto &Any) { return show(Any, Symbols); }, By);
}

} // namespace rulec
