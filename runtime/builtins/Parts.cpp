#include "runtime/builtins/Parts.h"

#include "runtime/algebra/Constants.h"
#include "runtime/algebra/Fraction.h"
#include "runtime/oracle/poly/Recursive.h"
#include "runtime/term/Binders.h"
#include "runtime/term/ListLiterals.h"
#include "runtime/term/Traversal.h"

namespace rulec {

/// The other unknowns may stand anywhere, and the second operand is an unknown
/// or a kernel that stands in no kernel or denominator.
static llvm::Expected<Terms> inOneUnknown(Operation Op, ArrayRef<Term> In,
                                          const Workspace &W) {
  Ring R(In.take_front(2), W);
  std::optional<unsigned> Var = R.find(In[1]);
  auto Hides = [&](Term Kernel) {
    return !equal(Kernel, In[1]) &&
           anySubterm(Kernel, [&](Term T) { return equal(T, In[1]); });
  };
  if (!Var || llvm::any_of(R.variables(), Hides))
    return refuse(0, "not a polynomial in that unknown");
  std::vector<Polynomial> Divisors;
  auto [Top, Bottom] = evaluate(In[0], R, {.Divisors = &Divisors});
  if (llvm::any_of(Divisors,
                   [&](const Polynomial &P) { return P.degree(*Var); }))
    return refuse(0, "not a polynomial in that unknown");
  if (Op == Operation::Degree)
    return Terms{W.Make.integer(int64_t(Top.degree(*Var)))};
  if (!In[2].isSmall() || In[2].sign() < 0)
    return refuse(0, "not the exponent of a term");
  Polynomial Part = coefficientOf(Top, *Var, In[2].smallValue());
  if (Bottom.isConstant() || Part.isZero())
    return Terms{R.toTerm(RationalPolynomial::create(Part, Bottom.leading()))};
  GcdResult Reduced = gcdWithCofactors(Part, Bottom);
  return Terms{Reduced.CofactorB.isOne()
                   ? R.toTerm(Reduced.CofactorA)
                   : W.Make.quotient(R.toTerm(Reduced.CofactorA),
                                     R.toTerm(Reduced.CofactorB))};
}

bool isFixed(Term T, const Workspace &W) {
  auto Has = [](Term Whole, Term Name) {
    return anySubterm(Whole, [&](Term Own) { return Own == Name; });
  };
  return !anySubterm(T, [&](Term Name) {
    return isUnknown(Name, W.Symbols) &&
           (W.Problem == Zero || Has(W.Problem[1], Name) ||
            !Has(W.Problem[0], Name));
  });
}

/// A parameter comes last.
static llvm::Expected<Terms> firstUnknown(Term Whole, const Workspace &W) {
  std::optional<Term> First;
  bool HasSought = W.Problem != Zero && !isFixed(Whole, W);
  forEachSubterm(Whole, [&](Term T) {
    if (isUnknown(T, W.Symbols) && !(HasSought && isFixed(T, W)) &&
        (!W.Symbols.hasBinders() || mentionsAny(Whole, T)) &&
        (!First || compareTerms(T, *First, W.Symbols) < 0))
      First = T;
  });
  if (!First)
    return refuse(0, "it has no unknown");
  return Terms{*First};
}

/// The subterms that have an unknown, each before its own parts.
static Terms varyingParts(Term Root, const Workspace &W) {
  Terms All;
  walkTerm(Root, [&](Term T) {
    if (!hasUnknown(T, W.Symbols))
      return Visit::Skip;
    if (!isBindingMark(T))
      All.push_back(T);
    return Visit::Descend;
  });
  return All;
}

/// The associative symbol that an operation is about. One of the author's is
/// named by a string.
static std::optional<Symbol> joinerOf(Operation Op, Term Last,
                                      const SymbolTable &Symbols) {
  if (Op == Operation::Summands || Op == Operation::SumOf)
    return sym::Add;
  if (Op == Operation::Factors || Op == Operation::ProductOf)
    return sym::Mul;
  if (!Last.symbol().isString())
    return std::nullopt;
  SmallVector<Symbol, 2> Named = Symbols.lookup(Symbols.textOf(Last));
  Named.push_back(
      SymbolTable::builtin(Symbols.textOf(Last)).value_or(Symbol()));
  const Symbol *Found =
      llvm::find_if(Named, std::mem_fn(&Symbol::isAssociative));
  return Found == Named.end() ? std::nullopt : std::optional(*Found);
}

static std::optional<Term> withoutOperands(Symbol Op,
                                           const SymbolTable &Symbols) {
  if (Op.hasIdentity())
    return Symbols.identity(Op);
  if (Op == sym::And || Op == sym::Or)
    return Symbols.truth(Op == sym::And);
  return sym::isOperator(Op) ? std::optional(Op == sym::Add ? Zero : One)
                             : std::nullopt;
}

/// From a term to the list of its operands, or back.
static llvm::Expected<Terms> convertList(Operation Op, ArrayRef<Term> In,
                                         const Workspace &W) {
  Term Nil = W.Symbols.internConstant(SymbolTable::EmptyList);
  if (Op == Operation::Arguments) {
    Terms All;
    for (Term Argument : In[0].args())
      All.push_back(isBindingMark(Argument) ? Argument[0] : Argument);
    return Terms{listOf(All, Nil, W.Make)};
  }
  if (Op == Operation::Parts)
    return Terms{listOf(varyingParts(In[0], W), Nil, W.Make)};
  std::optional<Symbol> Joiner = joinerOf(Op, In.back(), W.Symbols);
  if (!Joiner)
    return refuse(1, "not an associative symbol");
  if (Op <= Operation::Operands)
    return Terms{isIdentityOf(*Joiner, In[0])
                     ? Nil
                     : listOf(operandsOf(*Joiner, In[0]), Nil, W.Make)};
  std::optional<Terms> Items = listItems(In[0], W.Symbols);
  if (Items && !Items->empty())
    return Terms{W.Make.apply(*Joiner, *Items)};
  if (std::optional<Term> Neutral = withoutOperands(*Joiner, W.Symbols);
      Neutral && Items)
    return Terms{*Neutral};
  return refuse(0, "not a list of operands");
}

static llvm::Expected<Terms> concatenate(ArrayRef<Term> Parts,
                                         const Workspace &W) {
  std::string Text;
  for (const Term &Part : Parts) {
    if (!Part.args().empty())
      return refuse(&Part - Parts.begin(),
                    "not a string, a name or an integer");
    Text += Part.isInteger()           ? Part.integer().str()
            : Part.symbol().isString() ? W.Symbols.textOf(Part).str()
                                       : W.Symbols.name(Part.symbol()).str();
  }
  return Terms{W.Symbols.internString(Text)};
}

static llvm::Expected<Terms> newName(ArrayRef<Term> In, const Workspace &W) {
  if (!isUnknown(In[0], W.Symbols) && !W.Symbols.standardConstant(In[0]))
    return refuse(0, "not a name");
  Terms Taken = {W.Exercise};
  llvm::append_range(Taken, In.drop_front(In[1] == In[0] ? 2 : 1));
  llvm::append_range(Taken, W.Facts);
  llvm::append_range(Taken, W.Bound);
  return Terms{freshName(In[0], Taken, W.Symbols)};
}

llvm::Expected<Terms> consultOnParts(Operation Op, ArrayRef<Term> In,
                                     const Workspace &W) {
  if (usesLists(Op))
    return convertList(Op, In, W);
  switch (Op) {
  case Operation::Concat:
    return concatenate(In, W);
  case Operation::Given:
    if (!In[0].isSmall() || uint64_t(In[0].smallValue()) >= W.Given.size())
      return refuse(0, "no reverse ruleset gives it");
    return Terms{W.Given[In[0].smallValue()]};
  case Operation::Fresh:
    return newName(In, W);
  case Operation::Substitute:
    return Terms{W.Symbols.hasBinders()
                     ? substituteFree(In[0], In[1], In[2], W.Symbols, W.Make)
                     : replaceAll(In[0], In[1], In[2], W.Make)};
  case Operation::Argument:
    if (!In[1].isSmall() ||
        uint64_t(In[1].smallValue() - 1) >= In[0].args().size())
      return refuse(0, "it has no such argument");
    if (Term Part = In[0][In[1].smallValue() - 1]; isBindingMark(Part))
      return Terms{Part[0]};
    return Terms{In[0][In[1].smallValue() - 1]};
  case Operation::Size:
    return Terms{Term::small(int64_t(countSubterms(In[0])))};
  case Operation::FirstUnknown:
    return firstUnknown(In[0], W);
  case Operation::FractionParts: {
    Ring R(In, W);
    auto [Top, Bottom] = evaluate(In[0], R);
    return Terms{R.toTerm(Top), R.toTerm(Bottom)};
  }
  default:
    return inOneUnknown(Op, In, W);
  }
}

} // namespace rulec
