#include "tools/jobs/Fields.h"

namespace rulec::jobs {

Fields::Fields(StringRef Text) {
  llvm::Expected<llvm::json::Object> Parsed = parseJsonObject(Text);
  if (!Parsed) {
    TextError Fault = TextError::take(Parsed.takeError());
    throw Refusal{Fault.Message, Fault.Offset};
  }
  All = std::move(*Parsed);
}

const llvm::json::Value *Fields::find(StringRef Name) const {
  const llvm::json::Value *Field = All.get(Name);
  return Field && Field->kind() != llvm::json::Value::Null ? Field : nullptr;
}

void Fields::allow(ArrayRef<StringRef> Known) const {
  std::vector<StringRef> Names = Known.vec();
  if (llvm::is_contained(Known, "from"))
    Names.insert(Names.end(), {"unknowns", "decimal_comma", "log_base"});
  for (const auto &Field : All)
    if (StringRef Name = Field.first; !llvm::is_contained(Names, Name))
      throw Refusal{"unknown field '" + Name.str() + "'" +
                    didYouMean(Name, Names)};
  if (find("log_base") && !logBase())
    throw Refusal{"'log_base' is 10 or 'e'"};
}

void Fields::refuseMisspelt(ArrayRef<StringRef> Known) const {
  for (StringRef Name : Known)
    for (const auto &Field : All)
      if (StringRef Own = Field.first;
          !find(Name) && !llvm::is_contained(Known, Own) &&
          Name.edit_distance(Own.lower()) <= Name.size() / 4)
        throw Refusal{"unknown field '" + Own.str() + "'" +
                      didYouMean(Own, Name)};
}

InputNotation Fields::notation(InputNotation From) const {
  if (auto Name = get<std::string>("from"); !Name.empty()) {
    std::optional<InputNotation::Kind> Form = InputNotation::named(Name);
    if (!Form)
      throw Refusal{"'from' is 'text', 'school' or 'latex'"};
    From.Form = *Form;
  }
  From.Unknowns = get("unknowns", From.Unknowns);
  From.HasDecimalComma = get("decimal_comma", From.HasDecimalComma);
  From.HasCommonLogarithm = logBase().value_or(From.HasCommonLogarithm);
  return From;
}

std::optional<bool> Fields::logBase() const {
  const llvm::json::Value *Base = find("log_base");
  if (!Base)
    return std::nullopt;
  if (*Base == 10 || *Base == "10" || *Base == "e")
    return *Base != "e";
  return std::nullopt;
}

} // namespace rulec::jobs
