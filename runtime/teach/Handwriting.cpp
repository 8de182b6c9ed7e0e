// What is no mathematics is overwritten with spaces, so that a fault in the
// rest keeps its place.

#include "runtime/teach/Handwriting.h"

#include "runtime/algebra/Constants.h"
#include "runtime/prove/Points.h"
#include "runtime/support/Unicode.h"
#include "runtime/teach/Kinds.h"
#include "runtime/term/Binders.h"
#include "runtime/term/Traversal.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Regex.h"

namespace rulec {

constexpr StringRef Signs[] = {"=",    "<",       ">",    "≤",     "≥",
                               "≠",    "!=",      "≈",    "\\le",  "\\leq",
                               "\\ge", "\\geq",   "\\ne", "\\neq", "\\lt",
                               "\\gt", "\\approx"},
                    Connectives[] = {"or",    "and",    "oder",  "und",
                                     "∨",     "∧",      "\\lor", "\\land",
                                     "\\vee", "\\wedge"};

static bool hasRelation(StringRef Text) {
  return splitAt(Text, Signs).size() > 1;
}

/// The whole match and its groups, or nothing.
static Pieces matchOf(const llvm::Regex &Pattern, StringRef Text) {
  constexpr size_t MaxBytes = 2000;
  Pieces Groups;
  return Text.size() <= MaxBytes && Pattern.match(Text, &Groups) ? Groups
                                                                 : Pieces();
}

/// Where a note starts, as in 2x = 4 | :2. The bars of an absolute value come
/// in pairs.
static size_t startOfNote(StringRef Text) {
  static const llvm::Regex Note(
      R"(((\|\||\||\\mid|\\vert) *([-+*/:^(]|−|·|⋅|×|÷|√|²|\\[a-z]|[a-z]{2})[^|=<>]*|)"
      R"(\\left\| *([+:]|\\cdot|\\div)[^|=<>]*\\right\||✓|✔|\\checkmark) *$)");
  Pieces Found = matchOf(Note, Text);
  if (Found.empty())
    return Text.size();
  StringRef Rest = Text.take_front(Found[0].begin() - Text.begin());
  return Rest.count('|') % 2 == 0 && hasRelation(Rest) ? Rest.size()
                                                       : Text.size();
}

/// The length of one arrow or label at the start.
static size_t lengthOfLead(StringRef Text) {
  static const llvm::Regex Arrow(
      R"(^ *(<==?>|==?>|->|⇔|⟺|⇒|⟹|→|∴|\((I|II|III|IV)'*\) |)"
      R"(\\(([Ll]ongl|L)eftrightarrow|Longrightarrow|[Rr]ightarrow|iff|implies)|)"
      R"(([Ll]et|[Ss]o|[Ss]ei|[Aa]lso|or|oder|and|und) ))"),
      Label(R"(^ *(([^:=]*(case|fall|check|probe|test|subst|domain|answer|)"
            R"(solution|lösung)[^:]*)|([-+*0-9 ()']*I([-+*0-9 ()'IV]|in|·)*)|)"
            R"((\([0-9]\)([-+*0-9 ()]|in|·)*)|([a-z] *= *[-0-9./]+)): )",
            llvm::Regex::IgnoreCase);
  if (Pieces Found = matchOf(Arrow, Text); !Found.empty())
    return Found[0].size();
  Pieces Found = matchOf(Label, Text);
  // A colon after a space divides.
  return Found.empty() || Found[1].back() == ' ' ||
                 (!Found[8].empty() &&
                  !hasRelation(Text.substr(Found[0].size())))
             ? 0
             : Found[0].size();
}

MarkedText splitMarks(StringRef Text) {
  size_t Start = 0, End = startOfNote(Text);
  while (size_t Length = lengthOfLead(Text.slice(Start, End)))
    Start += Length;
  return {Text.take_front(Start), Text.slice(Start, End), Text.substr(End)};
}

namespace {

class HandReader {
public:
  HandReader(Engine &Core, StringRef Text, const LineContext &Context)
      : Core(Core), Context(Context), From(Context.From), Whole(Text.str()),
        Make(Core.builder()) {}
  llvm::Expected<TypedLine> run();

private:
  void blank(StringRef Part) {
    std::fill_n(Whole.begin() + (Part.begin() - Whole.data()), Part.size(),
                ' ');
  }
  bool isOwn(StringRef Name) const {
    return llvm::any_of(Context.Own, [&](Term T) {
      return Core.symbols().name(T.symbol()) == Name;
    });
  }
  Term term(StringRef Text) { return KindReader(Core, From).term(Text); }
  void allowDifferentials();
  void dropHead(StringRef Item);
  Pieces items() const;
  bool takeRoundings();
  Term joined(Terms Items);
  Term stage(size_t Number);
  std::optional<Term> asAnswer();
  void read();

  Engine &Core;
  const LineContext &Context;
  InputNotation From;
  std::string Whole;
  Builder Make;
  TypedLine Line;
};

} // namespace

/// Outside an integral, du is one name.
void HandReader::allowDifferentials() {
  static const llvm::Regex Upright(R"((\\mathrm\{d\}|\\differentialD) ?)"),
      Quotient(R"(\\frac\{ *(d[a-z]) *\}\{ *(d[a-z]) *\})");
  StringRef Text = Whole;
  if (Text.contains("int") || Text.contains("∫"))
    return;
  auto Replace = [&](StringRef Old, const std::string &New) {
    blank(Old);
    llvm::copy(New, Whole.begin() + (Old.end() - New.size() - Whole.data()));
  };
  for (Pieces Found; !(Found = matchOf(Upright, Text)).empty();)
    Replace(Found[0], "d");
  for (Pieces Found; !(Found = matchOf(Quotient, Text)).empty();)
    Replace(Found[0], ("(" + Found[1] + "/" + Found[2] + ")").str());
  if (Text.contains("d/d") || Text.contains("d}{"))
    return;
  for (size_t At = 0; !isOwn("d") && (At = Text.find('d', At)) != Text.npos;) {
    StringRef Rest = Text.substr(++At);
    size_t Size = Rest.empty() ? 0 : firstCharacter(Rest).Bytes;
    if (Size && (Size == 2 || llvm::isAlpha(Rest[0])) &&
        Rest.substr(Size).take_while(llvm::isAlpha).empty())
      From.Unknowns.push_back("d" + Rest.take_front(Size).str());
  }
}

/// Leaves the x of x_1 =, and the f' of f'(x) =.
void HandReader::dropHead(StringRef Item) {
  static const llvm::Regex Numbered(
      R"(^([a-zA-Z])(_?[{(]?[1-9]([,/][2-9])*[})]?|(₁|₂|₃|₄)(,(₂|₃|₄))*) *(=|≈))"),
      Applied(
          R"(^([fghuvyFG]('|′|\^\{?(\\prime)+\}?)*)((\\left)?\(([^()]*)\)) *=)");
  if (Pieces Found = matchOf(Numbered, Item);
      !Found.empty() && Context.Statement &&
      !isOwn((Found[1] + Found[2]).str())) {
    Line.IsOneCase = true;
    return blank(Found[2]);
  }
  Pieces Found = matchOf(Applied, Item);
  if (Found.empty() || (isOwn(Found[1]) && Context.Statement))
    return;
  StringRef Argument = Found[6];
  Argument.consume_back("\\right");
  if (Term Own = term(Argument); !hasUnknown(Own, Core.symbols()))
    Line.Argument = Own;
  else if (!Own.isName())
    return;
  blank(Found[4]);
}

/// Between commas and connectives.
Pieces HandReader::items() const {
  Pieces All;
  for (StringRef Item : splitItems(Whole, From))
    llvm::append_range(All, splitAt(Item, Connectives));
  return All;
}

/// Leaves the exact part of x = 1/3 ≈ 0.33. Returns whether the line has no
/// such part.
bool HandReader::takeRoundings() {
  static const llvm::Regex Rounded(
      R"((≈|\\approx|~=|~~) *((-|−)?[0-9]+(([.,]|\{,\})([0-9]+))?) *$)");
  Pieces All = items();
  size_t Inexact = 0;
  for (StringRef Item : All) {
    Pieces Found = matchOf(Rounded, Item);
    if (Found.empty())
      continue;
    Pieces Sides = splitAt(Item.drop_back(Found[0].size()), {"="});
    Line.Roundings.push_back({std::nullopt, term(Found[2]), Found[6].size()});
    if (!Sides.back().empty())
      Line.Roundings.back().Of = term(Sides.back());
    if (Sides.size() == 1)
      ++Inexact;
    else
      blank(Found[0]);
  }
  return Inexact && Inexact == All.size();
}

/// Equations between commas are the cases of one unknown, or else hold
/// together.
Term HandReader::joined(Terms Items) {
  Terms Equations, Others;
  for (Term Item : Items)
    (operandsOf(sym::Or, Item)[0].is(sym::Equal) ? Equations : Others)
        .push_back(Item);
  if (Items.size() == 1)
    return Items[0];
  if (Equations.empty() && llvm::count_if(Others, [](Term T) {
                             return isStatement(T) && !T.is(sym::NotEqual);
                           }) > 1)
    throw Unread{Whole.data(), "write 'and' or 'or' between the relations"};
  if (!Equations.empty()) {
    Terms Names = unknownsOf(Make.raw(sym::Tuple, Equations), Core.workspace());
    bool AreCases = Context.Statement &&
                    (Names.size() == 1 || llvm::all_of(Equations, [&](Term T) {
                       return T[0].isName() && T[0] == Equations[0][0] &&
                              Context.Sought.size() == 1;
                     }));
    Others.insert(Others.begin(),
                  Make.apply(AreCases ? sym::Or : sym::And, Equations));
  }
  if (!llvm::all_of(Others, isStatement))
    throw Unread{Whole.data(), "write one term, or relations between commas"};
  return Make.apply(sym::And, Others);
}

/// Of each chain it keeps the first side and the one with this number.
Term HandReader::stage(size_t Number) {
  std::string Saved = Whole;
  for (StringRef Item : items()) {
    Pieces Sides = splitAt(Item, {"="});
    size_t Kept = std::min(Number, Sides.size() - 1);
    auto Between = [](const char *First, const char *Last) {
      return StringRef(First, Last - First);
    };
    if (Sides.size() > 2 && !Sides[Kept].empty() && !Sides[1].empty()) {
      blank(Between(Sides[1].begin(), Sides[Kept].begin()));
      blank(Between(Sides[Kept].end(), Item.end()));
    }
  }
  if (Line.Continues)
    blank(StringRef(Whole).substr(Whole.find('='), 1));
  Terms Items;
  for (StringRef Item : splitItems(Whole, From))
    Items.push_back(KindReader(Core, From).value(Item));
  // In x_1 = 2 and x_2 = 3, the word joins two cases.
  if (Line.IsOneCase && Items.size() == 1 && Items[0].is(sym::And))
    Items = Terms(Items[0].args().begin(), Items[0].args().end());
  // A term may be followed by its conditions.
  if (Items.size() > 1 && !isStatement(Items[0]) &&
      llvm::all_of(llvm::drop_begin(Items), isStatement)) {
    Line.Stages.append(Items.begin() + 1, Items.end());
    Items.truncate(1);
  }
  Term Result = joined(Items);
  llvm::copy(Saved, Whole.begin());
  return Result;
}

/// A set, an interval, a point, a bare value, or words such as "no solution".
std::optional<Term> HandReader::asAnswer() {
  static const llvm::Regex Named(
      R"(^ *((L|S|𝕃|\\mathbb\{L\}) *=|)"
      R"((D|\\mathbb\{D\}) *= *([][{R]|ℝ|\\(mathbb|left[[\]|\{))|)"
      R"(\([a-z, |]*\) *= *\(.*[,;|]|[a-z] *(∈|\\in)))");
  if (!Context.Statement || Line.Continues ||
      (hasRelation(Whole) && (matchOf(Named, Whole).empty() || isOwn("L") ||
                              isOwn("S") || isOwn("D"))))
    return std::nullopt;
  bool IsAboutOne = Context.Sought.size() == 1;
  Term Like = IsAboutOne && Context.Own.size() > 1
                  ? Make.raw(sym::Equal, {Context.Sought[0], Zero})
                  : *Context.Statement;
  Term Read = KindReader(Core, From).statementLike(Like, trimmed(Whole));
  if (!IsAboutOne || isClaim(Read, Core.symbols()) ||
      mentionsAny(Read, Context.Sought))
    return Read;
  return solutionsIn(Read, Context.Sought[0], Core.workspace());
}

void HandReader::read() {
  MarkedText Parts = splitMarks(Whole);
  std::string Lead = Parts.Lead.lower();
  for (StringRef Word : {"case", "fall", "or ", "oder "})
    Line.IsOneCase |= StringRef(Lead).contains(Word);
  blank(Parts.Lead), blank(Parts.Note);
  Line.Continues = startsWith(StringRef(Whole).ltrim(), "=");
  // The comma of x_1,2 separates no items.
  dropHead(StringRef(Whole).ltrim());
  for (StringRef Item : items())
    dropHead(Item);
  allowDifferentials();
  if (takeRoundings())
    return;
  if (std::optional<Term> Answer = asAnswer()) {
    static const llvm::Regex AllSolutions(R"(^ *(L|S|𝕃|\\mathbb\{L\}) *=)");
    Line.IsSolutionSet = !Line.IsOneCase && AllSolutions.match(Whole);
    return Line.Stages.push_back(*Answer);
  }
  size_t Stages = 1;
  for (StringRef Item : items())
    Stages = std::max(Stages, splitAt(Item, {"="}).size() - 1);
  constexpr size_t MaxStages = 20;
  if (Stages > MaxStages)
    throw Unread{Whole.data(), "a line has at most 20 equals signs"};
  for (size_t Number = 1; Number <= Stages; ++Number) {
    Term Next = stage(Number);
    Line.Stages.push_back(Next);
  }
}

llvm::Expected<TypedLine> HandReader::run() {
  // A module that is not made for pupils may give any sign a meaning.
  if (!Core.module().Roles.Line)
    if (auto Plain = llvm::expectedToOptional(Core.read(Whole, From)))
      return TypedLine{
          {Context.Statement && Context.Sought.size() == 1 &&
                   Core.symbols().isCollection(*Plain, sym::Set)
               ? solutionsIn(*Plain, Context.Sought[0], Core.workspace())
               : *Plain}};
  try {
    read();
    return Line;
  } catch (const Unread &Fault) {
    return llvm::make_error<TextError>(
        std::min<size_t>(Fault.Where - Whole.data(), Whole.size()),
        Fault.Message);
  }
}

llvm::Expected<TypedLine> readLine(Engine &Core, StringRef Text,
                                   const LineContext &Context) {
  return HandReader(Core, Text, Context).run();
}

} // namespace rulec
