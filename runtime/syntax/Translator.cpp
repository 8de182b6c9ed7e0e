#include "runtime/syntax/Translator.h"

#include "runtime/syntax/Messages.h"
#include "runtime/term/Signs.h"

#include "llvm/ADT/StringSwitch.h"

namespace rulec {

Translator::Translator(StringRef Text, SymbolTable &Symbols,
                       const ReadOptions &Options)
    : Whole(Text), Rest(Text), Taken(Text.take_front(0)), Symbols(Symbols),
      Options(Options) {
  if (Options.From)
    Unknowns = Options.From->Unknowns;
  for (StringRef Name : {"e", "i"}) {
    if (llvm::is_contained(Unknowns, Name))
      Symbols.hideStandard(Name);
    else if (Symbols.lookup(Name).empty())
      Symbols.markStandard(Symbols.internConstant(Name).symbol());
  }
}

void Translator::swapOutput(size_t Start, size_t Middle) {
  std::rotate(Out.data() + Start, Out.data() + Middle, Out.data() + Out.size());
  std::rotate(Origins.data() + Start, Origins.data() + Middle,
              Origins.data() + Origins.size());
}

void Translator::fail(const llvm::Twine &Message) {
  if (!Fault)
    Fault.emplace(Rest.data() - Whole.data(), Message.str());
  Rest = Rest.drop_front(Rest.size());
}

void Translator::refuseCall(StringRef Name, const char *Where) {
  if (!Fault)
    Rest = Whole.drop_front(Where - Whole.data());
  fail(undeclaredFunctionMessage(Name, "(...)", 1, Symbols, Options.HasModule));
}

StringRef Translator::usualName(StringRef Name) const {
  return isFunction(Name) ? Name
                          : llvm::StringSwitch<StringRef>(Name)
                                .Case("cosec", "csc")
                                .Case("tg", "tan")
                                .Cases("ctg", "cotg", "cotan", "cot")
                                .Case("arctg", "arctan")
                                .Default(Name);
}

void Translator::nameCollection(size_t Start, bool IsSet, bool HasComma,
                                StringRef NextToken) {
  StringRef Before = StringRef(Out).take_front(Start);
  bool IsWhole = (Before.empty() || Before.back() == ',' ||
                  (Before.back() == '(' && IsInCollection)) &&
                 (NextToken.empty() || NextToken == "," ||
                  StringRef("]}").contains(NextToken.back()));
  if (StringRef(Out).drop_front(Start) == "()") {
    Out.resize(Start), Origins.resize(Start);
    return put(SymbolTable::nameOfEmpty(IsSet ? sym::Set : sym::List));
  }
  if (!HasComma && !IsWhole)
    return;
  size_t End = Out.size();
  put(IsSet ? "set" : "list");
  swapOutput(Start, End);
}

/// A relation with ± is one of two, and any other term is a set of two.
static std::optional<Term>
withBothSigns(Term Root, Term Mark, const SymbolTable &Symbols, Builder Make) {
  bool IsUnclear = false;
  auto Cases = [&](Term Whole, Symbol Join) {
    size_t Count = 0;
    forEachSubterm(Whole, [&](Term T) { Count += T == Mark; });
    IsUnclear |= Count > 1;
    auto With = [&](bool IsMinus) {
      return foldTerm<Term>(Whole, [&](Term T, ArrayRef<Term> Arguments) {
        if (!llvm::is_contained(Arguments, Mark))
          return Make.rebuild(T, Arguments);
        Terms Factors(IsMinus, MinusSign);
        llvm::copy_if(Arguments, std::back_inserter(Factors),
                      [&](Term Factor) { return Factor != Mark; });
        return Make.product(Factors);
      });
    };
    return Count ? Make.apply(Join, {With(false), With(true)}) : Whole;
  };
  Term Split = foldTerm<Term>(Root, [&](Term T, ArrayRef<Term> Arguments) {
    T = Make.rebuild(T, Arguments);
    if (!sym::isRelation(T.symbol()))
      return T;
    return Cases(T,
                 connectiveNamed(T.is(sym::NotEqual) ? "and" : "or", Symbols));
  });
  Terms Members;
  for (Term Member : operandsOf(sym::Set, Split)) {
    Term Both = Cases(Member, sym::Set);
    Members.append(Both == Member ? Terms{Member} : Terms{Both[0], Both[1]});
  }
  if (Split.is(sym::Set) || Members.size() > 1)
    Split = Make.raw(sym::Set, Members);
  return IsUnclear ? std::nullopt : std::optional(Split);
}

llvm::Expected<Term> Translator::finish(Builder Make) {
  for (const auto &[Name, Where] : Doubtful)
    if (!Alone.contains(Name))
      refuseCall(Name, Where);
  if (Fault)
    return llvm::make_error<TextError>(Fault->Offset, Fault->Message);
  auto FaultAt = [&](size_t Offset, std::string Message) {
    return llvm::make_error<TextError>(Offset < Origins.size() ? Origins[Offset]
                                                               : Whole.size(),
                                       std::move(Message));
  };
  llvm::Expected<Term> Read =
      readTerm(Out, Symbols, Make, {Options.MaxNesting, {}, Options.HasModule});
  if (!Read) {
    TextError Plain = TextError::take(Read.takeError());
    return FaultAt(Plain.Offset, Plain.Message);
  }
  size_t Last = Out.rfind(PlusMinus);
  if (Last == std::string::npos)
    return Read;
  if (auto Both = withBothSigns(*Read, Symbols.internConstant(PlusMinus),
                                Symbols, Make))
    return *Both;
  return FaultAt(Last, "it is unclear whether these signs go together; write "
                       "out the cases with 'or'");
}

} // namespace rulec
