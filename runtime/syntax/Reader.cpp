//   term    = all ("or" all)*
//   all     = claim ("and" claim)*
//   claim   = "not"* sum (relation sum)*
//   sum     = product (("+" | "-") product)*
//   product = factor (("*" | "/" | nothing) factor)*
//   factor  = signs primary superscript? ("^" signs primary superscript?)*
//   primary = number | name | name "(" term ("," term)* ")" | "(" term ")"
//
// Each open bracket has a level, and all levels share one stack of operands.

#include "runtime/syntax/Reader.h"

#include "runtime/syntax/Index.h"
#include "runtime/syntax/LatexReader.h"
#include "runtime/syntax/Lexer.h"
#include "runtime/syntax/Messages.h"
#include "runtime/syntax/SchoolReader.h"
#include "runtime/term/Signs.h"
#include "runtime/term/Traversal.h"
#include "runtime/text/Diagnostic.h"
#include "runtime/text/Unicode.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

namespace rulec {
namespace {

struct Level {
  /// The opening bracket, and the name before it.
  const char *Bracket = nullptr;
  StringRef Name;
  bool IsCall = false;
  bool Subtracts = false, Divides = false;
  /// Where this bracket's arguments begin on the stack, and the current
  /// operands of each operator, from the loosest to a chain of powers.
  uint32_t Arguments = 0, Or = 0, And = 0, Claim = 0, Sum = 0, Product = 0,
           Chain = 0;
  uint32_t Nots = 0;
  /// The relation that waits for its right side.
  std::optional<Symbol> Relation;
  /// The text of the current product and of its current factor.
  const char *ProductText = nullptr, *FactorText = nullptr;
};

class Reader {
public:
  Reader(StringRef Text, SymbolTable &Symbols, Builder Make,
         const ReadOptions &Options)
      : Whole(withoutComment(Text)), Rest(Whole), Symbols(Symbols), Make(Make),
        Options(Options) {}

  llvm::Expected<Term> read();

private:
  void advance() { Previous = std::exchange(Current, takeToken(Rest)); }
  llvm::Error fail(const char *Where, std::string Message) const {
    return llvm::make_error<TextError>(Where - Whole.begin(),
                                       std::move(Message));
  }
  llvm::Error unexpected(bool WantsOperand) const {
    if (Current.Text == "\\")
      return fail(Current.Text.begin(), latexMessage(Options.From.has_value()));
    return fail(Current.Text.begin(),
                unexpectedTokenMessage(Previous, Current, Rest, WantsOperand));
  }

  llvm::Error readPrimary();
  llvm::Error readName();
  void open(StringRef Name, bool IsCall);
  llvm::Error close();
  llvm::Error juxtapose();
  bool callsBuiltin(StringRef Name);
  bool atConnective() const;
  void beginTerm();
  void beginClaim();
  void beginProduct();
  void endFactor();
  void endProduct();
  void endSum();
  void endSide(bool GoesOn);
  void endClaim();
  void endTerm();
  void connect(StringRef Word, size_t From);
  void collapse(Symbol Op, size_t From);
  llvm::Error checkProducts() const;
  llvm::Error undeclared(StringRef Name, const char *Bracket) const;
  Term flatten(Term T) const;

  StringRef Whole, Rest;
  SymbolTable &Symbols;
  Builder Make;
  const ReadOptions &Options;
  Token Previous, Current;

  SmallVector<Level, 8> Levels;
  SmallVector<Term, 32> Stack;
  /// The minus signs before each primary of the open chains of powers.
  SmallVector<uint32_t, 16> Signs;
  /// Undeclared names before a bracket, which must also stand alone somewhere.
  struct Multiplier {
    Term Value;
    StringRef Name;
    const char *Bracket;
  };
  SmallVector<Multiplier, 2> Multipliers;
  SmallVector<Term, 16> BareNames;
  bool NeedsFlattening = false;
  /// The names that stand anywhere without a bracket, once that has been asked.
  std::optional<llvm::StringSet<>> Unbracketed;
};

} // namespace

/// The bracket that opens Text, up to its partner, and how many parts it has.
static std::pair<StringRef, size_t> bracketAt(StringRef Text) {
  size_t Depth = 0, Parts = 1, End = 0;
  do {
    Depth += (Text[End] == '(') - (Text[End] == ')');
    Parts += Text[End] == ',' && Depth == 1;
  } while (++End < Text.size() && Depth);
  return {Text.take_front(End), Parts};
}

/// The name, call or bracket that opens Text, with its exponents.
static StringRef factorAt(StringRef Text) {
  StringRef Rest = Text;
  for (TokenKind Last = TokenKind::Power;;) {
    StringRef Later = Rest;
    Token Next = takeToken(Later);
    bool IsExponent =
        Next.Kind == TokenKind::Power || Next.Kind == TokenKind::Superscript;
    bool WantsOperand = Last == TokenKind::Power || Last == TokenKind::Minus;
    bool IsCall = Last == TokenKind::Name && Next.Kind == TokenKind::Open;
    if (Next.Kind == TokenKind::End || !(IsExponent || WantsOperand || IsCall))
      return Text.drop_back(Rest.size());
    Rest = Rest.drop_front(Next.Text.begin() - Rest.begin());
    Rest = Next.Kind == TokenKind::Open
               ? Rest.drop_front(bracketAt(Rest).first.size())
               : Later;
    Last = Next.Kind;
  }
}

llvm::Error Reader::undeclared(StringRef Name, const char *Bracket) const {
  auto [Text, Parts] = bracketAt(Whole.drop_front(Bracket - Whole.begin()));
  return fail(Name.begin(), undeclaredFunctionMessage(
                                Name, Text, Parts, Symbols, Options.HasModule));
}

void Reader::beginProduct() {
  Level &F = Levels.back();
  F.Product = F.Chain = Stack.size();
  F.ProductText = F.FactorText = Current.Text.begin();
}

void Reader::beginClaim() {
  Level &F = Levels.back();
  F.Claim = F.Sum = Stack.size();
  // A module's own function takes just the bracket after its name.
  while (Current.Text == "not" && startsNegatedOperand(Rest) &&
         !(startsWith(skipSpaces(Rest), "(") &&
           connectiveNamed("not", Symbols) != sym::Not)) {
    ++F.Nots;
    advance();
  }
  beginProduct();
}

void Reader::beginTerm() {
  Levels.back().Or = Levels.back().And = Stack.size();
  beginClaim();
}

void Reader::open(StringRef Name, bool IsCall) {
  if (Levels.size() > Options.MaxNesting)
    throw LimitReached("nesting limit of " +
                       std::to_string(Options.MaxNesting) +
                       " reached (--max-nesting)");
  Levels.push_back({.Bracket = Current.Text.begin(),
                    .Name = Name,
                    .IsCall = IsCall,
                    .Arguments = uint32_t(Stack.size())});
  advance();
  beginTerm();
}

void Reader::collapse(Symbol Op, size_t From) {
  ArrayRef<Term> Operands = arrayRef(Stack).drop_front(From);
  if (Operands.size() == 1 && Op.isAssociative())
    return;
  // Flattening a long operand at every level of brackets would be quadratic.
  bool IsLong = Op.isAssociative() && llvm::any_of(Operands, [&](Term T) {
                  return T.is(Op) && T.args().size() > 16;
                });
  NeedsFlattening |= IsLong;
  Stack[From] = IsLong ? Make.raw(Op, Operands) : Make.apply(Op, Operands);
  Stack.truncate(From + 1);
}

void Reader::endFactor() {
  Level &F = Levels.back();
  while (true) {
    for (uint32_t Count = Signs.pop_back_val(); Count; --Count) {
      Stack.insert(Stack.end() - 1, MinusSign);
      collapse(sym::Mul, Stack.size() - 2);
    }
    if (Stack.size() == F.Chain + 1)
      break;
    collapse(sym::Pow, Stack.size() - 2);
  }
  if (std::exchange(F.Divides, false))
    collapse(sym::Div, F.Product);
  F.Chain = Stack.size();
}

void Reader::endProduct() {
  endFactor();
  Level &F = Levels.back();
  if (std::exchange(F.Subtracts, false))
    Stack.insert(Stack.begin() + F.Product, MinusSign);
  collapse(sym::Mul, F.Product);
}

void Reader::endSum() {
  endProduct();
  collapse(sym::Add, Levels.back().Sum);
}

/// In a chain such as 1 < x < 3, a side also starts the next relation.
void Reader::endSide(bool GoesOn) {
  endSum();
  Term Side = Stack.back();
  if (std::optional<Symbol> Relation =
          std::exchange(Levels.back().Relation, {})) {
    collapse(*Relation, Stack.size() - 2);
    Stack.append(GoesOn, Side);
  }
}

/// Joins the operands from From on. A module's own symbol may take only two.
void Reader::connect(StringRef Word, size_t From) {
  if (Stack.size() == From + 1)
    return;
  Symbol Op = connectiveNamed(Word, Symbols);
  while (Stack.size() > From + 1)
    collapse(Op, Op.isAssociative() ? From : Stack.size() - 2);
}

void Reader::endClaim() {
  endSide(false);
  Level &F = Levels.back();
  connect("and", F.Claim);
  for (; F.Nots; --F.Nots)
    collapse(connectiveNamed("not", Symbols), F.Claim);
}

void Reader::endTerm() {
  endClaim();
  connect("and", Levels.back().And);
  connect("or", Levels.back().Or);
}

llvm::Error Reader::close() {
  endTerm();
  Level F = Levels.pop_back_val();
  if (F.IsCall) {
    SmallVector<Symbol, 2> Candidates = Symbols.lookup(F.Name);
    std::optional<Symbol> S =
        symbolTaking(Candidates, Stack.size() - F.Arguments);
    if (std::optional<Symbol> Builtin =
            S ? std::nullopt : SymbolTable::builtin(F.Name)) {
      S = symbolTaking(*Builtin, Stack.size() - F.Arguments);
      Candidates.insert(
          llvm::find_if_not(Candidates, std::mem_fn(&Symbol::isConstant)),
          *Builtin);
    }
    if (!S)
      return fail(
          F.Name.begin(),
          wrongArityMessage(F.Name, Candidates, Stack.size() - F.Arguments));
    collapse(*S, F.Arguments);
  }
  advance();
  return llvm::Error::success();
}

/// The name of a built-in function can be an unknown, as in max(max + 1).
bool Reader::callsBuiltin(StringRef Name) {
  if (!SymbolTable::builtin(Name))
    return false;
  if (!Unbracketed) {
    Unbracketed.emplace();
    StringRef Text = Whole;
    for (Token Last, Next = takeToken(Text); Next.Kind != TokenKind::End;) {
      Last = std::exchange(Next, takeToken(Text));
      if (Last.Kind == TokenKind::Name && Next.Kind != TokenKind::Open)
        Unbracketed->insert(Last.Text);
    }
  }
  return !Unbracketed->contains(Name) ||
         bracketAt(Whole.drop_front(Current.Text.begin() - Whole.begin()))
                 .second > 1;
}

/// After an operand. Before an operator `and` and `or` are unknowns, and a
/// module's own function may be a factor, as in 2 or(a, b).
bool Reader::atConnective() const {
  if (Current.Text != "and" && Current.Text != "or")
    return false;
  StringRef Later = Rest;
  TokenKind Next = takeToken(Later).Kind;
  if (startsWith(Rest, "(") && Previous.Kind != TokenKind::Name &&
      !sym::isStatement(connectiveNamed(Current.Text, Symbols)))
    return false;
  return Next == TokenKind::Number || Next == TokenKind::Name ||
         Next == TokenKind::Open || Next == TokenKind::Minus ||
         Next == TokenKind::Plus;
}

/// Leaves an operand on the stack, or opens the brackets of a call.
llvm::Error Reader::readName() {
  StringRef Name = Current.Text;
  advance();
  SmallVector<Symbol, 2> Candidates = Symbols.lookup(Name);
  std::optional<Symbol> Constant = symbolTaking(Candidates, 0);
  bool IsFunction = Candidates.size() > Constant.has_value();
  if (Current.Kind == TokenKind::Open && (IsFunction || callsBuiltin(Name))) {
    open(Name, true);
    return llvm::Error::success();
  }
  if (IsFunction && !Constant)
    return fail(Name.begin(), wrongArityMessage(Name, Candidates, 0));
  Stack.push_back(Constant ? Symbols.constant(*Constant)
                           : constantNamed(Name, Symbols));
  if (Current.Kind == TokenKind::Open)
    Multipliers.push_back({Stack.back(), Name, Current.Text.begin()});
  else
    BareNames.push_back(Stack.back());
  return llvm::Error::success();
}

/// Reads signs and opening brackets up to and including a number or a name.
llvm::Error Reader::readPrimary() {
  for (size_t Before = Stack.size(); Stack.size() == Before;) {
    Signs.push_back(0);
    for (; Current.Kind == TokenKind::Minus || Current.Kind == TokenKind::Plus;
         advance())
      Signs.back() += Current.Kind == TokenKind::Minus;
    if (Current.Kind == TokenKind::Open) {
      open(Previous.Kind == TokenKind::Name ? Previous.Text : "", false);
    } else if (Current.Kind == TokenKind::Name) {
      if (llvm::Error Failure = readName())
        return Failure;
    } else if (Current.Kind == TokenKind::Number) {
      std::optional<Term> Named = Symbols.namedLike(Current.Text);
      Stack.push_back(Named ? *Named : numeralOf(Current.Text, Make));
      advance();
    } else {
      return unexpected(true);
    }
  }
  return llvm::Error::success();
}

/// A name or a bracket follows an operand with no operator between them.
llvm::Error Reader::juxtapose() {
  Level &F = Levels.back();
  StringRef Next = Whole.drop_front(Current.Text.begin() - Whole.begin());
  if (Previous.Kind == TokenKind::Name && Current.Kind == TokenKind::Name)
    return unexpected(false);
  if (Previous.Kind == TokenKind::Number && Previous.Text.end() == Next.begin())
    if (std::optional<std::string> Message =
            ambiguousNumberMessage(Previous.Text, Next))
      return fail(Previous.Text.begin(), *Message);
  if (F.Divides) {
    StringRef Numerator(F.ProductText, F.FactorText - F.ProductText);
    Numerator = Numerator.take_front(Numerator.find_last_of("/\xC3"));
    return fail(Next.begin(),
                ambiguousDivisionMessage(
                    Numerator,
                    StringRef(F.FactorText, Next.begin() - F.FactorText),
                    factorAt(Next)));
  }
  endFactor();
  return llvm::Error::success();
}

llvm::Error Reader::checkProducts() const {
  if (Multipliers.empty())
    return llvm::Error::success();
  llvm::DenseSet<Node *> Unknowns;
  for (Term Name : BareNames)
    Unknowns.insert(Name.node());
  for (auto [Value, Name, Bracket] : Multipliers)
    if (!Unknowns.count(Value.node()))
      return undeclared(Name, Bracket);
  return llvm::Error::success();
}

Term Reader::flatten(Term Root) const {
  Arena Lists;
  auto Children = [&](Term T) {
    if (!T.symbol().isAssociative())
      return T.args();
    Terms Leaves;
    walkTerm(T, [&](Term Sub) {
      if (Sub.is(T.symbol()))
        return Visit::Descend;
      Leaves.push_back(Sub);
      return Visit::Skip;
    });
    return Builder(Lists).raw(sym::Tuple, Leaves).args();
  };
  return foldTerm<Term>(Root, Children, [&](Term T, ArrayRef<Term> Arguments) {
    return T.symbol().hasIdentity() ? Make.apply(T.symbol(), Arguments)
                                    : Make.rebuild(T, Arguments);
  });
}

llvm::Expected<Term> Reader::read() {
  Levels.emplace_back();
  advance();
  beginTerm();
  for (bool WantsOperand = true;;) {
    if (std::exchange(WantsOperand, true))
      if (llvm::Error Failure = readPrimary())
        return Failure;
    if (Current.Kind == TokenKind::Superscript) {
      Stack.back() = Make.power(Stack.back(), numeralOf(Current.Text, Make));
      advance();
    }
    Level &F = Levels.back();
    switch (Current.Kind) {
    case TokenKind::Power:
      advance();
      break;
    case TokenKind::Times:
    case TokenKind::Divide:
      endFactor();
      if ((F.Divides = Current.Kind == TokenKind::Divide))
        collapse(sym::Mul, F.Product);
      advance();
      F.Chain = Stack.size();
      F.FactorText = Current.Text.begin();
      break;
    case TokenKind::Plus:
    case TokenKind::Minus:
      endProduct();
      F.Subtracts = Current.Kind == TokenKind::Minus;
      advance();
      beginProduct();
      break;
    case TokenKind::Relation:
      endSide(true);
      F.Relation = relationOf(Current.Text);
      F.Sum = Stack.size();
      advance();
      beginProduct();
      break;
    case TokenKind::Name:
    case TokenKind::Open:
      if (!atConnective()) {
        if (llvm::Error Failure = juxtapose())
          return Failure;
        break;
      }
      endClaim();
      if (Current.Text == "or") {
        connect("and", F.And);
        F.And = Stack.size();
      }
      advance();
      beginClaim();
      break;
    case TokenKind::Comma:
      if (!F.IsCall)
        return F.Name.empty() ? unexpected(false)
                              : undeclared(F.Name, F.Bracket);
      endTerm();
      advance();
      beginTerm();
      break;
    case TokenKind::Close:
      if (llvm::Error Failure = F.Bracket ? close() : unexpected(false))
        return Failure;
      WantsOperand = false;
      break;
    case TokenKind::End:
      if (llvm::Error Failure =
              F.Bracket ? fail(F.Bracket, "this '(' is never closed")
                        : checkProducts())
        return Failure;
      endTerm();
      return NeedsFlattening ? flatten(Stack[0]) : Stack[0];
    default:
      return unexpected(false);
    }
  }
}

static bool hasProductOfLists(Term Root, const SymbolTable &Symbols) {
  bool Found = false;
  foldTerm<bool>(Root, [&](Term T, ArrayRef<bool> AreLists) {
    size_t Lists = llvm::count(AreLists, true);
    Found |= Lists > 1 && (T.is(sym::Mul) || T.is(sym::Div));
    return T.is(sym::List) || (Lists && (sym::isOperator(T.symbol()) ||
                                         Symbols.isElementary(T.symbol())));
  });
  return Found;
}

llvm::Expected<Term> readTerm(StringRef Text, SymbolTable &Symbols,
                              Builder Make, const ReadOptions &Options) {
  llvm::Expected<Term> Read =
      !Options.From || Options.From->Form == InputNotation::Text
          ? Reader(Text, Symbols, Make, Options).read()
          : (Options.From->Form == InputNotation::Latex
                 ? readLatex
                 : readSchool)(Text, Symbols, Make, Options);
  if (Read && !Options.MultipliesLists &&
      (Text.contains('[') || Text.contains("list") || Text.contains("brack")) &&
      hasProductOfLists(*Read, Symbols))
    return makeError("lists cannot be multiplied or divided by each other");
  return Read;
}

bool isBlankLine(StringRef Line) {
  Line = skipSpaces(Line);
  return Line.empty() || startsWith(Line, "//");
}

} // namespace rulec
