#include "compiler/sema/Attributes.h"

#include "llvm/ADT/StringSwitch.h"

namespace rulec {

void reportDuplicate(StringRef Noun, const ast::Name &First,
                     const ast::Name &Second, const SemaContext &Context) {
  Context.error(Second.Where, "duplicate " + Noun + " '" + Second.Text + "'");
  Context.Messages.report(Severity::Note, Context.File, First.Where,
                          "it is first declared here");
}

static bool has(const ast::Header &Written, StringRef Key) {
  return llvm::any_of(Written.Attributes, [&](const ast::Attribute &A) {
    return A.Key.Text == Key;
  });
}

bool isPrivate(const ast::Header &Written) { return has(Written, "private"); }

static void checkKeys(const ast::Header &Written, ArrayRef<StringRef> Known,
                      const SemaContext &Context) {
  for (const auto &[Key, Value] : Written.Attributes) {
    if (!llvm::is_contained(Known, Key.Text))
      Context.error(Key.Where, "unknown attribute '" + Key.Text + "'" +
                                   didYouMean(Key.Text, Known));
    else if (!Value.Text.empty() && Key.Text != "computes")
      Context.error(Value.Where,
                    "expected ',' or ']' after '" + Key.Text + "'");
  }
}

static unsigned shapeOf(const ast::Symbol &Written,
                        const SemaContext &Context) {
  unsigned Arity = 0;
  if (!Written.Arity.Text.empty() &&
      (StringRef(Written.Arity.Text).getAsInteger(10, Arity) ||
       Arity > Symbol::MaxArity)) {
    Context.error(Written.Arity.Where, "an arity is a whole number up to " +
                                           llvm::Twine(Symbol::MaxArity));
    return 1;
  }
  checkKeys(Written, {"assoc", "comm"}, Context);
  bool IsAssociative = has(Written, "assoc"),
       IsCommutative = has(Written, "comm");
  if (!IsAssociative && !IsCommutative)
    return Arity;
  if (IsAssociative != IsCommutative && Written.Attributes.size() == 1)
    Context.error(Written.Attributes[0].Key.Where,
                  "'assoc' and 'comm' are only supported together");
  if (Arity != 2)
    Context.error(Written.Title.Where,
                  "an associative and commutative symbol has arity 2");
  return Symbol::AC;
}

void declareSymbols(ArrayRef<ast::Symbol> Written, const SemaContext &Context) {
  llvm::StringMap<const ast::Name *> Declared;
  for (const ast::Symbol &Next : Written) {
    auto [First, IsNew] = Declared.try_emplace(Next.Title.Text, &Next.Title);
    if (!IsNew)
      reportDuplicate("symbol", *First->second, Next.Title, Context);
    unsigned Shape = shapeOf(Next, Context);
    for (Symbol Other : Context.M.Symbols.lookup(Next.Title.Text))
      if (IsNew && (Other.isAC() ? Shape == 2
                                 : Other.shape() == 2 && Shape == Symbol::AC))
        Context.error(Next.Title.Where,
                      "'" + Next.Title.Text +
                          "' is imported with other attributes");
    Context.M.Symbols.intern(Next.Title.Text, Shape);
  }
}

void applyHeader(const ast::Header &Written, Ruleset &To,
                 const SemaContext &Context) {
  To.Name = Written.Title.Text;
  To.Doc = Written.Doc;
  To.Where = Context.File.locate(Written.Title.Where);
  To.ClaimsCanonical = has(Written, "canonical");
  To.IsAlgebraic |= has(Written, "algebraic");
  checkKeys(Written,
            {"canonical", "algebraic", "private", "computes", "descending",
             "ascending", "graded", "graded_reverse", "series"},
            Context);
  for (const auto &[Key, Value] : Written.Attributes) {
    auto Order = llvm::StringSwitch<std::optional<MonomialOrder>>(Key.Text)
                     .Case("descending", MonomialOrder::Descending)
                     .Case("ascending", MonomialOrder::Ascending)
                     .Case("graded", MonomialOrder::Graded)
                     .Case("graded_reverse", MonomialOrder::GradedReverse)
                     .Case("series", MonomialOrder::Series)
                     .Default(std::nullopt);
    if (Order && std::exchange(To.Order, Order))
      Context.error(Key.Where, "a ruleset has only one order");
    if (Key.Text != "computes")
      continue;
    To.Computes = llvm::StringSwitch<std::optional<DirectForm>>(Value.Text)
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
