#include "test/unit/support/Modules.h"

#include "compiler/Compile.h"
#include "runtime/output/Json.h"
#include "runtime/output/Writers.h"
#include "runtime/verify/Verify.h"
#include "runtime/vm/image/Image.h"
#include "stdlib/Library.h"

#include <map>

namespace rulec {

Module compileText(StringRef Text) {
  std::vector<LibraryModule> Library;
  for (const StandardModule &Next : standardModules())
    Library.push_back({Next.Name, Next.Text});
  Diagnostics Messages;
  std::optional<Module> M =
      compile(Source("test.rules", Text), Library, Messages);
  if (!M)
    throw std::runtime_error(Messages.sorted().front().render());
  return std::move(*M);
}

const Module &standardModule(StringRef Name) {
  static std::map<StringRef, Module> Loaded;
  for (const StandardModule &Next : standardModules())
    if (Next.Name == Name && !Loaded.count(Name))
      Loaded.emplace(Next.Name, llvm::cantFail(readImage(Next.Image)));
  return Loaded.at(Name);
}

Term TestEngine::term(StringRef Text) {
  llvm::Expected<Term> Read = read(Text);
  if (!Read)
    throw std::runtime_error(Text.str() + ": " + toString(Read.takeError()));
  return *Read;
}

Answer TestEngine::answer(StringRef Ruleset, StringRef Text, bool Trace) {
  Answer Result;
  std::optional<Failure> Fault = guarded([&] {
    Result =
        run(term(Text), {llvm::cantFail(module().findRuleset(Ruleset)), Trace});
    return llvm::Error::success();
  });
  if (Fault)
    throw std::runtime_error(Text.str() + ": " + Fault->Message);
  return Result;
}

std::string TestEngine::line(const Answer &Result) {
  std::string Out;
  writeResultLine(Out, Result.Result,
                  writeUp(Result.Conditions, {}, {symbols(), builder()}),
                  {module(), symbols()});
  return StringRef(Out).rtrim().str();
}

std::string TestEngine::text(Term T) { return toString(T, symbols()); }

std::string TestEngine::objection(StringRef Ruleset, const Answer &Traced) {
  std::string Json;
  RulesetId Id = llvm::cantFail(module().findRuleset(Ruleset));
  Report Whole =
      writeUp(Traced, {Id, true},
              toString(Traced.Input, symbols(), {.IsLiteral = true}), *this);
  JsonWriter Writer(Json, &symbols());
  Writer.line([&] { Writer.report(Whole, Presentation::of(*this, Id)); });
  return toString(verifyTrace(module(), Json).takeError());
}

} // namespace rulec
