// The one parser of all notations. It takes linear time and does not recurse:
// each bracket or other construct that is open has a level, and all levels
// share one stack of operands.
//
//   term    = all ("or" all)*
//   all     = claim ("and" claim)*
//   claim   = "not"* sum (relation sum)*
//   sum     = product (("+" | "-") product)*
//   product = factor (("*" | "/" | "÷" | nothing) factor)*
//   factor  = item "!"? superscript? ("^" factor)?
//   item    = signs (number | name | call | bracket | construct)
//
// Parser.cpp has the operators, Constructs.cpp the items that hold terms,
// Calculus.cpp and Matrices.cpp those of their subjects, Doubts.cpp what is
// ambiguous, and Declared.cpp what a module's declarations add. A fault is
// thrown as a TextError.

#pragma once

#include "runtime/term/Traversal.h"
#include "runtime/term/read/Lexer.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/StringSet.h"

namespace rulec {

class Parser {
public:
  Parser(StringRef Text, SymbolTable &Symbols, Builder Make,
         const ReadOptions &Options);

  Term read();

private:
  enum class Construct : uint8_t {
    // Each of these holds terms, up to a token that closes it.
    Line,
    Bracket,
    Call,
    Integral,
    // The last operand of an author's operator, up to one that binds less
    // tightly.
    Operator,
    // These hold the factors that belong to them, as in sin 2x.
    BareCall,
    Derivative,
    // The product after the sign of a limit or a sum.
    Limit,
    Sum,
    // These take single items: the base and the exponent of a function, and the
    // arguments of \frac and \sqrt.
    Heading,
    Fraction,
    Radical,
  };

  struct Level {
    Construct Is = Construct::Line;
    Bracket Shape = Bracket::Round;
    bool Subtracts = false;
    /// Whether the current factor is a divisor, after '/' and after '÷'.
    bool Divides = false, DividesWhole = false, HasColon = false;
    /// For a function, and for a root its index. They stand before Arguments.
    bool HasBase = false, HasPower = false;
    /// For a bracket: whether a term or an element starts with it.
    bool StartsElement = false;
    bool StartsWithBracket = false;
    /// For a list: whether its last term is its rest.
    bool HasRest = false;
    /// For an author's operator.
    Symbol Own;
    /// The token that opened it, and that of the function or name before a
    /// bracket.
    const char *Opener = nullptr, *NameText = nullptr;
    StringRef Name;
    /// For the signs of calculus: as in their token.
    StringRef Variable, Lower, Upper;
    Term Order;
    /// For a matrix: the rows that have ended, and the entries of each.
    uint32_t Rows = 0, Columns = 0;
    /// Where its arguments begin on the stack, and the current operands of each
    /// operator, from the loosest to a chain of powers.
    uint32_t Arguments = 0, Or = 0, And = 0, Claim = 0, Sum = 0, Product = 0,
             Chain = 0;
    uint32_t Nots = 0;
    /// The relation that waits for its right side.
    std::optional<Symbol> Relation;
    /// The text of the current product, of its last '/' and of its current
    /// factor.
    const char *ProductText = nullptr, *DivisionText = nullptr,
               *FactorText = nullptr;
  };

  /// What the parser looks for next.
  enum Next { Operand, Operator, Nothing };

  bool isPlain() const { return From.Form == InputNotation::Text; }
  StringRef from(const char *Start) const {
    return {Start, size_t(Whole.end() - Start)};
  }
  StringRef since(const char *Start) const {
    return {Start, size_t(Previous.Text.end() - Start)};
  }
  bool touches() const { return Previous.Text.end() == Current.Text.begin(); }
  Token scan(StringRef Text, Wanted What);
  void advance(Wanted What = Wanted::Anything) {
    if (NeedsScanning)
      return advanceByScanning(What);
    // The other fields of a plain token never change.
    Previous.Kind = Current.Kind;
    Previous.Meaning = Previous.Text = Current.Text;
    Current.Kind = takeToken(Rest, Current.Text);
    Current.Meaning = Current.Text;
  }
  void advanceByScanning(Wanted What);
  [[noreturn]] void fail(const char *Where, std::string Message) const;
  [[noreturn]] void unexpected(bool WantsOperand) const;
  [[noreturn]] void undeclared(StringRef Name, const char *Where,
                               const char *Opener) const;

  Next readOperand();
  Next readName();
  Next readOperator();
  Next readPostfix();
  Next readTimes();
  Next readConnective();
  void juxtapose();
  void checkJuxtaposedNumber() const;
  void checkJuxtaposedName();
  StringRef factorAt(const char *Start);
  bool callsBuiltin(StringRef Name);
  bool atConnective() const;

  void beginTerm();
  void beginClaim();
  void beginProduct();
  void endFactor(bool GoesOnDividing = false);
  void endProduct();
  void endSum();
  void endSide(bool GoesOn);
  void endClaim();
  void endTerm();
  void connect(StringRef Word, size_t First);
  void collapse(Symbol Op, size_t First);
  Term finish();
  Term flatten(Term T) const;

  Next open(Construct Is, StringRef Name = {}, const char *NameText = nullptr);
  Next openBracket();
  Next openFunction();
  Next continueFunction();
  Next continueItems();
  bool continuesFactors();
  Next close();
  void closeBracket(const Level &F);
  void closeCall(const Level &F);

  Next openCalculus(Construct Is);
  bool takeDifferentialAbove();
  bool continuesScope();
  void pushBound(StringRef Text);
  void closeCalculus(Level &F);
  void endRow(Level &F);
  void closeMatrix(Level &F);
  bool isList(Term T) const {
    return !T.args().empty() && Lists.contains(T.node());
  }
  void multiplyLists(size_t First);

  std::optional<Token> scanDeclared(StringRef Text) const;
  std::optional<Symbol> currentOperator(bool IsPrefix) const;
  bool continuesOperand() const;
  void endOperandAbove(unsigned Precedence);
  Next readOwnOperator(bool IsPrefix);
  Next closeOwnOperator();
  void closeList(const Level &F);
  void noteStart(size_t Index, const char *Text);
  void checkOperands(Symbol Op, size_t First) const;

  StringRef Whole, Rest;
  SymbolTable &Symbols;
  Builder Make;
  const ReadOptions &Options;
  const InputNotation &From;
  llvm::BumpPtrAllocator Texts;
  Token Previous, Current;
  SmallVector<Level, 8> Levels;
  SmallVector<Term, 32> Stack;
  /// The signs before each item of the open chains of powers.
  struct Signs {
    uint32_t Minuses = 0, PlusMinuses = 0;
  };
  SmallVector<Signs, 16> Pending;
  /// Undeclared names before a bracket, which must also stand alone somewhere.
  struct Multiplier {
    Term Value;
    StringRef Name;
    const char *Where, *Opener;
  };
  SmallVector<Multiplier, 2> Multipliers;
  SmallVector<Term, 16> BareNames;
  bool NeedsFlattening = false, NeedsScanning, ChecksOperands;
  /// If it checks operands: where each one on the stack starts.
  std::vector<const char *> Starts;
  unsigned OpenIntegrals = 0;
  /// Whether it reads the bound of another parser's sign.
  bool IsBound = false;
  /// The last ±, and the last name such as x_{1,2}.
  const char *LastPlusMinus = nullptr, *NameOfTwo = nullptr;
  /// The terms so far whose values are lists.
  llvm::DenseSet<Node *> Lists;
  // Each of these is worked out when it is first needed.
  std::optional<llvm::DenseSet<const char *>> OpeningBars;
  /// The names that stand anywhere without a bracket.
  std::optional<llvm::StringSet<>> Unbracketed;
  std::optional<size_t> LastRelation;
};

} // namespace rulec
