// The job that rewrites a term.

#pragma once

#include "runtime/output/Describe.h"

namespace rulec::jobs {

enum class Format { Text, Json, Latex, Html, MathML, Css, Lines };
/// Those that a reply in JSON can have as further members.
constexpr std::pair<StringRef, Format> Renderings[] = {
    {"text", Format::Text}, {"latex", Format::Latex},
    {"html", Format::Html}, {"mathml", Format::MathML},
    {"css", Format::Css},   {"lines", Format::Lines}};

/// What is asked, of any number of terms.
struct RunRequest {
  RunOptions Options;
  /// Nothing where the user has no choice.
  std::optional<InputNotation> From;
  std::vector<std::string> Facts;
  /// It outlives the request. Null for English.
  const Wording *Words = nullptr;
  Format Output = Format::Json;
  std::vector<std::pair<StringRef, Format>> Rendered;
  /// If not, the term is its own result.
  bool Rewrites = true;
  bool Unfolds = false, HasColour = false;
  /// The rule of which to say why it does not fire.
  std::string Doubted;
  /// If set, it sees the report while the limits still hold.
  std::function<void(const Report &, const Presentation &)> Inspect;
  /// Whether to check the answer, if its ruleset asks for that.
  bool Checks = true;
};

struct RunInput {
  StringRef Text;
  uint32_t Line = 1;
  /// The term, if it need not be read.
  std::optional<Term> Known;
  /// If set, Text is only the start of the line.
  bool IsTooLong = false;
};

struct RunReply {
  /// In the format that was asked for. Only JSON and HTML show a fault.
  std::string Text;
  std::optional<Failure> Fault;
  /// Unless there is a fault. Its terms last until the engine's next job.
  Answer Result;
  std::optional<std::string> Warning, WhyNot;
  /// How the searches have ended that did not stop at a goal.
  std::vector<std::string> Notes;
};

RunReply run(Engine &Core, const RunRequest &Request, const RunInput &Input);

/// An error unless the name is empty, or is one of the module's methods.
llvm::Error checkMethod(const Module &M, StringRef Name);

} // namespace rulec::jobs
