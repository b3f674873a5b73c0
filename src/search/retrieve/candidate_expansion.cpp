#include "search/retrieve/candidate_expansion.h"

#include <algorithm>

#include "base/sets.h"
#include "base/text/strings.h"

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

std::vector<std::string> recommended_classes(const java::Class& type) {
  std::vector<std::string> names;
  for (const auto& target : type.deprecation.targets) {
    auto name = target.substr(0, target.find('#'));
    if (!name.empty() && name != type.name && !contains(names, name)) names.push_back(std::move(name));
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

std::vector<index::Row> related_classes(const index::Index& index, const java::Class& type) {
  auto rows = index.with_simple_name(java::simple_name(type.name));
  if (is(type, java::kDeprecated)) {
    for (const auto& name : used_classes(type)) {
      for (const auto row : index.named(name)) rows.push_back(row);
    }
    for (const auto row : neighbourhood(index, type.package)) rows.push_back(row);
  }
  sort_unique(rows);
  return rows;
}

}  // namespace classfinder::search
