// The marking of one answer. Readings.cpp decides as what kind the key and the
// answer are read, and Grader.cpp compares the terms that this gives.

#pragma once

#include "runtime/teach/Grader.h"
#include "runtime/teach/Quantities.h"

namespace rulec {

inline Grade graded(Grade::Kind Verdict, Code Why, std::string Reason) {
  return {.Verdict = Verdict, .Reason = std::move(Reason), .Why = Why};
}

class AnswerGrader {
public:
  AnswerGrader(const Module &M, const GradeRequest &Request,
               const Limits &Allowed)
      : M(M), Request(Request), Core(M, Allowed) {
    Core.reset();
  }
  Grade run();

private:
  llvm::Error read(StringRef What, StringRef Text, const InputNotation &From,
                   Term &Into);
  llvm::Error readOptions();
  Terms likelyVariables();
  Terms divisorsOfFormula();
  Agreement compareValues();
  bool isIndirect() const { return Form && M[*Form].Compares; }
  Term withVariable(Term T);
  Term valueOf(Term T);
  std::optional<std::string> leftToDo(Term T);
  Grade compare();
  Grade compareAs(AnswerKind Kind);
  Grade compareQuantities(const Quantity &Wanted);
  Grade compareUnsure(const Quantity &Wanted);
  Grade compareWords(bool IsSure);
  Grade unreadable(const Unread &Fault) const;
  Grade mark();
  std::optional<std::string> wrongFigures() const;
  void addMistakes(Grade &Mark);

  const Module &M;
  const GradeRequest &Request;
  Engine Core;
  Term Key, Answer;
  std::optional<Term> Variable;
  std::optional<RulesetId> Form;
  ValueOptions Options;
  Terms Integers;
  std::vector<std::string> Warnings;
};

} // namespace rulec
