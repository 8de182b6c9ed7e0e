#include "runtime/support/Host.h"
#include "runtime/support/LineReader.h"
#include "runtime/vm/image/Image.h"
#include "tools/jobs/Grade.h"
#include "tools/jobs/Loader.h"
#include "tools/jobs/Run.h"
#include "tools/jobs/Service.h"
#include "tools/jobs/Step.h"
#include "tools/lib/include/rulec/rulec.hpp"

namespace rulec::api {

struct Module::State {
  std::optional<rulec::Module> Compiled;
  std::string Error;

  llvm::Expected<RulesetId> find(StringRef Name) const {
    return Compiled ? Compiled->findRuleset(Name) : makeError(Error);
  }
};

static std::shared_ptr<const Module::State>
loadWith(function_ref<std::optional<rulec::Module>(Diagnostics &)> Load) {
  // The library has its own copy of LLVM, so the host's is left alone.
  makeLLVMThrowBadAlloc();
  auto Loaded = std::make_shared<Module::State>();
  Diagnostics Messages;
  if (std::optional<Failure> Fault = runGuarded({.Seconds = 0}, [&] {
        Loaded->Compiled = Load(Messages);
        return llvm::Error::success();
      }))
    Loaded->Error = Fault->Message;
  if (!Loaded->Compiled)
    for (const Diagnostic &Next : Messages.sorted())
      Loaded->Error += Next.render();
  return Loaded;
}

Module::Module(std::shared_ptr<const State> Own) : Own(std::move(Own)) {}

Module Module::load(std::string_view Name) {
  return Module(
      loadWith([&](Diagnostics &Out) { return findModule(Name, Out); }));
}

Module Module::fromSource(std::string_view Text) {
  return Module(loadWith(
      [&](Diagnostics &Out) { return loadSource("<source>", Text, Out); }));
}

Module Module::fromImage(std::string_view Bytes) {
  return Module(loadWith([&](Diagnostics &) -> std::optional<rulec::Module> {
    llvm::Expected<rulec::Module> Read = loadImage(Bytes);
    if (!Read)
      throw TermFault(toString(Read.takeError()));
    return std::move(*Read);
  }));
}

Module::operator bool() const { return Own->Compiled.has_value(); }
const std::string &Module::error() const { return Own->Error; }

static Limits limitsOf(const Options &How) {
  Limits Allowed;
  auto Set = [](auto &Limit, auto Wanted) {
    if (Wanted > 0)
      Limit = Wanted;
  };
  Set(Allowed.Seconds, How.Seconds);
  Set(Allowed.Steps, How.MaxSteps);
  Set(Allowed.Sizes.MemoryBytes, fromMegabytes(How.MaxMegabytes));
  Set(Allowed.Sizes.NumberBits, How.MaxBits);
  Set(Allowed.Sizes.PolynomialWords, How.MaxExpansion);
  Set(Allowed.Nesting, How.MaxNesting);
  Set(Allowed.TraceSteps, How.MaxTraceSteps);
  Set(Allowed.LineBytes, fromMegabytes(How.MaxInputMegabytes));
  return Allowed;
}

static Result failed(StringRef Input, const Failure &Fault) {
  Result Out{Fault.Kind == rulec::Status::Limit ? Status::Limit
                                                : Status::Error};
  Out.Error = Fault.Message;
  writeJson(Out.Json, Input, Fault, Fault.in(Input));
  return Out;
}

static Result answered(const Report &R, const Presentation &P) {
  Result Out{R.Result.IsApplicable ? Status::Ok : Status::NotApplicable,
             P.show(R.Result.Result)};
  for (Term Condition : R.Conditions.NonZero)
    Out.Conditions.push_back(P.show(Condition));
  for (const WrittenLine &Line : R.Lines)
    for (const WrittenLine &Own : Line.unfolded()) {
      const rulec::Step &S = Own.Steps[0];
      Out.Steps.push_back({P.M[S.Rule].Name, explain(Own, P), phaseOf(S, P),
                           P.show(S.After), S.IsReversed});
    }
  return Out;
}

Result Module::run(std::string_view Bytes, const Options &How) const {
  Limits Allowed = limitsOf(How);
  if (Bytes.size() > Allowed.LineBytes)
    return failed("", Allowed.lineTooLong());
  std::string Text = decodeLine(Bytes);
  llvm::Expected<RulesetId> Id = Own->find(How.Ruleset);
  if (!Id)
    return failed(Text, {.Message = toString(Id.takeError())});
  Engine Core(*Own->Compiled, Allowed);
  Result Out;
  jobs::RunRequest Request{{*Id, How.Trace, How.Domain}};
  Request.Inspect = [&](const Report &R, const Presentation &P) {
    Out = answered(R, P);
  };
  jobs::RunReply Reply = jobs::run(Core, Request, {Text});
  Out.Json = std::move(Reply.Text);
  return Reply.Fault ? failed(Text, *Reply.Fault) : Out;
}

std::string Module::grade(std::string_view Json, const Options &How) const {
  Limits Allowed = limitsOf(How);
  Allowed.Seconds = How.Seconds > 0 ? How.Seconds : GradingSeconds;
  std::string Reply;
  if (Own->Compiled)
    jobs::gradeJson(*Own->Compiled, decodeLine(Json), {}, Allowed, Reply);
  else
    jobs::writeJson(Reply, Grade{Grade::Unreadable, Own->Error});
  return Reply;
}

std::string Module::request(std::string_view Job, std::string_view Json,
                            const Options &How,
                            const std::atomic<bool> *Stop) const {
  Limits Allowed = limitsOf(How);
  Allowed.Sizes.Stop = Stop;
  return Own->Compiled ? jobs::answer(*Own->Compiled, Job, Json, Allowed).Text
                       : jobs::refusal({.Message = Own->Error});
}

std::string Module::image() const {
  std::string Bytes;
  if (Own->Compiled)
    shieldedFromHost([&] { Bytes = writeImage(*Own->Compiled); });
  return Bytes;
}

struct Stepper::State {
  Module Rules;
  std::optional<Session> Pupil;
  std::string Error;
  uint32_t Requests = 0;
};

Stepper::Stepper(const Module &Rules, const Options &How)
    : Own(new State{Rules}) {
  if (llvm::Expected<RulesetId> Id = Rules.Own->find(How.Ruleset))
    Own->Pupil.emplace(*Rules.Own->Compiled, *Id, limitsOf(How),
                       jobs::withForms());
  else
    Own->Error = toString(Id.takeError());
}

Stepper::Stepper(Stepper &&) noexcept = default;
Stepper &Stepper::operator=(Stepper &&) noexcept = default;
Stepper::~Stepper() = default;

std::string Stepper::request(std::string_view Json) {
  if (!Own->Pupil)
    return failed(decodeLine(Json), {.Message = Own->Error}).Json;
  std::string Reply;
  jobs::stepJson(*Own->Pupil, decodeLine(Json), ++Own->Requests, Reply);
  return Reply;
}

} // namespace rulec::api
