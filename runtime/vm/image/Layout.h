// The fields of an image in order, written once for the writer and the reader.
//
// An archive is called with fields. It handles numbers, strings, terms, symbols
// and their tables, vectors and optionals itself, and comes back here for the
// rest. A field that a version lacks keeps its default.

#pragma once

#include "runtime/vm/image/Module.h"

namespace rulec::layout {

constexpr llvm::StringLiteral Magic = "\x89rulec\r\n";
/// The magic, the version, the payload's size and its checksum.
constexpr size_t HeaderBytes = 8 + 4 + 8 + 8;

template <typename T, typename Of>
concept Is = std::same_as<std::remove_const_t<T>, Of>;

void fields(auto &Archive, Is<Location> auto &X) {
  Archive(X.File, X.Line, X.Column);
}

void fields(auto &Archive, Is<Guard> auto &X) {
  Archive(X.Asks, X.Answer, X.Consults, X.Arguments, X.Results);
  if (Archive.Version >= 3)
    Archive(X.Text, X.Pattern);
  if (Archive.Version >= 4)
    Archive(X.Shows, X.Title, X.IsGuess);
}

void fields(auto &Archive, Is<SortInfo> auto &X) {
  Archive(X.Name, X.Includes);
}

void fields(auto &Archive, Is<Signature> auto &X) {
  Archive(X.Arguments, X.Result);
}

void fields(auto &Archive, Is<Binder> auto &X) { Archive(X.Name, X.Scope); }

void fields(auto &Archive, Is<OwnOperator> auto &X) {
  Archive(X.Place, X.Spelling, X.Precedence);
}

void fields(auto &Archive, Is<SymbolDetails> auto &X) {
  Archive(X.Sorts, X.Binds, X.Operator, X.Latex, X.Function);
}

void fields(auto &Archive, Is<Opening> auto &X) {
  Archive(X.Of, X.At, X.IsMinor);
}

void fields(auto &Archive, Is<Rule> auto &X) {
  Archive(X.Name, X.Doc, X.Where, X.Variables, X.Left, X.Right, X.Guards,
          X.Assumptions, X.MatchesWhole, X.Calculates);
  if (Archive.Version >= 3)
    Archive(X.LeftText, X.Title, X.IsImplication, X.Function, X.Missing);
  if (Archive.Version >= 4)
    Archive(X.IsAxiom);
}

void fields(auto &Archive, Is<Case> auto &X) { Archive(X.Key, X.Target); }

void fields(auto &Archive, Is<Instruction> auto &X) {
  Archive(X.Op, X.Dst, X.In, X.A, X.B, X.C, X.Fail, X.Cases);
}

void fields(auto &Archive, Is<Program> auto &X) {
  Archive(X.Code, X.Functions, X.Otherwise);
}

void fields(auto &Archive, Is<WritingStyle> auto &X) {
  Archive(X.HasBriefConditions, X.OmitsHeadings, X.KeepsDecimals,
          X.DeclinesContradictions, X.KeepsRemarks);
}

void fields(auto &Archive, Is<ModuleRoles> auto &X) {
  Archive(X.Solver, X.Definitions, X.Spelling, X.Continuation, X.Answer, X.Line,
          X.Meanings, X.Derivative, X.Integral, X.Observer, X.Problem,
          X.ListProduct, X.Units, X.Posing, X.Form, X.Cases, X.Widening,
          X.Boundary, X.Naming);
}

void fields(auto &Archive, Is<Ruleset> auto &X) {
  Archive(X.Name, X.Doc, X.Phase, X.Where, X.Kind, X.Rules, X.Operands, X.Order,
          X.Computes, X.ClaimsCanonical, X.IsImported, X.IsAlgebraic,
          X.Evaluate, X.Match);
  if (Archive.Version >= 3)
    Archive(X.Moves, X.MinorRules, X.Depth);
  if (Archive.Version >= 4)
    Archive(X.IsTargetProved, X.AcceptsKey, X.Compares, X.Style, X.Openings,
            X.Home, X.Minimizes, X.Shared, X.IsChecked, X.KeepsDomain);
}

void fields(auto &Archive, Is<Translation> auto &X) {
  Archive(X.Language, X.English, X.Text);
}

void fields(auto &Archive, Is<Test> auto &X) {
  Archive(X.Where, X.Runs, X.Input, X.Expected, X.Conditions);
}

template <typename T>
concept Pair = requires(T &X) {
  X.second;
};

void fields(auto &Archive, Pair auto &X) { Archive(X.first, X.second); }

void fields(auto &Archive, Is<Module> auto &X) {
  Archive(X.Symbols, X.Rules, X.Rulesets, X.Names, X.Constants, X.Tests,
          X.Inputs, X.ReadsInput);
  if (Archive.Version >= 3)
    Archive(X.Translations, X.Mistakes);
  if (Archive.Version >= 4)
    Archive(X.Roles);
}

template <typename T>
concept Number = std::is_integral_v<T> || std::is_enum_v<T>;

template <typename T>
concept Sequence = requires(T &X) {
  X.emplace_back();
};

} // namespace rulec::layout
