// What the lists in square brackets say about a symbol or a ruleset.

#pragma once

#include "compiler/sema/Context.h"

namespace rulec {

/// Sets what the attributes say, and the name, place and doc comment.
void applyHeader(const ast::Header &Written, Ruleset &To,
                 const SemaContext &Context);

const ast::Attribute *findAttribute(ArrayRef<ast::Attribute> Attributes,
                                    StringRef Key);
bool has(ArrayRef<ast::Attribute> Attributes, StringRef Key);
/// Whether other files cannot refer to it.
inline bool isPrivate(const ast::Header &Written) {
  return has(Written.Attributes, "private");
}
/// Reports the attributes that are not Known.
void checkKeys(ArrayRef<ast::Attribute> Attributes, ArrayRef<StringRef> Known,
               const SemaContext &Context);

/// Reports that Second has the name of an earlier declaration.
void reportDuplicate(StringRef Noun, const ast::Name &First,
                     const ast::Name &Second, const SemaContext &Context);

/// Reports a declared name that has a module's in front.
void checkPlainName(const ast::Name &Declared, const SemaContext &Context);

} // namespace rulec
