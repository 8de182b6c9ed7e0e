#include "runtime/term/read/Bounds.h"

#include "runtime/support/Unicode.h"

#include "llvm/ADT/StringExtras.h"

namespace rulec {

namespace {

/// Reads what follows a sign, as text. The parser reads the terms in it.
class Scripts {
public:
  Scripts(StringRef Sign, const Vocabulary &V)
      : Sign(Sign), V(V), IsLatex(V.From.Form == InputNotation::Latex),
        Rest(V.Whole.drop_front(Sign.end() - V.Whole.begin())) {}

  /// Takes _a and ^b, in either order. False if one is not closed or unclear.
  bool takeBoth();
  bool takeOne(StringRef &Into);
  Token token(TokenKind Kind, StringRef Variable) const {
    return {.Kind = Kind,
            .Text = {Sign.begin(), size_t(Rest.begin() - Sign.begin())},
            .Meaning = Variable,
            .Lower = Lower,
            .Upper = Upper};
  }
  Token fault(StringRef InSchool, StringRef InLatex) const {
    return V.fault(Sign,
                   "write this as in '" + (IsLatex ? InLatex : InSchool) + "'");
  }

  StringRef Sign;
  const Vocabulary &V;
  bool IsLatex;
  StringRef Rest, Lower, Upper;
};

} // namespace

bool Scripts::takeOne(StringRef &Into) {
  constexpr size_t MaxLength = 1000;
  if ((Rest = skipSpaces(Rest)).empty())
    return false;
  size_t Size = firstCharacter(Rest).Bytes;
  if (Rest[0] == '{' || (Rest[0] == '(' && !IsLatex)) {
    char Open = Rest[0], Close = Open == '{' ? '}' : ')';
    for (size_t Depth = 1; Depth; ++Size) {
      if (Size == std::min(Rest.size(), MaxLength))
        return false;
      Depth += (Rest[Size] == Open) - (Rest[Size] == Close);
    }
    Into = Rest.slice(1, Size - 1).trim();
  } else if (IsLatex) {
    Size += Rest[0] == '\\' ? Rest.drop_front().take_while(llvm::isAlpha).size()
                            : 0;
    Into = Rest.take_front(Size);
  } else {
    // Without brackets, a bound goes up to a space or to the other bound.
    Size =
        std::min(Rest.take_front(MaxLength).find_first_of(" ^_("), Rest.size());
    Into = Rest.take_front(Size);
  }
  Rest = Rest.drop_front(Size);
  return true;
}

bool Scripts::takeBoth() {
  Rest.consume_front("\\limits");
  for (int Count = 0; Count < 2; ++Count) {
    StringRef Later = skipSpaces(Rest);
    bool IsLower = Later.consume_front("_");
    if (!IsLower && !Later.consume_front("^"))
      break;
    Rest = Later;
    StringRef &Into = IsLower ? Lower : Upper;
    if (!Into.empty() || !takeOne(Into))
      return false;
  }
  return true;
}

Token scanLimit(StringRef Sign, const Vocabulary &V) {
  Scripts In(Sign, V);
  In.Rest.consume_front("\\limits");
  bool IsBelow = In.Rest.consume_front("_");
  StringRef Approach;
  if (!In.IsLatex && !startsWith(skipSpaces(In.Rest), "(") &&
      !startsWith(In.Rest, "{")) {
    Approach = skipSpaces(In.Rest).split(' ').first;
    In.Rest = V.Whole.drop_front(Approach.end() - V.Whole.begin());
  } else if (IsBelow || !In.IsLatex) {
    In.takeOne(Approach);
  }
  for (StringRef Arrow :
       {"->", "→", "\\to", "\\rightarrow", "\\longrightarrow"}) {
    auto [Variable, Point] = Approach.split(Arrow);
    if ((Point = Point.trim()).empty())
      continue;
    for (StringRef Side :
         {"^{+}", "^{-}", "^(+)", "^(-)", "^+", "^-", "+", "-", "⁺", "⁻"})
      if (In.Upper.empty() && Point.consume_back(Side))
        In.Upper = Side.contains('+') || Side == "⁺" ? "right" : "left";
    In.Lower = Point;
    return In.token(TokenKind::Limit, Variable);
  }
  return In.fault("lim_(x->0)", "\\lim_{x \\to 0}");
}

Token scanSum(StringRef Sign, const Vocabulary &V) {
  Scripts In(Sign, V);
  if (!In.takeBoth() || !In.Lower.contains('=') || In.Upper.empty())
    return In.fault("sum_(k=1)^n", "\\sum_{k=1}^{n}");
  StringRef Variable;
  std::tie(Variable, In.Lower) = In.Lower.split('=');
  return In.token(TokenKind::Sum, Variable);
}

/// Editors write bounds that are left empty.
Token scanIntegral(StringRef Sign, const Vocabulary &V) {
  Scripts In(Sign, V);
  if (!In.takeBoth() || In.Lower.empty() != In.Upper.empty())
    return In.fault("∫_0^(pi/2) x dx", "\\int_{0}^{1} x\\,dx");
  return In.token(TokenKind::Integral, "");
}

std::optional<Token> declaredConstant(StringRef Sign, StringRef Name,
                                      const Vocabulary &V) {
  if (llvm::none_of(V.Symbols.lookup(Name), [&](Symbol S) {
        return S.isConstant() && V.Symbols.isDeclared(S);
      }))
    return std::nullopt;
  return Token{.Kind = TokenKind::Name,
               .Text = Sign,
               .Meaning = Name,
               .LooksLikeCall = false};
}

} // namespace rulec
