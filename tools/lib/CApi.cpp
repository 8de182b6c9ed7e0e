#include "tools/lib/include/rulec/rulec.h"
#include "tools/lib/include/rulec/rulec.hpp"

#include "runtime/vm/image/Image.h"

#include "llvm/ADT/StringSwitch.h"

#include <cstdlib>
#include <cstring>

using rulec::api::Module;
using rulec::api::Options;

struct rulec_module {
  rulec::api::Module Value;
  Options Limits;
};
struct rulec_stepper {
  rulec::api::Stepper Value;
};

struct rulec_stop {
  std::atomic<bool> IsSet;
};

static const char *orEmpty(const char *Text) { return Text ? Text : ""; }

static Options optionsFor(const rulec_module &Rules, const char *Ruleset,
                          double Seconds) {
  Options How = Rules.Limits;
  How.Ruleset = orEmpty(Ruleset);
  How.Seconds = Seconds;
  return How;
}

static rulec_module *loadBy(llvm::function_ref<Module()> Load,
                            char **Error) try {
  if (Error)
    *Error = nullptr;
  Module Loaded = Load();
  if (!Loaded && Error)
    *Error = strdup(Loaded.error().c_str());
  return Loaded ? new rulec_module{Loaded} : nullptr;
} catch (const std::bad_alloc &) {
  return nullptr;
}

rulec_module *rulec_module_load(const char *name, char **error) {
  return loadBy([&] { return Module::load(orEmpty(name)); }, error);
}

rulec_module *rulec_module_from(const char *bytes, size_t size, char **error) {
  std::string_view All(bytes, size);
  return loadBy(
      [&] {
        return rulec::looksLikeImage(All) ? Module::fromImage(All)
                                          : Module::fromSource(All);
      },
      error);
}

char *rulec_module_image(const rulec_module *rules, size_t *size) try {
  std::string Bytes = rules->Value.image();
  void *Copy = std::malloc(*size = Bytes.size());
  return Copy ? static_cast<char *>(std::memcpy(Copy, Bytes.data(), *size))
              : nullptr;
} catch (const std::bad_alloc &) {
  return nullptr;
}

void rulec_module_free(rulec_module *rules) { delete rules; }

int rulec_module_set_limit(rulec_module *rules, const char *name,
                           unsigned long long value) {
  Options &How = rules->Limits;
  uint64_t *Limit = llvm::StringSwitch<uint64_t *>(orEmpty(name))
                        .Case("max-steps", &How.MaxSteps)
                        .Case("max-memory", &How.MaxMegabytes)
                        .Case("max-bits", &How.MaxBits)
                        .Case("max-expansion", &How.MaxExpansion)
                        .Case("max-nesting", &How.MaxNesting)
                        .Case("max-trace", &How.MaxTraceSteps)
                        .Case("max-input", &How.MaxInputMegabytes)
                        .Default(nullptr);
  if (!Limit)
    return -1;
  *Limit = value;
  return 0;
}

char *rulec_run(const rulec_module *rules, const char *ruleset,
                const char *term, unsigned flags, double seconds) try {
  Options How = optionsFor(*rules, ruleset, seconds);
  How.Trace = flags & RULEC_TRACE;
  How.Domain = flags & RULEC_DOMAIN;
  return strdup(rules->Value.run(orEmpty(term), How).Json.c_str());
} catch (const std::bad_alloc &) {
  return nullptr;
}

char *rulec_grade(const rulec_module *forms, const char *json,
                  double seconds) try {
  return strdup(
      forms->Value.grade(orEmpty(json), optionsFor(*forms, nullptr, seconds))
          .c_str());
} catch (const std::bad_alloc &) {
  return nullptr;
}

char *rulec_request(const rulec_module *rules, const char *job,
                    const char *json, double seconds,
                    const rulec_stop *stop) try {
  return strdup(rules->Value
                    .request(orEmpty(job), orEmpty(json),
                             optionsFor(*rules, nullptr, seconds),
                             stop ? &stop->IsSet : nullptr)
                    .c_str());
} catch (const std::bad_alloc &) {
  return nullptr;
}

rulec_stop *rulec_stop_new() { return new (std::nothrow) rulec_stop(); }
void rulec_stop_set(rulec_stop *stop) { stop->IsSet = true; }
void rulec_stop_free(rulec_stop *stop) { delete stop; }

rulec_stepper *rulec_stepper_new(const rulec_module *rules, const char *ruleset,
                                 double seconds) try {
  return new rulec_stepper{
      rulec::api::Stepper(rules->Value, optionsFor(*rules, ruleset, seconds))};
} catch (const std::bad_alloc &) {
  return nullptr;
}

char *rulec_stepper_request(rulec_stepper *stepper, const char *json) try {
  return strdup(stepper->Value.request(orEmpty(json)).c_str());
} catch (const std::bad_alloc &) {
  return nullptr;
}

void rulec_stepper_free(rulec_stepper *stepper) { delete stepper; }

void rulec_free(char *text) { std::free(text); }
