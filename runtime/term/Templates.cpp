#include "runtime/term/Templates.h"

#include "runtime/support/Diagnostic.h"
#include "runtime/support/Greek.h"
#include "runtime/support/Unicode.h"

#include "llvm/ADT/StringExtras.h"

namespace rulec {

bool isOperatorSign(char32_t Code) {
  if (Code < 0x80)
    return StringRef("@$%&!").contains(char(Code));
  constexpr std::u32string_view BuiltIn = U"→−∙⋅≠≤≥", Single = U"¬°†‡";
  return Single.find(Code) != Single.npos ||
         (((Code >= 0x2190 && Code <= 0x22FF) ||
           (Code >= 0x2A00 && Code <= 0x2AFF)) &&
          BuiltIn.find(Code) == BuiltIn.npos);
}

namespace {

struct MathSign {
  StringRef Command, Sign;
};

// clang-format off
constexpr MathSign MathSigns[] = {
    {"int", "∫"}, {"sum", "∑"}, {"prod", "∏"}, {"partial", "∂"}, {"nabla", "∇"},
    {"infty", "∞"}, {"cdot", "⋅"}, {"times", "×"}, {"circ", "∘"}, {"ast", "∗"},
    {"star", "⋆"}, {"bullet", "∙"}, {"otimes", "⊗"}, {"oplus", "⊕"},
    {"odot", "⊙"}, {"ominus", "⊖"}, {"cup", "∪"}, {"cap", "∩"},
    {"setminus", "∖"}, {"in", "∈"}, {"notin", "∉"}, {"subset", "⊂"},
    {"subseteq", "⊆"}, {"wedge", "∧"}, {"vee", "∨"}, {"land", "∧"},
    {"lor", "∨"}, {"neg", "¬"}, {"lnot", "¬"}, {"forall", "∀"}, {"exists", "∃"},
    {"to", "→"}, {"rightarrow", "→"}, {"leftarrow", "←"}, {"mapsto", "↦"},
    {"Rightarrow", "⇒"}, {"Leftrightarrow", "⇔"}, {"vdash", "⊢"},
    {"models", "⊨"}, {"top", "⊤"}, {"bot", "⊥"}, {"dagger", "†"},
    {"ddagger", "‡"}, {"bowtie", "⋈"}, {"equiv", "≡"}, {"approx", "≈"},
    {"sim", "∼"}, {"leq", "≤"}, {"geq", "≥"}, {"neq", "≠"}, {"mid", "∣"},
    {"parallel", "∥"}, {"langle", "⟨"}, {"rangle", "⟩"}, {"prime", "′"},
    {"{", "{"}, {"}", "}"}, {"|", "‖"}, {"%", "%"}, {"&", "&"}, {"$", "$"}};

constexpr MathSign MathSpaces[] = {
    {",", ".2"}, {";", ".3"}, {" ", ".3"}, {"quad", "1"}, {"qquad", "2"}};
// clang-format on

/// Translates the part of LaTeX that forms are written in. The marks of the
/// arguments stay as they are.
class MathTranslator {
public:
  explicit MathTranslator(StringRef Latex) : Rest(Latex) {}

  llvm::Expected<std::string> run() {
    std::string All = row("");
    if (!Fault.empty())
      return makeError(Fault);
    return All;
  }

private:
  std::string fail(const llvm::Twine &Why) {
    if (Fault.empty())
      Fault = Why.str();
    Rest = "";
    return "";
  }
  static std::string element(StringRef Tag, StringRef Inside) {
    return ("<" + Tag + ">" + Inside + "</" + Tag + ">").str();
  }
  static std::string sign(StringRef Text) {
    return element("mo", Text == "<"   ? "&lt;"
                         : Text == ">" ? "&gt;"
                         : Text == "&" ? "&amp;"
                         : Text == "-" ? "−"
                                       : Text);
  }
  StringRef take(size_t Bytes) {
    return std::exchange(Rest, Rest.substr(Bytes)).take_front(Bytes);
  }

  std::string row(StringRef End);
  std::string scripted();
  std::string atom();
  std::string command();
  std::string word();

  StringRef Rest;
  std::string Fault;
};

} // namespace

std::string MathTranslator::row(StringRef End) {
  std::string Inside;
  while (!(Rest = Rest.ltrim()).empty() &&
         (End.empty() || !startsWith(Rest, End) ||
          startsWith(Rest, "\\rightarrow")))
    Inside += scripted();
  if (!Rest.consume_front(End))
    fail("the LaTeX form lacks a '" + End + "'");
  return element("mrow", Inside);
}

std::string MathTranslator::scripted() {
  bool HasLimits = llvm::any_of(
      std::array{"\\sum", "\\prod", "\\lim"},
      [&](StringRef Command) { return startsWith(Rest, Command); });
  std::string Base = atom(), Below, Above;
  while (startsWith(Rest = Rest.ltrim(), "_") || startsWith(Rest, "^")) {
    std::string &Script = take(1) == "_" ? Below : Above;
    if (!Script.empty())
      return fail("the LaTeX form has a second index or exponent");
    Script = atom();
  }
  if (Below.empty() && Above.empty())
    return Base;
  return element(Above.empty()   ? (HasLimits ? "munder" : "msub")
                 : Below.empty() ? (HasLimits ? "mover" : "msup")
                                 : (HasLimits ? "munderover" : "msubsup"),
                 Base + Below + Above);
}

std::string MathTranslator::atom() {
  if ((Rest = Rest.ltrim()).empty() || StringRef("}^_&$%").contains(Rest[0]))
    return fail("the LaTeX form is incomplete, or lacks a backslash");
  if (Rest.consume_front("{"))
    return row("}");
  if (Rest.consume_front("\\"))
    return command();
  if (Rest[0] == '#')
    return element("mrow", take(startsWith(Rest, "#(") ? 4 : 2));
  Character Next = firstCharacter(Rest);
  StringRef Text = take(Next.Bytes);
  return llvm::isDigit(Text[0])  ? element("mn", Text)
         : startsName(Next.Code) ? element("mi", Text)
                                 : sign(Text);
}

std::string MathTranslator::word() {
  if (!Rest.consume_front("{"))
    return fail("the LaTeX form lacks a '{'");
  StringRef Text = take(Rest.find_first_of("\\{}#$%&<>^_"));
  return Rest.consume_front("}")
             ? Text.str()
             : fail("a word in a LaTeX form has only letters and spaces");
}

std::string MathTranslator::command() {
  StringRef Name =
      take(std::max<size_t>(Rest.take_while(llvm::isAlpha).size(), 1));
  auto Delimiter = [&] { return Rest.consume_front(".") ? "" : atom(); };
  if (Name == "left") {
    std::string Inside = Delimiter();
    Inside += row("\\right");
    return element("mrow", Inside + Delimiter());
  }
  if (Name == "frac" || Name == "binom") {
    std::string Both = atom();
    Both += atom();
    return Name == "frac"
               ? element("mfrac", Both)
               : element("mrow", sign("(") + "<mfrac linethickness=\"0\">" +
                                     Both + "</mfrac>" + sign(")"));
  }
  if (Name == "sqrt")
    return element("msqrt", atom());
  if (Name == "overline")
    return element("mover", atom() + sign("‾"));
  if (Name == "text" || Name == "mathrm" || Name == "mathsf" ||
      Name == "operatorname")
    return element("mtext", word());
  if (Name == "mathbf")
    return "<mi mathvariant=\"bold\">" + word() + "</mi>";
  if (Name == "lim" || Name == "det" || Name == "max" || Name == "min")
    return element("mi", Name);
  if (const auto *Space =
          std::ranges::find(MathSpaces, Name, &MathSign::Command);
      Space != std::end(MathSpaces))
    return "<mspace width=\"" + Space->Sign.str() + "em\"/>";
  if (const auto *Own = std::ranges::find(MathSigns, Name, &MathSign::Command);
      Own != std::end(MathSigns))
    return sign(Own->Sign);
  if (const auto *Greek =
          std::ranges::find(GreekLetters, Name, &GreekLetter::Command);
      Greek != std::end(GreekLetters))
    return element("mi", Greek->Letter);
  return fail("a LaTeX form cannot have '\\" + Name + "'");
}

/// Cuts a form at its marks: #1, or #(1) where a sum needs brackets.
static llvm::Expected<Template> templateOf(StringRef Form, unsigned Arity) {
  Template Out{.End = Arity ? "" : Form.str()};
  uint32_t Seen = 0;
  for (size_t At; (At = Form.find('#')) != Form.npos;) {
    std::string Before = Form.take_front(At).str();
    Form = Form.drop_front(At + 1);
    bool IsSummand = Form.consume_front("(");
    unsigned Argument = Form.empty() ? Arity : unsigned(Form[0] - '1');
    Form = Form.substr(1);
    if (Argument >= std::min(Arity, 9U) || (Seen >> Argument & 1) ||
        (IsSummand && !Form.consume_front(")")))
      break;
    Seen |= 1U << Argument;
    Out.Slots.push_back({std::move(Before), uint8_t(Argument), IsSummand});
    Out.End = Form.str();
  }
  if (Out.Slots.size() != Arity || StringRef(Out.End).contains('#'))
    return makeError(
        "a LaTeX form has each argument once, as #1, #2 and so on");
  return Out;
}

static bool isSpeltAsWord(StringRef Spelling) {
  return !Spelling.empty() && llvm::all_of(Spelling, llvm::isAlpha);
}

static llvm::Error checkOperator(const OwnOperator &Op, unsigned Arity) {
  if (Op.Place > OwnOperator::Postfix || Arity != (Op.isInfix() ? 2 : 1))
    return makeError("an infix operator has two arguments, and any other one");
  if (!Op.Precedence || Op.Precedence >= precedence::Item ||
      Op.Precedence % precedence::Statement == 0)
    return makeError("a precedence is a number from 1 to 99, but not that of "
                     "relations (20), '+' (40), '*' (60) or '^' (80)");
  StringRef Rest = Op.Spelling;
  if (Op.Place == OwnOperator::Postfix)
    Rest.consume_front("^");
  if (isSpeltAsWord(Rest) && Rest != "and" && Rest != "or" && Rest != "not")
    return llvm::Error::success();
  for (Rest = Op.Spelling;
       !Rest.empty() && isOperatorSign(firstCharacter(Rest).Code);)
    Rest = Rest.drop_front(firstCharacter(Rest).Bytes);
  if (Rest.empty() && !Op.Spelling.empty())
    return llvm::Error::success();
  return makeError("an operator is a word, or has signs such as @, &, ! and ⊗ "
                   "that are not built in; a postfix one may be like ^T");
}

static std::string around(const OwnOperator &Op, const std::string &Sign,
                          const std::string &Space) {
  return Op.isInfix()                      ? "#1" + Space + Sign + Space + "#2"
         : Op.Place == OwnOperator::Prefix ? Sign + Space + "#1"
                                           : "#1" + Space + Sign;
}

static std::string usualLatex(const OwnOperator &Op) {
  StringRef Rest = Op.Spelling;
  if (Rest.consume_front("^"))
    return "{#1}^{" + Rest.str() + "}";
  if (isSpeltAsWord(Rest))
    return around(Op, "\\mathrm{" + Op.Spelling + "}", "\\;");
  std::string Signs;
  for (size_t Bytes = 0; !Rest.empty(); Rest = Rest.drop_front(Bytes)) {
    StringRef Next = Rest.take_front(Bytes = firstCharacter(Rest).Bytes);
    const auto *Known = std::ranges::find(MathSigns, Next, &MathSign::Sign);
    Signs +=
        Known == std::end(MathSigns) ? Next.str() : "\\" + Known->Command.str();
  }
  return around(Op, Signs, " ");
}

/// Puts braces around each argument that has or is an index or exponent.
static void groupScripts(Template &Latex, Template &MathML) {
  auto IsScript = [](StringRef Text) {
    return !Text.empty() && (Text[0] == '^' || Text[0] == '_');
  };
  for (auto [Slot, Twin] : llvm::zip(Latex.Slots, MathML.Slots)) {
    std::string &After =
        &Slot == &Latex.Slots.back() ? Latex.End : (&Slot)[1].Before;
    StringRef Left = StringRef(Slot.Before).rtrim(),
              Right = StringRef(After).ltrim();
    bool HasBraces = Left.take_back() == "{" && Left.take_back(2) != "\\{" &&
                     Right.take_front() == "}",
         IsRaised = IsScript(Left.drop_back(HasBraces).take_back());
    Twin.IsBase = Slot.IsBase =
        !IsRaised && IsScript(Right.drop_front(HasBraces));
    Twin.IsGroup = Slot.IsGroup = !Slot.IsBase && (HasBraces || IsRaised);
    if (!HasBraces && (IsRaised || Slot.IsBase))
      Slot.Before += '{', After.insert(0, "}");
  }
}

llvm::Error completeDetails(SymbolDetails &Details, Symbol S) {
  constexpr size_t MaxLatexBytes = 400;
  unsigned Arity = S.hasFixedArity() ? S.shape() : 2;
  if (Details.Sorts && Details.Sorts->Arguments.size() != Arity)
    return makeError("a symbol has a sort for each argument");
  if (const std::optional<Binder> &B = Details.Binds;
      B && (!S.isFree() || B->Name == B->Scope || B->Name >= Arity ||
            B->Scope >= std::min(Arity, sym::MaxScopes)))
    return makeError("a symbol without laws binds one of its arguments in "
                     "another one of its first four, as in 'binds 1 in 2'");
  std::string Latex = Details.Latex;
  if (const std::optional<OwnOperator> &Op = Details.Operator) {
    if (llvm::Error Fault = checkOperator(*Op, Arity))
      return Fault;
    // The spaces keep a sign apart from one that an operand has.
    bool IsApart = Op->isInfix() || isSpeltAsWord(Op->Spelling);
    Details.InText = llvm::cantFail(
        templateOf(around(*Op, Op->Spelling, IsApart ? " " : ""), Arity));
    Latex = Latex.empty() ? usualLatex(*Op) : Latex;
  }
  if (Latex.empty())
    return llvm::Error::success();
  if (Latex.size() > MaxLatexBytes)
    return makeError("a LaTeX form has at most " + llvm::Twine(MaxLatexBytes) +
                     " bytes");
  std::string MathML;
  if (llvm::Error Fault = templateOf(Latex, Arity).moveInto(Details.InLatex))
    return Fault;
  if (llvm::Error Fault = MathTranslator(Latex).run().moveInto(MathML))
    return Fault;
  if (S.isAssociative() && Details.InLatex.Slots[0].Argument)
    return makeError("the LaTeX form of an associative symbol has #1 first");
  if (llvm::Error Fault = templateOf(MathML, Arity).moveInto(Details.InMathML))
    return Fault;
  groupScripts(Details.InLatex, Details.InMathML);
  Details.InMathML.IsOpen = Details.InLatex.IsOpen =
      Arity && Details.InLatex.Slots[0].Before.empty() &&
      Details.InLatex.End.empty();
  return llvm::Error::success();
}

} // namespace rulec
