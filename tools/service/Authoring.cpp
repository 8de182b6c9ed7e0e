// What an author wants to know of their rules after each edit.

#include "runtime/verify/TestLine.h"
#include "tools/service/Request.h"

namespace rulec::service {

std::string check(Request &R) {
  R.allow({"rules", "tests"});
  Diagnostics Messages;
  const Module *M = R.compile(Messages);
  llvm::json::Array Problems, Tests, Rulesets;
  for (const Diagnostic &Next : Messages.sorted())
    Problems.push_back(
        llvm::json::Object{{"severity", std::array{"error", "warning",
                                                   "note"}[size_t(Next.Level)]},
                           {"line", Next.Where.Line},
                           {"column", Next.Where.Column},
                           {"message", Next.Message}});

  for (const Test &Case :
       M &&R.get<bool>("tests", true) ? arrayRef(M->Tests) : ArrayRef<Test>()) {
    Engine Core(*M, R.Allowed);
    Core.reset();
    std::optional<Failure> Fault =
        Core.guarded([&] { return runTest(Core, Case); });
    Tests.push_back(
        llvm::json::Object{{"line", Case.Where.Line},
                           {"passed", !Fault},
                           {"message", Fault ? Fault->Message : ""}});
  }
  if (M)
    for (const auto &[Name, Id] : M->Names)
      if (!(*M)[Id].IsImported)
        Rulesets.push_back(Name);
  std::string Reply =
      M ? "{\"status\": \"ok\"}\n" : "{\"status\": \"error\"}\n";
  addMember(Reply, "diagnostics", std::move(Problems));
  addMember(Reply, "tests", std::move(Tests));
  addMember(Reply, "rulesets", std::move(Rulesets));
  return Reply;
}

} // namespace rulec::service
