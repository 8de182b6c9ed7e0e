#include "runtime/teach/Quantities.h"

#include "runtime/algebra/Constants.h"
#include "runtime/support/Unicode.h"
#include "runtime/teach/Spelling.h"
#include "runtime/term/ListLiterals.h"

#include "llvm/ADT/StringExtras.h"

namespace rulec {

/// A unit in the school notation, however it was written.
static std::string plainUnit(StringRef Text) {
  constexpr std::pair<StringRef, StringRef> Spellings[] = {
      {"^{\\circ}", "°"},
      {"^\\circ", "°"},
      {"\\degree", "°"},
      {"\\textrm", ""},
      {"\\text", ""},
      {"\\mathrm", ""},
      {"\\operatorname", ""},
      {"\\mu ", "µ"},
      {"\\mu", "µ"},
      {"\\Omega", "Ω"},
      {"\\cdot", " "},
      {"\\frac", ""},
      {"}}{", "/"},
      {"\\left", ""},
      {"\\right", ""},
      {"{", ""},
      {"}", ""},
      {"(", ""},
      {")", ""},
      {"\\,", " "},
      {"\\;", " "},
      {"\\ ", " "},
      {"~", " "},
      {"*", " "},
      {"·", " "},
      {"⋅", " "},
      {"²", "^2"},
      {"³", "^3"},
      {"⁻¹", "^-1"},
      {"⁻²", "^-2"},
      {" per ", "/"},
      {"℃", "°C"},
      {"\u00A0", " "},
      {"degrees Celsius", "°C"},
      {"degrees Fahrenheit", "°F"}};
  bool IsFraction = Text.contains("\\frac");
  std::string Plain;
  while (!Text.empty()) {
    const auto *Own = llvm::find_if(Spellings, [&](const auto &Next) {
      return startsWith(Text, Next.first);
    });
    if (IsFraction && Text.consume_front("}{"))
      Plain += '/';
    else if (Own == std::end(Spellings))
      Plain += Text[0], Text = Text.drop_front();
    else if (Own->first == "}}{" && !IsFraction)
      Text = Text.drop_front();
    else
      Plain += Own->second, Text = Text.drop_front(Own->first.size());
  }
  for (size_t At; (At = Plain.find("° ")) != Plain.npos;)
    Plain.erase(At + StringRef("°").size(), 1);
  return Plain;
}

/// A plural, but not one such as fifths, which changes the number.
static bool countsThings(StringRef Word) {
  return Word == "people" || Word == "children" || Word == "months" ||
         (endsWith(Word, "s") && !endsWith(Word, "ths") &&
          !llvm::is_contained(
              std::array<StringRef, 3>{"halves", "thirds", "quarters"}, Word));
}

namespace {

class UnitReader {
public:
  UnitReader(Engine &Core, bool AllowsAny)
      : Core(Core), Make(Core.builder()), AllowsAny(AllowsAny) {}

  /// All that follows a stroke divides.
  bool read(StringRef Unit, Quantity &Into);

private:
  bool multiply(StringRef Name, int64_t Exponent, Quantity &Into);

  Engine &Core;
  Builder Make;
  bool AllowsAny;
  size_t Factors = 0;
};

} // namespace

bool UnitReader::multiply(StringRef Name, int64_t Exponent, Quantity &Into) {
  std::optional<RulesetId> Table = Core.module().Roles.Units;
  Terms Known;
  if (Table)
    Known =
        listItems(Core.run(Core.symbols().internString(Name), {*Table}).Result,
                  Core.symbols())
            .value_or(Terms());
  bool IsWord = Name.size() > 3 && looksLikeWord(Name);
  if (Known.size() < 2) {
    if (!AllowsAny &&
        !(IsWord && Into.Sure != Quantity::Letters && countsThings(Name)))
      return false;
    Into.IsCounted = true;
    Known = {One,
             Core.symbols().internConstant(
                 "unit::" + (IsWord ? StringRef(Name.lower()).rtrim('s').str()
                                    : Name.str()))};
  }
  Into.Sure =
      std::max(Into.Sure, IsWord || startsWith(Name, "°") ? Quantity::Certain
                                                          : Quantity::Letters);
  Into.Size =
      Make.product({Into.Size, Make.power(Known[0], Term::small(Exponent))});
  Into.Kind =
      Make.product({Into.Kind, Make.power(Known[1], Term::small(Exponent))});
  // A temperature inside another unit is a difference.
  Into.Origin =
      !Factors++ && Exponent == 1 && Known.size() > 2 ? Known[2] : Zero;
  return true;
}

bool UnitReader::read(StringRef Unit, Quantity &Into) {
  auto IsLetter = [](char C) { return llvm::isAlpha(C) || C & 0x80; };
  bool IsSpaced = Into.Sure == Quantity::SpacedName, HasName = false;
  int64_t Side = 1, Power = 1;
  SmallVector<std::pair<StringRef, int64_t>, 4> Powers;
  while (!(Unit = Unit.ltrim(" .")).empty()) {
    if (!Powers.empty() && Unit.consume_front("/")) {
      Side = -1;
      continue;
    }
    StringRef Name = Unit.take_while(IsLetter);
    Unit = Unit.drop_front(Name.size());
    if (Name == "square" || Name == "sq" || Name == "cubic" || Name == "cu") {
      Power = Name[0] == 's' ? 2 : 3, HasName = true;
      continue;
    }
    if (Name.empty() || Name == "°" ||
        (Unit.consume_front("^") &&
         (Unit.consumeInteger(10, Power) || std::abs(Power) > 9)))
      return false;
    Powers.emplace_back(Name, Side * std::exchange(Power, 1));
    HasName |= countCharacters(Name) > 1;
  }
  // The table is slow to ask, so only what has the shape of a unit comes here.
  for (auto [Name, Exponent] : Powers)
    if (!multiply(Name, Exponent, Into))
      return false;
  if (Into.Sure != Quantity::Certain)
    Into.Sure = !HasName   ? Quantity::Letters
                : IsSpaced ? Quantity::SpacedName
                           : Quantity::Name;
  return Factors;
}

static std::optional<Quantity> asMoney(StringRef Text, Engine &Core) {
  struct Currency {
    StringRef Sign, Name;
    int64_t Parts = 1;
  };
  constexpr Currency Currencies[] = {
      {"\\$", "$"},       {"$", "$"},          {"dollars", "$"},
      {"dollar", "$"},    {"cents", "$", 100}, {"¢", "$", 100},
      {"\\text{€}", "€"}, {"\\euro", "€"},     {"€", "€"},
      {"euros", "€"},     {"euro", "€"},       {"\\pounds", "£"},
      {"£", "£"},         {"¥", "¥"}};
  for (auto [Sign, Name, Parts] : Currencies) {
    StringRef Number = Text;
    bool IsDebt = Number.consume_front("-") && Number.consume_front(Sign);
    if (IsDebt || (Number = Text).consume_front(Sign) ||
        Number.consume_back(Sign))
      return Quantity{.Sure = Quantity::Certain,
                      .Number = trimmed(Number),
                      .Size = Core.builder().quotient(IsDebt ? MinusSign : One,
                                                      Term::small(Parts)),
                      .Kind =
                          Core.symbols().internConstant("unit::" + Name.str()),
                      .IsCounted = true};
  }
  return std::nullopt;
}

std::optional<Quantity> asQuantity(StringRef Text, Engine &Core,
                                   const InputNotation &From, bool AllowsAny) {
  constexpr size_t MaxLength = 120;
  if ((Text = trimmed(Text)).size() > MaxLength ||
      Text.find_first_of("=<>") != Text.npos)
    return std::nullopt;
  if (std::optional<Quantity> Money = asMoney(Text, Core)) {
    // As in $2.5 million.
    if (std::optional<Quantity> Scaled =
            asQuantity(Money->Number, Core, From, false)) {
      Money->Number = Scaled->Number;
      Money->Size = Core.builder().product({Money->Size, Scaled->Size});
      Money->Kind = Core.builder().product({Money->Kind, Scaled->Kind});
    }
    return Money;
  }
  for (size_t At = 1; At < Text.size(); ++At) {
    StringRef Number = Text.take_front(At), Unit = Text.drop_front(At),
              Later = trimmed(Unit);
    bool EndsNumber = llvm::isDigit(Number.back()) || Number.back() == ')' ||
                      Number.back() == '}' || endsWith(Number, "pi") ||
                      endsWith(Number, "π");
    if (!EndsNumber || Number.count('(') != Number.count(')') ||
        Later.empty() || llvm::isDigit(Later[0]) ||
        StringRef("*/+-.,(").contains(Later[0]))
      continue;
    bool IsUpright = Unit.contains("\\text") || Unit.contains("\\mathrm");
    Quantity Own{.Sure = IsUpright                       ? Quantity::Certain
                         : Later.begin() != Unit.begin() ? Quantity::SpacedName
                                                         : Quantity::Letters,
                 .Number = Number};
    std::string Plain = plainUnit(Later);
    // MathLive writes the constants e and i upright.
    if (Plain == "e" || Plain == "i" || startsWith(Plain, "e^") ||
        startsWith(Plain, "pi ") || Plain == "pi" || startsWith(Plain, "π") ||
        !UnitReader(Core, AllowsAny || IsUpright).read(Plain, Own))
      continue;
    llvm::Expected<Term> Value =
        Core.read(withoutGrouping(Number, From).value_or(Number.str()), From);
    if (!Value)
      llvm::consumeError(Value.takeError());
    else if (!hasUnknown(*Value, Core.symbols()) &&
             (!Value->is(sym::Add) ||
              Number.find_first_of("+-", 1) == Number.npos ||
              Number.back() == ')'))
      return Own;
  }
  return std::nullopt;
}

} // namespace rulec
