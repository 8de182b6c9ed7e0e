#include "compiler/editor/Index.h"

#include "compiler/sema/Attributes.h"
#include "compiler/source/Files.h"
#include "compiler/syntax/Mentions.h"
#include "compiler/syntax/Tokens.h"
#include "runtime/support/Unicode.h"

#include "llvm/ADT/StringExtras.h"

#include <map>
#include <set>

namespace rulec {

using Form = ast::Operand::Form;

bool Declaration::isSame(const Declaration &Other) const {
  return std::tie(Kind, Name, Holder) ==
             std::tie(Other.Kind, Other.Name, Other.Holder) &&
         identityOf(Where.File) == identityOf(Other.Where.File);
}

std::string Declaration::summary() const {
  if (Sorts.empty())
    return File->Text->line(Where.Line).trim().str();
  std::string Arguments = llvm::join(arrayRef(Sorts).drop_back(), ", ");
  return (Kind == Sort::Function ? "function " : "symbol ") + Name +
         (Arguments.empty() ? "" : "(" + Arguments + ")") + ": " + Sorts.back();
}

void Index::declare(const ParsedFile &File) {
  using enum Declaration::Sort;
  auto Add = [&](Declaration::Sort Kind, const ast::Header &Next,
                 const std::string &Holder = "") -> Declaration & {
    return Declarations.emplace_back(
        Declaration{Kind,
                    Next.Title.Text,
                    Next.Doc,
                    Holder,
                    {},
                    File.Text->locate(Next.Title.Where),
                    &File,
                    isPrivate(Next) && &File != &Files.back()});
  };
  for (const ast::Symbol &Next : File.Tree.Symbols)
    for (Declaration &Own = Add(Symbol, Next);
         const ast::Name &Sort : Next.Sorts)
      Own.Sorts.push_back(Sort.Text);
  for (const ast::Header &Next : File.Tree.Sorts)
    Add(Symbol, Next);
  std::map<std::pair<bool, StringRef>, size_t> FirstCases;
  for (const ast::Case &Next : File.Tree.Cases) {
    bool IsPredicate = Next.Kind == ast::Case::Of::Predicate;
    auto [First, IsNew] = FirstCases.try_emplace({IsPredicate, Next.Title.Text},
                                                 Declarations.size());
    Declaration &Own = IsNew ? Add(Function, Next, IsPredicate ? "?" : "")
                             : Declarations[First->second];
    if (Next.ResultSort.Text.empty())
      continue;
    for (const ast::Expr &Sort : Next.Arguments)
      Own.Sorts.push_back(Sort.text().str());
    Own.Sorts.push_back(Next.ResultSort.Text);
  }
  for (const auto &Set : File.Tree.Rulesets)
    std::visit([&](const ast::Header &Next) { Add(Ruleset, Next); }, Set);
  auto AddMembers = [&](const ast::Ruleset &Set) {
    for (const auto &Member : Set.Members)
      if (const auto *Next = std::get_if<ast::Rule>(&Member))
        Add(Rule, *Next, Set.Title.Text);
  };
  llvm::for_each(File.Tree.Extensions, AddMembers);
  for (const ast::Rule &Next : File.Tree.Rules)
    Add(Rule, Next);
  for (const auto &Set : File.Tree.Rulesets) {
    if (const auto *Plain = std::get_if<ast::Ruleset>(&Set))
      AddMembers(*Plain);
    if (const auto *Reverse = std::get_if<ast::Reverse>(&Set))
      for (const ast::Rule &Next : Reverse->Rules)
        Add(Rule, Next, Reverse->Title.Text);
  }
}

/// Symbols and sorts are one name space for the whole module, so their names
/// tell what they are.
void Index::findSymbols() {
  llvm::StringMap<const Declaration *> Symbols;
  // Several files may declare the same symbol: the first one counts.
  for (const Declaration &Next : Declarations)
    if (Next.Kind == Declaration::Sort::Symbol && !Next.IsHidden &&
        (!Symbols.count(Next.Name) || !Next.File->IsLibrary))
      Symbols[Next.Name] = &Next;
  std::set<Position> Taken;
  for (const Occurrence &Next : Names)
    Taken.insert(Next.Where);
  auto Add = [&](const ast::Name &Written) {
    StringRef Whole = Written.Text, Last = Whole.substr(Whole.rfind(':') + 1);
    Position Where = Written.Where;
    Where.Column += countCharacters(Whole.drop_back(Last.size()));
    if (const Declaration *Meant = Symbols.lookup(Last);
        Meant && Taken.insert(Where).second)
      Names.push_back({Last.str(), Where, Meant});
  };
  ast::Mentions All(Files.back().Tree);
  for (const ast::Header *Next : All.Declared)
    Add(Next->Title);
  for (const ast::Name *Next : All.Used)
    Add(*Next);
}

Index::Index(std::vector<ParsedFile> Parsed, Diagnostics &Messages,
             function_ref<void(const Module &, ArrayRef<ParsedFile>)> Inspect)
    : Files(std::move(Parsed)) {
  std::vector<Reference> References;
  Module M = analyze(Files, Edition::Current, Messages, &References);
  if (Inspect)
    Inspect(M, Files);
  for (const ParsedFile &File : llvm::reverse(Files))
    declare(File);
  std::map<Location, const Declaration *> ByPlace;
  for (const Declaration &Next : Declarations)
    ByPlace[Next.Where] = &Next;
  // A name is looked up as each thing that it may be; the last one counts.
  std::set<Location> Seen;
  for (const auto &[Where, Declared] : llvm::reverse(References))
    if (const Declaration *Meant = ByPlace[Declared];
        Meant && Where.File == source().name() && Seen.insert(Where).second)
      Names.push_back({Meant->Name, {Where.Line, Where.Column}, Meant});
  findSymbols();
  std::ranges::sort(Names, {}, &Occurrence::Where);
}

static const Occurrence *covering(ArrayRef<Occurrence> All, Position Where) {
  const Occurrence *Found = llvm::find_if(All, [&](const Occurrence &Next) {
    return Next.Where.Line == Where.Line && Next.Where.Column <= Where.Column &&
           Where.Column <= Next.Where.Column + countCharacters(Next.Text);
  });
  return Found == All.end() ? nullptr : Found;
}

std::optional<Occurrence> Index::at(Position Where) const {
  std::vector<Occurrence> Variables = variablesAround(Where);
  for (ArrayRef<Occurrence> All : {arrayRef(Variables), arrayRef(Names)})
    if (const Occurrence *Found = covering(All, Where))
      return *Found;
  return std::nullopt;
}

std::vector<Occurrence> Index::usesOf(const Declaration &Meant) const {
  std::vector<Occurrence> Found;
  for (const Occurrence &Next : Names)
    if (Next.Meant->isSame(Meant))
      Found.push_back(Next);
  return Found;
}

static void addVariables(const SourceToken &Token,
                         std::vector<Occurrence> &To) {
  Position Where = Token.Where;
  bool IsInside = false;
  for (StringRef Rest = Token.Text; !Rest.empty();) {
    Character Next = firstCharacter(Rest);
    if (Next.Code == '?')
      To.push_back({"", Where});
    if ((IsInside = Next.Code == '?' || (IsInside && continuesName(Next.Code))))
      To.back().Text += Rest.take_front(Next.Bytes);
    Where = Next.Code == '\n' ? Position{Where.Line + 1, 1}
                              : Position{Where.Line, Where.Column + 1};
    Rest = Rest.drop_front(Next.Bytes);
  }
}

std::vector<Occurrence> Index::variablesAround(Position Where) const {
  std::vector<Occurrence> Found;
  bool IsInReverse = false;
  for (const SourceToken &Next : tokensOf(source())) {
    IsInReverse = Next.Text == "reverse" || (IsInReverse && Next.Text != "}");
    addVariables(Next, Found);
    if (IsInReverse || !StringRef(";{}").contains(Next.Text))
      continue;
    if (Next.Where >= Where)
      break;
    Found.clear();
  }
  std::erase_if(Found, [](const Occurrence &Next) { return Next.Text == "?"; });
  return Found;
}

std::string Index::sortOf(const Occurrence &Variable) const {
  std::set<Position> Uses;
  for (const Occurrence &Next : variablesAround(Variable.Where))
    if (Next.Text == Variable.Text)
      Uses.insert(Next.Where);
  std::string Sort;
  auto Search = [&](const ast::Name &Callee, ArrayRef<ast::Expr> Arguments) {
    for (const auto &Next : llvm::enumerate(Arguments)) {
      ArrayRef<ast::Operand> Row = Next.value().Operands;
      if (!Sort.empty() || Row.size() != 1 ||
          !Uses.contains(Row[0].Token.Where))
        continue;
      const Occurrence *Head = covering(Names, Callee.Where);
      if (Head && Head->Meant->Sorts.size() == Arguments.size() + 1)
        Sort = Head->Meant->Sorts[Next.index()];
    }
  };
  for (const ast::Case &Next : Files.back().Tree.Cases)
    Search(Next.Title, Next.Arguments);
  for (const ast::Expr *Written : ast::Mentions(Files.back().Tree).Exprs) {
    const ast::Operand *Before = nullptr;
    forEachOperand(*Written, [&](const ast::Operand &Next) {
      if (Next.Kind == Form::Group &&
          Next.After == ast::Operand::Joint::Adjacent)
        Search(Before->Token, Next.Parts);
      Before = &Next;
    });
  }
  return Sort;
}

bool Index::has(StringRef Word) const {
  return llvm::any_of(Declarations,
                      [&](const Declaration &Next) {
                        return Next.Name == Word && !Next.IsHidden;
                      }) ||
         llvm::any_of(tokensOf(source()), [&](const SourceToken &Next) {
           return Next.Text == Word;
         });
}

} // namespace rulec
