#include "runtime/output/Json.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/JSON.h"

namespace rulec {

void JsonWriter::separate() {
  if (std::exchange(NeedsComma, true))
    Out += ", ";
}

static void appendEscaped(std::string &Out, StringRef Text) {
  for (;;) {
    size_t Plain =
        llvm::find_if(
            Text,
            [](char C) { return uint8_t(C) < ' ' || C == '"' || C == '\\'; }) -
        Text.begin();
    Plain == 1 ? Out.push_back(Text[0]) : void(Out.append(Text.data(), Plain));
    if (Plain == Text.size())
      return;
    StringRef Odd = Text.substr(Plain, 1);
    Out +=
        uint8_t(Odd[0]) < ' ' ? "\\u00" + llvm::toHex(Odd) : "\\" + Odd.str();
    Text = Text.drop_front(Plain + 1);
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
  printTerm(Out, T, *Symbols, {.Style = &InString, .IsLiteral = IsLiteral});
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

void JsonWriter::side(const Step &Owner, const WrittenSide &Own,
                      const Presentation &P) {
  object([&] {
    key("title").string(quoting(Own.Calculation->Title, Owner, P));
    key("input").term(Own.Calculation->Input, true);
    key("steps").steps(Own.Lines, P.numbering(Own.Equations));
    key("result").term(Own.Calculation->Result, P.IsLiteral);
    if (!Own.Equations.empty())
      key("equations").terms(Own.Equations);
  });
}

void JsonWriter::table(const Step &Owner, const Table &Own,
                       const Presentation &P) {
  auto Cell = [&](Term T) {
    std::optional<StringRef> Words = P.wordsIn(T);
    Words ? object([&] { key("text").string(*Words); }) : term(T, true);
  };
  object([&] {
    key("title").string(quoting(Own.Title, Owner, P));
    key("rows").array([&] {
      for (const Terms &Row : Own.Rows)
        array([&] { llvm::for_each(Row, Cell); });
    });
  });
}

void JsonWriter::step(const WrittenLine &Own, size_t Line,
                      const Presentation &P) {
  const Step &S = Own.Steps[0];
  const Rule &Applied = P.M[S.Rule];
  object([&] {
    key("rule").string(Applied.Name);
    key("reversed").boolean(S.IsReversed);
    key("phase").string(phaseOf(S, P));
    key("path").path(S.Where);
    key("bindings").object([&] {
      for (auto [Name, Value] : llvm::zip(Applied.Variables, S.Bindings))
        key(Name).term(Value, true);
    });
    key("result").term(S.After, P.IsLiteral);
    if (S.Apart)
      key("written").term(S.written(), P.IsLiteral);
    key("assumes").terms(Own.NonZero);
    if (!Applied.Doc.empty())
      key("explanation").string(explanationOf(S, P));
    if (!Applied.Title.empty())
      key("title").string(labelOf(S, P));
    if (llvm::any_of(S.Assumes, isStatement))
      key("where").terms(Own.Assumed);
    if (Link Kind = linkOf(P.M, S); Kind != Link::Equal)
      key("link").string(StringRef(PlainText.Links[size_t(Kind)]).trim());
    key("line").number(Line);
    for (bool AreCalls : {false, true}) {
      auto Wanted =
          llvm::make_filter_range(Own.Sides, [&](const WrittenSide &Next) {
            return Next.Calculation->IsCall == AreCalls;
          });
      if (!Wanted.empty())
        key(AreCalls ? "calls" : "side").array([&] {
          for (const WrittenSide &Next : Wanted)
            side(S, Next, P);
        });
    }
    if (S.Shown && !S.Shown->Tables.empty())
      key("tables").array([&] {
        for (const Table &Next : S.Shown->Tables)
          table(S, Next, P);
      });
  });
  checkTextSize(Out.size());
}

void JsonWriter::steps(ArrayRef<WrittenLine> Lines, const Presentation &P) {
  array([&] {
    for (size_t I = 0; I < Lines.size(); ++I)
      for (const WrittenLine &Own : Lines[I].unfolded())
        step(Own, I + 1, P);
  });
}

void JsonWriter::point(const WrittenPoint &Values) {
  object([&] {
    for (const auto &[Unknown, Value] : Values)
      key(Unknown).string(Value);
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

void JsonWriter::report(const Report &R, const Presentation &P) {
  key("input").string(R.InputText);
  key("status").string(
      nameOf(R.Result.IsApplicable ? Status::Ok : Status::NotApplicable));
  if (!R.Result.Reason.empty())
    key("reason").string(P.say(R.Result.Reason));
  key("result").term(R.Result.Result, P.IsLiteral);
  key("conditions").terms(R.Conditions.NonZero);
  if (R.Options.Trace) {
    key("version").number(TraceVersion);
    key("ruleset").string(P.M.nameOf(R.Options.Ruleset));
    key("steps").steps(R.Lines, P);
    key("release").string(RULEC_VERSION);
  }
  if (!R.Options.Method.empty())
    key("method").string(R.Options.Method);
  if (R.IsProved)
    key("checked").string(*R.IsProved ? "proved" : "unknown");
  if (!R.Equations.empty())
    key("equations").terms(R.Equations);
  if (!R.Searches.empty())
    key("searches").array([&] {
      for (const SearchOutcome &Next : R.Searches)
        object([&] {
          key("outcome").string(
              std::array{"found", "exhausted", "cut-off"}[Next.Ended]);
          key("terms").number(Next.Terms);
          key("bound").number(P.M[Next.Search].Depth);
        });
    });
  if (!P.Symbols.hiddenNames().empty())
    key("unknowns").strings(P.Symbols.hiddenNames());
  if (R.Options.Trace && P.HasDecimals)
    key("decimals").boolean(true);
  if (!R.Facts.empty())
    key("assume").terms(R.Facts);
  key("where").terms(R.Conditions.Where);
}

void writeJson(std::string &Out, StringRef InputText, const Failure &Fault,
               const Location &Where) {
  JsonWriter Json(Out);
  Json.line([&] {
    Json.key("input").string(InputText);
    Json.failure(Fault, Where);
  });
}

} // namespace rulec
