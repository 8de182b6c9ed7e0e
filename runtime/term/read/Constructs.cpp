// The items that hold terms: brackets, calls, fractions and roots.

#include "runtime/support/Unicode.h"
#include "runtime/term/Signs.h"
#include "runtime/term/read/Index.h"
#include "runtime/term/read/Messages.h"
#include "runtime/term/read/Parser.h"

namespace rulec {

/// Takes the token that opens it.
Parser::Next Parser::open(Construct Is, StringRef Name, const char *NameText) {
  if (Levels.size() > Options.MaxNesting)
    throw LimitReached("nesting limit of " +
                       std::to_string(Options.MaxNesting) +
                       " reached (--max-nesting)");
  Levels.push_back({.Is = Is,
                    .Shape = Current.Shape,
                    .Opener = Current.Text.begin(),
                    .NameText = NameText ? NameText : Current.Text.begin(),
                    .Name = Name,
                    .Arguments = uint32_t(Stack.size())});
  advance(Is > Construct::Heading ? Wanted::OneItem : Wanted::Anything);
  Level &F = Levels.back();
  F.StartsWithBracket =
      Current.Kind == TokenKind::Open && Current.Shape <= Bracket::Square;
  F.HasBase = Is == Construct::Radical && Current.Shape == Bracket::Square;
  Is < Construct::BareCall ? beginTerm() : beginProduct();
  return Operand;
}

Parser::Next Parser::openBracket() {
  Bracket Shape = Current.Shape;
  if (Shape == Bracket::Square || Shape == Bracket::Curly) {
    if (Token After = scan(Rest, Wanted::Anything);
        After.Kind == TokenKind::Close && After.Shape == Shape) {
      if (Levels.back().Is == Construct::Radical)
        fail(Current.Text.begin(), EmptyBoxMessage);
      Stack.push_back(Symbols.internConstant(
          Shape == Bracket::Curly ? SymbolTable::nameOfEmpty(sym::Set)
          : Symbols.hasLists()    ? SymbolTable::EmptyList
                                  : SymbolTable::nameOfEmpty(sym::List)));
      advance(), advance();
      return Operator;
    }
  }
  bool FollowsName =
           Previous.Kind == TokenKind::Name && Shape == Bracket::Round,
       StartsElement = Previous.Text.empty() ||
                       Previous.Kind == TokenKind::Comma ||
                       (Previous.Kind == TokenKind::Open &&
                        (Previous.Shape == Bracket::Square ||
                         Previous.Shape == Bracket::Curly));
  open(Construct::Bracket, FollowsName ? Previous.Meaning : "",
       Previous.Text.begin());
  Levels.back().StartsElement = StartsElement;
  return Operand;
}

Parser::Next Parser::openFunction() {
  Term Base = Current.Value;
  open(Construct::Heading, Current.Meaning);
  if ((Levels.back().HasBase = Base != Zero))
    Stack.push_back(Base);
  return continueFunction();
}

/// Goes on to the base of log_2 x, to the exponent of sin^2 x, or to the
/// argument.
Parser::Next Parser::continueFunction() {
  Level &F = Levels.back();
  F.Chain = Stack.size();
  if (Current.Kind == TokenKind::Underscore) {
    if (F.Name != infoOf(Function::Log).Names[0] || F.HasPower ||
        std::exchange(F.HasBase, true))
      fail(Current.Text.begin(), "a function takes no index");
    advance(Wanted::OneItem);
    return Operand;
  }
  if ((Current.Kind == TokenKind::Power ||
       Current.Kind == TokenKind::Superscript) &&
      !std::exchange(F.HasPower, true)) {
    advance(Current.Kind == TokenKind::Power ? Wanted::OneItem
                                             : Wanted::Anything);
    if (Previous.Kind == TokenKind::Power)
      return Operand;
    Stack.push_back(numeralOf(Previous.Text, Make));
  }
  if (F.HasPower && anySubterm(Stack.back(), hasMinus))
    fail(Current.Text.begin(),
         ambiguityMessage("arc" + F.Name + "(...)", "1/" + F.Name + "(...)"));
  F.Arguments = Stack.size();
  F.Opener = Current.Text.begin();
  if (Current.Kind != TokenKind::Open || Current.Shape > Bracket::Group) {
    F.Is = Construct::BareCall;
    beginProduct();
    return Operand;
  }
  F.Is = Construct::Call;
  F.Shape = Current.Shape;
  advance();
  beginTerm();
  return Operand;
}

/// After an item of a construct that takes them one by one.
Parser::Next Parser::continueItems() {
  endFactor();
  Level &F = Levels.back();
  if (F.Is == Construct::Heading)
    return continueFunction();
  size_t First = F.Arguments;
  if (Stack.size() == First + 1 && (F.Is == Construct::Fraction || F.HasBase)) {
    // The next token was read before it was known to be an item.
    Rest = from(Previous.Text.end());
    Current = Previous;
    advance(Wanted::OneItem);
    return Operand;
  }
  if (F.HasBase)
    std::swap(Stack[First], Stack[First + 1]);
  if (F.Is == Construct::Fraction || F.HasBase)
    collapse(F.HasBase ? sym::Root : sym::Div, First);
  else
    closeCall({.NameText = F.Opener,
               .Name = infoOf(Function::Sqrt).Names[0],
               .Arguments = F.Arguments});
  Levels.pop_back();
  // Editors write \sqrt23 for a product, but whoever types \sqrt 23 or \sqrt2.5
  // means one number.
  if (Previous.Text.begin()[-1] != ' ' && !startsWith(Current.Text, "."))
    Previous.Kind = TokenKind::Close;
  return Operator;
}

/// Whether the next token belongs to an argument or a derivative that has no
/// brackets. It fails if that is unclear.
bool Parser::continuesFactors() {
  using enum TokenKind;
  const Level &F = Levels.back();
  TokenKind Kind = Current.Kind;
  const char *Where = Current.Text.begin();
  bool IsPostfix = Kind == Power || Kind == Superscript || Kind == Factorial,
       IsBracket = Kind == Open && Current.Shape <= Bracket::Group,
       IsEnclosed = Kind == Radical || (Kind == Open && !IsBracket) ||
                    (Kind == Function && Current.Meaning == "sqrt"),
       Divides = Kind == Divide || Kind == Obelus || Kind == Colon;
  if (F.Is == Construct::Derivative) {
    // d/dx (u) v may be the derivative of u alone.
    bool EndsAtBracket = F.StartsWithBracket && F.FactorText == F.ProductText;
    if (EndsAtBracket && Kind == Derivative)
      return false;
    bool IsFactor = IsEnclosed || Kind == Name || Kind == Number ||
                    Kind == Literal || Kind == Function || Kind == Fraction ||
                    Kind == Integral;
    if (Kind == Times || Divides || Kind == Derivative ||
        (EndsAtBracket && IsFactor))
      fail(Where,
           "it is unclear where the derivative ends; put its term in brackets");
    return IsPostfix || IsBracket || IsFactor;
  }
  // A root sign covers one item.
  bool IsRoot = F.Name == infoOf(Function::Sqrt).Names[0];
  // sin 2√x is read as sin 2x is, but cos x √y is a product.
  bool IsCoefficient =
      Stack.size() == F.Arguments + 1 &&
      (isNumeral(Stack.back()) || Symbols.standardConstant(Stack.back()));
  // Whoever writes cos x e^x or sin x x may well mean a product.
  bool MayStandApart =
      Kind == Name && !IsCoefficient &&
      (Current.Meaning == Previous.Meaning ||
       (Current.Meaning == "e" && scan(Rest, Wanted::Anything).Kind == Power));
  if (IsBracket && F.Name == "log" && !F.HasBase && Previous.Kind == Number &&
      IsCoefficient)
    fail(F.NameText,
         ambiguityMessage("log(..., " + shortened(Previous.Text) + ")",
                          "log(" + shortened(Previous.Text) + ")*(...)"));
  if (IsRoot
          ? (touches() && Kind == Name) || Kind == Power || Kind == Superscript
          : IsBracket || Kind == Fraction || MayStandApart ||
                (Divides && From.Form == InputNotation::School)) {
    std::string Call = (F.Name + "(" + shortened(since(F.Opener))).str(),
                More = IsBracket || Kind == Fraction
                           ? "*(...)"
                           : Current.Text.str() +
                                 (IsRoot && Kind == Name ? "" : "...");
    fail(Where, ambiguityMessage(Call + ")" + More, Call + More + ")"));
  }
  return !IsRoot &&
         (IsPostfix || Kind == Name || (IsEnclosed && IsCoefficient));
}

/// Applies the function to the operands from F.Arguments on, with its base and
/// exponent.
void Parser::closeCall(const Level &F) {
  size_t First = F.Arguments - F.HasBase - F.HasPower;
  if (First < F.Arguments) {
    // The order becomes: exponent, arguments, base.
    std::rotate(Stack.begin() + First, Stack.begin() + First + F.HasBase,
                Stack.end());
  }
  if (From.HasCommonLogarithm && F.Name == "log" &&
      Stack.size() == First + F.HasPower + 1)
    Stack.push_back(Term::small(10));
  SmallVector<Symbol, 2> Candidates = Symbols.lookup(F.Name);
  // These take any number of arguments, two at a time.
  if (std::optional<Symbol> Own = SymbolTable::builtin(F.Name);
      Candidates.empty() && (Own == sym::Gcd || Own == sym::Lcm))
    while (Stack.size() > First + F.HasPower + 2)
      collapse(*Own, Stack.size() - 2);
  size_t Count = Stack.size() - First - F.HasPower;
  std::optional<Symbol> S = symbolTaking(Candidates, Count);
  if (std::optional<Symbol> Builtin =
          S ? std::nullopt : SymbolTable::builtin(F.Name)) {
    S = symbolTaking(*Builtin, Count);
    Candidates.insert(
        llvm::find_if_not(Candidates, std::mem_fn(&Symbol::isConstant)),
        *Builtin);
  }
  if (!S)
    fail(F.NameText, Candidates.empty()
                         ? undeclaredFunctionMessage(F.Name, "(...)", Count,
                                                     Symbols, Options.HasModule)
                         : wrongArityMessage(F.Name, Candidates, Count));
  collapse(*S, First + F.HasPower);
  noteStart(First + F.HasPower, F.NameText);
  if (F.HasPower) {
    std::swap(Stack[First], Stack[First + 1]);
    collapse(sym::Pow, First);
  }
}

/// After its closing token. Square and curly brackets only group, unless they
/// have a comma or are all of a term or of an element.
void Parser::closeBracket(const Level &F) {
  if (F.Shape > Bracket::Group) {
    Function Meant = F.Shape == Bracket::Bars    ? Function::Abs
                     : F.Shape == Bracket::Floor ? Function::Floor
                                                 : Function::Ceil;
    return closeCall({.NameText = F.Opener,
                      .Name = infoOf(Meant).Names[0],
                      .Arguments = F.Arguments});
  }
  if (F.Shape != Bracket::Square && F.Shape != Bracket::Curly)
    return;
  bool EndsElement =
      Current.Kind == TokenKind::End || Current.Kind == TokenKind::Comma ||
      (Current.Kind == TokenKind::Close &&
       (Current.Shape == Bracket::Square || Current.Shape == Bracket::Curly));
  bool IsWhole =
      F.StartsElement && EndsElement &&
      (F.Shape == Bracket::Curly || From.Form != InputNotation::Latex);
  if (!IsWhole && !isPlain() && Stack.size() == F.Arguments + 1 &&
      !(Options.ListProduct && Stack.back().is(sym::Cons)))
    return;
  if (F.Shape == Bracket::Square && Symbols.hasLists() &&
      (isPlain() || Symbols.lookup("list").empty()))
    return closeList(F);
  closeCall({.NameText = F.Opener,
             .Name = F.Shape == Bracket::Curly ? "set" : "list",
             .Arguments = F.Arguments});
}

/// At a token that cannot go on with the innermost level.
Parser::Next Parser::close() {
  Level F = Levels.back();
  bool IsBracket = F.Is == Construct::Bracket || F.Is == Construct::Call;
  if (IsBracket && Current.Kind == TokenKind::End)
    fail(F.Opener, "this '" +
                       scan(from(F.Opener), Wanted::Anything).Text.str() +
                       "' is never closed");
  bool NeedsDifferential = F.Is == Construct::Integral && F.Variable.empty();
  if (NeedsDifferential && Current.Kind != TokenKind::Differential)
    fail(Current.Text.begin(), "expected the integral's 'dx'");
  if (IsBracket ? Current.Kind != TokenKind::Close || Current.Shape != F.Shape
                : F.Is == Construct::Line && Current.Kind != TokenKind::End)
    unexpected(false);
  F.Is < Construct::BareCall ? endTerm() : endProduct();
  if (F.Is == Construct::Line)
    return Nothing;
  bool IsMatrix = F.Is == Construct::Bracket && F.Shape >= Bracket::Matrix;
  if (IsMatrix)
    closeMatrix(F);
  OpenIntegrals -= F.Is == Construct::Integral;
  if (NeedsDifferential)
    F.Variable = Current.Meaning;
  if (IsBracket || NeedsDifferential)
    advance();
  if (!IsBracket && F.Is != Construct::BareCall)
    closeCalculus(F);
  if (!IsMatrix)
    F.Is == Construct::Bracket ? closeBracket(F) : closeCall(F);
  Levels.pop_back();
  return Operator;
}

} // namespace rulec
