#include "search/signals/api_types.h"

#include <algorithm>

#include "base/sets.h"
#include "java/types/types.h"

namespace classfinder::search {

std::string class_in(const java::Type& type) {
  std::string_view name = type.erased;
  while (java::is_array(name)) name = java::component(name);
  if (java::is_primitive(name)) name = java::boxed(name);
  return name == "void" || name == java::kObject ? std::string() : std::string(name);
}

ApiTypes api_types(const java::Members& members) {
  ApiTypes types;
  float methods = 0;
  float constants = 0;
  for (const auto& method : members.methods) {
    if (!method.is_api()) continue;
    std::vector<std::string> named{class_in(method.result)};
    for (const auto& parameter : method.parameters) named.push_back(class_in(parameter));
    if (is(*method.declared, java::kStatic)) {
      // A primitive result, such as a count or a test, is not what a method makes.
      if (!java::is_primitive(method.result.erased)) ++types[named[0]].product;
      if (named.size() > 1) {
        ++types[named[1]].receiver;
        const auto key = embed::method_key(method.declared->name);
        types[named[1]].receiver_methods.push_back(static_cast<index::ShortKey>(key));
      }
    }
    sort_unique(named);
    for (const auto& name : named) ++types[name].mentioned;
    if (!method.declared->is_constructor() || !method.parameters.empty()) ++methods;
  }
  for (const auto& field : members.fields) {
    if (!is(*field.declared, java::kPublic) || !is(*field.declared, java::kStatic)) continue;
    if (!java::is_primitive(field.type.erased)) ++types[class_in(field.type)].product;
    ++constants;
  }
  types.erase("");
  types.erase(members.type().name);
  for (auto& [name, roles] : types) {
    roles.receiver /= std::max(1.0F, methods);
    roles.mentioned /= std::max(1.0F, methods);
    roles.product /= std::max(1.0F, methods + constants);
    sort_unique(roles.receiver_methods);
  }
  return types;
}

bool is_utility_class(const java::Members& members) {
  bool has_api = false;
  for (const auto& method : members.methods) {
    if (!method.is_api() || method.declared->is_constructor()) continue;
    if (!is(*method.declared, java::kStatic)) return false;
    has_api = true;
  }
  for (const auto& field : members.fields) {
    if (!is(*field.declared, java::kStatic)) return false;
    has_api = has_api || is(*field.declared, java::kPublic);
  }
  return has_api && members.type().kind == java::Kind::kClass;
}

}  // namespace classfinder::search
