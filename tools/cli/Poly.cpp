#include "runtime/output/Json.h"
#include "tools/cli/Batch.h"
#include "tools/jobs/poly/PolynomialLine.h"

#include "llvm/ADT/StringExtras.h"

namespace rulec::cli::poly_command {

static Exit polyMain();
static Command
    Poly("poly", "Ask the oracle: gcd, lcm, factor and so on",
         "rulec poly gcd -e 'x^2 - 1 ; x^2 + 2x + 1'\n\n"
         "OP is gcd, lcm, expand, divide, prem, content, xgcd, "
         "resultant, sqfree, factor, groebner, reduce, gcd_over, factor_over, "
         "minpoly, guess, sign, compare, roots, count_roots, isolate, "
         "real_root, compare_roots, prime_factors or power_part.",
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
static cl::opt<bool>
    Explain("explain", cl::sub(Poly),
            cl::desc("Show how a GCD is found, as a textbook would"));
static cl::opt<unsigned>
    Digits("digits", cl::value_desc("N"), cl::init(15), cl::sub(Poly),
           cl::desc("Places after the point, for roots that are rounded"));
static JsonOption AsJson(Poly);
static cl::opt<MonomialOrder> Order(
    "order", cl::desc("The order of monomials"), cl::sub(Poly),
    cl::values(clEnumValN(MonomialOrder::Descending, "lex", "Lexicographic"),
               clEnumValN(MonomialOrder::Graded, "grlex",
                          "Graded lexicographic"),
               clEnumValN(MonomialOrder::GradedReverse, "grevlex",
                          "Graded reverse lexicographic")));

namespace {
struct Method {
  const char *Name, *Summary;
  /// Some exist only in their textbook form.
  std::optional<GcdAlgorithm> Fast;
  TextbookGcd Slow = TextbookGcd::Modular;
};
} // namespace

static const Method Methods[] = {
    {"auto", "Chosen for each input", GcdAlgorithm::Automatic},
    {"euclid", "Pseudo-remainders as they come", GcdAlgorithm::Euclid,
     TextbookGcd::Euclid},
    {"primitive", "Pseudo-remainders without content", GcdAlgorithm::Primitive,
     TextbookGcd::Primitive},
    {"subresultant", "Subresultants", GcdAlgorithm::Subresultant,
     TextbookGcd::Subresultant},
    {"brown", "Modular, with dense interpolation", GcdAlgorithm::Brown},
    {"zippel", "Modular, with Zippel's sparse interpolation",
     GcdAlgorithm::Zippel},
    {"sparse", "Modular, with Ben-Or and Tiwari's", GcdAlgorithm::Sparse},
    {"groebner", "From a Groebner basis", {}, TextbookGcd::Groebner},
    {"series-subresultant",
     "One subresultant, over truncated power series",
     {},
     TextbookGcd::SeriesSubresultant},
    {"series-prs",
     "Remainders over truncated power series",
     {},
     TextbookGcd::SeriesRemainders},
    {"kronecker", "Factoring by the divisors of values"}};

namespace {
/// Lists the methods as an option's values.
struct MethodValues {
  template <typename Option> void apply(Option &Owner) const {
    for (const Method &Next : Methods)
      Owner.getParser().addLiteralOption(Next.Name, &Next, Next.Summary);
  }
};
} // namespace

static cl::opt<const Method *> Algorithm("algorithm",
                                         cl::desc("How the result is found"),
                                         cl::sub(Poly), MethodValues(),
                                         cl::init(+Methods));
static NotationOption From(Poly);
static LimitOptions LimitFlags(Poly);

namespace {

/// Answers lines on one thread.
class Calculator {
public:
  explicit Calculator(LineRequest Request)
      : Request(std::move(Request)), Allowed(LimitFlags.get()) {
    Functions.addElementaryFunctions();
  }
  void answer(const InputLine &Line, Replies &Out);

private:
  void write(StringRef Line, ArrayRef<WrittenResult> Results,
             std::string &Out) const;

  LineRequest Request;
  Limits Allowed;
  SymbolTable Functions;
  std::optional<SymbolTable> Symbols;
  Arena Nodes;
};

} // namespace

void Calculator::write(StringRef Line, ArrayRef<WrittenResult> Results,
                       std::string &Out) const {
  if (AsJson)
    return writeJson(Out, Line, Results);
  llvm::ListSeparator Between(" ; ");
  for (const WrittenResult &Next : Results)
    Out.append(StringRef(Between)).append(Next.Text);
  Out += Results.empty() ? "none\n" : "\n";
}

void Calculator::answer(const InputLine &Line, Replies &Out) {
  Nodes.clear();
  if (!Symbols || !Symbols->isReusable())
    Symbols.emplace(&Functions);
  Request.Options.Jobs = Line.IdleJobs;
  if (Explain)
    Request.Slowly->Explanation = &Out.Text;
  size_t Before = Out.Text.size();
  std::optional<Failure> Fault = checkLength(Line, Allowed);
  if (!Fault)
    Fault = runGuarded(Allowed, [&]() -> llvm::Error {
      auto Results = resultsOfLine(Request, Line.Text, *Symbols, Nodes);
      if (Results)
        write(Line.Text, *Results, Out.Text);
      return Results.takeError();
    });
  if (Fault) {
    Out.Text.resize(Before);
    if (AsJson)
      writeJson(Out.Text, Line.Text, *Fault, Line.locate(Fault->Offset));
    Out.fail(Line, *Fault);
  } else if (Request.Op == Operation::Guess) {
    Out.add({Severity::Note, Line.locate(0),
             "this is a guess: it fits the digits, and other numbers do too"},
            Exit::Done);
  }
}

static Exit polyMain() {
  llvm::Expected<LineRequest> Named = LineRequest::named(OperationName);
  if (!Named)
    return fail(toString(Named.takeError()));
  LineRequest &Request = *Named;
  Request.Order = Order;
  Request.Reading = {LimitFlags.get().Nesting, From.get(), /*HasModule=*/false};
  Request.Digits = Digits;
  Operation Op = Request.Op;
  const Method &Chosen = *Algorithm.getValue();
  if (Chosen.Fast && !Explain)
    Request.Options.Algorithm = *Chosen.Fast;
  else
    Request.Slowly = MethodLesson{Chosen.Slow};
  bool Factors = StringRef(Chosen.Name) == "kronecker";
  if (Explain && (Op != Operation::Gcd || Factors))
    return fail("--explain is for the algorithms of 'gcd'");
  if (Explain && AsJson)
    return fail("--explain has no JSON form");
  if (Request.Slowly && Op != (Factors ? Operation::Factor : Operation::Gcd))
    return fail("the algorithm '" + StringRef(Chosen.Name) + "' is for '" +
                (Factors ? "factor'" : "gcd'"));
  if (Modulus.getNumOccurrences()) {
    if (Request.Slowly || Op >= Operation::Groebner)
      return fail("--modulus is not for ideals, numbers, --explain or the "
                  "teaching algorithms");
    if (Modulus.empty() || !llvm::all_of(Modulus, llvm::isDigit) ||
        !isPrime(Integer::fromDigits(Modulus)))
      return fail("--modulus takes a prime, and '" + Modulus + "' is not one");
    Request.Options.Coefficients = Domain(Integer::fromDigits(Modulus));
  }
  return runBatch(
      {Given, Files, LimitFlags.get().LineBytes, Jobs}, [&]() -> Worker {
        return std::bind_front(&Calculator::answer,
                               std::make_shared<Calculator>(Request));
      });
}

} // namespace rulec::cli::poly_command
