#include "tools/jobs/poly/PolynomialLine.h"

#include "runtime/algebra/Fraction.h"
#include "runtime/algebra/Radicals.h"
#include "runtime/builtins/NumberOperations.h"
#include "runtime/output/Json.h"
#include "runtime/support/Diagnostic.h"
#include "runtime/support/Parallel.h"
#include "runtime/support/Unicode.h"
#include "runtime/term/Printer.h"
#include "runtime/term/read/Lexer.h"
#include "tools/jobs/poly/ExpandedText.h"

namespace rulec {

/// Nothing unless every operand is an expanded polynomial in plain spelling.
static std::optional<llvm::Expected<Terms>>
consultOnExpanded(Operation Op, ArrayRef<StringRef> Texts, size_t Results,
                  SymbolTable &Symbols, const Workspace &W,
                  const GcdOptions &Options) {
  unsigned Jobs = jobsFor(double(Texts[0].size()), Options.Jobs);
  SmallVector<ExpandedText, 2> Parsed(Texts.size());
  forEachInParallel(Jobs, Texts.size(),
                    [&](size_t I) { Parsed[I].read(Texts[I]); });
  Terms Unknowns;
  for (const ExpandedText &Operand : Parsed) {
    if (!Operand.isValid())
      return std::nullopt;
    for (StringRef Name : Operand.names()) {
      if (llvm::any_of(Symbols.lookup(Name),
                       [](Symbol S) { return !S.isConstant(); }))
        return std::nullopt;
      Unknowns.push_back(Symbols.internConstant(Name));
    }
  }
  Ring R(Unknowns, W);
  uint64_t Degree = 0;
  SmallVector<SmallVector<unsigned, 8>, 2> Numbers(Texts.size());
  const Term *Next = Unknowns.begin();
  for (auto [Operand, Own] : llvm::zip(Parsed, Numbers)) {
    Degree = std::max(Degree, Operand.degree());
    while (Own.size() < Operand.names().size())
      Own.push_back(*R.find(*Next++));
  }
  Packing Layout(R.variables().size(), Degree);
  SmallVector<RationalPolynomial, 2> Operands(Texts.size());
  forEachInParallel(Jobs, Texts.size(), [&](size_t I) {
    Operands[I].Numerator = std::move(Parsed[I]).take(Layout, Numbers[I]);
  });
  Parsed.clear();
  return consult(Op, Operands, false, Results, R, Options);
}

static llvm::Expected<Terms>
consultOnTexts(const LineRequest &Request, StringRef Line,
               ArrayRef<StringRef> Texts, SymbolTable &Symbols, Builder Make) {
  const auto &[Op, Order, Reading, Options, Slowly, ListsRoots, Digits] =
      Request;
  Workspace W{Symbols, Make, Order};
  // A GCD is shown without its cofactors, and a content without the rest.
  size_t Results =
      Op == Operation::Gcd || Op == Operation::Content ? 1 : infoOf(Op).Results;
  if (!Slowly && Op < Operation::Reduction &&
      (!Reading.From || Reading.From->Form == InputNotation::Text) &&
      !namesVariable(Op, Texts.size()))
    if (auto Answer =
            consultOnExpanded(Op, Texts, Results, Symbols, W, Options))
      return std::move(*Answer);
  Terms Operands;
  for (StringRef Text : Texts) {
    llvm::Expected<Term> Operand = readTerm(Text, Symbols, Make, Reading);
    if (!Operand) {
      TextError Fault = TextError::take(Operand.takeError());
      return llvm::make_error<TextError>(
          Fault.Offset + (Text.begin() - Line.begin()), Fault.Message);
    }
    Operands.push_back(withWholeExponents(*Operand, Make));
  }
  return Slowly ? workOut(Op, Operands, *Slowly, W)
                : consult(Op, Operands, Results, W, Options);
}

static llvm::Expected<Terms> consultOnLine(const LineRequest &Request,
                                           StringRef Line, SymbolTable &Symbols,
                                           Builder Make) {
  Line = withoutComment(Line);
  SmallVector<StringRef, 4> Texts;
  Line.split(Texts, ';');
  const OperationInfo &Info = infoOf(Request.Op);
  // The unknown of a minimal polynomial may go unsaid.
  if ((Request.Op == Operation::MinimalPolynomial ||
       Request.Op == Operation::Guess) &&
      Texts.size() + 1 == Info.MinOperands)
    Texts.push_back("x");
  if (!Info.takes(Texts.size()))
    return llvm::make_error<TextError>(
        0, "'" + std::string(Info.Name) + "' takes " + Info.describeOperands() +
               ", separated by ';', but has " + std::to_string(Texts.size()));
  llvm::Expected<Terms> Answer =
      consultOnTexts(Request, Line, Texts, Symbols, Make);
  if (Answer &&
      (Request.Op == Operation::Content || Request.Op == Operation::GcdOver))
    Answer->truncate(1);
  if (Answer)
    return Answer;
  return llvm::handleErrors(Answer.takeError(), [&](const OperandError &Fault) {
    return llvm::make_error<TextError>(
        skipSpaces(Texts[Fault.Operand]).begin() - Line.begin(), Fault.Message);
  });
}

static llvm::Expected<std::vector<WrittenResult>>
rootsOfLine(const LineRequest &Request, StringRef Line, SymbolTable &Symbols,
            Builder Make) {
  llvm::Expected<Term> Read = readTerm(Line, Symbols, Make, Request.Reading);
  if (!Read)
    return Read.takeError();
  Workspace W{Symbols, Make};
  auto All = consultOnRoots(withWholeExponents(*Read, Make), W);
  if (!All)
    return llvm::make_error<TextError>(skipSpaces(Line).begin() - Line.begin(),
                                       llvm::toString(All.takeError()));
  std::vector<WrittenResult> Written;
  for (const Algebraic &Root : *All) {
    std::optional<Term> Exact = bySquareRoots(Root, W);
    Written.push_back(
        {Exact ? toString(*Exact, Symbols) : toDecimal(Root, Request.Digits),
         Exact.has_value()});
  }
  return Written;
}

llvm::Expected<LineRequest> LineRequest::named(StringRef Name) {
  std::vector<StringRef> Names = {"roots"};
  if (Name == Names[0])
    return LineRequest{.Op = Operation::RealRoot, .ListsRoots = true};
  auto Offered = enumRange(Operation::Gcd, Operation::Factor);
  Offered.append({Operation::Groebner, Operation::Reduce});
  Offered.append(
      enumRange(Operation::MinimalPolynomial, Operation::FactorOver));
  for (Operation Next : Offered)
    if (Names.emplace_back(infoOf(Next).Name) == Name)
      return LineRequest{Next};
  return makeError("unknown operation '" + Name + "'" +
                   didYouMean(Name, Names));
}

llvm::Expected<std::vector<WrittenResult>>
resultsOfLine(const LineRequest &Request, StringRef Line, SymbolTable &Symbols,
              Builder Make) {
  if (Request.ListsRoots)
    return rootsOfLine(Request, Line, Symbols, Make);
  llvm::Expected<Terms> Answer = consultOnLine(Request, Line, Symbols, Make);
  if (!Answer)
    return Answer.takeError();
  std::vector<WrittenResult> Texts;
  for (Term Result : *Answer)
    Texts.push_back(
        {toString(Result, Symbols), Request.Op != Operation::Guess});
  return Texts;
}

void writeJson(std::string &Out, StringRef InputText,
               ArrayRef<WrittenResult> Results) {
  JsonWriter Json(Out);
  Json.line([&] {
    Json.key("input").string(InputText);
    Json.key("status").string("ok");
    Json.key("results").array([&] {
      for (const WrittenResult &Next : Results)
        Json.string(Next.Text);
    });
    Json.key("exact").array([&] {
      for (const WrittenResult &Next : Results)
        Json.boolean(Next.IsExact);
    });
  });
}

} // namespace rulec
