#include "runtime/term/Functions.h"

#include "llvm/ADT/StringExtras.h"

namespace rulec {

template <Interval::Elementary F> static Interval by(const Interval &X) {
  return X.apply(F);
}

template <Interval::Elementary Top, Interval::Elementary Bottom>
static Interval ratio(const Interval &X) {
  return X.apply(Top) / X.apply(Bottom);
}

template <Interval::Elementary F> static Interval oneOver(const Interval &X) {
  return Interval(Rational(1), X.precision()) / X.apply(F);
}

static Range anyValue(const Range &) { return {}; }
static Range positive(const Range &) { return Range::above(Rational(0), true); }
static Range notNegative(const Range &) {
  return Range::above(Rational(0), false);
}
static Range fromOne(const Range &) { return Range::above(Rational(1), false); }
static Range upToOne(const Range &) {
  return {Range::Bound{Rational(-1)}, Range::Bound{Rational(1)}};
}
static Range ofRoot(const Range &X) { return signsOf(X) & notNegative(X); }
static Range ofSign(const Range &X) { return signsOf(X) & upToOne(X); }
static Range ofLogarithm(const Range &X) {
  return signsOf(X + Range::exactly(Rational(-1)));
}

constexpr Layout SquareRoot = {{"\\sqrt{", "", "}"},
                               {"<msqrt>", "", "</msqrt>"}};
constexpr Layout AnyRoot = {
    {"\\sqrt[{", "}]{", "}", true},
    {"<mroot><mrow>", "</mrow><mrow>", "</mrow></mroot>"}};
constexpr Layout Bars = {{"\\left|", "", "\\right|"},
                         {"<mrow><mo>|</mo>", "", "<mo>|</mo></mrow>"}};
constexpr Layout WithBase = {{"\\log_{", "}\\left(", "\\right)", true},
                             {"<mrow><msub><mi>log</mi><mrow>",
                              "</mrow></msub><mrow><mo>(</mo>",
                              "<mo>)</mo></mrow></mrow>", true}};
constexpr Layout Exclaimed = {
    {"", "", "!"}, {"<mrow>", "", "<mo>!</mo></mrow>"}, Layout::Tight};
constexpr Layout FloorMarks = {
    {"\\left\\lfloor ", "", "\\right\\rfloor "},
    {"<mrow><mo>&#x230A;</mo>", "", "<mo>&#x230B;</mo></mrow>"}};
constexpr Layout CeilingMarks = {
    {"\\left\\lceil ", "", "\\right\\rceil "},
    {"<mrow><mo>&#x2308;</mo>", "", "<mo>&#x2309;</mo></mrow>"}};

ArrayRef<FunctionInfo> allFunctions() {
  using enum Function;
  using enum FunctionDomain;
  // clang-format off
  static constexpr FunctionInfo Table[] = {
    {Sin,   {"sin"},            "",               All,           by<mpfi_sin>,                upToOne},
    {Cos,   {"cos"},            "",               All,           by<mpfi_cos>,                upToOne},
    {Tan,   {"tan"},            "tg",             CosineNotZero, ratio<mpfi_sin, mpfi_cos>,   anyValue},
    {Cot,   {"cot"},            "ctg cotg cotan", SineNotZero,   ratio<mpfi_cos, mpfi_sin>,   anyValue},
    {Sec,   {"sec"},            "",               CosineNotZero, oneOver<mpfi_cos>,           anyValue},
    {Csc,   {"csc"},            "cosec",          SineNotZero,   oneOver<mpfi_sin>,           anyValue},
    {Asin,  {"arcsin", "asin"}, "",               Closed,        by<mpfi_asin>,               anyValue},
    {Acos,  {"arccos", "acos"}, "",               Closed,        by<mpfi_acos>,               anyValue},
    {Atan,  {"arctan", "atan"}, "arctg",          All,           by<mpfi_atan>,               anyValue},
    {Sinh,  {"sinh"},           "",               All,           by<mpfi_sinh>,               anyValue},
    {Cosh,  {"cosh"},           "",               All,           by<mpfi_cosh>,               fromOne},
    {Tanh,  {"tanh"},           "",               All,           by<mpfi_tanh>,               anyValue},
    {Exp,   {"exp"},            "",               All,           by<mpfi_exp>,                positive},
    {Ln,    {"ln", "log"},      "",               Positive,      by<mpfi_log>,                ofLogarithm},
    {Sqrt,  {"sqrt"},           "",               NotNegative,   by<mpfi_sqrt>,               ofRoot,      SquareRoot},
    {Abs,   {"abs"},            "",               All,           by<mpfi_abs>,                abs,         Bars},
    {Root,  {"root"},           "",               Special,       nullptr,                     anyValue,    AnyRoot, 2},
    {Log,   {"log"},            "",               Special,       nullptr,                     anyValue,    WithBase, 2},
    {Factorial, {"factorial"},  "",               Special,       nullptr,                     anyValue,    Exclaimed},
    {Coth,  {"coth"},           "",               NotZero,       oneOver<mpfi_tanh>,          signsOf},
    {Sech,  {"sech"},           "",               All,           oneOver<mpfi_cosh>,          positive},
    {Csch,  {"csch"},           "cosech",         NotZero,       oneOver<mpfi_sinh>,          signsOf},
    {Asinh, {"asinh"},          "arsinh arcsinh", All,           by<mpfi_asinh>,              signsOf},
    {Acosh, {"acosh"},          "arcosh arccosh", FromOne,       by<mpfi_acosh>,              notNegative},
    {Atanh, {"atanh"},          "artanh arctanh", Open,          by<mpfi_atanh>,              signsOf},
    {Floor, {"floor"},          "",               All,           floor,                       anyValue,    FloorMarks},
    {Ceil,  {"ceil"},           "ceiling",        All,           ceil,                        anyValue,    CeilingMarks},
    {Sign,  {"sign"},           "sgn",            All,           signs,                       ofSign},
  };
  // clang-format on
  return Table;
}

std::optional<Symbol> FunctionInfo::builtinSymbol() const {
  if (Id < Function::Root)
    return std::nullopt;
  if (Id < Function::Coth)
    return Id == Function::Root  ? sym::Root
           : Id == Function::Log ? sym::Log
                                 : sym::Factorial;
  return Symbol(sym::FirstFunction + uint32_t(Id) - uint32_t(Function::Coth),
                Arity);
}

StringRef functionSpelt(StringRef Word) {
  for (const FunctionInfo &F : allFunctions()) {
    if (llvm::is_contained(F.Names, Word))
      return Word;
    if (llvm::is_contained(llvm::split(F.Spellings, ' '), Word))
      return F.Names[0];
  }
  return {};
}

} // namespace rulec
