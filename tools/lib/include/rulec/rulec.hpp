// The C++ interface of rulec. There is no global state, and failures are values.

#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#pragma GCC visibility push(default)
namespace rulec::api {

enum class Status { Ok, NotApplicable, Error, Limit };

struct Options {
  /// By default the module's last.
  std::string Ruleset;
  bool Trace = false;
  bool Domain = false;
  /// Limits for one term, in the units of their flags. Zero keeps the default.
  double Seconds = 0;                  ///< --timeout
  std::uint64_t MaxSteps = 0;          ///< --max-steps
  std::uint64_t MaxMegabytes = 0;      ///< --max-memory
  std::uint64_t MaxBits = 0;           ///< --max-bits
  std::uint64_t MaxExpansion = 0;      ///< --max-expansion
  std::uint64_t MaxNesting = 0;        ///< --max-nesting
  std::uint64_t MaxTraceSteps = 0;     ///< --max-trace
  std::uint64_t MaxInputMegabytes = 0; ///< --max-input
};

struct Step {
  std::string Rule, Explanation, Phase, Result;
  bool IsReversed = false;
};

struct Result {
  Status Outcome = Status::Error;
  std::string Term;
  /// Terms that must not be zero.
  std::vector<std::string> Conditions;
  std::vector<Step> Steps;
  std::string Error;
  /// All of it, as `rulec run --format json` writes it.
  std::string Json;
};

/// Immutable and cheap to copy. Any number of threads may use one at once.
class Module {
public:
  /// A .rules file, an image file or a standard module.
  static Module load(std::string_view Name);
  static Module fromSource(std::string_view Text);
  static Module fromImage(std::string_view Bytes);

  /// Whether it loaded. If not, error() has the diagnostics.
  explicit operator bool() const;
  const std::string &error() const;

  Result run(std::string_view Term, const Options &How = {}) const;

  /// A request and its reply, as in `rulec grade --format json`. This module has
  /// the forms, as the standard module "forms" does. The default time is 2 s.
  std::string grade(std::string_view Json, const Options &How = {}) const;

  /// Any job as JSON: "run", "read", "grade", "step", "verify", "poly", "equiv", "check"
  /// or "test". Only the limits of How count. Once another thread sets Stop, the reply is
  /// a limit.
  std::string request(std::string_view Job, std::string_view Json, const Options &How = {},
                      const std::atomic<bool> *Stop = nullptr) const;

  /// What fromImage() takes.
  std::string image() const;

struct State;

private:
  friend class Stepper;
  explicit Module(std::shared_ptr<const State> Own);
  std::shared_ptr<const State> Own;
};

/// One pupil's way through derivations, for one thread at a time.
class Stepper {
public:
  explicit Stepper(const Module &Rules, const Options &How = {});
  Stepper(Stepper &&) noexcept;
  Stepper &operator=(Stepper &&) noexcept;
  ~Stepper();

  /// A request and its reply, as in `rulec step --format json`.
  std::string request(std::string_view Json);

private:
  struct State;
  std::unique_ptr<State> Own;
};

} // namespace rulec::api
#pragma GCC visibility pop
