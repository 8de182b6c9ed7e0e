// The jobs that take a term or a trace.

#include "runtime/calculator/PolynomialLine.h"
#include "runtime/present/Documents.h"
#include "runtime/text/Unicode.h"
#include "runtime/trace/Json.h"
#include "runtime/verify/Verify.h"
#include "tools/service/Request.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"

namespace rulec::service {

using Names = std::vector<std::string>;

/// Work's reply, or the fault with its place in Text.
static std::string orFault(StringRef Text, std::string Reply,
                           const std::optional<Failure> &Fault) {
  if (Fault)
    writeJson(
        Reply = "", Text, *Fault,
        {"", 1, uint32_t(1 + countCharacters(Text.take_front(Fault->Offset)))});
  return Reply;
}

static llvm::json::Value rendered(const Report &R, StringRef Form) {
  std::string Text;
  if (Form == "text")
    writeText(Text, R, false);
  else if (Form == "latex")
    writeLatex(Text, R);
  else if (Form == "html")
    writeHtml(Text, R);
  else if (Form == "mathml")
    Text = resultAsMathML(R);
  else if (Form == "css")
    Text = DerivationStyle;
  if (Form != "lines")
    return Text;
  llvm::json::Array Lines;
  for (ArrayRef<Step> Line : R.lines(R.Result.Steps))
    Lines.push_back(llvm::json::Object{{"term", R.show(Line.back().After)},
                                       {"reason", explain(Line, R)}});
  return Lines;
}

/// Without Rewrites the term is its own result.
static std::string present(Request &R, bool Rewrites) {
  R.allow({"term", "ruleset", "rules", "trace", "domain", "from", "unknowns",
           "assume", "lang", "render"});
  std::string Text = R.need("term"), Reply;
  RunOptions Options{R.ruleset(), R.get<bool>("trace"), R.get<bool>("domain")};
  InputNotation From = R.notation();
  const Wording &Words = R.words();
  auto Facts = R.get<Names>("assume"), Forms = R.get<Names>("render");
  constexpr StringRef Known[] = {"text",   "latex", "html",
                                 "mathml", "css",   "lines"};
  for (const std::string &Form : Forms)
    if (!llvm::is_contained(Known, Form) || llvm::count(Forms, Form) > 1)
      throw Refusal{"cannot render '" + Form + "'" + didYouMean(Form, Known)};

  Engine Core(R.module(), R.Allowed);
  Core.reset();
  std::optional<Failure> Fault = Core.guarded([&]() -> llvm::Error {
    llvm::Expected<Term> Input = Core.read(Text, From);
    if (!Input)
      return Input.takeError();
    if (llvm::Error Unsound = Core.assume(Facts, From))
      return Unsound;
    Answer Result =
        Rewrites ? Core.run(*Input, Options) : Answer{*Input, *Input};
    // A trace states its input in the notation that verify reads.
    std::string Plain = From.Form == InputNotation::Text
                            ? Text
                            : toString(*Input, Core.symbols());
    Report Whole{{Core.module(), Core.workspace(Options.Ruleset), &Words},
                 Options,
                 Plain,
                 Result};
    writeJson(Reply, Whole);
    for (const std::string &Form : Forms)
      addMember(Reply, Form, rendered(Whole, Form));
    return llvm::Error::success();
  });
  return orFault(Text, std::move(Reply), Fault);
}

std::string run(Request &R) { return present(R, true); }
std::string read(Request &R) { return present(R, false); }

std::string verify(Request &R) {
  R.allow({"trace", "rules"});
  const llvm::json::Object *Given = R.Fields.getObject("trace");
  std::string Trace = Given ? llvm::formatv("{0}", *R.Fields.get("trace")).str()
                            : R.need("trace"),
              Reply;
  const Module &M = R.module();
  std::optional<Failure> Fault = runGuarded(R.Allowed, [&] {
    llvm::Expected<size_t> Steps = verifyTrace(M, Trace);
    if (Steps)
      Reply =
          "{\"status\": \"ok\", \"steps\": " + std::to_string(*Steps) + "}\n";
    return Steps.takeError();
  });
  return orFault("", std::move(Reply), Fault);
}

std::string poly(Request &R) {
  R.allow({"op", "operands", "digits", "from", "unknowns"});
  llvm::Expected<LineRequest> Asked = LineRequest::named(R.need("op"));
  if (!Asked)
    throw Refusal{toString(Asked.takeError())};
  Asked->Reading = {R.Allowed.Nesting, R.notation(), /*HasModule=*/false};
  Asked->Digits = uint64_t(
      std::clamp<int64_t>(R.get<int64_t>("digits", 15), 0, UINT32_MAX));
  std::string Line = llvm::join(R.get<Names>("operands", std::nullopt), " ; "),
              Reply;
  SymbolTable Symbols;
  Symbols.addElementaryFunctions();
  Arena Nodes;
  std::optional<Failure> Fault = runGuarded(R.Allowed, [&] {
    auto Results = resultsOfLine(*Asked, Line, Symbols, Nodes);
    if (Results)
      writeJson(Reply, Line, *Results);
    return Results.takeError();
  });
  return orFault(Line, std::move(Reply), Fault);
}

} // namespace rulec::service
