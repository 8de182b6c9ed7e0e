// All pairings of the bars inside one bracket are followed at once, from left
// to right. Nobody writes |x|-2|y| for |x*|-2|*y|, so the pairings count in
// which the fewest bars open between an operand and a minus.

#include "runtime/term/read/Bars.h"

#include "runtime/term/read/Messages.h"

namespace rulec {
namespace {

struct BarPlace {
  const char *Where;
  bool MayOpen, MayClose, FollowsOperand, FollowsBar, PrecedesMinus = false;
};

/// The best ways to read the bars so far that leave Depth of them open.
struct Pairing {
  uint32_t Depth = 0, Oddities = 0, Earlier = 0;
  bool Opened = false, IsOneOfSeveral = false;
};

} // namespace

static bool endsOperand(TokenKind Kind) {
  using enum TokenKind;
  return Kind == Number || Kind == Literal || Kind == Name || Kind == Close ||
         Kind == Superscript || Kind == Factorial || Kind == Differential;
}

static bool mayStartOperand(TokenKind Kind) {
  using enum TokenKind;
  return Kind == Number || Kind == Literal || Kind == Name || Kind == Open ||
         Kind == Bar || Kind == Function || Kind == Minus || Kind == Fraction ||
         Kind == Radical || Kind == Integral || Kind == Derivative;
}

/// Adds a way to those from First on, or merges it with its like.
static void offer(std::vector<Pairing> &All, size_t First, const Pairing &New) {
  auto Same = std::find_if(
      All.begin() + ptrdiff_t(First), All.end(), [&](const Pairing &Old) {
        return Old.Depth == New.Depth && Old.Opened == New.Opened;
      });
  if (Same == All.end())
    All.push_back(New);
  else if (New.Oddities < Same->Oddities)
    *Same = New;
  else
    Same->IsOneOfSeveral |= New.Oddities == Same->Oddities;
}

static void pairUp(ArrayRef<BarPlace> Bars, StringRef Whole,
                   llvm::DenseSet<const char *> &Opening) {
  // A way that has opened this many more than another is dropped, to keep the
  // time linear.
  constexpr uint32_t MaxLead = 16;
  std::vector<Pairing> All(1);
  size_t First = 0;
  for (const BarPlace &Bar : Bars) {
    size_t End = All.size();
    uint32_t Least = UINT32_MAX;
    for (size_t I = First; I < End; ++I)
      Least = std::min(Least, All[I].Depth);
    for (auto I = uint32_t(First); I < End; ++I) {
      Pairing Old = All[I];
      bool FollowsOperand = Bar.FollowsBar ? !Old.Opened : Bar.FollowsOperand;
      if ((Bar.MayOpen || (!FollowsOperand && Bar.MayClose)) &&
          Old.Depth <= Least + MaxLead)
        offer(All, End,
              {Old.Depth + 1,
               Old.Oddities + (FollowsOperand && Bar.PrecedesMinus), I, true,
               Old.IsOneOfSeveral});
      if (Bar.MayClose && FollowsOperand && Old.Depth)
        offer(All, End,
              {Old.Depth - 1, Old.Oddities, I, false, Old.IsOneOfSeveral});
    }
    First = End;
    checkMemory(2 * All.size() * sizeof(Pairing));
  }
  auto Best = std::ranges::find(All.begin() + ptrdiff_t(First), All.end(), 0U,
                                &Pairing::Depth);
  if (Best == All.end() || Best->IsOneOfSeveral)
    throw TextError(Bars[0].Where - Whole.begin(),
                    Best == All.end()
                        ? "these bars do not pair up"
                        : "these bars pair up in more than one way; write '*' "
                          "in a product, or 'abs(...)'");
  size_t At = Best - All.begin();
  for (const BarPlace &Bar : llvm::reverse(Bars)) {
    if (All[At].Opened)
      Opening.insert(Bar.Where);
    At = All[At].Earlier;
  }
}

llvm::DenseSet<const char *> openingBars(StringRef Whole,
                                         function_ref<Token()> Next) {
  using enum TokenKind;
  llvm::DenseSet<const char *> Opening;
  std::vector<BarPlace> Bars;
  // Where the bars of each open bracket begin.
  std::vector<size_t> Starts = {0};
  bool FollowsBar = false, FollowsOperand = false;
  for (Token Current; !Starts.empty();
       FollowsOperand = endsOperand(Current.Kind)) {
    Current = Next();
    if (Current.Kind == Fault || Current.Kind == Other)
      throw TextError(Current.Text.begin() - Whole.begin(),
                      Current.Kind == Fault ? Current.Meaning.str()
                                            : strangerMessage(Current.Text));
    if (FollowsBar && Bars.back().MayClose) {
      // A minus with spaces around it is no sign.
      bool IsSpaced =
          Current.Kind == Minus && Current.Text.begin()[-1] == ' ' &&
          Current.Text.end() < Whole.end() && *Current.Text.end() == ' ';
      Bars.back().MayOpen &= mayStartOperand(Current.Kind) && !IsSpaced;
      Bars.back().PrecedesMinus = Current.Kind == Minus;
    }
    bool IsBar = Current.Shape == Bracket::Bars;
    if (IsBar)
      Bars.push_back({Current.Text.begin(), Current.Kind != Close,
                      Current.Kind != Open, FollowsOperand, FollowsBar});
    else if (Current.Kind == Open)
      Starts.push_back(Bars.size());
    FollowsBar = IsBar;
    while (!Starts.empty() && !IsBar &&
           (Current.Kind == End || Current.Kind == Close)) {
      size_t Start = Starts.back();
      if (Start < Bars.size())
        pairUp(arrayRef(Bars).drop_front(Start), Whole, Opening);
      Bars.resize(Start);
      Starts.pop_back();
      if (Current.Kind == Close)
        break;
    }
  }
  return Opening;
}

} // namespace rulec
