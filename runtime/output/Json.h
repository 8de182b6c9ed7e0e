// Answers as JSON, one object a line. docs/formats.md describes the fields.

#pragma once

#include "runtime/output/Describe.h"

namespace rulec {

constexpr unsigned TraceVersion = 1;

/// Appends JSON to a string. Unlike llvm::json::OStream it prints terms in
/// place, which is most of the work of writing a trace.
class JsonWriter {
public:
  JsonWriter(std::string &Out, const SymbolTable *Symbols = nullptr)
      : Out(Out), Symbols(Symbols) {}

  /// Name is valid UTF-8, as the names of symbols and variables are.
  JsonWriter &key(StringRef Name);
  void string(StringRef Text);
  void term(Term T, bool IsLiteral = false);
  void terms(ArrayRef<Term> All);
  /// A number, true, false or null.
  void literal(StringRef Text);
  void boolean(bool Value) { literal(Value ? "true" : "false"); }
  void strings(const auto &All) {
    array([&] {
      for (const auto &Text : All)
        string(Text);
    });
  }
  void number(uint64_t Value) { literal(std::to_string(Value)); }
  void path(ArrayRef<uint32_t> Where) {
    array([&] { llvm::for_each(Where, [&](uint32_t I) { number(I); }); });
  }

  void object(function_ref<void()> Members) { nest('{', Members, '}'); }
  /// An object that ends a line.
  void line(function_ref<void()> Members) { object(Members), Out += '\n'; }
  void array(function_ref<void()> Elements) { nest('[', Elements, ']'); }

  /// Unknowns and their values.
  void point(const WrittenPoint &Values);
  void step(const WrittenLine &Own, size_t Line, const Presentation &P);
  void steps(ArrayRef<WrittenLine> Lines, const Presentation &P);
  /// The members that say all of a report.
  void report(const Report &R, const Presentation &P);
  /// The members "status" and "error".
  void failure(const Failure &Fault, const Location &Where);

private:
  void side(const Step &Owner, const WrittenSide &Own, const Presentation &P);
  void table(const Step &Owner, const Table &Own, const Presentation &P);
  void separate();
  void quoted(StringRef Utf8);
  void nest(char Open, function_ref<void()> Inside, char Close);

  std::string &Out;
  /// Only terms need them.
  const SymbolTable *Symbols;
  bool NeedsComma = false;
};

void writeJson(std::string &Out, StringRef InputText, const Failure &Fault,
               const Location &Where);

} // namespace rulec
