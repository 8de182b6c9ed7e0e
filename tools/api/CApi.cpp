#include "tools/api/include/rulec/rulec.h"
#include "tools/api/include/rulec/rulec.hpp"

#include <cstdlib>
#include <cstring>

struct rulec_module {
  rulec::api::Module Value;
};
struct rulec_stepper {
  rulec::api::Stepper Value;
};

static const char *orEmpty(const char *Text) { return Text ? Text : ""; }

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

char *rulec_run(const rulec_module *rules, const char *ruleset,
                const char *term, unsigned flags, double seconds) try {
  rulec::api::Options How{orEmpty(ruleset), bool(flags & RULEC_TRACE),
                          bool(flags & RULEC_DOMAIN), seconds};
  return strdup(rules->Value.run(orEmpty(term), How).Json.c_str());
} catch (const std::bad_alloc &) {
  return nullptr;
}

rulec_stepper *rulec_stepper_new(const rulec_module *rules, const char *ruleset,
                                 double seconds) try {
  return new rulec_stepper{rulec::api::Stepper(
      rules->Value, {.Ruleset = orEmpty(ruleset), .Seconds = seconds})};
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
