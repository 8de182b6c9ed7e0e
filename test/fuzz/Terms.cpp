#include "runtime/output/Writers.h"
#include "tools/jobs/poly/PolynomialLine.h"

#include "runtime/output/Json.h"
#include "runtime/support/LineReader.h"
#include "runtime/verify/Verify.h"
#include "stdlib/Library.h"
#include "test/fuzz/Targets.h"
#include "test/unit/support/Modules.h"

#include "llvm/Support/JSON.h"

namespace rulec::fuzz {

static std::string firstLine(StringRef Bytes) {
  return StringRef(decodeText(Bytes)).split('\n').first.str();
}

/// Every printer takes the term, and plain text reads back as it.
static void checkPrinting(TestEngine &E, Term T) {
  std::string Text = E.text(T), Json, Pages;
  llvm::Expected<Term> Again = E.read(Text);
  require(!llvm::errorToBool(Again.takeError()) &&
              identical(withSettledSummands(*Again, E.builder()),
                        withSettledSummands(T, E.builder())),
          "'" + Text + "' does not read back");
  RunOptions Options;
  Answer Unchanged{T, T};
  Report Whole = writeUp(Unchanged, Options, Text, E);
  Presentation P{E.module(), E.symbols()};
  JsonWriter Writer(Json, &E.symbols());
  Writer.line([&] { Writer.report(Whole, P); });
  require(!llvm::errorToBool(llvm::json::parse(Json).takeError()), Json);
  writeLatex(Pages, Whole, P);
  writeHtml(Pages, Whole, P);
}

static bool readAndPrint(StringRef Bytes, InputNotation::Kind Form) {
  TestEngine E(standardModule("logic"), Tight);
  std::string Line = firstLine(Bytes);
  return succeeded(E.guarded([&] {
    llvm::Expected<Term> T = E.read(Line, InputNotation{Form});
    if (T)
      checkPrinting(E, *T);
    return T.takeError();
  }),
                   Line);
}

bool terms(StringRef Bytes) { return readAndPrint(Bytes, InputNotation::Text); }
bool school(StringRef Bytes) {
  return readAndPrint(Bytes, InputNotation::School);
}
bool latex(StringRef Bytes) {
  return readAndPrint(Bytes, InputNotation::Latex);
}

/// Brackets keep a line from the reader of expanded polynomials.
bool polynomials(StringRef Bytes) {
  TestEngine E(standardModule("logic"), Tight);
  auto Consult = [&](Operation Op, StringRef Line) {
    std::optional<std::vector<WrittenResult>> Answer;
    succeeded(E.guarded([&] {
      auto Found = resultsOfLine({.Op = Op, .Reading = {100}}, Line,
                                 E.symbols(), E.builder());
      if (Found)
        Answer = *Found;
      return Found.takeError();
    }),
              Line);
    return Answer;
  };
  std::string Line = firstLine(Bytes), Bracketed = "(";
  for (char C : Line)
    Bracketed += C == ';' ? ");(" : std::string(1, C);
  bool IsAccepted = false;
  for (Operation Op : {Operation::Expand, Operation::Gcd, Operation::Divide,
                       Operation::Resultant, Operation::Factor}) {
    auto Plain = Consult(Op, Line);
    auto Slow = Plain ? Consult(Op, Bracketed + ")") : std::nullopt;
    require(!Slow || std::ranges::equal(*Plain, *Slow, {}, &WrittenResult::Text,
                                        &WrittenResult::Text),
            "the two readers of polynomials differ");
    IsAccepted |= Plain.has_value();
  }
  return IsAccepted;
}

bool answers(StringRef Bytes) {
  std::string Line = firstLine(Bytes);
  auto [ModuleName, Rest] = StringRef(Line).split(' ');
  StringRef RulesetName = Rest.split(' ').first, Text = Rest.split(' ').second;
  if (llvm::none_of(standardModules(),
                    [Name = ModuleName](const StandardModule &Next) {
                      return Next.Name == Name && !Next.Image.empty();
                    }))
    return false;
  TestEngine E(standardModule(ModuleName), Tight);
  auto Id = llvm::expectedToOptional(E.module().findRuleset(RulesetName));
  if (!Id)
    return false;

  Answer Plain, Traced;
  if (!succeeded(E.guarded([&] {
        llvm::Expected<Term> T = E.read(Text);
        if (T)
          Plain = E.run(*T, {*Id});
        return T.takeError();
      }),
                 Text))
    return false;
  std::optional<Failure> Fault = E.guarded([&] {
    Traced = E.run(Plain.Input, {*Id, true});
    require(E.line(Plain) == E.line(Traced),
            "untraced " + E.line(Plain) + ", but traced " + E.line(Traced));
    std::string Objection = E.objection(RulesetName, Traced);
    require(Objection.empty(), Objection);
    return llvm::Error::success();
  });
  if (Fault)
    require(Fault->Kind == Status::Limit, "only traced: " + Fault->Message);
  return true;
}

} // namespace rulec::fuzz
