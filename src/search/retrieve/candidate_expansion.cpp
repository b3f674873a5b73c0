#include "search/retrieve/candidate_expansion.h"

#include <algorithm>
#include <iterator>

#include "base/sets.h"
#include "base/text/strings.h"
#include "search/class_store.h"
#include "search/signals/api_types.h"

namespace classfinder::search {
namespace {

/// The classes that it extends, holds, creates, calls or returns.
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

/// The classes below the package's parent, unless that is as large as a whole project; then those below the package.
std::span<const index::Row> neighbourhood(const index::Index& index, const std::string& package) {
  constexpr std::size_t kLargest = 1000;
  const auto parent = package.substr(0, package.rfind('.') + 1);
  const auto wide = index.with_prefix(parent);
  return !parent.empty() && wide.size() <= kLargest ? wide : index.with_prefix(package + '.');
}

}  // namespace

std::vector<std::string> classes_named(std::span<const std::string> references, std::string_view own) {
  std::vector<std::string> names;
  for (const auto& reference : references) {
    auto name = reference.substr(0, reference.find('#'));
    if (!name.empty() && name != own && !contains(names, name)) names.push_back(std::move(name));
  }
  return names;
}

bool recommends(const java::DeprecationNote& note) {
  constexpr std::string_view kCues[] = {" use ",  " using ",   "instead",  "replaced", "prefer", "in favo",
                                        " moved", " renamed ", "supersed", "migrat",   "switch"};
  const auto text = ' ' + lower(note.text);
  const bool is_bare_link = std::count(text.begin(), text.end(), ' ') <= 2;
  return is_bare_link ||
         std::any_of(std::begin(kCues), std::end(kCues), [&](auto cue) { return text.find(cue) != std::string::npos; });
}

std::vector<index::Row> related_classes(const index::Index& index, const ResolvedClass& query) {
  const java::Class& type = *query.type;
  auto rows = index.with_simple_name(java::simple_name(type.name));
  std::ranges::copy(hierarchy_of(index, query), std::back_inserter(rows));
  std::vector<std::string> names;
  for (const auto& method : type.methods) {
    if (!is(method, java::kPublic)) continue;
    names.emplace_back(class_in(method.result));
    if (!method.parameters.empty()) names.emplace_back(class_in(method.parameters.front().type));
  }
  if (is(type, java::kDeprecated)) {
    std::ranges::move(used_classes(type), std::back_inserter(names));
    std::ranges::copy(neighbourhood(index, type.package), std::back_inserter(rows));
  }
  sort_unique(names);
  for (const auto& name : names) std::ranges::copy(index.named(name), std::back_inserter(rows));
  sort_unique(rows);
  return rows;
}

std::vector<index::Row> documented_classes(const index::Index& index, const ResolvedClass& query) {
  auto references = query.type->deprecation.targets;
  if (query.row) {
    const auto doc = index.details(*query.row).doc;
    references.insert(references.end(), doc.recommended.begin(), doc.recommended.end());
    references.insert(references.end(), doc.see.begin(), doc.see.end());
  }
  std::vector<index::Row> rows;
  for (const auto& name : classes_named(references, query.type->name)) {
    std::ranges::copy(index.named(name), std::back_inserter(rows));
  }
  return rows;
}

}  // namespace classfinder::search
