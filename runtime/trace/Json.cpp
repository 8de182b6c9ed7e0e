#include "runtime/trace/Json.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/JSON.h"

namespace rulec {

void JsonWriter::separate() {
  if (std::exchange(NeedsComma, true))
    Out += ", ";
}

static void appendEscaped(std::string &Out, StringRef Text) {
  for (char C : Text) {
    if (uint8_t(C) < ' ') {
      Out += "\\u00" + llvm::toHex(StringRef(&C, 1));
      continue;
    }
    if (C == '"' || C == '\\')
      Out.push_back('\\');
    Out.push_back(C);
  }
}

void JsonWriter::quoted(StringRef Utf8) {
  separate();
  Out += '"';
  appendEscaped(Out, Utf8);
  Out += '"';
}

void JsonWriter::string(StringRef Text) {
  // A file name or an option may hold any bytes.
  if (llvm::json::isUTF8(Text))
    quoted(Text);
  else
    quoted(llvm::json::fixUTF8(Text));
}

JsonWriter &JsonWriter::key(StringRef Name) {
  quoted(Name);
  Out.push_back(':');
  Out.push_back(' ');
  NeedsComma = false;
  return *this;
}

void JsonWriter::term(Term T) {
  static const Notation InString = [] {
    Notation Style = PlainText;
    Style.AppendName = [](std::string &Out, StringRef Name, bool) {
      appendEscaped(Out, Name);
    };
    return Style;
  }();
  separate();
  Out += '"';
  printTerm(Out, T, Symbols, {&InString});
  Out += '"';
}

void JsonWriter::terms(ArrayRef<Term> All) {
  array([&] { llvm::for_each(All, [&](Term T) { term(T); }); });
}

void JsonWriter::literal(StringRef Text) {
  separate();
  Out.append(Text.data(), Text.size());
}

void JsonWriter::nest(char Open, function_ref<void()> Inside, char Close) {
  separate();
  Out += Open;
  NeedsComma = false;
  Inside();
  Out += Close;
  NeedsComma = true;
}

void JsonWriter::step(const Module &M, const Step &S) {
  const Rule &Applied = M[S.Rule];
  object([&] {
    key("rule").string(Applied.Name);
    key("reversed").literal(S.IsReversed ? "true" : "false");
    key("phase").string(phaseOf(S));
    key("path").array([&] {
      llvm::for_each(S.Where, [&](uint32_t Index) { number(Index); });
    });
    key("bindings").object([&] {
      for (auto [Name, Value] : llvm::zip(Applied.Variables, S.Bindings))
        key(Name).term(Value);
    });
    key("result").term(S.After);
    key("assumes").terms(S.Assumes);
    if (!Applied.Doc.empty())
      key("explanation").string(Applied.explanation(S.IsReversed));
  });
  checkTextSize(Out.size());
}

void JsonWriter::steps(const Module &M, ArrayRef<Step> Steps) {
  array([&] { llvm::for_each(Steps, [&](const Step &S) { step(M, S); }); });
}

void JsonWriter::point(ArrayRef<std::pair<Term, Term>> Values) {
  object([&] {
    for (auto [Unknown, Value] : Values)
      key(Symbols.name(Unknown.symbol())).term(Value);
  });
}

void JsonWriter::failure(const Failure &Fault, const Location &Where) {
  key("status").string(nameOf(Fault.Kind));
  key("error").object([&] {
    key("message").string(Fault.Message);
    key("line").number(Where.Line);
    key("column").number(Where.Column);
  });
}

void writeJson(std::string &Out, const Report &R) {
  JsonWriter Json(Out, R.Symbols);
  Json.object([&] {
    Json.key("input").string(R.InputText);
    Json.key("status").string(
        nameOf(R.Result.IsApplicable ? Status::Ok : Status::NotApplicable));
    Json.key("result").term(R.Result.Result);
    Json.key("conditions").terms(R.Result.Conditions);
    if (!R.Options.Trace)
      return;
    Json.key("version").number(TraceVersion);
    Json.key("ruleset").string(R.M[R.Options.Ruleset].Name);
    Json.key("steps").steps(R.M, R.Result.Steps);
  });
  Out += '\n';
}

void writeJson(std::string &Out, StringRef InputText, const Failure &Fault,
               const Location &Where) {
  SymbolTable NoNames;
  JsonWriter Json(Out, NoNames);
  Json.object([&] {
    Json.key("input").string(InputText);
    Json.failure(Fault, Where);
  });
  Out += '\n';
}

} // namespace rulec
