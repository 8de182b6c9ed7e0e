#include "runtime/support/Names.h"

#include "runtime/support/Greek.h"
#include "runtime/support/Unicode.h"

#include "llvm/ADT/StringExtras.h"

namespace rulec {

/// Unicode has some Greek letters twice, once as a sign.
static char32_t usualLetter(char32_t Code) {
  constexpr std::u32string_view Signs = U"\u00B5ϵϑϕϱ\u2126", Usual = U"μεθφρΩ";
  size_t Index = Signs.find(Code);
  return Index == Signs.npos ? Code : Usual[Index];
}

static char fromSubscript(char32_t Code) {
  constexpr std::u32string_view Lowered = U"₀₁₂₃₄₅₆₇₈₉ₐₑₒₓₕₖₗₘₙₚₛₜ";
  size_t Index = Lowered.find(Code);
  return Index == Lowered.npos ? '\0' : "0123456789aeoxhklmnpst"[Index];
}

/// The word for a Greek letter that is given as a letter or as a word.
static std::optional<StringRef> greekWord(StringRef Part) {
  for (const auto &[Command, Letter] : GreekLetters)
    if ((Part == Letter || Part == Command) && !startsWith(Command, "var"))
      return Command;
  return std::nullopt;
}

std::optional<std::string> commonSpelling(StringRef Name) {
  if (Name.size() == 1)
    return std::nullopt;
  std::string Plain;
  bool IsLowered = false;
  for (StringRef Rest = Name; !Rest.empty();) {
    auto [Code, Bytes] = firstCharacter(Rest);
    char Low = fromSubscript(Code);
    if (!std::exchange(IsLowered, Low) && Low)
      Plain += '_';
    appendCharacter(Plain, Low ? Low : usualLetter(Code));
    Rest = Rest.drop_front(Bytes);
  }
  std::string Common;
  bool HasOthers = StringRef(Plain).contains('_');
  for (StringRef Rest = Plain; !Rest.empty();) {
    StringRef Part = Rest.take_front(
        std::max<size_t>(Rest.find_first_of("_'0123456789"), 1));
    std::optional<StringRef> Word = greekWord(Part);
    HasOthers |= Word.has_value();
    Common += Word.value_or(Part);
    Rest = Rest.drop_front(Part.size());
  }
  return HasOthers ? std::optional(Common) : std::nullopt;
}

} // namespace rulec
