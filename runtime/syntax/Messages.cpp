#include "runtime/syntax/Messages.h"

#include "runtime/text/Diagnostic.h"
#include "runtime/text/Unicode.h"

#include "llvm/ADT/StringExtras.h"

namespace rulec {

/// Text, or a stand-in if it would swamp the message.
static std::string brief(StringRef Text) {
  return countCharacters(Text) > 40 ? "(...)" : Text.trim().str();
}

std::optional<Symbol> symbolTaking(ArrayRef<Symbol> Candidates,
                                   size_t Arguments) {
  for (Symbol S : llvm::reverse(Candidates))
    if (S.isAC() ? Arguments >= 2 : S.shape() == Arguments)
      return S;
  return std::nullopt;
}

std::string wrongArityMessage(StringRef Name, ArrayRef<Symbol> Candidates,
                              size_t Given) {
  Symbol S = Candidates.back();
  return "'" + Name.str() + "' takes " +
         (S.isAC() ? "2 or more arguments" : countOf(S.shape(), "argument")) +
         ", but has " + (Given ? std::to_string(Given) : "none") + " here";
}

std::string undeclaredFunctionMessage(StringRef Name, StringRef Brackets,
                                      size_t Arguments,
                                      const SymbolTable &Symbols) {
  std::vector<StringRef> Functions;
  for (uint32_t I = sym::FirstNamed; I < Symbols.size(); ++I)
    if (!Symbols[I].isConstant())
      Functions.push_back(Symbols.name(Symbols[I]));
  std::string Call = Name.str() + brief(Brackets);
  std::string Message = "unknown function '" + Name.str() + "': ";
  if (Arguments == 1)
    Message +=
        "write '" + Name.str() + "*" + brief(Brackets) + "' for a product, or ";
  return Message + "declare 'symbol " + Name.str() + "/" +
         std::to_string(Arguments) + ";' to write '" + Call + "'" +
         didYouMean(Name, Functions);
}

std::string ambiguousDivisionMessage(StringRef Numerator, StringRef Divisor,
                                     StringRef Factor) {
  std::string Top = brief(Numerator), Bottom = brief(Divisor),
              Next = brief(Factor);
  return "ambiguous division: write '" + Top + "/(" + Bottom + "*" + Next +
         ")' or '(" + Top + "/" + Bottom + ")*" + Next + "'";
}

std::optional<std::string> exponentNotationMessage(StringRef Number,
                                                   StringRef After) {
  StringRef Digits = After;
  if (!Digits.consume_front_insensitive("e"))
    return std::nullopt;
  bool IsNegative = !Digits.consume_front("+") && Digits.consume_front("-");
  Digits = Digits.take_while(llvm::isDigit);
  if (Digits.empty())
    return std::nullopt;
  return "ambiguous 'e': write '" + brief(Number) + "*10^" +
         (IsNegative ? "-" : "") + brief(Digits) + "' or '" + brief(Number) +
         "*" + brief(After.take_front(Digits.end() - After.begin())) + "'";
}

} // namespace rulec
