#include "compiler/Compile.h"
#include "compiler/automaton/Print.h"
#include "compiler/check/Lints.h"
#include "compiler/editor/Format.h"
#include "compiler/formats/RulesText.h"
#include "runtime/output/Json.h"
#include "runtime/output/Writers.h"
#include "runtime/verify/Verify.h"
#include "runtime/vm/image/Image.h"
#include "runtime/vm/image/Layout.h"
#include "test/fuzz/Targets.h"

#include "llvm/Support/Endian.h"
#include "llvm/Support/xxhash.h"

namespace rulec::fuzz {

/// The real library would take most of the time to compile.
static const LibraryModule Library[] = {
    {"poly",
     "ruleset expand { calc +, *; rule out: ?a*(?b + ?c) -> ?a*?b + ?a*?c; }"}};

/// Runs the module's own terms, and writes and replays their traces.
static void exercise(const Module &M) {
  Limits Brief = Tight;
  Brief.Steps = Brief.TraceSteps = 100;
  Engine E(M, Brief);
  auto Run = [&](RulesetId Id, Term Input) {
    for (bool IsTraced : {false, true})
      succeeded(E.guarded([&] {
        RunOptions Options{Id, IsTraced};
        Answer Result = E.run(Input, Options);
        std::string Text = toString(Input, M.Symbols), Json, Plain;
        Report Whole = writeUp(Result, Options, Text, E);
        Presentation P{M, E.symbols()};
        JsonWriter Writer(Json, &E.symbols());
        Writer.line([&] { Writer.report(Whole, P); });
        writeText(Plain, Whole, P, true);
        llvm::consumeError(verifyTrace(M, Json).takeError());
        return llvm::Error::success();
      }),
                "");
  };
  for (const Test &Case : arrayRef(M.Tests).take_front(4))
    Run(Case.Runs, Case.Input);
  if (!M.Names.empty())
    for (Term Input : arrayRef(M.Inputs).take_front(4))
      Run(M.Names.back().second, Input);
}

static std::optional<Module> compileAndRun(const Source &Text) {
  Diagnostics Messages;
  std::vector<ParsedFile> Files;
  std::optional<Module> M = compile(Text, Library, Messages, &Files);
  if (M && !Files.empty())
    lintSource(*M, Files, Messages);
  require(M.has_value() == (Messages.errorCount() == 0),
          "no error is reported");
  for (const Diagnostic &Message : Messages.sorted())
    require(!Message.Message.empty() && !Message.render().empty(),
            "no message");
  if (!M)
    return M;
  llvm::Expected<Module> Loaded = readImage(writeImage(*M));
  if (!Loaded)
    require(false, toString(Loaded.takeError()));
  exercise(*Loaded);
  return M;
}

bool rules(StringRef Bytes) {
  Source Text("missing/m.rules", Bytes);
  // An absolute path could name something that waits for input.
  if (Text.text().contains("\"/") || Text.text().contains("“/"))
    return false;
  Diagnostics Messages;
  std::optional<std::string> Tidy = formatRules(Text, Messages);
  if (!Tidy)
    return require(Messages.errorCount(), "no error is reported"), false;
  require(formatRules(Source("m", *Tidy), Messages) == Tidy,
          "formatting again changes the text");
  return compileAndRun(Text).has_value();
}

static bool compileAndImport(const char *Name, StringRef Bytes) {
  Source Text(Name, Bytes);
  if (Text.text().contains("\"/"))
    return false;
  std::optional<Module> M = compileAndRun(Text);
  if (!M)
    return false;
  Diagnostics Messages;
  std::optional<Module> Imported =
      compile(Source("m.rules", writeRules(*M, M->Rulesets[0].Name, M->Rules)),
              {}, Messages);
  if (!Imported)
    require(false, "imported: " + Messages.sorted()[0].render());
  require(Imported->Rules.size() == M->Rules.size(), "importing loses rules");
  return true;
}

bool rec(StringRef Bytes) { return compileAndImport("missing/m.rec", Bytes); }
bool ari(StringRef Bytes) { return compileAndImport("missing/m.ari", Bytes); }

bool images(StringRef Bytes) {
  llvm::consumeError(readImage(Bytes).takeError());
  if (Bytes.size() < layout::HeaderBytes)
    return false;
  std::string Forged = Bytes.str();
  StringRef Payload = Bytes.drop_front(layout::HeaderBytes);
  llvm::support::endian::write64le(&Forged[layout::HeaderBytes - 16],
                                   Payload.size());
  llvm::support::endian::write64le(&Forged[layout::HeaderBytes - 8],
                                   llvm::xxHash64(Payload));
  auto M = llvm::expectedToOptional(readImage(Forged));
  if (!M)
    return false;
  exercise(*M);
  runGuarded(Tight, [&] {
    for (const auto &Named : M->Names)
      printAutomata(*M, Named.second, AutomatonStyle::Text);
    return llvm::Error::success();
  });
  return true;
}

} // namespace rulec::fuzz
