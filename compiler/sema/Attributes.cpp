#include "compiler/sema/Attributes.h"

#include "runtime/term/read/Messages.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"

namespace rulec {

void reportDuplicate(StringRef Noun, const ast::Name &First,
                     const ast::Name &Second, const SemaContext &Context) {
  Context.error(Second.Where, "duplicate " + Noun + " '" + Second.Text + "'");
  Context.Messages.report(Severity::Note, Context.File, First.Where,
                          "it is first declared here");
}

const ast::Attribute *findAttribute(ArrayRef<ast::Attribute> Attributes,
                                    StringRef Key) {
  const auto *Found = llvm::find_if(
      Attributes, [&](const ast::Attribute &A) { return A.Key.Text == Key; });
  return Found == Attributes.end() ? nullptr : Found;
}

bool has(ArrayRef<ast::Attribute> Attributes, StringRef Key) {
  return findAttribute(Attributes, Key);
}

void checkKeys(ArrayRef<ast::Attribute> Attributes, ArrayRef<StringRef> Known,
               const SemaContext &Context) {
  for (const auto &[Key, Values] : Attributes) {
    size_t Most = Key.Text == "lazy"
                      ? Values.size()
                      : Key.Text == "computes" || Key.Text == "identity" ||
                            Key.Text == "role" || Key.Text == "compares";
    if (!llvm::is_contained(Known, Key.Text))
      Context.error(Key.Where, "unknown attribute '" + Key.Text + "'" +
                                   didYouMean(Key.Text, Known));
    else if (Values.size() > Most)
      Context.error(Values[Most].Where, "expected ',' or ']' after '" +
                                            (Most ? Values[0] : Key).Text +
                                            "'");
  }
}

static unsigned arityOf(const ast::Symbol &Written,
                        const SemaContext &Context) {
  unsigned Arity = 0;
  if (Written.Arity.Text.empty() ||
      (!StringRef(Written.Arity.Text).getAsInteger(10, Arity) &&
       Arity <= Symbol::MaxArity))
    return Arity;
  Context.error(Written.Arity.Where, "an arity is a whole number up to " +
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
  if (!Name.empty() && Name[0] != '.' && !llvm::isDigit(Name[0]))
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

static void declareSymbol(const ast::Symbol &Written,
                          const SemaContext &Context) {
  const auto &[Name, Where] = Written.Title;
  checkKeys(
      Written.Attributes,
      {"assoc", "comm", "identity", "lazy", "private", "standard", "role"},
      Context);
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
    return;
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
}

void declareSymbols(ArrayRef<ast::Symbol> Written, SemaContext &Context) {
  for (const ast::Symbol &Next : Written)
    if (isPrivate(Next))
      Context.Private.insert(Next.Title.Text);
  llvm::StringMap<const ast::Name *> Declared;
  for (const ast::Symbol &Next : Written) {
    if (auto [First, IsNew] =
            Declared.try_emplace(Next.Title.Text, &Next.Title);
        IsNew)
      declareSymbol(Next, Context);
    else
      reportDuplicate("symbol", *First->second, Next.Title, Context);
  }
}

void applyHeader(const ast::Header &Written, Ruleset &To,
                 const SemaContext &Context) {
  To.Name = Written.Title.Text;
  To.Doc = Written.Doc;
  To.Where = Context.File.locate(Written.Title.Where);
  To.ClaimsCanonical = has(Written.Attributes, "canonical");
  auto Is = [&](StringRef Key) { return has(Written.Attributes, Key); };
  To.Style = Is("textbook")
                 ? WritingStyle::ofTextbook()
                 : WritingStyle{Is("brief_conditions"), Is("no_headings"),
                                Is("decimals"), Is("declines_contradictions"),
                                Is("remarks")};
  To.AcceptsKey = Is("accepts_key");
  To.IsAlgebraic |= Is("algebraic");
  checkKeys(Written.Attributes, {"canonical",        "algebraic",
                                 "private",          "minor",
                                 "computes",         "descending",
                                 "ascending",        "graded",
                                 "graded_reverse",   "series",
                                 "textbook",         "textbook_order",
                                 "brief_conditions", "no_headings",
                                 "decimals",         "declines_contradictions",
                                 "remarks",          "stepwise",
                                 "accepts_key",      "role",
                                 "compares"},
            Context);
  if (Is("stepwise") && To.Kind != RulesetKind::Stepwise)
    Context.error(Written.Title.Where,
                  "only a ruleset of rules can be 'stepwise'");
  for (const auto &[Key, Values] : Written.Attributes) {
    auto Order =
        llvm::StringSwitch<std::optional<MonomialOrder>>(Key.Text)
            .Case("descending", MonomialOrder::Descending)
            .Case("ascending", MonomialOrder::Ascending)
            .Case("graded", MonomialOrder::Graded)
            .Case("graded_reverse", MonomialOrder::GradedReverse)
            .Case("series", MonomialOrder::Series)
            .Cases("textbook", "textbook_order", MonomialOrder::Textbook)
            .Default(std::nullopt);
    if (Order && std::exchange(To.Order, Order))
      Context.error(Key.Where, "a ruleset has only one order");
    if (Key.Text != "computes")
      continue;
    To.Computes = llvm::StringSwitch<std::optional<DirectForm>>(
                      Values.empty() ? "" : Values[0].Text)
                      .Case("fraction", DirectForm::Fraction)
                      .Case("factored", DirectForm::Factored)
                      .Case("polynomial", DirectForm::Polynomial)
                      .Default(std::nullopt);
    if (!To.Computes)
      Context.error(Key.Where, "expected 'fraction', 'factored' or "
                               "'polynomial' after 'computes'");
  }
}

} // namespace rulec
