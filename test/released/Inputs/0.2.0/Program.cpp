// Uses what this release added to the C++ interface. Client.c does so for C.
#include <rulec/rulec.hpp>

#include <iostream>

using namespace rulec::api;

int main() {
  Module School = Module::load("school");
  Options How;
  How.Trace = true;
  Result Answer = School.run("x^2 = 4", How);
  // CHECK: 0 x = -2 or x = 2 x = -2 or x = 2
  std::cout << int(Answer.Outcome) << " " << Answer.Term << " "
            << Answer.Steps.back().Result << "\n";
  // CHECK-NEXT: {"status": "ok", "steps": {{[0-9]+}}}
  std::cout << School.request("verify", "{\"trace\": " + Answer.Json + "}");
  // CHECK-NEXT: 1 x + 1
  Module Copy = Module::fromImage(School.image());
  std::cout << bool(Copy) << " " << Copy.run("(x^2 - 1)/(x - 1)").Term << "\n";
  // CHECK-NEXT: {"verdict": "wrong-form"
  std::cout << Module::load("forms").grade(
      R"({"key": "2/3", "answer": "4/6", "form": "lowest_terms"})");

  std::atomic<bool> Stop = true;
  // CHECK-NEXT: "status": "limit"
  std::cout << School.request("run", R"({"term": "1 + 1"})", {}, &Stop);

  Stepper Pupil(School);
  Pupil.request(R"({"op": "init_state", "term": "3x + 5 = 11"})");
  // CHECK-NEXT: "diagnosis": "mistake"
  std::cout << Pupil.request(R"({"op": "attach_form", "term": "3x = 16"})");
}
