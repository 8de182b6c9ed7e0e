#include "compiler/editor/Format.h"

#include "compiler/syntax/Parser.h"
#include "compiler/syntax/Tokens.h"
#include "runtime/support/Budget.h"
#include "runtime/support/Unicode.h"

namespace rulec {

using Role = SourceToken::Role;

namespace {

class Formatter {
public:
  void add(const SourceToken &Next);
  std::string Out;

private:
  bool wantsSpace(const SourceToken &Next) const;
  void track(const SourceToken &Next);

  const SourceToken *Last = nullptr, *LastCode = nullptr;
  /// The first word of the current one.
  StringRef Statement;
  bool AfterPrefix = false, AfterConnective = false;
  size_t Braces = 0, Brackets = 0;
};

} // namespace

bool Formatter::wantsSpace(const SourceToken &Next) const {
  bool HadSpace =
      Last->Where.Column + countCharacters(Last->Text) < Next.Where.Column;
  if (Next.Kind == Role::Comment || Next.Text == "{" || Next.Text == "}")
    return true;
  if (Next.Kind == Role::Separator || Next.Kind == Role::Close ||
      Next.Kind == Role::Suffix)
    return false;
  // In a list after `calc`, an operator stands for itself.
  if (Next.Text == "[" && Last->Kind == Role::Tight && Statement == "calc")
    return true;
  if (Last->Kind == Role::Separator || Last->Text == "{" ||
      Last->Text == "calc")
    return Last->Text != "calc" || HadSpace;

  if (AfterPrefix || Last->Kind == Role::Open || Last->Kind == Role::Tight ||
      Next.Kind == Role::Tight)
    return false;
  // Between two operands a space can have a meaning, as in 2 e3.
  return HadSpace || Last->Kind == Role::Sign || Next.Kind == Role::Sign ||
         Last->Kind == Role::Relation || Next.Kind == Role::Relation;
}

void Formatter::track(const SourceToken &Next) {
  Last = &Next;
  if (Next.Kind == Role::Comment)
    return;
  if (!LastCode || StringRef(";{}").contains(LastCode->Text))
    Statement = Next.Text;
  bool FollowsOperand =
      LastCode && !AfterConnective &&
      (LastCode->Kind == Role::Operand || LastCode->Kind == Role::Close ||
       LastCode->Kind == Role::Suffix);
  AfterPrefix =
      Next.Kind == Role::Sign && Statement != "calc" && !FollowsOperand;
  AfterConnective = (Next.Text == "and" || Next.Text == "or") && FollowsOperand;
  if (Next.Kind == Role::Open)
    ++(Next.Text == "{" ? Braces : Brackets);
  if (Next.Kind == Role::Close)
    --(Next.Text == "}" ? Braces : Brackets);
  LastCode = &Next;
}

void Formatter::add(const SourceToken &Next) {
  if (Last && Last->Where.Line == Next.Where.Line) {
    Out.append(wantsSpace(Next), ' ');
  } else {
    if (Last)
      Out.append(std::min(Next.Where.Line - Last->Where.Line, 2U), '\n');
    bool Continues = LastCode && !StringRef(";{}").contains(LastCode->Text) &&
                     Next.Text != "{";
    Out.append(2 * (Braces - (Next.Text == "}") + Continues + Brackets), ' ');
  }
  Out += StringRef(Next.Text).rtrim();
  track(Next);
}

std::optional<std::string> formatRules(const Source &Input,
                                       Diagnostics &Messages) try {
  if (!parse(Input, Messages))
    return std::nullopt;
  std::vector<SourceToken> Tokens = tokensOf(Input);
  Formatter Layout;
  for (const SourceToken &Next : Tokens)
    Layout.add(Next);
  return Tokens.empty() ? "" : Layout.Out + "\n";
} catch (const LimitReached &Limit) {
  Messages.report({Severity::Error, {Input.name()}, Limit.what()});
  return std::nullopt;
}

} // namespace rulec
