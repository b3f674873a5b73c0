#include "search/class_store.h"

#include <utility>

#include "base/sets.h"
#include "java/model/platform.h"

namespace classfinder::search {
namespace {

/// About 100 MB of classes.
constexpr std::size_t kMostKept = 4096;

void add_supertypes(const index::Index& index, std::vector<index::Row>& rows) {
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (const auto supertype : index.supertypes(rows[i])) {
      if (!contains(rows, supertype)) rows.push_back(supertype);
    }
  }
}

}  // namespace

std::vector<index::Row> hierarchy_of(const index::Index& index, index::Row row) {
  std::vector<index::Row> rows{row};
  add_supertypes(index, rows);
  return rows;
}

std::vector<index::Row> hierarchy_of(const index::Index& index, const ResolvedClass& resolved) {
  if (resolved.row) return hierarchy_of(index, *resolved.row);
  std::vector<index::Row> rows;
  std::vector<const java::Class*> in_file{resolved.type.get()};
  const auto visit = [&](const java::Type& supertype) {
    for (const auto& sibling : resolved.siblings) {
      if (sibling->name != supertype.erased) continue;
      if (!contains(in_file, sibling.get())) in_file.push_back(sibling.get());
      return;
    }
    const auto named = index.named(supertype.erased);
    if (!named.empty() && supertype.erased != java::kObject && !contains(rows, named[0])) rows.push_back(named[0]);
  };
  for (std::size_t done = 0; done < in_file.size();) {
    const java::Class& type = *in_file[done++];
    visit(type.superclass);
    for (const auto& interface : type.interfaces) visit(interface);
  }
  add_supertypes(index, rows);
  return rows;
}

class ClassStore::IndexClassPath : public java::ClassPath {
 public:
  IndexClassPath(const ClassStore& store, std::vector<index::Row> preferred,
                 std::vector<std::shared_ptr<const java::Class>> in_files)
      : store_(store), preferred_(std::move(preferred)), in_files_(std::move(in_files)) {}

  [[nodiscard]] std::shared_ptr<const java::Class> find(std::string_view name) const override {
    const auto& index = store_.index_;
    for (const auto& type : in_files_) {
      if (type->name == name) return type;
    }
    for (const auto row : preferred_) {
      if (index.name(row) == name) return store_.supertype(row);
    }
    const auto versions = index.named(name);
    for (const auto row : preferred_) {
      for (const auto version : versions) {
        if (index.library(version) == index.library(row)) return store_.supertype(version);
      }
    }
    return versions.empty() ? nullptr : store_.supertype(versions.front());
  }

 private:
  const ClassStore& store_;
  std::vector<index::Row> preferred_;
  std::vector<std::shared_ptr<const java::Class>> in_files_;
};

java::Members ClassStore::members(index::Row row, int depth) const {
  return members_of(std::make_shared<java::Class>(index_.load(row)),
                    IndexClassPath(*this, hierarchy_of(index_, row), {}), depth);
}

java::Members ClassStore::members(const ResolvedClass& resolved, int depth) const {
  return members_of(resolved.type, *class_path({&resolved}), depth);
}

std::unique_ptr<java::ClassPath> ClassStore::class_path(std::initializer_list<const ResolvedClass*> users) const {
  std::vector<index::Row> rows;
  std::vector<std::shared_ptr<const java::Class>> in_files;
  for (const auto* user : users) {
    const auto hierarchy = hierarchy_of(index_, *user);
    rows.insert(rows.end(), hierarchy.begin(), hierarchy.end());
    in_files.insert(in_files.end(), user->siblings.begin(), user->siblings.end());
  }
  return std::make_unique<IndexClassPath>(*this, std::move(rows), std::move(in_files));
}

std::shared_ptr<const java::Class> ClassStore::supertype(index::Row row) const {
  {
    const std::scoped_lock lock(mutex_);
    if (const auto kept = supertypes_.find(row); kept != supertypes_.end()) return kept->second;
  }
  auto type = std::make_shared<const java::Class>(index_.load(row));
  const std::scoped_lock lock(mutex_);
  if (supertypes_.size() >= kMostKept) supertypes_.clear();
  supertypes_.emplace(row, type);
  return type;
}

bool IndexCatalog::inherits(std::string_view type, std::string_view supertype) {
  return contains(entry(type).supertypes, supertype);
}

std::optional<double> IndexCatalog::cosine(std::string_view a, std::string_view b) {
  const auto one = entry(a).vector;
  const auto other = entry(b).vector;
  if (one.empty() || other.empty()) return std::nullopt;
  return embed::cosine(one, other);
}

const IndexCatalog::CatalogEntry& IndexCatalog::entry(std::string_view name) {
  if (const auto known = entries_.find(name); known != entries_.end()) return known->second;
  CatalogEntry entry;
  if (const auto rows = index_.named(name); rows.empty()) {
    entry.supertypes = java::platform_supertypes(name);
  } else {
    entry.vector = index_.vectors(space_, rows[0], 1);
    for (const auto row : hierarchy_of(index_, rows[0])) entry.supertypes.push_back(index_.name(row));
  }
  return entries_.emplace(name, std::move(entry)).first->second;
}

}  // namespace classfinder::search
