#include "runtime/trace/Json.h"

#include "runtime/algebra/Conditions.h"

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

void JsonWriter::term(Term T, bool IsLiteral) {
  static const Notation InString = [] {
    Notation Style = PlainText;
    Style.AppendName = [](std::string &Out, StringRef Name, bool) {
      appendEscaped(Out, Name);
    };
    return Style;
  }();
  separate();
  Out += '"';
  printTerm(Out, T, Symbols, {.Style = &InString, .IsLiteral = IsLiteral});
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

void JsonWriter::step(const Step &S, size_t Line, const Presentation &P) {
  const Rule &Applied = P.M[S.Rule];
  object([&] {
    key("rule").string(Applied.Name);
    key("reversed").literal(S.IsReversed ? "true" : "false");
    key("phase").string(phaseOf(S, P));
    key("path").path(S.Where);
    key("bindings").object([&] {
      for (auto [Name, Value] : llvm::zip(Applied.Variables, S.Bindings))
        key(Name).term(Value, true);
    });
    key("result").term(S.After, P.W.IsLiteral);
    key("assumes").terms(asNonZeroTerms(S.Assumes, P.W));
    if (!Applied.Doc.empty())
      key("explanation").string(explanationOf(S, P));
    if (!Applied.Title.empty())
      key("title").string(labelOf(S, P));
    if (llvm::any_of(S.Assumes, isStatement))
      key("where").terms(assumptionsOf(S, P));
    if (Link Kind = linkOf(P.M, S); Kind != Link::Equal)
      key("link").string(StringRef(PlainText.Links[size_t(Kind)]).trim());
    key("line").number(Line);
  });
  checkTextSize(Out.size());
}

void JsonWriter::steps(ArrayRef<Step> Steps, const Presentation &P) {
  array([&] {
    size_t Number = 0;
    for (ArrayRef<Step> Line : linesOf(Steps)) {
      ++Number;
      for (const Step &S : Line)
        step(S, Number, P);
    }
  });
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
  JsonWriter Json(Out, R.W.Symbols);
  Json.object([&] {
    Json.key("input").string(R.InputText);
    Json.key("status").string(
        nameOf(R.Result.IsApplicable ? Status::Ok : Status::NotApplicable));
    if (!R.Result.Reason.empty())
      Json.key("reason").string(R.say(R.Result.Reason));
    Json.key("result").term(R.Result.Result, R.W.IsLiteral);
    Json.key("conditions").terms(nonZeroFactors(R.Result.Conditions, R.W));
    if (R.Options.Trace) {
      Json.key("version").number(TraceVersion);
      Json.key("ruleset").string(R.M[R.Options.Ruleset].Name);
      Json.key("steps").steps(R.Result.Steps, R);
      Json.key("release").string(RULEC_VERSION);
    }
    if (!R.W.Symbols.hiddenNames().empty())
      Json.key("unknowns").array([&] {
        for (const std::string &Name : R.W.Symbols.hiddenNames())
          Json.string(Name);
      });
    if (R.Options.Trace && R.W.HasDecimals)
      Json.key("decimals").literal("true");
    if (!R.W.Facts.empty())
      Json.key("assume").terms(R.W.Facts);
    Json.key("where").terms(asWritten(R.Result.Conditions, R.W));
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
