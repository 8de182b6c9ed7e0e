#include "compiler/syntax/StoredTree.h"

#include "llvm/Support/LEB128.h"

namespace rulec {

namespace {

/// Writes or reads the fields of a tree, which are listed once for both.
class TreeArchive {
public:
  TreeArchive(StringRef Text, std::string *Out, StringRef In)
      : Text(Text), Out(Out), In(In) {}

  template <typename... Fields> void operator()(Fields &...All) {
    (move(All), ...);
  }

private:
  uint64_t number(uint64_t Value) {
    if (uint8_t Bytes[10]; Out) {
      Out->append(Bytes, Bytes + llvm::encodeULEB128(Value, Bytes));
      return Value;
    }
    unsigned Length = 0;
    Value = llvm::decodeULEB128(In.bytes_begin(), &Length);
    In = In.drop_front(Length);
    return Value;
  }

  template <typename T>
  requires std::is_integral_v<T> || std::is_enum_v<T>
  void move(T &X) { X = T(number(uint64_t(X))); }

  void move(std::string &X) {
    size_t Size = number(X.size());
    if (Out)
      *Out += X;
    else
      X = std::exchange(In, In.drop_front(Size)).take_front(Size);
  }
  void move(StringRef &X) {
    size_t Start = number(Out ? X.begin() - Text.begin() : 0);
    X = Text.substr(Start, number(X.size()));
  }
  template <typename T> void move(std::vector<T> &X) {
    X.resize(number(X.size()));
    for (T &Element : X)
      move(Element);
  }
  template <typename T> void move(std::optional<T> &X) {
    if (number(X.has_value()))
      move(X ? *X : X.emplace());
  }
  template <typename A, typename B, typename C>
  void move(std::variant<A, B, C> &X) {
    if (size_t Index = number(X.index()); Index != X.index())
      Index == 1 ? void(X = B()) : void(X = C());
    std::visit([&](auto &Own) { move(Own); }, X);
  }

  void header(ast::Header &X) { (*this)(X.Title, X.Doc, X.Attributes); }
  void move(ast::Header &X) { header(X); }
  void move(ast::Name &X) { (*this)(X.Text, X.Where.Line, X.Where.Column); }
  void move(ast::Operand &X) {
    (*this)(X.After, X.Relation, X.Kind, X.Minuses, X.Token, X.Parts, X.Body,
            X.Superscript, X.Text);
  }
  void move(ast::Expr &X) { (*this)(X.Operands, X.IsRest, X.Title); }
  void move(ast::Attribute &X) { (*this)(X.Key, X.Values); }
  void move(ast::Import &X) { (*this)(X.Target, X.IsPath, X.Alias); }
  void move(ast::Symbol &X) { header(X), (*this)(X.Arity, X.Sorts); }
  void move(ast::Case &X) {
    header(X), (*this)(X.Kind, X.Arguments, X.Guards, X.Value, X.ResultSort);
  }
  void move(ast::Rule &X) {
    header(X), (*this)(X.Caption, X.Left, X.Right, X.IsImplication, X.Guards,
                       X.Assumptions);
  }
  void move(ast::Use &X) { (*this)(X.Target, X.Attributes); }
  void move(ast::Calc &X) { (*this)(X.Operator, X.Attributes); }
  void move(ast::Ruleset &X) { header(X), move(X.Members); }
  void move(ast::Extension &X) { header(X), (*this)(X.Members, X.Alternative); }
  void move(ast::Strategy &X) {
    (*this)(X.Kind, X.Token, X.Operands, X.Pattern, X.Guards, X.Cost);
  }
  void move(ast::Clause &X) {
    (*this)(X.Keyword, X.Results, X.Term, X.Guards, X.Body);
  }
  void move(ast::Reverse &X) { header(X), (*this)(X.Clauses, X.Rules); }
  void move(ast::NamedStrategy &X) { header(X), (*this)(X.Parameters, X.Body); }
  void move(ast::Test &X) {
    (*this)(X.Runs, X.Input, X.Expected, X.Conditions);
  }
  void move(ast::Meaning &X) { (*this)(X.Equation, X.Guards); }
  void move(ast::Translation &X) { (*this)(X.Language, X.English, X.Text); }
  void move(ast::File &X) {
    (*this)(X.Imports, X.Exports, X.Sorts, X.Symbols, X.Cases, X.Rules,
            X.Rulesets, X.Extensions, X.Tidying, X.Meanings, X.Tests,
            X.Translations, X.Doc);
  }

  StringRef Text;
  /// Null if it reads.
  std::string *Out;
  StringRef In;
};

} // namespace

std::string storeTree(ast::File Tree, const Source &Text) {
  std::string Bytes;
  TreeArchive(Text.text(), &Bytes, "")(Tree);
  return Bytes;
}

ast::File loadTree(StringRef Bytes, const Source &Text) {
  ast::File Tree;
  TreeArchive(Text.text(), nullptr, Bytes)(Tree);
  return Tree;
}

} // namespace rulec
