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

void checkPlainName(const ast::Name &Declared, const SemaContext &Context) {
  if (StringRef(Declared.Text).contains("::"))
    Context.error(Declared.Where, "a declared name has no '::'");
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
    size_t Most =
        llvm::StringSwitch<size_t>(Key.Text)
            .Cases("lazy", "includes", "binds", Values.size())
            .Cases("infix", "infix_right", "prefix", "postfix", Values.size())
            .Cases("computes", "identity", "role", "compares", 1)
            .Cases("latex", "tidy", 1)
            .Default(0);
    if (!llvm::is_contained(Known, Key.Text))
      Context.error(Key.Where, "unknown attribute '" + Key.Text + "'" +
                                   didYouMean(Key.Text, Known));
    else if (Values.size() > Most)
      Context.error(Values[Most].Where, "expected ',' or ']' after '" +
                                            (Most ? Values[0] : Key).Text +
                                            "'");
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
  To.IsChecked = Is("checked");
  To.KeepsDomain = Is("keeps_domain");
  To.IsAlgebraic |= Is("algebraic");
  checkKeys(Written.Attributes,
            {"canonical",
             "algebraic",
             "private",
             "minor",
             "computes",
             "descending",
             "ascending",
             "graded",
             "graded_reverse",
             "series",
             "textbook",
             "textbook_order",
             "brief_conditions",
             "no_headings",
             "decimals",
             "declines_contradictions",
             "remarks",
             "stepwise",
             "accepts_key",
             "checked",
             "keeps_domain",
             "axiom",
             "role",
             "compares",
             "open",
             "tidy"},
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
