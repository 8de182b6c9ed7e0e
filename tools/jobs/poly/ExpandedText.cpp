#include "tools/jobs/poly/ExpandedText.h"

#include "runtime/support/Budget.h"

#include "llvm/ADT/StringExtras.h"

namespace rulec {

static void skipBlanks(const char *&Next, const char *End) {
  while (Next != End && *Next == ' ')
    ++Next;
}

static StringRef takeDigits(const char *&Next, const char *End) {
  const char *Start = Next;
  while (Next != End && llvm::isDigit(*Next))
    ++Next;
  return {Start, size_t(Next - Start)};
}

bool ExpandedText::readPower(const char *&Next, const char *End) {
  const char *Start = Next;
  if (Next == End || !llvm::isAlpha(*Next))
    return false;
  uint64_t Spelling = 0;
  for (; Next != End && (llvm::isAlnum(*Next) || *Next == '_'); ++Next)
    Spelling = Spelling << 8 | uint8_t(*Next);
  if (Next - Start > 8)
    return false;

  auto Find = [&](uint64_t Key) {
    size_t Mask = Slots.size() - 1, At = Key * 0x9E3779B97F4A7C15 >> 40 & Mask;
    while (Slots[At].Spelling && Slots[At].Spelling != Key)
      At = (At + 1) & Mask;
    return &Slots[At];
  };
  Slot *Found = Find(Spelling);
  if (!Found->Spelling) {
    *Found = {Spelling, uint32_t(Names.size()), 0};
    Names.emplace_back(Start, Next - Start);
    if (4 * Names.size() > Slots.size()) {
      for (const Slot &Old :
           std::exchange(Slots, SmallVector<Slot, 8>(8 * Slots.size())))
        if (Old.Spelling)
          *Find(Old.Spelling) = Old;
      Found = Find(Spelling);
    }
  }
  if (std::exchange(Found->LastTerm, Coefficients.size()) ==
      Coefficients.size())
    return false;

  uint32_t Exponent = 1;
  if (Next != End && *Next == '^') {
    StringRef Digits = takeDigits(++Next, End);
    if (Digits.empty() || Digits.size() > 9)
      return false;
    Exponent = 0;
    for (char Digit : Digits)
      Exponent = 10 * Exponent + (Digit - '0');
  }
  Degree = std::max(Degree, Exponent);
  Powers.push_back({Found->Name, Exponent});
  return true;
}

void ExpandedText::read(StringRef Text) {
  Slots.resize(8);
  const char *Next = Text.begin(), *End = Text.end();
  for (skipBlanks(Next, End); Next != End; skipBlanks(Next, End)) {
    bool IsNegative = *Next == '-';
    if (IsNegative || *Next == '+')
      skipBlanks(++Next, End);
    else if (!Coefficients.empty())
      return;
    StringRef Digits = takeDigits(Next, End);
    Coefficients.push_back(Digits.empty() ? 1 : Integer::fromDigits(Digits));
    if (IsNegative)
      Coefficients.back().negate();
    if (Digits.empty() && !readPower(Next, End))
      return;
    while (Next != End && *Next == '*')
      if (!readPower(++Next, End))
        return;
    Ends.push_back(Powers.size());
  }
  IsValid = !Coefficients.empty();
}

Polynomial ExpandedText::take(const Packing &Layout,
                              ArrayRef<unsigned> Numbers) && {
  checkPolynomialWords(double(Coefficients.size()) * Layout.words());
  SmallVector<Packing::Field, 8> Places;
  for (unsigned Var : Numbers)
    Places.push_back(Layout.field(Var));
  Polynomial Result(Layout);
  Result.reserve(Coefficients.size());
  size_t Next = 0;
  for (auto [Coefficient, End] : llvm::zip(Coefficients, Ends))
    for (uint64_t *Monomial = Result.append(std::move(Coefficient)); Next < End;
         ++Next)
      Places[Powers[Next].Name].add(Monomial, Powers[Next].Exponent);
  Result.canonicalize();
  return Result;
}

} // namespace rulec
