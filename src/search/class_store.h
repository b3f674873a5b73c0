// The class hierarchy of an index: a class's supertypes, and its members with those that it inherits.
#pragma once

#include <functional>
#include <initializer_list>
#include <memory>
#include <mutex>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "base/hash.h"
#include "index/index.h"
#include "java/model/members.h"
#include "match/score/type_similarity.h"
#include "search/query/resolved_class.h"

namespace classfinder::search {

/// The row, then its indexed supertypes at any depth, each once.
[[nodiscard]] std::vector<index::Row> hierarchy_of(const index::Index& index, index::Row row);

/// The same for a resolved class; without a row of its own for a file.
[[nodiscard]] std::vector<index::Row> hierarchy_of(const index::Index& index, const ResolvedClass& resolved);

/// Keeps the supertypes that it loads, since many candidates share them. Safe to call from several threads.
class ClassStore {
 public:
  explicit ClassStore(const index::Index& index) : index_(index) {}

  /// Its supertypes are those of `hierarchy_of`, so a class inherits from its own version of a library.
  [[nodiscard]] java::Members members(index::Row row, int depth) const;
  [[nodiscard]] java::Members members(const ResolvedClass& resolved, int depth) const;
  /// Every class of the index and of the users' files. Of several versions, it finds one that a user inherits from or
  /// that is of a user's own library, and otherwise the first in corpus order.
  [[nodiscard]] std::unique_ptr<java::ClassPath> class_path(std::initializer_list<const ResolvedClass*> users) const;

 private:
  class IndexClassPath;
  [[nodiscard]] std::shared_ptr<const java::Class> supertype(index::Row row) const;

  const index::Index& index_;
  mutable std::mutex mutex_;
  mutable std::unordered_map<index::Row, std::shared_ptr<const java::Class>> supertypes_;
};

/// Answers the mapper's questions about types. For one thread. Where several origins hold a name, the first in corpus
/// order speaks for it.
class IndexCatalog : public match::TypeCatalog {
 public:
  IndexCatalog(const index::Index& index, const ClassStore& store, embed::Space space)
      : index_(index), space_(space), path_(store.class_path({})), classes_(*path_) {}

  [[nodiscard]] const java::LoadedClasses& classes() override { return classes_; }
  [[nodiscard]] bool inherits(std::string_view type, std::string_view supertype) override;
  [[nodiscard]] std::optional<double> cosine(std::string_view a, std::string_view b) override;

 private:
  struct CatalogEntry {
    std::vector<std::string_view> supertypes;
    std::span<const std::int16_t> vector;  ///< Empty if the type is not indexed.
  };
  [[nodiscard]] const CatalogEntry& entry(std::string_view name);

  const index::Index& index_;
  embed::Space space_;
  std::unique_ptr<java::ClassPath> path_;
  java::LoadedClasses classes_;
  std::unordered_map<std::string, CatalogEntry, StringHash, std::equal_to<>> entries_;
};

}  // namespace classfinder::search
