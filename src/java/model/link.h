// Resolves the type names that a source file alone does not settle (those that start with `~`).
//
// Stored classes stay unresolved and are linked when they are loaded, so an update never has to rewrite them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "java/model/class.h"
#include "java/model/details.h"

namespace classfinder::java {

/// What linking needs to know of the corpus.
class TypeNames {
 public:
  virtual ~TypeNames() = default;
  [[nodiscard]] virtual bool contains(std::string_view name) const = 0;
  /// The direct supertypes of a class, resolved; those that are not known may be left out. May have cycles.
  [[nodiscard]] virtual std::vector<std::string> supertypes(std::string_view name) const = 0;
  /// The modifiers of a class that it contains. They tell which member types a subclass inherits.
  [[nodiscard]] virtual Modifiers modifiers(std::string_view /*name*/) const { return kPublic; }
};

/// The qualified name of `name` as written in `scope`, of which only `name`, `package`, `superclass`, `interfaces` and
/// `on_demand_imports` are read. It tries inherited member types, the package, on-demand imports and `java.lang`, whose
/// classes are known without a JDK. A type that the corpus lacks gets the likeliest name. No result starts with `~`.
/// `TypeNames::supertypes` may call it in turn, even where classes inherit from each other in a cycle.
[[nodiscard]] std::string resolve(std::string_view name, const Class& scope, const TypeNames& names);

/// Resolves every name in a class: in types, call targets and deprecation notes.
void link(Class& type, const TypeNames& names);
/// The same, and for its details.
void link(Class& type, ClassDetails& details, const TypeNames& names);
/// Resolves the names in the details of a class's members, and makes their lists as long as the class's.
void link(MemberDetails& details, const Class& scope, const TypeNames& names);

}  // namespace classfinder::java
