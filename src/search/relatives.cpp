#include "search/relatives.h"

#include "base/sets.h"

namespace classfinder::search {

std::vector<std::string> recommended_classes(const java::Class& type) {
  std::vector<std::string> names;
  for (const auto& target : type.advice.targets) {
    auto name = target.substr(0, target.find('#'));
    if (!name.empty() && name != type.name && !contains(names, name)) names.push_back(std::move(name));
  }
  return names;
}

std::vector<std::string> used_classes(const java::Class& type) {
  std::vector<std::string> names{type.superclass.erased};
  for (const auto& field : type.fields) names.push_back(field.type.erased);
  for (const auto& method : type.methods) {
    names.push_back(method.result.erased);
    for (const auto& call : method.body.calls) {
      if (call.receiver == java::Receiver::kType) names.push_back(call.target);
    }
  }
  sort_unique(names);
  return names;
}

std::vector<index::Row> relatives_of(const index::Index& index, const java::Class& type) {
  auto rows = index.with_simple_name(java::simple_name(type.name));
  if (is(type, java::kDeprecated)) {
    for (const auto& name : used_classes(type)) {
      for (const auto row : index.named(name)) rows.push_back(row);
    }
    if (!type.package.empty()) {
      for (const auto row : index.with_prefix(type.package + '.')) rows.push_back(row);
    }
  }
  sort_unique(rows);
  return rows;
}

}  // namespace classfinder::search
