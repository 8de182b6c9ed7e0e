// Answers as JSON, one object a line. docs/formats.md describes the fields.

#pragma once

#include "runtime/trace/Report.h"

namespace rulec {

constexpr unsigned TraceVersion = 1;

/// Appends JSON to a string. Unlike llvm::json::OStream it prints terms in
/// place, which is most of the work of writing a trace.
class JsonWriter {
public:
  JsonWriter(std::string &Out, const SymbolTable &Symbols)
      : Out(Out), Symbols(Symbols) {}

  /// Name is valid UTF-8, as the names of symbols and variables are.
  JsonWriter &key(StringRef Name);
  void string(StringRef Text);
  void term(Term T, bool IsLiteral = false);
  void terms(ArrayRef<Term> All);
  /// A number, true, false or null.
  void literal(StringRef Text);
  void number(uint64_t Value) { literal(std::to_string(Value)); }
  void path(ArrayRef<uint32_t> Where) {
    array([&] { llvm::for_each(Where, [&](uint32_t I) { number(I); }); });
  }

  void object(function_ref<void()> Members) { nest('{', Members, '}'); }
  void array(function_ref<void()> Elements) { nest('[', Elements, ']'); }

  /// Unknowns and their values.
  void point(ArrayRef<std::pair<Term, Term>> Values);
  void step(const Step &S, size_t Line, const Presentation &P);
  void steps(ArrayRef<Step> Steps, const Presentation &P);
  /// The members "status" and "error".
  void failure(const Failure &Fault, const Location &Where);

private:
  void separate();
  void quoted(StringRef Utf8);
  void nest(char Open, function_ref<void()> Inside, char Close);

  std::string &Out;
  const SymbolTable &Symbols;
  bool NeedsComma = false;
};

void writeJson(std::string &Out, const Report &R);
void writeJson(std::string &Out, StringRef InputText, const Failure &Fault,
               const Location &Where);

} // namespace rulec
