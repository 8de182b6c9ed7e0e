#include "runtime/syntax/SchoolReader.h"

#include "runtime/syntax/Messages.h"
#include "runtime/syntax/SchoolLexer.h"
#include "runtime/syntax/Translator.h"
#include "runtime/text/Unicode.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Regex.h"
#include "llvm/Support/SaveAndRestore.h"

namespace rulec {
namespace {

class SchoolTranslator : public Translator {
public:
  using Translator::Translator;
  /// Returns whether it has a comma.
  bool row(StringRef End);

private:
  using enum SchoolToken::Kind;

  SchoolToken peek() {
    Rest = skipSpaces(Rest);
    return scanSchoolToken(Rest, Taken, Symbols, Unknowns);
  }
  SchoolToken take() {
    Poll();
    SchoolToken Next = peek();
    Taken = Rest.take_front(Next.Text.size());
    Rest = Rest.drop_front(Taken.size());
    return Next;
  }
  bool touches() { return peek(), Taken.end() == Rest.begin(); }
  std::string since(const char *Start) const {
    return shortened(StringRef(Start, Taken.end() - Start)).str();
  }
  void ambiguous(const std::string &First, const std::string &Second) {
    fail("this is ambiguous; write '" + First + "' or '" + Second + "'");
  }

  void factor();
  void exponent(const char *Base);
  void atom();
  void bracket();
  void number();
  void name();
  void call();
  void bareArgument(StringRef Function);
};

} // namespace

bool SchoolTranslator::row(StringRef End) {
  bool WantsOperand = true, HasComma = false;
  const char *Divisor = nullptr, *Product = peek().Text.begin();
  // A bar that stands where an operand is due opens another pair.
  for (SchoolToken Next; (Next = peek()).Is != Nothing &&
                         (Next.Text != End || (End == "|" && WantsOperand));) {
    if (Next.Is == Operator) {
      // The plain reader would take a word that joins nothing for a name.
      bool IsWord = llvm::isAlpha(Next.Text[0]);
      if (IsWord && WantsOperand != (Next.Text == "not"))
        fail(WantsOperand ? "expected a term" : "expected an operator");
      take();
      if (IsWord && (peek().Is == Nothing || peek().Text == End) && End != "|")
        fail("expected a term");
      put(Next.Plain == "±" ? "+" + PlusMinus.str() + "*" : Next.Plain);
      HasComma |= Next.Plain == ",";
      if (HasComma && End.empty() && Whole.contains('='))
        return Rest = Whole.drop_front(Taken.begin() - Whole.begin()),
               ambiguous("... or ...", "... and ..."), true;
      if (Next.Plain == "/")
        Divisor = peek().Text.begin();
      else if (!WantsOperand || Next.Plain != "-")
        Divisor = nullptr, Product = peek().Text.begin();
      WantsOperand = true;
      continue;
    }
    if (!WantsOperand && Divisor && Next.Is != Other) {
      std::string Top = StringRef(Product, Divisor - Product).rtrim(" /").str(),
                  Bottom = since(Divisor);
      StringRef Here = Rest;
      factor();
      std::string Factor = since(Here.begin());
      Rest = Here;
      fail(ambiguousDivisionMessage(Top, Bottom, Factor));
    }
    if (!WantsOperand && Next.Is == Number &&
        !StringRef(")]}|!").contains(Taken))
      fail(llvm::isDigit(Taken.back()) || !touches()
               ? missingOperatorMessage(Taken, Next.Text)
               : "'" + Taken.str() + Next.Text.str() +
                     "' is ambiguous; write '" + Taken.str() + "*" +
                     Next.Text.str() + "', '" + Taken.str() + "^" +
                     Next.Text.str() + "' or '" + Taken.str() + "_" +
                     Next.Text.str() + "'");
    put(std::exchange(WantsOperand, false) ? "" : "*");
    factor();
  }
  if (take().Text != End)
    fail("expected '" + End + "'");
  return HasComma;
}

void SchoolTranslator::factor() {
  size_t Start = Out.size();
  const char *Base = peek().Text.begin();
  atom();
  if (peek().Text == "!") {
    take();
    if (peek().Text == "!")
      return fail("a double factorial is not read; write '(n!)!' for two");
    size_t End = Out.size();
    put("factorial(");
    swapOutput(Start, End);
    put(")");
  }
  exponent(Base);
}

/// Takes one number, name, bracket or call, so that x^2y is x^2*y.
void SchoolTranslator::exponent(const char *Base) {
  if (peek().Is == Superscript)
    return put(take().Text);
  if (peek().Is != Power)
    return;
  bool IsExponential = Taken == "e" || llvm::isDigit(Taken.back());
  take(), put("^(");
  std::string Lead = since(Base);
  const char *Start = peek().Text.begin();
  while (peek().Plain == "-" || peek().Plain == "+")
    put(take().Plain);
  llvm::SaveAndRestore<unsigned> Deeper(Depth, Depth + 1);
  checkDepth();
  SchoolToken First = peek();
  if (First.Is == Number)
    put(take().Plain), exponent(Start);
  else
    factor();
  put(")");
  // Whoever types e^2x may well mean e^(2x).
  if (StringRef Next = peek().Text;
      IsExponential && (First.Is == Number || First.Is == Name) && touches() &&
      peek().Is == Name && Next != "e" &&
      !startsWith(Rest.drop_front(Next.size()), "^"))
    ambiguous(Lead + "(" + since(Start) + Next.str() + ")",
              Lead + since(Start) + "*" + Next.str());
}

void SchoolTranslator::bracket() {
  StringRef Open = take().Text;
  size_t Start = Out.size();
  put(Open == "|" ? "abs(" : "(");
  bool IsCollection = Open == "[" || Open == "{", HasComma = false;
  {
    llvm::SaveAndRestore<bool> Inside(IsInCollection, IsCollection);
    HasComma = row(Open == "("   ? ")"
                   : Open == "[" ? "]"
                   : Open == "{" ? "}"
                                 : "|");
  }
  put(")");
  if (IsCollection)
    nameCollection(Start, Open == "{", HasComma, peek().Text);
}

void SchoolTranslator::number() {
  static const llvm::Regex Mixed(R"(^ +([0-9]+) */ *([0-9]+)([^0-9.^]|$))");
  SchoolToken Own = take();
  if (Own.Plain.empty())
    return Rest = Whole.drop_front(Taken.begin() - Whole.begin()),
           fail(ambiguousNumberMessage(Own.Text,
                                       Rest.drop_front(Own.Text.size()))
                    .value_or(
                        "this number is ambiguous; write '*' in a product"));
  SmallVector<StringRef, 4> Parts;
  if (!startsWith(Rest, " ") || !llvm::all_of(Own.Text, llvm::isDigit) ||
      !Mixed.match(Rest.take_front(80), &Parts))
    return put(Own.Plain);
  put("(" + Own.Plain + "+" + Parts[1].str() + "/" + Parts[2].str() + ")");
  Taken = Parts[2];
  Rest = Whole.drop_front(Taken.end() - Whole.begin());
}

/// a(b + c) is a product, but nobody means one by f(x + h).
void SchoolTranslator::name() {
  SchoolToken Own = take();
  put(Own.Plain);
  if (peek().Text == "(" &&
      (StringRef("fgh").contains(Own.Plain) || Own.Plain.back() == '\''))
    Doubtful.emplace_back(Own.Plain, Own.Text.begin());
  else
    Alone.insert(Own.Plain);
}

/// As in sin 2x. A root sign covers one factor.
void SchoolTranslator::bareArgument(StringRef Function) {
  const char *Start = peek().Text.begin();
  bool IsRoot = Function == "sqrt";
  put("(");
  if (peek().Plain == "-")
    put(take().Plain);
  IsRoot ? atom() : factor();
  while (!IsRoot && peek().Is == Name)
    put("*"), factor();
  put(")");
  SchoolToken Next = peek();
  if (IsRoot ? (touches() && Next.Is == Name) || Next.Is == Power
             : Next.Text == "(" || Next.Plain == "/") {
    std::string Call = Function.str() + "(" + since(Start),
                More = Next.Text.str() + (Next.Is == Name ? "" : "...");
    ambiguous(Call + ")" + More, Call + More + ")");
  }
}

void SchoolTranslator::call() {
  const char *Where = peek().Text.begin();
  std::string Name = usualName(take().Plain).str();
  if (!isFunction(Name) && !SymbolTable::builtin(Name))
    return refuseCall(Name, Where);
  // The base of log_2(x) and the exponent of sin^2(x) are written last.
  size_t Start = Out.size();
  bool HasBase = Name == "log" && startsWith(Rest, "_");
  if (HasBase) {
    take(), put(",");
    peek().Is == Number ? put(take().Plain) : atom();
    put(")");
  }
  size_t Raised = Out.size();
  if (peek().Is == Power) {
    take(), put("^(");
    if (peek().Plain == "-")
      put(take().Plain);
    peek().Is == Number ? put(take().Plain) : atom();
    put(")");
  } else if (peek().Is == Superscript) {
    put(take().Text);
  }
  if (StringRef Exponent = StringRef(Out).drop_front(Raised);
      Exponent.contains('-') || Exponent.contains("⁻"))
    return ambiguous("arc" + Name + "(...)", "1/" + Name + "(...)");
  size_t Call = Out.size();
  put(Name + (HasBase ? "(" : ""));
  if (peek().Text == "(")
    bracket();
  else
    bareArgument(Name);
  swapOutput(Start, Call);
}

void SchoolTranslator::atom() {
  llvm::SaveAndRestore<unsigned> Deeper(Depth, Depth + 1);
  checkDepth();
  SchoolToken Next = peek();
  if (Next.Is == Number)
    number();
  else if (Next.Is == Name)
    name();
  else if (Next.Is == Function)
    call();
  else if (Next.Is == Open)
    bracket();
  else if (Next.Text == "\\")
    fail(latexMessage(true));
  else if (Next.Is == Other && !Next.Plain.empty())
    fail("'" + Next.Text + "' is not read; write " + Next.Plain);
  else
    fail(Next.Is == Nothing ? "expected a term"
                            : "'" + Next.Text + "' is not part of a term here");
}

llvm::Expected<Term> readSchool(StringRef Text, SymbolTable &Symbols,
                                Builder Make, const ReadOptions &Options) {
  SchoolTranslator Plain(withoutComment(Text), Symbols, Options);
  Plain.row("");
  return Plain.finish(Make);
}

} // namespace rulec
