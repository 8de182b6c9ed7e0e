// Uses each function, and each end of each structure, of this release.

#include <rulec/rulec.h>
#include <rulec/rulec.hpp>

#include <iostream>

using namespace rulec::api;

static void show(char *Text) {
  std::cout << Text;
  rulec_free(Text);
}

int main() {
  Module Rules = Module::load("rational");
  Options How;
  How.Ruleset = "cancel";
  How.Trace = How.Domain = true;
  Result Answer = Rules.run("x^2/(x*y)", How);
  // CHECK: 0 x/y x y cancel_power_above cancel x/y 0
  const Step &Last = Answer.Steps.back();
  std::cout << int(Answer.Outcome) << " " << Answer.Term << " "
            << Answer.Conditions[0] << " " << Answer.Conditions[1] << " "
            << Last.Rule << " " << Last.Phase << " " << Last.Result << " "
            << Last.IsReversed << "\n";
  // CHECK-NEXT: {"input": "x^2/(x*y)", "status": "ok", "result": "x/y"
  std::cout << Answer.Json;

  How.MaxInputMegabytes = 1;
  Answer = Rules.run(std::string(2 << 20, 'x'), How);
  // CHECK-NEXT: 3 input limit
  std::cout << int(Answer.Outcome) << " " << Answer.Error << "\n";
  // CHECK-NEXT: 1 b 0 not a rulec image
  Module Own = Module::fromSource("ruleset r { rule r: a -> b; }"),
         Junk = Module::fromImage("junk");
  std::cout << bool(Own) << " " << Own.run("a").Term << " " << bool(Junk) << " "
            << Junk.error() << "\n";

  const char *Start = R"({"op": "init_state", "term": "x/x"})";
  Stepper Pupil(Rules), Moved(std::move(Pupil));
  // CHECK-NEXT: {"status": "ok", "term": "x/x"
  std::cout << Moved.request(Start);

  rulec_module *Loaded = rulec_module_load("rational", nullptr);
  rulec_module_set_limit(Loaded, "max-bits", 100);
  // CHECK-NEXT: "status": "limit"
  show(rulec_run(Loaded, nullptr, "3^200", RULEC_TRACE | RULEC_DOMAIN, 1));
  rulec_stepper *Other = rulec_stepper_new(Loaded, "cancel", 1);
  // CHECK-NEXT: "rule": "cancel_factor"
  show(rulec_stepper_request(Other, Start));
  rulec_stepper_free(Other);
  rulec_module_free(Loaded);
}
