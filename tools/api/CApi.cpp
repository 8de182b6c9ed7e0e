#include "tools/api/include/rulec/rulec.h"
#include "tools/api/include/rulec/rulec.hpp"

#include "llvm/ADT/StringSwitch.h"

#include <cstdlib>
#include <cstring>

using rulec::api::Options;

struct rulec_module {
  rulec::api::Module Value;
  Options Limits;
};
struct rulec_stepper {
  rulec::api::Stepper Value;
};

static const char *orEmpty(const char *Text) { return Text ? Text : ""; }

static Options optionsFor(const rulec_module &Rules, const char *Ruleset,
                          double Seconds) {
  Options How = Rules.Limits;
  How.Ruleset = orEmpty(Ruleset);
  How.Seconds = Seconds;
  return How;
}

rulec_module *rulec_module_load(const char *name, char **error) try {
  if (error)
    *error = nullptr;
  auto Loaded = rulec::api::Module::load(orEmpty(name));
  if (!Loaded && error)
    *error = strdup(Loaded.error().c_str());
  return Loaded ? new rulec_module{Loaded} : nullptr;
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
