#include "tools/service/Request.h"

#include "tools/loader/Loader.h"

#include "llvm/Support/FormatVariadic.h"

namespace rulec::service {

Request::Request(const Module &Default, StringRef Text, const Limits &Allowed)
    : Allowed(Allowed), Default(Default) {
  this->Allowed.Sizes.CompilerBytes = &CompilerBytes;
  llvm::Expected<llvm::json::Object> Parsed = parseJsonObject(Text);
  if (!Parsed)
    throw Refusal{toString(Parsed.takeError())};
  Fields = std::move(*Parsed);
}

void Request::allow(ArrayRef<StringRef> Names) const {
  for (const auto &Field : Fields)
    if (StringRef Name = Field.first; !llvm::is_contained(Names, Name))
      throw Refusal{"unknown field '" + Name.str() + "'" +
                    didYouMean(Name, Names)};
}

const Module *Request::compile(Diagnostics &Messages) {
  auto Text = get<std::string>("rules");
  if (Text.empty() || Own)
    return Own ? &*Own : &Default;
  if (std::optional<Failure> Fault = runGuarded(Allowed, [&] {
        Own = loadSource(UntrustedSource.str(), Text, Messages);
        return llvm::Error::success();
      }))
    Messages.report(
        {Severity::Error, {UntrustedSource.str(), 1, 1}, Fault->Message});
  return Own ? &*Own : nullptr;
}

const Module &Request::module() {
  Diagnostics Messages;
  if (const Module *M = compile(Messages))
    return *M;
  std::string All;
  for (const Diagnostic &Next : Messages.sorted())
    All += Next.render();
  throw Refusal{All};
}

RulesetId Request::ruleset() {
  llvm::Expected<RulesetId> Id =
      module().findRuleset(get<std::string>("ruleset"));
  return Id ? *Id : throw Refusal{toString(Id.takeError())};
}

InputNotation Request::notation() {
  std::optional<InputNotation::Kind> Form =
      InputNotation::named(get<std::string>("from", "text"));
  if (!Form)
    throw Refusal{"'from' is 'text', 'school' or 'latex'"};
  return {*Form, get<std::vector<std::string>>("unknowns")};
}

const Wording &Request::words() {
  if (auto Language = get<std::string>("lang", "en"); !Words) {
    const Module *Standard = libraryModule(Language);
    bool IsOwn = Words.emplace().add(module(), Language);
    if (!(Standard && Words->add(*Standard, Language)) && !IsOwn &&
        Language != "en")
      throw Refusal{"there is no translation into '" + Language + "'"};
  }
  return *Words;
}

void addMember(std::string &Line, StringRef Name,
               const llvm::json::Value &Value) {
  Line.insert(Line.rfind('}'),
              llvm::formatv(", \"{0}\": {1}", Name, Value).str());
}

} // namespace rulec::service
