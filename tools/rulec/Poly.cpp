#include "runtime/algebra/PolynomialLine.h"
#include "tools/rulec/Batch.h"

#include "llvm/ADT/StringExtras.h"

namespace rulec::cli {

static Exit polyMain();
static Command Poly("poly", "Ask the oracle: gcd, lcm, factor and so on",
                    "rulec poly gcd -e 'x^2 - 1 ; x^2 + 2x + 1'\n\n"
                    "OP is gcd, lcm, expand, divide, prem, content, xgcd, "
                    "resultant, sqfree or factor.",
                    polyMain);

static cl::opt<std::string> OperationName(cl::Positional, cl::Required,
                                          cl::desc("OP"), cl::sub(Poly));
static cl::list<std::string> Files(cl::Positional, cl::desc("[INPUT]..."),
                                   cl::sub(Poly));
static cl::list<std::string> Given("e", cl::value_desc("'A ; B'"),
                                   cl::desc("A line of operands"),
                                   cl::sub(Poly));
static cl::opt<std::string>
    Modulus("modulus", cl::value_desc("P"), cl::sub(Poly),
            cl::desc("Take coefficients modulo a prime"));
static cl::opt<unsigned> Jobs("jobs", cl::value_desc("N"), cl::desc("Threads"),
                              cl::init(1), cl::sub(Poly));
static cl::opt<GcdAlgorithm> Algorithm(
    "algorithm", cl::desc("How GCDs are found"), cl::sub(Poly),
    cl::values(
        clEnumValN(GcdAlgorithm::Automatic, "auto", "Chosen for each input"),
        clEnumValN(GcdAlgorithm::Euclid, "euclid",
                   "Pseudo-remainders as they come"),
        clEnumValN(GcdAlgorithm::Primitive, "primitive",
                   "Pseudo-remainders without content"),
        clEnumValN(GcdAlgorithm::Subresultant, "subresultant", "Subresultants"),
        clEnumValN(GcdAlgorithm::Brown, "brown",
                   "Modular, with dense interpolation"),
        clEnumValN(GcdAlgorithm::Zippel, "zippel",
                   "Modular, with Zippel's sparse interpolation"),
        clEnumValN(GcdAlgorithm::Sparse, "sparse",
                   "Modular, with Ben-Or and Tiwari's")));
static LimitOptions LimitFlags(Poly);

namespace {

/// Answers lines on one thread.
class Calculator {
public:
  Calculator(Operation Op, GcdOptions Options)
      : Op(Op), Options(std::move(Options)), Allowed(LimitFlags.get()) {
    Functions.addElementaryFunctions();
  }
  void answer(const InputLine &Line, Replies &Out);

private:
  Operation Op;
  GcdOptions Options;
  Limits Allowed;
  SymbolTable Functions;
  std::optional<SymbolTable> Symbols;
  Arena Nodes;
};

} // namespace

void Calculator::answer(const InputLine &Line, Replies &Out) {
  Nodes.clear();
  if (!Symbols || Symbols->size() > 10'000)
    Symbols.emplace(&Functions);
  Options.Jobs = Line.IdleJobs;
  size_t Results = Op == Operation::Divide || Op == Operation::ExtendedGcd
                       ? infoOf(Op).Results
                       : 1;
  size_t Before = Out.Text.size();
  std::optional<Failure> Fault = checkLength(Line, Allowed);
  if (!Fault)
    Fault = runGuarded(Allowed, [&]() -> llvm::Error {
      llvm::Expected<Terms> Answer = consultOnLine(
          Op, Line.Text, Results, *Symbols, Nodes, Allowed.Nesting, Options);
      if (!Answer)
        return Answer.takeError();
      for (size_t I = 0; I < Results; ++I) {
        printTerm(Out.Text, (*Answer)[I], *Symbols);
        Out.Text += I + 1 < Results ? " ; " : "\n";
      }
      return llvm::Error::success();
    });
  if (Fault) {
    Out.Text.resize(Before);
    Out.fail(Line, *Fault);
  }
}

static Exit polyMain() {
  std::optional<Operation> Op;
  std::vector<StringRef> Names;
  for (Operation Next : enumRange(Operation::Gcd, Operation::Factor))
    if (Names.emplace_back(infoOf(Next).Name) == OperationName)
      Op = Next;
  if (!Op)
    return fail("unknown operation '" + OperationName + "'" +
                didYouMean(OperationName, Names));

  GcdOptions Options{.Algorithm = Algorithm};
  if (Modulus.getNumOccurrences()) {
    if (Modulus.empty() || !llvm::all_of(Modulus, llvm::isDigit) ||
        !isPrime(Integer::fromDigits(Modulus)))
      return fail("--modulus takes a prime, and '" + Modulus + "' is not one");
    Options.Coefficients = Domain(Integer::fromDigits(Modulus));
  }
  return runBatch(
      {Given, Files, LimitFlags.get().LineBytes, Jobs}, [&]() -> Worker {
        return std::bind_front(&Calculator::answer,
                               std::make_shared<Calculator>(*Op, Options));
      });
}

} // namespace rulec::cli
