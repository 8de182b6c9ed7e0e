// An abstraction in SMT-LIB, and the model that comes back.

#include "runtime/prove/Abstraction.h"

#include "runtime/algebra/Constants.h"
#include "runtime/algebra/Numerals.h"
#include "runtime/term/Equality.h"
#include "runtime/term/Printer.h"
#include "runtime/term/Traversal.h"
#include "llvm/ADT/StringExtras.h"

namespace rulec {

namespace {

class SmtWriter {
public:
  explicit SmtWriter(const Workspace &W) : W(W) {}

  /// With DefinesDiv the solver's own division is used, and else only its
  /// lemmas.
  std::string script(const Abstraction &A, bool DefinesDiv);

  /// What asks for the values of the unknowns, after the script.
  std::string request() const {
    return Asked.empty() ? "" : "(get-value (" + Asked.substr(1) + "))\n";
  }

  /// In the order of the request.
  Terms Unknowns;

private:
  struct Text {
    std::string Code;
    bool IsInteger = false;

    std::string real() const {
      return IsInteger ? "(to_real " + Code + ")" : Code;
    }
  };

  Text write(Term T);
  Text apply(StringRef Operator, ArrayRef<Term> Operands, bool IsReal = false);
  /// A constant that stands for an unknown or a kernel.
  Text constantFor(Term T);
  Text power(Term Base, const Integer &Exponent);

  const Workspace &W;
  llvm::DenseMap<Term, Text, EqualTerms> Constants;
  std::string Declarations, Asked;
  bool DefinesDiv = false;
};

} // namespace

SmtWriter::Text SmtWriter::apply(StringRef Operator, ArrayRef<Term> Operands,
                                 bool IsReal) {
  std::vector<Text> Parts;
  for (Term Operand : Operands)
    IsReal |= !Parts.emplace_back(write(Operand)).IsInteger;
  std::string Code = "(" + Operator.str();
  for (const Text &Part : Parts)
    Code += " " + (IsReal ? Part.real() : Part.Code);
  checkMemory(Code.size() * 64);
  return {Code + ")", !IsReal};
}

SmtWriter::Text SmtWriter::constantFor(Term T) {
  if (auto Known = Constants.find(T); Known != Constants.end())
    return Known->second;
  auto Is = [&](Function F) { return W.Symbols.is(T.symbol(), F); };
  std::optional<Text> Value;
  if (T.is(sym::Min) || T.is(sym::Max) || Is(Function::Abs)) {
    Term Other = Is(Function::Abs) ? W.Make.negation(T[0]) : T[1];
    Value =
        apply("ite " + apply(T.is(sym::Min) ? "<" : ">", {T[0], Other}).Code,
              {T[0], Other});
  } else if (T.is(sym::IntegerDiv) && DefinesDiv) {
    // SMT-LIB's remainder is never negative, and ours has the divisor's sign.
    if (Text A = write(T[0]), B = write(T[1]); A.IsInteger && B.IsInteger)
      Value = {"(ite (> " + B.Code + " 0) (div " + A.Code + " " + B.Code +
                   ") (div (- " + A.Code + ") (- " + B.Code + ")))",
               true};
  }
  Text Own{"v" + std::to_string(Constants.size()),
           Value ? Value->IsInteger : isPlainlyWhole(T, W)};
  std::string Sort = Own.IsInteger ? " Int" : " Real";
  Declarations +=
      Value ? "(define-fun " + Own.Code + " ()" + Sort + " " + Value->Code + ")"
            : "(declare-const " + Own.Code + Sort + ")";
  Declarations += " ; " +
                  (T.is(sym::Pair) ? "positive where a term has a value"
                                   : toString(T, W.Symbols)) +
                  "\n";
  if (isUnknown(T, W.Symbols))
    Unknowns.push_back(T), Asked += " " + Own.Code;
  return Constants[T] = Own;
}

SmtWriter::Text SmtWriter::power(Term Base, const Integer &Exponent) {
  constexpr int64_t MaxExponent = 64;
  if (abs(Exponent) > MaxExponent)
    throw LimitReached("an exponent is too large for the solver");
  Terms Factors(std::abs(Exponent.small()), Base);
  Factors.append(2 - std::min<size_t>(Factors.size(), 2), One);
  Text Product = apply("*", Factors);
  return Exponent.isNegative() ? Text{"(/ 1.0 " + Product.real() + ")"}
                               : Product;
}

/// A quotient by zero has some value for the solver. The statements exclude
/// such points themselves.
SmtWriter::Text SmtWriter::write(Term T) {
  Symbol S = T.symbol();
  if (T.isInteger()) {
    std::string Digits = toString(W.Make.integer(abs(T.integer())), W.Symbols);
    return {T.sign() < 0 ? "(- " + Digits + ")" : Digits, true};
  }
  if (T.isName() && isClaim(T, W.Symbols))
    return {T == W.Symbols.truth(true) ? "true" : "false"};
  if (isStatement(T))
    return {apply(S == sym::NotEqual ? "distinct" : W.Symbols.name(S), T.args())
                .Code};
  if (!isArithmetic(T))
    return constantFor(T);
  return S == sym::Pow ? power(T[0], T[1].integer())
                       : apply(S == sym::Add   ? "+"
                               : S == sym::Mul ? "*"
                                               : "/",
                               T.args(), S == sym::Div);
}

std::string SmtWriter::script(const Abstraction &A, bool WithDiv) {
  DefinesDiv = WithDiv;
  std::string Assertions;
  for (Term Statement :
       llvm::concat<const Term>(A.Statements, A.Signs, A.Lemmas, A.Roots)) {
    if (hasImaginaryUnit(Statement, W.Symbols))
      return "";
    Assertions += "(assert " + write(Statement).Code + ")\n";
  }
  return Declarations + Assertions + "(check-sat)\n";
}

/// Reads a rational number, such as (- (/ 1.0 2.0)).
static std::optional<Rational> readNumber(StringRef &Text, unsigned Depth = 0) {
  if (Text = Text.ltrim(); !Text.consume_front("(")) {
    int64_t Value = 0;
    if (Text.consumeInteger(10, Value))
      return std::nullopt;
    Text.consume_front(".0");
    return Rational(Value);
  }
  bool Divides = Text.consume_front("/");
  if (Depth > 2 || (!Divides && !Text.consume_front("-")))
    return std::nullopt;
  std::optional<Rational> A = readNumber(Text, Depth + 1),
                          B = Divides ? readNumber(Text, Depth + 1)
                                      : Rational(-1);
  Text.consume_front(")");
  return A && B ? calculate(sym::Div, *A, *B) : std::nullopt;
}

std::string asSmt(const Abstraction &A, const Workspace &W) {
  return SmtWriter(W).script(A, false);
}

bool isEmptyBySmt(const Abstraction &A, const Workspace &W, SmtSolver Solve,
                  Proposer Propose) {
  bool Divides =
      llvm::any_of(A.Kernels, [](Term K) { return K.is(sym::IntegerDiv); });
  for (bool DefinesDiv : {false, true}) {
    SmtWriter Writer(W);
    std::string Script = Writer.script(A, DefinesDiv),
                Output = Script.empty() ? "" : Solve(Script + Writer.request());
    auto [Verdict, Model] = StringRef(Output).split('\n');
    if (Verdict == "unsat")
      return true;
    Point At;
    for (Term Unknown :
         Verdict == "sat" ? arrayRef(Writer.Unknowns) : ArrayRef<Term>()) {
      Model = Model.split("(v").second.drop_while(llvm::isDigit);
      At.emplace_back(Unknown,
                      W.Make.numeral(readNumber(Model).value_or(Rational(1))));
    }
    if (Verdict == "sat")
      Propose(At);
    if (Verdict == "sat" || !Divides)
      break;
  }
  return false;
}

} // namespace rulec
