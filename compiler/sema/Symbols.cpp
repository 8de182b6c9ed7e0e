#include "compiler/sema/Symbols.h"

#include "compiler/sema/Attributes.h"
#include "compiler/sema/SortChecks.h"
#include "runtime/support/Names.h"
#include "runtime/term/Sorts.h"
#include "runtime/term/Templates.h"
#include "runtime/term/read/Messages.h"

#include "llvm/ADT/Sequence.h"
#include "llvm/ADT/StringExtras.h"

namespace rulec {

std::optional<Sort> sortNamed(StringRef Name, const SemaContext &Context) {
  ArrayRef<SortInfo> All = Context.M.Symbols.sorts();
  for (size_t I = All.size(); I-- > 0;)
    if (All[I].Name == Context.Names.unqualified(Name))
      return Sort(I);
  return std::nullopt;
}

static Sort findSort(const ast::Name &Name, const SemaContext &Context) {
  if (std::optional<Sort> Found = sortNamed(Name.Text, Context))
    return *Found;
  std::vector<StringRef> Known;
  for (const SortInfo &Next : Context.M.Symbols.sorts())
    Known.emplace_back(Next.Name);
  Context.error(Name.Where, "unknown sort '" + Name.Text + "'" +
                                didYouMean(Name.Text, Known));
  return Sort::Any;
}

Signature signatureOf(ArrayRef<ast::Name> Sorts, const SemaContext &Context) {
  Signature Own{.Result = findSort(Sorts.back(), Context)};
  for (const ast::Name &Next : Sorts.drop_back())
    Own.Arguments.push_back(findSort(Next, Context));
  return Own;
}

/// As a symbol does, a sort that is declared again stays the same one.
static void declareSorts(ArrayRef<ast::Header> Written,
                         const SemaContext &Context) {
  constexpr size_t MaxSorts = 1000;
  SymbolTable &Symbols = Context.M.Symbols;
  for (const ast::Header &Next : Written) {
    checkKeys(Next.Attributes, {"includes"}, Context);
    checkPlainName(Next.Title, Context);
    if (Symbols.sorts().size() > MaxSorts)
      return Context.error(Next.Title.Where, "a module has at most " +
                                                 llvm::Twine(MaxSorts) +
                                                 " sorts");
    const ast::Header *First =
        llvm::find_if(Written, [&](const ast::Header &Other) {
          return Other.Title.Text == Next.Title.Text;
        });
    if (First != &Next)
      reportDuplicate("sort", First->Title, Next.Title, Context);
    else if (sortNamed(Next.Title.Text, Context) < Sort::FirstOwn)
      Symbols.addSort({Next.Title.Text});
  }
  for (const ast::Header &Next : Written) {
    const ast::Attribute *Given = findAttribute(Next.Attributes, "includes");
    for (const ast::Name &Name :
         Given ? arrayRef(Given->Values) : ArrayRef<ast::Name>()) {
      Sort Outer = findSort(Next.Title, Context),
           Inner = findSort(Name, Context);
      if (Inner != Sort::Any && isSubsort(Outer, Inner, Symbols))
        Context.error(Name.Where,
                      "'" + Next.Title.Text + "' would include itself");
      std::vector<Sort> Parts = Symbols.sort(Inner).Includes;
      Parts.push_back(Inner);
      for (Sort Own :
           llvm::map_range(llvm::seq<size_t>(1, Symbols.sorts().size()),
                           [](size_t I) { return Sort(I); }))
        if (isSubsort(Outer, Own, Symbols))
          for (Sort Part : Parts)
            if (!isSubsort(Part, Own, Symbols))
              Symbols.ownSort(Own).Includes.push_back(Part);
    }
  }
}

static unsigned arityOf(const ast::Symbol &Written,
                        const SemaContext &Context) {
  unsigned Arity = std::max<size_t>(Written.Sorts.size(), 1) - 1;
  if ((Written.Arity.Text.empty() ||
       !StringRef(Written.Arity.Text).getAsInteger(10, Arity)) &&
      Arity <= Symbol::MaxArity)
    return Arity;
  Context.error((Written.Sorts.empty() ? Written.Arity : Written.Title).Where,
                "an arity is a whole number up to " +
                    llvm::Twine(Symbol::MaxArity));
  return 1;
}

static std::optional<Term> identityOf(const ast::Symbol &Written,
                                      const SemaContext &Context) {
  const ast::Attribute *Given = findAttribute(Written.Attributes, "identity");
  if (!Given)
    return std::nullopt;
  StringRef Name = Given->Values.empty() ? StringRef() : Given->Values[0].Text;
  if (Name == "0" || Name == "1")
    return Term::small(Name == "1");
  if (!Name.empty() && Name[0] != '.' && Name[0] != '"' &&
      !llvm::isDigit(Name[0]))
    return Context.M.Symbols.internConstant(Context.spelling(Name));
  Context.error(Given->Key.Where,
                "expected a constant, 0 or 1 after 'identity'");
  return std::nullopt;
}

/// Without numbers, all arguments are lazy.
static uint32_t lazyArgumentsOf(const ast::Symbol &Written, unsigned Arity,
                                const SemaContext &Context) {
  const ast::Attribute *Given = findAttribute(Written.Attributes, "lazy");
  if (!Given || Given->Values.empty())
    return Given ? UINT32_MAX : 0;
  uint32_t Mask = 0;
  unsigned Last = std::min(Arity, 31U);
  for (const auto &[Text, Where] : Given->Values) {
    if (unsigned Number = 0; !StringRef(Text).getAsInteger(10, Number) &&
                             Number >= 1 && Number <= Last)
      Mask |= 1U << (Number - 1);
    else
      Context.error(Where, "expected the number of an argument, from 1 to " +
                               llvm::Twine(Last));
  }
  return Mask;
}

/// Counted from 0. One that is out of range is reported with the other details.
static uint8_t smallNumber(const ast::Name &Written, unsigned First) {
  uint8_t Value = 0;
  return StringRef(Written.Text).getAsInteger(10, Value) ? UINT8_MAX
                                                         : Value - First;
}

static std::optional<std::string> textIn(ArrayRef<ast::Name> Values) {
  if (Values.empty() || Values[0].Text[0] != '"')
    return std::nullopt;
  return StringRef(Values[0].Text).drop_front().drop_back().str();
}

static SymbolDetails detailsOf(const ast::Symbol &Written,
                               const SemaContext &Context) {
  constexpr StringRef Places[] = {"infix", "infix_right", "prefix", "postfix"};
  SymbolDetails Own;
  if (!Written.Sorts.empty())
    Own.Sorts = signatureOf(Written.Sorts, Context);
  for (const auto &[Key, Values] : Written.Attributes) {
    const StringRef *Place = llvm::find(Places, Key.Text);
    std::optional<std::string> Text = textIn(Values);
    if (Place != std::end(Places) && Text && Values.size() == 2 &&
        !Own.Operator)
      Own.Operator = {OwnOperator::Fixity(Place - Places), *Text,
                      smallNumber(Values[1], 0)};
    else if (Place != std::end(Places))
      Context.error(Key.Where,
                    "a symbol has one spelling with a precedence, as in '" +
                        Key.Text + " \"@\" 70'");
    else if (Key.Text == "latex" && (Own.Latex = Text.value_or("")).empty())
      Context.error(
          Key.Where,
          "expected a form in quotes after 'latex', as in \"#1 \\circ #2\"");
    else if (Key.Text == "binds" && Values.size() == 3 &&
             Values[1].Text == "in")
      Own.Binds = {smallNumber(Values[0], 1), smallNumber(Values[2], 1)};
    else if (Key.Text == "binds")
      Context.error(
          Key.Where,
          "expected two arguments after 'binds', as in 'binds 1 in 2'");
  }
  return Own;
}

/// One word cannot be both an infix and a postfix operator.
static std::optional<Symbol> rivalOf(Symbol S, const OwnOperator &Own,
                                     const SymbolTable &Symbols) {
  for (Symbol Other : Symbols.operators())
    if (const OwnOperator &Op = *Symbols.details(Other)->Operator;
        Other != S && Op.Spelling == Own.Spelling &&
        (Op.Place == OwnOperator::Prefix) == (Own.Place == OwnOperator::Prefix))
      return Other;
  return std::nullopt;
}

/// A later declaration may add sorts and a notation, but not a binding, which
/// would change the terms that have been made.
static void addDetails(const ast::Symbol &Written, Symbol S, bool IsNew,
                       const SemaContext &Context) {
  SymbolTable &Symbols = Context.M.Symbols;
  SymbolDetails Own = detailsOf(Written, Context),
                Earlier =
                    Symbols.details(S) ? *Symbols.details(S) : SymbolDetails();
  if (!Own.Sorts && !Own.Binds && !Own.Operator && Own.Latex.empty())
    return;
  auto Agrees = [](auto &Later, const auto &Before) {
    Later = Later ? Later : Before;
    return !Before || Later == Before;
  };
  Position Where = Written.Title.Where;
  if (!Agrees(Own.Sorts, Earlier.Sorts) ||
      !Agrees(Own.Operator, Earlier.Operator) ||
      !Agrees(Own.Binds, Earlier.Binds) ||
      (!IsNew && Own.Binds != Earlier.Binds))
    return Context.error(Where, "'" + Written.Title.Text +
                                    "' is imported with other attributes");
  Own.Latex = Own.Latex.empty() ? Earlier.Latex : Own.Latex;
  if (llvm::Error Fault = completeDetails(Own, S))
    return Context.error(Where, toString(std::move(Fault)));
  if (auto Rival =
          Own.Operator ? rivalOf(S, *Own.Operator, Symbols) : std::nullopt)
    return Context.error(Where, "'" + Own.Operator->Spelling +
                                    "' is the spelling of '" +
                                    Symbols.name(*Rival) + "' already");
  if (Own.Sorts && S.isAssociative() &&
      llvm::any_of(Own.Sorts->Arguments,
                   [&](Sort Part) { return Part != Own.Sorts->Result; }))
    return Context.error(
        Where,
        "the operands of an associative symbol have the sort of its result");
  Symbols.setDetails(S, std::move(Own));
}

static void checkIdentity(const ast::Symbol &Written,
                          const SemaContext &Context) {
  const SymbolTable &Symbols = Context.M.Symbols;
  const ast::Attribute *Given = findAttribute(Written.Attributes, "identity");
  std::optional<Symbol> S = Context.function(Written.Title.Text, 2);
  if (!Given || !S || !S->hasIdentity() || Given->Values.empty())
    return;
  const auto &[Name, Where] = Given->Values[0];
  Term Identity = Symbols.identity(*S);
  if (Identity.isName() && !isKnownConstant(Identity, Symbols))
    Context.error(Where, unknownConstantMessage(Name, Symbols));
  else if (std::optional<std::string> Fault =
               sortFault(*S, Identity, 0, Symbols))
    Context.error(Where, *Fault);
}

static void declareSymbol(const ast::Symbol &Written,
                          const SemaContext &Context) {
  const auto &[Name, Where] = Written.Title;
  checkKeys(Written.Attributes,
            {"assoc", "comm", "identity", "lazy", "private", "standard", "role",
             "binds", "infix", "infix_right", "prefix", "postfix", "latex"},
            Context);
  checkPlainName(Written.Title, Context);
  unsigned Arity = arityOf(Written, Context);
  bool IsAssociative = has(Written.Attributes, "assoc"),
       IsCommutative = has(Written.Attributes, "comm");
  std::optional<Term> Identity = identityOf(Written, Context);
  uint32_t Lazy = lazyArgumentsOf(Written, Arity, Context);
  uint32_t Form = IsAssociative   ? (IsCommutative ? Symbol::AC : Symbol::List)
                  : IsCommutative ? Symbol::Commutative
                                  : Arity;
  if ((Form != Arity || Identity) && (Arity != 2 || Lazy)) {
    Context.error(
        Where, Lazy
                   ? "a symbol with 'assoc', 'comm' or 'identity' has no lazy "
                     "arguments"
                   : "a symbol with 'assoc', 'comm' or 'identity' has arity 2");
    Identity.reset();
  }

  Form =
      Symbol::withIdentity(Form, !Identity            ? Symbol::Identity::None
                                 : Identity->isName() ? Symbol::Identity::Name
                                 : Identity->sign()   ? Symbol::Identity::One
                                                      : Symbol::Identity::Zero);
  SymbolTable &Symbols = Context.M.Symbols;
  std::string Spelling = Context.spelling(Name);
  if (std::optional<Symbol> Other =
          symbolTaking(Symbols.lookup(Spelling), Arity);
      Other && (Arity == 2 || Other->hasFixedArity())) {
    if (Other->form() != Form || Symbols.lazyArguments(*Other) != Lazy ||
        (Identity && Symbols.identity(*Other) != Identity))
      Context.error(Where, "'" + Name + "' is imported with other attributes");
    Symbols.markDeclared(*Other);
    return addDetails(Written, *Other, false, Context);
  }
  Symbol New = Symbols.intern(Spelling, Form);
  Symbols.markDeclared(New);
  Symbols.setLazyArguments(New, Lazy);
  if (has(Written.Attributes, "standard") && Arity == 0 &&
      (Name == "e" || Name == "i"))
    Symbols.markStandard(New);
  else if (has(Written.Attributes, "standard"))
    Context.error(Where, "only the constants e and i can be 'standard'");
  if (Identity && Identity->isName())
    Symbols.setIdentity(New, *Identity);
  addDetails(Written, New, true, Context);
}

void declareSymbols(const ast::File &File, SemaContext &Context) {
  ArrayRef<ast::Symbol> Written = File.Symbols;
  Context.IsSorted =
      !File.Sorts.empty() || llvm::any_of(Written, [](const ast::Symbol &S) {
        return !S.Sorts.empty();
      });
  declareSorts(File.Sorts, Context);
  for (const ast::Symbol &Next : Written)
    if (isPrivate(Next))
      Context.Private.insert(Next.Title.Text);
  llvm::StringMap<const ast::Name *> Declared;
  StringRef Path = Context.File.name();
  bool IsLater = Context.File.IsStandard && startsWith(Path, "school/") &&
                 Path != "school/terms.rules";
  for (const ast::Symbol &Next : Written) {
    if (IsLater)
      Context.Shared.LaterSymbols.insert(Next.Title.Text);
    else
      Context.Shared.LaterSymbols.erase(Next.Title.Text);
    if (auto [First, IsNew] =
            Declared.try_emplace(Next.Title.Text, &Next.Title);
        IsNew)
      declareSymbol(Next, Context);
    else
      reportDuplicate("symbol", *First->second, Next.Title, Context);
  }
  for (const ast::Symbol &Next :
       Context.IsSorted ? Written : ArrayRef<ast::Symbol>())
    checkIdentity(Next, Context);
}

} // namespace rulec
