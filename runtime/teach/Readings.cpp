// As what kind a key and an answer are read, and what is done if there are two
// readings.

#include "runtime/algebra/Constants.h"
#include "runtime/algebra/NormalForm.h"
#include "runtime/prove/Identities.h"
#include "runtime/teach/AnswerGrader.h"
#include "runtime/term/Equality.h"
#include "runtime/verify/Meanings.h"

#include "llvm/ADT/StringExtras.h"

namespace rulec {

Grade AnswerGrader::compareAs(AnswerKind Kind) try {
  std::tie(Key, Answer) =
      KindReader(Core, Request.From).read(Kind, Request.Key, Request.Answer);
  return compare();
} catch (const Unread &Fault) {
  return unreadable(Fault);
}

/// The answer is converted to the key's unit, in which a tolerance is meant.
Grade AnswerGrader::compareQuantities(const Quantity &Wanted) try {
  KindReader Reader(Core, Request.From);
  Builder Make = Core.builder();
  std::optional<Quantity> Given =
      asQuantity(withoutSignOfAbout(Request.Answer), Core, Request.From, true);
  Key = Reader.value(Wanted.Number);
  Answer = Reader.value(Given ? Given->Number : StringRef(Request.Answer));
  if (!Given && !Wanted.IsCounted && Wanted.Kind != One &&
      !hasUnknown(withMeanings(M, Answer, Core.workspace()), Core.symbols()) &&
      !isIdenticallyZero(Make.difference(Wanted.Kind, One), Core.workspace()))
    return graded(Grade::Wrong, Code::MissingUnit, "the answer has no unit");
  // A bare number is in the key's unit if that counts things, and else an
  // angle.
  Quantity Own = Given.value_or(Quantity{.Kind = Wanted.Kind});
  if (!isIdenticallyZero(Make.difference(Wanted.Kind, Own.Kind),
                         Core.workspace()))
    return Own.IsCounted && !Wanted.IsCounted
               ? graded(Grade::Unreadable, Code::Unreadable,
                        "the answer's unit is not known")
               : graded(Grade::Wrong, Code::OtherUnit,
                        "the answer's unit measures something else");
  if (!equal(Own.Size, Wanted.Size) || !equal(Own.Origin, Wanted.Origin))
    Answer = normalFraction(
        Make.quotient(
            Make.difference(
                Make.sum({Make.product({Answer, Own.Size}), Own.Origin}),
                Wanted.Origin),
            Wanted.Size),
        Core.workspace());
  return compare();
} catch (const Unread &Fault) {
  return unreadable(Fault);
}

/// The letters of the key may be a unit, or factors. Where the two readings
/// give different marks, the surer spelling decides.
Grade AnswerGrader::compareUnsure(const Quantity &Wanted) {
  std::optional<Quantity> Given =
      asQuantity(withoutSignOfAbout(Request.Answer), Core, Request.From, false);
  Quantity::Sureness Sure = std::max(Wanted.Sure, Given.value_or(Wanted).Sure);
  Grade Product = compareAs(AnswerKind::Expression);
  bool IsProduct = Product.Verdict == Grade::Right;
  if (Sure == Quantity::Letters && (IsProduct || !Given))
    return Product;
  Grade Measured = compareQuantities(Wanted);
  if (Measured.Verdict == Product.Verdict)
    return Sure >= Quantity::SpacedName ? Measured : Product;
  if (IsProduct && Wanted.Sure == Quantity::Letters && Sure == Quantity::Name)
    return Product;
  if ((Sure >= Quantity::SpacedName && (Given || !IsProduct)) ||
      (!IsProduct &&
       (Sure == Quantity::Name || Product.Verdict == Grade::Unreadable)))
    return Measured;
  return graded(
      Grade::Undecided, Code::NeedsType,
      "the letters could be a unit or a product: the request needs a 'type'");
}

Grade AnswerGrader::compareWords(bool IsSure) {
  Phrase Own = phraseOf(Request.Key);
  if (asWords(Request.Key) == asWords(Request.Answer) ||
      (Own != Phrase::None && Own == phraseOf(Request.Answer)))
    return {Grade::Right, "the answer agrees with the key"};
  Grade Product = IsSure ? Grade() : compareAs(AnswerKind::Expression);
  if (Product.Verdict != Grade::Right && Product.Verdict != Grade::WrongForm)
    return graded(Grade::Wrong, Code::OtherText, "the answer is another text");
  // Whoever writes a*b*c means a product.
  return llvm::all_of(trimmed(Request.Answer), llvm::isAlpha)
             ? graded(Grade::Undecided, Code::NeedsType,
                      "the letters could be a word or a product: the request "
                      "needs a 'type'")
             : Product;
}

/// Such as 2:30, and 2:30 pm.
static bool looksLikeTime(StringRef Text) {
  std::string Words = asWords(Text);
  auto [Hours, Rest] = StringRef(Words).split(':');
  unsigned Hour = 0, Minute = 0;
  return !Hours.getAsInteger(10, Hour) && Hour <= 24 && Rest.size() > 1 &&
         !Rest.take_front(2).getAsInteger(10, Minute) && Minute <= 60 &&
         llvm::is_contained(
             std::array<StringRef, 5>{"", "am", "pm", "a.m", "p.m"},
             Rest.drop_front(2).ltrim());
}

/// The letters of a long word may spell a function, as those of "increasing"
/// do.
static bool isSameWord(StringRef Key, StringRef Answer) {
  return Key.size() > 5 && llvm::all_of(Key, llvm::isAlpha) &&
         Key.equals_insensitive(Answer) &&
         Key.drop_front() == Answer.drop_front();
}

Grade AnswerGrader::mark() try {
  using enum AnswerKind;
  KindReader Reader(Core, Request.From);
  std::optional<AnswerKind> Type = Request.Type;
  if (Type ? Type == Text : Reader.isWords(Request.Key))
    return compareWords(Type || StringRef(Request.Key).contains("\\text"));
  if (!Type && isSameWord(trimmed(Request.Key), trimmed(Request.Answer)))
    return compareWords(true);
  if (!Type && looksLikeTime(Request.Key) && looksLikeTime(Request.Answer)) {
    bool HasWords =
        llvm::any_of(asWords(Request.Key + Request.Answer), llvm::isAlpha);
    return asWords(Request.Key) == asWords(Request.Answer) ||
                   !(HasWords || compareAs(Ratio).Verdict == Grade::Right)
               ? compareWords(true)
               : graded(Grade::Undecided, Code::NeedsType,
                        "this could be a time or a ratio: the request needs a "
                        "'type'");
  }
  bool MayBeQuantity = Type ? Type == Quantity
                            : !Form && Request.From.Form != InputNotation::Text;
  if (auto Wanted = MayBeQuantity
                        ? asQuantity(withoutSignOfAbout(Request.Key), Core,
                                     Request.From, Type.has_value())
                        : std::nullopt)
    return Type || Wanted->Sure == rulec::Quantity::Certain
               ? compareQuantities(*Wanted)
               : compareUnsure(*Wanted);
  return compareAs(Type ? *Type : Reader.kindOf(Request.Key));
} catch (const Unread &Fault) {
  return unreadable(Fault);
}

} // namespace rulec
