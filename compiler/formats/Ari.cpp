#include "compiler/formats/Formats.h"

#include "compiler/formats/PlainSystem.h"
#include "runtime/support/Unicode.h"
#include "runtime/term/read/Messages.h"

#include "llvm/ADT/StringExtras.h"

namespace rulec {
namespace {

/// An atom, or a list whose text is its opening bracket.
struct Expression {
  StringRef Text;
  std::vector<Expression> Items;
  bool IsList = false;

  StringRef head() const {
    return IsList && !Items.empty() && !Items[0].IsList ? Items[0].Text : "";
  }
};

class AriReader {
public:
  AriReader(const Source &File, Diagnostics &Messages)
      : File(File), Messages(Messages), System(Messages) {}
  Module run();

private:
  std::optional<Expression> parse();
  void declare(const Expression &Form);
  void rule(const Expression &Form);
  std::optional<Term> term(const Expression &Form, Rule &Of, bool Binds);
  std::nullopt_t fail(StringRef At, const llvm::Twine &Message) {
    Messages.error(File, File.positionOf(At.begin()), Message);
    return std::nullopt;
  }

  const Source &File;
  Diagnostics &Messages;
  PlainSystem System;
  llvm::StringMap<Symbol> Functions;
  llvm::StringMap<Term> Constants;
};

} // namespace

/// The whole file as one list.
std::optional<Expression> AriReader::parse() {
  std::vector<Expression> Open(1);
  for (StringRef Rest = File.text(); !(Rest = skipSpaces(Rest)).empty();) {
    StringRef First = Rest.take_front();
    size_t Length = First == ";" ? Rest.find('\n')
                    : First == "|"
                        ? Rest.find('|', 1) + 1
                        : std::max<size_t>(Rest.find_first_of("(); \t\n"), 1);
    if (Length == 0)
      return fail(First, "this '|' is never closed");
    if (First == "(" && Open.size() > MaxRuleDepth)
      return fail(First, "nesting limit of " + llvm::Twine(MaxRuleDepth) +
                             " brackets reached");
    if (First == ")" && Open.size() == 1)
      return fail(First, "this ')' closes nothing");
    if (First == "(") {
      Open.push_back({First, {}, true});
    } else if (First == ")") {
      Open.end()[-2].Items.push_back(std::move(Open.back()));
      Open.pop_back();
    } else if (First != ";") {
      Open.back().Items.push_back({Rest.take_front(Length).trim('|')});
    }
    Rest = Rest.drop_front(Length);
  }
  if (Open.size() > 1)
    return fail(Open.back().Text, "this '(' is never closed");
  return std::move(Open[0]);
}

void AriReader::declare(const Expression &Form) {
  unsigned Arity = 0;
  if (Form.Items.size() != 3 || Form.Items[1].IsList ||
      Form.Items[2].Text.getAsInteger(10, Arity) || Arity > Symbol::MaxArity)
    return void(fail(Form.Text, "expected '(fun NAME ARITY)'"));
  StringRef Name = Form.Items[1].Text;
  if (Functions.count(Name) || Constants.count(Name))
    return void(fail(Name, "duplicate symbol '" + Name + "'"));
  std::string Spelling =
      Arity == 0 && spellsNumber(Name) ? Name.str() : spellable(Name);
  while (!System.M.Symbols.lookup(Spelling).empty())
    Spelling += '\'';
  Symbol S = System.M.Symbols.intern(Spelling, Arity);
  if (Arity == 0)
    Constants[Name] = System.M.Symbols.constant(S);
  else
    Functions[Name] = S;
}

std::optional<Term> AriReader::term(const Expression &Form, Rule &Of,
                                    bool Binds) {
  if (Form.IsList && (Form.Items.empty() || Form.Items[0].IsList))
    return fail(Form.Text, "expected a declared function after '('");
  StringRef Name = Form.IsList ? Form.head() : Form.Text;
  size_t Count = Form.Items.size() - !Form.Items.empty();
  if (Count == 0 && Constants.count(Name))
    return Constants[Name];
  if (!Functions.count(Name)) {
    if (Form.IsList)
      return fail(Form.Text, "expected a declared function after '('");
    std::optional<Term> Variable = System.variable(Of, Name, Binds);
    return Variable ? Variable
                    : fail(Name, "unbound variable '" + Name +
                                     "': the left side does not have it");
  }
  if (Functions[Name].shape() != Count)
    return fail(Name, wrongArityMessage(Name, Functions[Name], Count));
  Terms Arguments;
  for (const Expression &Item : llvm::drop_begin(Form.Items)) {
    std::optional<Term> Argument = term(Item, Of, Binds);
    if (!Argument)
      return std::nullopt;
    Arguments.push_back(*Argument);
  }
  return Builder(System.M.Nodes).raw(Functions[Name], Arguments);
}

void AriReader::rule(const Expression &Form) {
  if (Form.Items.size() != 3)
    return void(fail(Form.Text, "expected '(rule LEFT RIGHT)'"));
  Rule R;
  std::optional<Term> Left = term(Form.Items[1], R, true);
  std::optional<Term> Right =
      Left ? term(Form.Items[2], R, false) : std::nullopt;
  if (!Right)
    return;
  std::tie(R.Left, R.Right) = std::pair(*Left, *Right);
  System.add(std::move(R), File, File.positionOf(Form.Text.begin()));
}

Module AriReader::run() {
  std::optional<Expression> All = parse();
  if (!All)
    return Module();
  for (const Expression &Form : All->Items) {
    if (Form.head() == "format" &&
        (Form.Items.size() != 2 || Form.Items[1].Text != "TRS"))
      return fail(Form.Text, "only '(format TRS)' is read"), Module();
    if (Form.head() == "fun")
      declare(Form);
    else if (Form.head() != "format" && Form.head() != "rule" &&
             Form.head() != "meta-info")
      fail(Form.Text, "expected '(format', '(fun' or '(rule'");
  }
  for (const Expression &Form : All->Items)
    if (Form.head() == "rule")
      rule(Form);
  return System.finish("rules", File);
}

Module readAri(const Source &Text, Diagnostics &Messages) {
  return AriReader(Text, Messages).run();
}

} // namespace rulec
