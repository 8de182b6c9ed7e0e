#include "compiler/automaton/Print.h"

#include "compiler/automaton/Automaton.h"

#include "llvm/ADT/StringExtras.h"

namespace rulec {
namespace {

struct Edge {
  std::string Label;
  /// Null where no rule applies.
  const State *To;
};

struct Vertex {
  const State *Source;
  std::string Label;
  std::vector<Edge> Edges;
};

/// The states in the order of the code, without the Trys.
class Graph {
public:
  Graph(const Module &M, Automaton &A);

  std::string nameOf(const State *S) const {
    return S ? std::to_string(Numbers.lookup(S)) : "none";
  }

  std::vector<Edge> Starts;
  std::vector<Vertex> Vertices;

private:
  static const State *first(const State &S) {
    return S.Kind == State::Form::Try ? first(S.Next[0]) : &S;
  }
  std::string show(ArrayRef<Term> All) const;
  std::string showHead(uint64_t Key, Term Value) const;
  std::string describe(const Query &Q) const;
  std::string describeFire(const State &S) const;
  void visit(const State &S, const State *Fail);

  const Module &M;
  Values &Pool;
  llvm::DenseMap<const State *, size_t> Numbers;
};

} // namespace

std::string Graph::show(ArrayRef<Term> All) const {
  return llvm::join(
      llvm::map_range(All, [&](Term T) { return toString(T, Pool.names()); }),
      ", ");
}

std::string Graph::showHead(uint64_t Key, Term Value) const {
  Symbol S = symbolOfKey(Key);
  if (Key & 1)
    return show(Term::fromBits(Key));
  return S.hasFixedArity() ? show(Pool.withFields(Value, S))
                           : M.Symbols.name(S).str();
}

std::string Graph::describe(const Query &Q) const {
  if (Q.Op == Opcode::Ask) {
    std::string Name = infoOf(Question(Q.A)).Name;
    if (isComparison(Question(Q.A)))
      return "test " + show(Q.In[0]) + " " + (Q.B ? Name : "!=") + " " +
             show(Q.In[1]);
    return (Q.B ? "test " : "test not ") + Name + "(" + show(Q.In) + ")";
  }
  if (Q.Op == Opcode::Needs)
    return "test " + show(Q.In) + " has the heads that the next rule needs";
  if (Q.Op == Opcode::Item)
    return show(Q.Out) + " = item(" + show(Q.In) +
           (Q.B ? " - " + std::to_string(Q.B) : " + " + std::to_string(Q.A)) +
           ")";
  if (Q.Op == Opcode::Left)
    return "test nothing is left in " + show(Q.In);
  bool HasCursor = traitsOf(Q.Op).IsLoop && Q.Op != Opcode::Pick;
  std::string Name = Q.Op == Opcode::Consult ? infoOf(Operation(Q.A)).Name
                     : invokes(Q.Op)         ? M[RulesetId(Q.A)].Name
                                             : traitsOf(Q.Op).Name;
  return (traitsOf(Q.Op).IsLoop ? "for " : "") +
         show(arrayRef(Q.Out).drop_front(HasCursor)) + " = " + Name + "(" +
         show(Q.In) + ")";
}

std::string Graph::describeFire(const State &S) const {
  std::string Text = "fire " + M[S.Rule].Name;
  const char *Lead = " with ";
  for (auto [Name, Value] : llvm::zip(M[S.Rule].Variables, S.Bindings))
    Text += std::exchange(Lead, ", ") + ("?" + Name) + " = " + show(Value);
  if (S.Remainder)
    Text += (S.Remainder->is(sym::Slice) ? ", in place of " : ", keeping ") +
            show(*S.Remainder);
  return Text;
}

void Graph::visit(const State &S, const State *Fail) {
  using enum State::Form;
  if (S.Kind == Try) {
    for (size_t I = 0; I < S.Next.size(); ++I)
      visit(S.Next[I], I + 1 < S.Next.size() ? first(S.Next[I + 1]) : Fail);
    return;
  }
  Numbers[&S] = Vertices.size();
  Vertex &V = Vertices.emplace_back(Vertex{&S, {}, {}});
  V.Label = S.Kind == Switch   ? "switch " + show(S.Subject)
            : S.Kind == Query  ? describe(S.Asked)
            : S.Kind == Select ? "select"
            : S.Kind == Mark   ? "mark candidate " + std::to_string(S.Candidate)
                               : describeFire(S);
  for (size_t I = 0; I < S.Next.size(); ++I)
    V.Edges.push_back({S.Kind == Switch
                           ? "case " + showHead(S.Keys[I], S.Subject)
                       : S.Kind == Query ? "then"
                       : I == 0          ? "filter"
                                         : "candidate " + std::to_string(I - 1),
                       first(S.Next[I])});
  if (S.Kind != Fire && (S.Kind != Query || traitsOf(S.Asked.Op).CanFail))
    V.Edges.push_back({S.Kind == Mark ? "then" : "else", Fail});
  bool Loops =
      S.Kind == Select || (S.Kind == Query && traitsOf(S.Asked.Op).IsLoop);
  for (const State &Next : S.Next)
    visit(Next, Loops ? &S : Fail);
}

Graph::Graph(const Module &M, Automaton &A) : M(M), Pool(A.Pool) {
  for (const auto &[Key, Start] : A.Starts) {
    Starts.push_back({showHead(Key, Pool.subject()), first(Start)});
    visit(Start, nullptr);
  }
  if (A.Otherwise) {
    Starts.push_back({"any term", first(*A.Otherwise)});
    visit(*A.Otherwise, nullptr);
  }
}

static void printText(llvm::raw_ostream &Out, const Graph &G, StringRef Name) {
  Out << "automaton " << Name << ": " << countOf(G.Vertices.size(), "state")
      << "\n";
  for (const Edge &Start : G.Starts)
    Out << "  start " << Start.Label << " -> " << G.nameOf(Start.To) << "\n";
  for (const Vertex &V : G.Vertices) {
    Out << "  " << G.nameOf(V.Source) << ": " << V.Label << "\n";
    for (const Edge &E : V.Edges)
      Out << "      " << E.Label << " -> " << G.nameOf(E.To) << "\n";
  }
}

static std::string inQuotes(StringRef Text) {
  std::string Quoted = "\"";
  for (char C : Text)
    Quoted.append(C == '"' || C == '\\', '\\') += C;
  return Quoted + "\"";
}

static void printDot(llvm::raw_ostream &Out, const Graph &G, StringRef Name,
                     RulesetId Id) {
  std::string Prefix = "r" + std::to_string(size_t(Id)) + "_";
  auto PrintEdges = [&](StringRef From, ArrayRef<Edge> Edges) {
    for (const Edge &E : Edges)
      if (E.To)
        Out << "    " << Prefix << From << " -> " << Prefix << G.nameOf(E.To)
            << " [label=" << inQuotes(E.Label)
            << (E.Label == "else" ? ", style=dashed" : "") << "];\n";
  };
  Out << "  subgraph cluster_" << size_t(Id)
      << " {\n    label=" << inQuotes(Name) << ";\n    " << Prefix
      << "start [shape=point];\n";
  PrintEdges("start", G.Starts);
  for (const Vertex &V : G.Vertices) {
    Out << "    " << Prefix << G.nameOf(V.Source)
        << " [label=" << inQuotes(V.Label)
        << (V.Edges.empty() ? ", peripheries=2" : "") << "];\n";
    PrintEdges(G.nameOf(V.Source), V.Edges);
  }
  Out << "  }\n";
}

std::string printAutomata(const Module &M, ArrayRef<RulesetId> Rulesets,
                          AutomatonStyle Style) {
  std::string Text = Style == AutomatonStyle::Dot
                         ? "digraph automata {\n  node [shape=box];\n"
                         : "";
  llvm::raw_string_ostream Out(Text);
  for (RulesetId Id : Rulesets) {
    if (M[Id].Rules.empty())
      continue;
    Automaton A = buildAutomaton(M, M[Id]);
    std::string Name =
        M[Id].Name.empty() ? "#" + std::to_string(size_t(Id)) : M[Id].Name;
    if (Style == AutomatonStyle::Dot)
      printDot(Out, Graph(M, A), Name, Id);
    else
      printText(Out, Graph(M, A), Name);
  }
  return Style == AutomatonStyle::Dot ? Text + "}\n" : Text;
}

} // namespace rulec
