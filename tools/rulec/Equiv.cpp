#include "runtime/algebra/Fraction.h"
#include "runtime/algebra/NormalForm.h"
#include "runtime/grade/Values.h"
#include "runtime/text/LineReader.h"
#include "runtime/trace/Json.h"
#include "tools/rulec/Batch.h"

#include "llvm/ADT/StringExtras.h"

namespace rulec::cli::equiv_command {

static Exit equivMain();
static Command
    Equiv("equiv", "Tell whether two terms are the same function, or statement",
          "rulec equiv '(x^2 - 1)/(x - 1)' 'x + 1'", equivMain, Command::Terms);

static cl::opt<std::string> First(cl::Positional, cl::Required, cl::desc("A"),
                                  cl::sub(Equiv));
static cl::opt<std::string> Second(cl::Positional, cl::Required, cl::desc("B"),
                                   cl::sub(Equiv));
static JsonOption AsJson(Equiv);
static NotationOption From(Equiv);
static LimitOptions LimitFlags(Equiv);

static void writeComparison(std::string &Out, const Agreement &C,
                            const SymbolTable &Symbols) {
  bool HasValues = C.FirstValue != C.SecondValue;
  std::string Text = C.Outcome == Comparison::Verdict::Different && !HasValues
                         ? "different: " + C.Reason
                         : describe(C, Symbols, "the first", "the second");
  if (Text == "equal" && !C.Reason.empty())
    Text += ", but " + C.Reason;
  if (!AsJson) {
    Out += Text + "\n";
    return;
  }
  JsonWriter Json(Out, Symbols);
  Json.object([&] {
    Json.key("status").string("ok");
    Json.key("verdict").string(StringRef(Text).take_while(llvm::isAlpha));
    if (C.Outcome == Comparison::Verdict::Equal) {
      Json.key("only_first_excludes").terms(C.ExcludedByFirst);
      Json.key("only_second_excludes").terms(C.ExcludedBySecond);
    } else if (HasValues) {
      Json.key("point").point(C.Point);
      Json.key("values").terms({C.FirstValue, C.SecondValue});
    }
  });
  Out += '\n';
}

static Exit equivMain() {
  SymbolTable Symbols;
  Symbols.addElementaryFunctions();
  Arena Nodes;
  Workspace W{Symbols, Nodes};
  std::string Texts[] = {decodeLine(First), decodeLine(Second)};
  InputLine Line;
  Replies Out;
  Exit Status = Exit::Failed;
  std::optional<Failure> Fault =
      runGuarded(LimitFlags.get(), [&]() -> llvm::Error {
        Terms Both;
        for (StringRef Text : Texts) {
          Line = {"<argument>", Line.Number + 1, Text};
          llvm::Expected<Term> Read = readTerm(
              Line.Text, Symbols, Nodes,
              {LimitFlags.get().Nesting, From.get(), /*HasModule=*/false});
          if (!Read)
            return Read.takeError();
          // What one term cannot do by itself is reported as its fault.
          checkDenominators(
              Both.emplace_back(withImaginaryRoots(*Read, Symbols, Nodes)), W);
          constantValue(*Read);
        }
        Agreement Result = compareValues(
            Both[0], Both[1], W,
            {.FirstName = "the first", .SecondName = "the second"});
        writeComparison(Out.Text, Result, Symbols);
        Status = Result.Outcome == Comparison::Verdict::Equal ? Exit::Done
                                                              : Exit::Failed;
        return llvm::Error::success();
      });
  if (Fault) {
    Out.Text.clear();
    if (AsJson)
      writeJson(Out.Text, Line.Text, *Fault, Line.locate(Fault->Offset));
    Out.fail(Line, *Fault);
  }
  return std::max(Out.flush(), Status);
}

} // namespace rulec::cli::equiv_command
