#include "runtime/prove/Abstraction.h"

#include "runtime/algebra/Constants.h"
#include "runtime/algebra/Numerals.h"
#include "runtime/prove/BaseFunctions.h"
#include "runtime/prove/Decide.h"
#include "runtime/term/Equality.h"
#include "runtime/term/Traversal.h"

namespace rulec {

namespace {

class LemmaWriter : Formulas {
public:
  LemmaWriter(Abstraction &Out, const Workspace &W)
      : Formulas(W), Out(Out), W(W) {}

  void addKernel(Term K);

private:
  /// It is needed only where K has a value.
  void add(Term K, Term Lemma, Terms &To) {
    Terms Needs = domainOf(K, W);
    To.push_back(Needs.empty() ? Lemma : onlyIf(allOf(Needs), Lemma));
  }
  void add(Term K, Term Lemma) { add(K, Lemma, Out.Lemmas); }
  /// A and B compare as C and D do.
  Term alike(Term A, Term B, Term C, Term D) const {
    Terms Cases;
    for (Symbol Relation : {sym::Less, sym::Equal, sym::Greater})
      Cases.push_back(allOf({is(A, Relation, B), is(C, Relation, D)}));
    return anyOf(Cases);
  }
  void addBounds(Term K);
  void addFunction(Term K, Function F);
  void addPower(Term K);
  void addWhole(Term K);

  Abstraction &Out;
  const Workspace &W;
};

} // namespace

void LemmaWriter::addBounds(Term K) {
  constexpr int64_t Scale = 1 << 20;
  Enclosure Value = enclose(Make.product({Term::small(Scale), K}), 64, Symbols);
  if (Value.isBounded() && Value.isReal()) {
    auto [Low, High] = Value.Re.rounded();
    Out.Lemmas.append({is(K, sym::Greater, Make.numeral({Low - 1, Scale})),
                       is(K, sym::Less, Make.numeral({High + 1, Scale}))});
  }
}

void LemmaWriter::addFunction(Term K, Function F) {
  using enum Function;
  Term X = K[0];
  if (F == Sin || F == Cos) {
    Term Other = of(F == Sin ? Cos : Sin, X);
    if (llvm::none_of(Out.Kernels, [&](Term Own) { return equal(Own, Other); }))
      return add(K, is(squared(K), sym::LessOrEqual, One));
    return add(K, is(Make.sum({squared(K), squared(Other)}), sym::Equal, One));
  }
  if (F == Sqrt)
    return add(
        K, allOf({is(K, sym::GreaterOrEqual), is(squared(K), sym::Equal, X)}),
        Out.Roots);
  if (F == Floor)
    return add(K, allOf({is(K, sym::LessOrEqual, X),
                         is(X, sym::Less, Make.sum({K, One}))}));
  if (F == Factorial)
    return add(K, is(K, sym::GreaterOrEqual, One));
  if (F == Sign)
    add(K, is(Make.product({K, squared(K)}), sym::Equal, K));
  // These are monotonic, and each has one plain value.
  if (!llvm::is_contained(
          std::array{Exp, Ln, Asin, Acos, Atan, Asinh, Acosh, Atanh, Sign}, F))
    return;
  add(K, F == Acos ? alike(One, X, K, Zero)
                   : alike(X, F == Ln || F == Acosh ? One : Zero, K,
                           F == Exp ? One : Zero));
  for (Term Other : F == Sign ? ArrayRef<Term>() : arrayRef(Out.Kernels))
    if (Other.is(K.symbol()))
      add(together({K, Other}), F == Acos ? alike(X, Other[0], Other, K)
                                          : alike(X, Other[0], K, Other));
}

void LemmaWriter::addPower(Term K) {
  constexpr int64_t MaxIndex = 12;
  Term Base = K[0];
  if (K.is(sym::Root)) {
    add(K, alike(Base, Zero, K, Zero));
    if (K[1].isSmall() && K[1].smallValue() <= MaxIndex)
      add(K, is(Make.power(K, K[1]), sym::Equal, Base));
    return;
  }
  add(K, anyOf({allOf({is(Base, sym::Greater), is(K, sym::Greater)}),
                allOf({is(Base, sym::Less), is(K, sym::NotEqual)}),
                allOf({is(Base, sym::Equal), is(K[1], sym::Greater),
                       is(K, sym::Equal)}),
                allOf({is(K[1], sym::Equal), is(K, sym::Equal, One)})}));
  if (isPlainlyWhole(Make.quotient(K[1], Term::small(2)), W))
    add(K, is(K, sym::GreaterOrEqual));
}

void LemmaWriter::addWhole(Term K) {
  if (K.is(sym::IntegerDiv)) {
    Term Rest = Make.difference(K[0], Make.product({K[1], K}));
    Out.Lemmas.append(
        {onlyIf(is(K[1], sym::Greater), allOf({is(Rest, sym::GreaterOrEqual),
                                               is(Rest, sym::Less, K[1])})),
         onlyIf(is(K[1], sym::Less), allOf({is(Rest, sym::LessOrEqual),
                                            is(Rest, sym::Greater, K[1])}))});
  }
  for (Term Operand : K.is(sym::BitAnd) ? K.args() : ArrayRef<Term>())
    add(K, onlyIf(is(Operand, sym::GreaterOrEqual),
                  allOf({is(K, sym::GreaterOrEqual),
                         is(K, sym::LessOrEqual, Operand)})));
}

void LemmaWriter::addKernel(Term K) {
  const FunctionInfo *F = Symbols.function(K.symbol());
  bool IsEliminated = F && (F->Id == Function::Abs || F->Id == Function::Sqrt);
  if (hasImaginaryUnit(K, Symbols) || K.is(sym::Min) || K.is(sym::Max))
    return;
  if (!IsEliminated && decide(is(K, sym::Greater), {Symbols, Make}) == true)
    Out.Signs.push_back(is(K, sym::Greater));
  if (!IsEliminated && !hasUnknown(K, Symbols))
    addBounds(K);
  if (K.is(sym::Pow) || K.is(sym::Root))
    addPower(K);
  else if (F)
    addFunction(K, F->Id);
  else
    addWhole(K);
  Out.Kernels.push_back(K);
}

static Term withDomains(Term Statement, const Workspace &W) {
  return foldTerm<Term>(Statement, connectedParts,
                        [&](Term T, ArrayRef<Term> Parts) {
                          if (!sym::isRelation(T.symbol()))
                            return Parts.empty() ? T : W.Make.rebuild(T, Parts);
                          Terms All = domainOf(T, W);
                          if (!T.is(sym::Equal) || !equal(T[0], T[1]))
                            All.push_back(T);
                          return Formulas(W).allOf(All);
                        });
}

Abstraction abstractFacts(const Workspace &W) {
  Abstraction Out;
  for (Term Fact : W.Facts)
    Out.Statements.push_back(withDomains(Fact, W));
  Term All = inBaseFunctions(Formulas(W).together(Out.Statements), W);
  Out.Statements.assign(All.args().begin(), All.args().end());
  LemmaWriter Writer(Out, W);
  TermSet Seen;
  foldTerm<char>(
      All,
      [&](Term T) {
        return isUninterpreted(T, W.Symbols) && T != All ? ArrayRef<Term>()
                                                         : T.args();
      },
      [&](Term T, ArrayRef<char>) {
        if (((isKernel(T) && !isStatement(T) && T != All) ||
             W.Symbols.standardConstant(T)) &&
            !Seen.count(T))
          Seen.insert(T), Writer.addKernel(T);
        return char();
      });
  return Out;
}

} // namespace rulec
