#include "tools/jobs/Equiv.h"

#include "runtime/algebra/Fraction.h"
#include "runtime/output/Json.h"
#include "runtime/teach/Values.h"
#include "runtime/verify/Meanings.h"

namespace rulec::jobs {

static EquivReply replyFor(const Agreement &Found, const SymbolTable &Symbols) {
  auto Show = [&](ArrayRef<Term> All) {
    std::vector<std::string> Texts;
    for (Term T : All)
      Texts.push_back(toString(T, Symbols));
    return Texts;
  };
  if (Found.Outcome == Verdict::Yes)
    return {EquivReply::Equal,
            Found.Reason.empty() ? "equal" : "equal, but " + Found.Reason,
            {Show(Found.ExcludedByFirst), Show(Found.ExcludedBySecond)}};
  if (Found.Outcome == Verdict::Unknown)
    return {EquivReply::Undecided, std::string("undecided: ") + WhyUndecided};
  if (Found.FirstValue == Found.SecondValue)
    return {EquivReply::Different, "different: " + Found.Reason};
  return {EquivReply::Different,
          "different: " +
              describeDifference(Found, Symbols, "the first", "the second"),
          {},
          writeUp(Found.Point, Symbols),
          Show({Found.FirstValue, Found.SecondValue})};
}

EquivReply equiv(const EquivRequest &Request, const Limits &Allowed) {
  const Module *M = Request.Meanings;
  SymbolTable Symbols = M ? SymbolTable(&M->Symbols) : SymbolTable();
  if (!M)
    Symbols.addElementaryFunctions();
  Arena Nodes;
  Workspace W{Symbols, Nodes};
  EquivReply Reply;
  Reply.Fault = runGuarded(Allowed, [&]() -> llvm::Error {
    Terms Both;
    for (StringRef Text : Request.Texts) {
      Reply.Faulty = Both.size();
      llvm::Expected<Term> Read =
          readTerm(Text, Symbols, Nodes,
                   {Allowed.Nesting, Request.From, /*HasModule=*/M != nullptr});
      if (!Read)
        return Read.takeError();
      if (M)
        *Read = withMeanings(*M, *Read, W);
      // What one term cannot do by itself is reported as its fault.
      checkDenominators(
          Both.emplace_back(withImaginaryRoots(*Read, Symbols, Nodes)), W);
      constantValue(*Read);
    }
    Reply = replyFor(
        compareValues(Both[0], Both[1], W,
                      {.FirstName = "the first", .SecondName = "the second"}),
        Symbols);
    return llvm::Error::success();
  });
  return Reply;
}

void writeJson(std::string &Out, const EquivRequest &Request,
               const EquivReply &Reply) {
  if (StringRef Text = Request.Texts[Reply.Faulty]; Reply.Fault)
    return rulec::writeJson(Out, Text, *Reply.Fault,
                            Reply.Fault->in(Text, Reply.Faulty + 1));
  JsonWriter Json(Out);
  Json.line([&] {
    Json.key("status").string("ok");
    Json.key("verdict").string(Reply.name());
    if (Reply.Verdict == EquivReply::Equal) {
      Json.key("only_first_excludes").strings(Reply.Excluded[0]);
      Json.key("only_second_excludes").strings(Reply.Excluded[1]);
    } else if (!Reply.Values.empty()) {
      Json.key("point").point(Reply.Point);
      Json.key("values").strings(Reply.Values);
    }
  });
}

} // namespace rulec::jobs
