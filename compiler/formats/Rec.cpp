// Declarations are gathered from all files first, since a rule may use a symbol
// that a later import declares. Then rules and terms are read.

#include "compiler/formats/Formats.h"

#include "compiler/formats/PlainSystem.h"
#include "compiler/source/Files.h"
#include "runtime/support/Unicode.h"
#include "runtime/term/read/Messages.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/Path.h"

#include <deque>

namespace rulec {
namespace {

/// Ends the reading of one declaration, rule or term.
struct Fault {
  StringRef At;
  std::string Message;
};

/// The tokens of a part of a file.
class Tokens {
public:
  Tokens(const Source &File, StringRef Text) : File(&File), Rest(Text) {
    take();
  }

  const Source *File;
  /// Empty at the end.
  StringRef Next;

  StringRef take();
  bool take(StringRef Wanted) { return Next == Wanted && (take(), true); }
  bool atName() const {
    return !Next.empty() && continuesName(firstCharacter(Next).Code);
  }
  StringRef name(StringRef What) { return atName() ? take() : expected(What); }
  StringRef expected(StringRef What) const {
    throw Fault{Next, "expected " + What.str() +
                          (Next.empty() ? ""
                                        : ", but found '" +
                                              shortened(Next).str() + "'")};
  }
  void expect(StringRef Wanted) {
    if (!take(Wanted))
      expected("'" + Wanted.str() + "'");
  }
  /// Whether the next token starts a line.
  bool atLineStart() const { return AtLineStart; }

private:
  StringRef Rest;
  bool AtLineStart = true;
};

class RecReader {
public:
  explicit RecReader(Diagnostics &Messages)
      : Messages(Messages), System(Messages) {}
  Module run(const Source &Root);

private:
  void scan(const Source &File, bool IsRoot);
  void include(Tokens &In, StringRef At, const std::string &Name);
  void header(Tokens &In, bool IsRoot);
  void declareSymbol(Tokens &In);
  void declareVariables(Tokens &In);
  void rule(Tokens &In);
  Term term(Tokens &In, Rule *Of, bool Binds);
  Term leaf(StringRef Name, Rule *Of, bool Binds);
  void attempt(Tokens &In, function_ref<void()> Read);

  Diagnostics &Messages;
  PlainSystem System;
  std::string Title = "rules";
  std::deque<Source> Files;
  llvm::StringSet<> Included, Variables;
  /// Where the sections of rules and of terms start.
  std::vector<Tokens> RuleSections, TermSections;
};

} // namespace

StringRef Tokens::take() {
  for (AtLineStart = false; !Rest.empty();) {
    AtLineStart |= Rest[0] == '\n';
    if (Rest[0] == '%' || (Rest[0] == '#' && !startsWith(Rest, "#include")))
      Rest = Rest.substr(Rest.find('\n'));
    else if (Character First = firstCharacter(Rest); isSpace(First.Code))
      Rest = Rest.drop_front(First.Bytes);
    else
      break;
  }
  auto NameFits = [&](size_t At) {
    return At < Rest.size() &&
           (continuesName(firstCharacter(Rest.drop_front(At)).Code) ||
            (At && Rest[At] == '"'));
  };
  size_t Length = 0;
  while (NameFits(Length) || (Length && startsWith(Rest.substr(Length), "-") &&
                              NameFits(Length + 1)))
    Length += firstCharacter(Rest.drop_front(Length)).Bytes;
  for (StringRef Sign : {"-><-", "->/<-", "->", "<>", "#include"})
    Length = !Length && startsWith(Rest, Sign) ? Sign.size() : Length;
  if (!Length && !Rest.empty())
    Length = Rest[0] == '"' ? Rest.find_first_of("\"\n", 1) + 1
                            : firstCharacter(Rest).Bytes;
  return std::exchange(
      Next, std::exchange(Rest, Rest.drop_front(Length)).take_front(Length));
}

static bool endsSection(StringRef Word) {
  static const StringRef Words[] = {"",     "REC-SPEC", "SORTS",    "CONS",
                                    "OPNS", "OPS",      "VARS",     "RULES",
                                    "EVAL", "META",     "END-SPEC", "#include"};
  return llvm::is_contained(Words, Word);
}

/// After a fault, reading goes on at the next line.
void RecReader::attempt(Tokens &In, function_ref<void()> Read) {
  const char *Start = In.Next.begin();
  try {
    Read();
  } catch (const Fault &Found) {
    Messages.error(*In.File, In.File->positionOf(Found.At.begin()),
                   Found.Message);
    while (!In.Next.empty() && (In.Next.begin() == Start || !In.atLineStart()))
      In.take();
  }
}

void RecReader::include(Tokens &In, StringRef At, const std::string &Name) {
  llvm::SmallString<128> Path = llvm::sys::path::parent_path(In.File->name());
  llvm::sys::path::append(
      Path, llvm::sys::path::has_extension(Name) ? Name : Name + ".rec");
  if (!Included.insert(identityOf(Path)).second)
    return;
  llvm::Expected<std::string> Bytes = readFile(Path);
  if (!Bytes || Files.size() > 200)
    throw Fault{At, Bytes ? "more than 200 files are imported"
                          : toString(Bytes.takeError())};
  scan(Files.emplace_back(Path.str().str(), *Bytes), false);
}

void RecReader::header(Tokens &In, bool IsRoot) {
  StringRef Name = In.name("the specification's name");
  Title = IsRoot ? Name.lower() : Title;
  for (bool Imports = In.take(":"); Imports && !endsSection(In.Next);) {
    StringRef Imported = In.name("the name of a specification");
    include(In, Imported, Imported.lower());
  }
}

void RecReader::declareSymbol(Tokens &In) {
  StringRef Name = In.name("a symbol's name");
  In.expect(":");
  unsigned Arity = 0;
  for (; !In.take("->"); ++Arity)
    In.name("a sort or '->'");
  In.name("a sort");
  if (Arity > Symbol::MaxArity)
    throw Fault{Name,
                "an arity is at most " + std::to_string(Symbol::MaxArity)};
  System.M.Symbols.intern(Name, Arity);
}

void RecReader::declareVariables(Tokens &In) {
  while (!In.take(":"))
    Variables.insert(In.name("a variable or ':'"));
  In.name("a sort");
}

void RecReader::scan(const Source &File, bool IsRoot) {
  Tokens In(File, File.text());
  for (StringRef Section; !In.Next.empty();) {
    attempt(In, [&] {
      if (In.take("#include")) {
        StringRef Quoted = startsWith(In.Next, "\"")
                               ? In.take()
                               : In.expected("a file's name in quotes");
        include(In, Quoted, Quoted.trim("\"\n").str());
      } else if (endsSection(In.Next)) {
        Section = In.take();
      } else if (Section == "CONS" || Section == "OPNS" || Section == "OPS") {
        declareSymbol(In);
      } else if (Section == "VARS") {
        declareVariables(In);
      } else if (Section == "REC-SPEC") {
        Section = "";
        header(In, IsRoot);
      } else if (Section.empty() || Section == "END-SPEC") {
        In.expected("'REC-SPEC' or a section such as 'SORTS'");
      } else {
        if (Section == "RULES" || (Section == "EVAL" && IsRoot))
          (Section == "RULES" ? RuleSections : TermSections).push_back(In);
        while (!endsSection(In.Next))
          In.take();
      }
    });
    if (Section == "META")
      return Messages.error(File, File.positionOf(Section.begin()),
                            "a META block is a program that generates terms, "
                            "and rulec does not run it; "
                            "put its output under EVAL");
  }
}

Term RecReader::leaf(StringRef Name, Rule *Of, bool Binds) {
  SmallVector<Symbol, 2> Candidates = System.M.Symbols.lookup(Name);
  if (std::optional<Symbol> Constant = symbolTaking(Candidates, 0))
    return System.M.Symbols.constant(*Constant);
  if (!Variables.count(Name) || !Of)
    throw Fault{Name, Candidates.empty()
                          ? "undeclared name '" + Name.str() + "'"
                          : wrongArityMessage(Name, Candidates, 0)};
  if (std::optional<Term> Variable = System.variable(*Of, Name, Binds))
    return *Variable;
  throw Fault{Name, "unbound variable '" + Name.str() +
                        "': the left side does not have it"};
}

Term RecReader::term(Tokens &In, Rule *Of, bool Binds) {
  SmallVector<std::pair<StringRef, size_t>, 16> Calls;
  Terms Done;
  while (true) {
    StringRef Name =
        endsSection(In.Next) ? In.expected("a term") : In.name("a term");
    if (In.take("(")) {
      Calls.emplace_back(Name, Done.size());
      continue;
    }
    Done.push_back(leaf(Name, Of, Binds));
    while (!Calls.empty() && !In.take(",") && !In.take(";")) {
      In.expect(")");
      auto [Callee, First] = Calls.pop_back_val();
      SmallVector<Symbol, 2> Candidates = System.M.Symbols.lookup(Callee);
      std::optional<Symbol> S = symbolTaking(Candidates, Done.size() - First);
      if (!S)
        throw Fault{Callee, Candidates.empty()
                                ? "undeclared name '" + Callee.str() + "'"
                                : wrongArityMessage(Callee, Candidates,
                                                    Done.size() - First)};
      Done[First] =
          Builder(System.M.Nodes).raw(*S, arrayRef(Done).drop_front(First));
      Done.truncate(First + 1);
    }
    if (Calls.empty())
      return Done[0];
  }
}

void RecReader::rule(Tokens &In) {
  Position Where = In.File->positionOf(In.Next.begin());
  Rule R;
  R.Left = term(In, &R, true);
  In.expect("->");
  R.Right = term(In, &R, false);
  for (bool More = In.take("if"); More;
       More = In.take("and-if") || In.take(",")) {
    Term Left = term(In, &R, false);
    bool Equal = In.take("=") || In.take("-><-");
    if (!Equal && !In.take("<>") && !In.take("->/<-"))
      In.expected("'=' or '<>'");
    R.Guards.push_back(
        {.Answer = Equal, .Arguments = {Left, term(In, &R, false)}});
  }
  System.add(std::move(R), *In.File, Where);
}

Module RecReader::run(const Source &Root) {
  size_t Errors = Messages.errorCount();
  Included.insert(identityOf(Root.name()));
  scan(Root, true);
  if (Messages.errorCount() > Errors)
    return Module();
  for (Tokens &In : RuleSections)
    while (!endsSection(In.Next))
      attempt(In, [&] { rule(In); });
  for (Tokens &In : TermSections)
    while (!endsSection(In.Next))
      attempt(In, [&] { System.M.Inputs.push_back(term(In, nullptr, false)); });
  System.M.ReadsInput = false;
  return System.finish(Title, Root);
}

Module readRec(const Source &Root, Diagnostics &Messages) {
  return RecReader(Messages).run(Root);
}

} // namespace rulec
