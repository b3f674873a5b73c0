#include "search/index_catalog.h"

#include "base/sets.h"
#include "java/model/platform.h"
#include "search/class_store.h"

namespace classfinder::search {

bool IndexCatalog::inherits(std::string_view type, std::string_view supertype) {
  return contains(entry(type).supertypes, supertype);
}

std::optional<double> IndexCatalog::cosine(std::string_view a, std::string_view b) {
  const auto one = entry(a).vector;
  const auto other = entry(b).vector;
  if (one.empty() || other.empty()) return std::nullopt;
  return embed::cosine(one, other);
}

const IndexCatalog::Entry& IndexCatalog::entry(std::string_view name) {
  if (const auto known = entries_.find(name); known != entries_.end()) return known->second;
  Entry entry;
  if (const auto rows = index_.named(name); rows.empty()) {
    entry.supertypes = java::platform_supertypes(name);
  } else {
    entry.vector = index_.vectors(space_, rows[0], 1);
    for (const auto row : hierarchy_of(index_, rows[0])) entry.supertypes.push_back(index_.name(row));
  }
  return entries_.emplace(name, std::move(entry)).first->second;
}

}  // namespace classfinder::search
