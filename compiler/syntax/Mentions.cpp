#include "compiler/syntax/Mentions.h"

namespace rulec::ast {
namespace {

struct Collector {
  Mentions &Out;

  template <class... Parts> void addAll(const Parts &...All) {
    (add(All), ...);
  }
  template <class T> void add(const std::vector<T> &All) {
    for (const T &Next : All)
      add(Next);
  }
  template <class... Kinds> void add(const std::variant<Kinds...> &Any) {
    std::visit([this](const auto &Own) { this->add(Own); }, Any);
  }
  void add(const Name &N) { Out.Used.push_back(&N); }
  void add(const Expr &E) {
    Out.Exprs.push_back(&E);
    forEachOperand(E, [&](const Operand &Next) {
      if (Next.Kind == Operand::Form::Name)
        add(Next.Token);
    });
  }
  void add(const Attribute &A) { add(A.Values); }
  void declare(const Header &H) {
    Out.Declared.push_back(&H), add(H.Attributes);
  }
  void add(const Symbol &S) {
    declare(S);
    add(S.Sorts);
  }
  void add(const Case &C) {
    declare(C), addAll(C.Arguments, C.Guards, C.Value);
    add(C.ResultSort);
  }
  void add(const Rule &R) {
    declare(R), addAll(R.Left, R.Right, R.Guards, R.Assumptions);
    Out.Rules.push_back(&R);
  }
  void add(const Meaning &M) { addAll(M.Equation, M.Guards); }
  void add(const Use &U) { add(U.Target); }
  void add(const Calc &C) { add(C.Operator); }
  void add(const Ruleset &Set) { declare(Set), add(Set.Members); }
  void add(const Extension &E) {
    addAll(E.Title, E.Members);
    if (E.Alternative)
      add(*E.Alternative);
  }
  void add(const Strategy &S) {
    if (S.Kind == Strategy::Form::Reference ||
        S.Kind == Strategy::Form::Combinator)
      add(S.Token);
    addAll(S.Operands, S.Pattern, S.Guards, S.Cost);
  }
  void add(const Clause &C) { addAll(C.Term, C.Guards, C.Body); }
  void add(const Reverse &R) { declare(R), addAll(R.Clauses, R.Rules); }
  void add(const NamedStrategy &S) { declare(S), add(S.Body); }
  void add(const Test &T) { addAll(T.Runs, T.Input, T.Expected, T.Conditions); }
};

} // namespace

Mentions::Mentions(const File &Tree) {
  Collector All{*this};
  All.addAll(Tree.Symbols, Tree.Cases, Tree.Extensions, Tree.Exports,
             Tree.Tidying, Tree.Meanings, Tree.Rules, Tree.Rulesets,
             Tree.Tests);
  for (const Header &Sort : Tree.Sorts)
    All.declare(Sort);
}

} // namespace rulec::ast
