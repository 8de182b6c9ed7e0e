#include "compiler/sema/Roles.h"

#include "runtime/term/Templates.h"
#include "runtime/term/read/Messages.h"

namespace rulec {
namespace {

template <typename Player> struct Role {
  StringRef Name, ReleasedName;
  std::optional<Player> ModuleRoles::*Slot;
};

} // namespace

constexpr Role<RulesetId> RulesetRoles[] = {
    {"solver", "solve", &ModuleRoles::Solver},
    {"definitions", "elementary", &ModuleRoles::Definitions},
    {"units", "", &ModuleRoles::Units},
    {"posing", "", &ModuleRoles::Posing},
    {"form", "", &ModuleRoles::Form},
    {"cases", "", &ModuleRoles::Cases},
    {"widening", "", &ModuleRoles::Widening},
    {"boundary", "", &ModuleRoles::Boundary},
    {"naming", "", &ModuleRoles::Naming},
    {"spelling", "usual_spelling", &ModuleRoles::Spelling},
    {"continuation", "line_with_task", &ModuleRoles::Continuation}};
constexpr Role<Symbol> SymbolRoles[] = {
    {"answer", "in_terms_of", &ModuleRoles::Answer},
    {"line", "line_of", &ModuleRoles::Line},
    {"problem", "", &ModuleRoles::Problem},
    {"list_product", "", &ModuleRoles::ListProduct},
    {"derivative", "", &ModuleRoles::Derivative},
    {"integral", "", &ModuleRoles::Integral}};

template <typename Player>
static void take(const ast::Attribute &Given, Player Own,
                 ArrayRef<Role<Player>> Known, ModuleRoles &Roles,
                 const SemaContext &Context) {
  std::string Names;
  for (const Role<Player> &Next : Known) {
    if (!Given.Values.empty() && Given.Values[0].Text == Next.Name)
      return void(Roles.*Next.Slot = Own);
    Names += (Names.empty()            ? "'"
              : &Next == &Known.back() ? " or '"
                                       : ", '") +
             Next.Name.str() + "'";
  }
  Context.error(Given.Key.Where, "expected " + Names + " after 'role'");
}

void takeRole(const ast::Header &Written, RulesetId Id, ModuleRoles &Roles,
              const SemaContext &Context) {
  if (const ast::Attribute *Given = findAttribute(Written.Attributes, "role"))
    take<RulesetId>(*Given, Id, RulesetRoles, Roles, Context);
}

void takeRole(const ast::Symbol &Written, ModuleRoles &Roles,
              const SemaContext &Context) {
  const ast::Attribute *Given = findAttribute(Written.Attributes, "role");
  if (!Given)
    return;
  if (!Given->Values.empty() && Given->Values[0].Text == "observer") {
    for (Symbol S : Context.lookup(Written.Title.Text))
      if (S.isFree() && !S.isConstant() && !Written.Sorts.empty())
        return void(Roles.Observer = S);
    return Context.error(Given->Key.Where,
                         "an observer declares the sorts of its arguments, and "
                         "has no 'assoc', 'comm' or 'identity'");
  }
  std::optional<Symbol> Own =
      symbolTaking(Context.lookup(Written.Title.Text), 2);
  if (Own && Own->form() == 2)
    take<Symbol>(*Given, *Own, SymbolRoles, Roles, Context);
  else
    Context.error(Given->Key.Where, "a symbol with a role has two arguments, "
                                    "and no 'assoc', 'comm' or 'identity'");
}

/// Release 0.2.0 typeset these symbols by their names.
static void assignReleasedForms(SymbolTable &Symbols) {
  constexpr std::pair<StringRef, StringRef> Forms[] = {
      {"diff", R"({\frac{d}{d#2}\left(#1\right)})"},
      {"int", R"(\int #(1)\,d#2)"},
      {"solve", R"(#1 \qquad [#2])"},
      {"where", R"(\left[#1\right],\quad #2)"}};
  for (auto [Name, Latex] : Forms) {
    std::optional<Symbol> S = symbolTaking(Symbols.lookup(Name), 2);
    SymbolDetails Own{.Latex = Latex.str()};
    if (S && S->hasFixedArity() && !Symbols.details(*S) &&
        !llvm::errorToBool(completeDetails(Own, *S)))
      Symbols.setDetails(*S, std::move(Own));
  }
}

void assignRoles(Module &M, const ModuleRoles &Declared) {
  auto Assign = [&](auto Slot, auto Named) {
    if (auto Player = Declared.*Slot ? Declared.*Slot : Named)
      M.Roles.*Slot = Player;
  };
  assignReleasedForms(M.Symbols);
  Assign(&ModuleRoles::Observer, M.Roles.Observer);
  for (const auto &[Name, Released, Slot] : RulesetRoles)
    Assign(Slot, M.lookupRuleset(Released));
  for (const auto &[Name, Released, Slot] : SymbolRoles) {
    std::optional<Symbol> Named = symbolTaking(M.Symbols.lookup(Released), 2);
    Assign(Slot, Named && Named->form() == 2 ? Named : std::nullopt);
  }
  for (const auto &[Name, Id] : M.Names)
    if (StringRef Rest = Name; Rest.consume_front("value_of_"))
      if (auto Form = M.lookupRuleset(Rest);
          Form && (!M[*Form].Compares || !M[Id].IsImported))
        M[*Form].Compares = Id;
}

} // namespace rulec
