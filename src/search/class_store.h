// Loads classes from an index, together with what they inherit.
#pragma once

#include <memory>
#include <mutex>
#include <unordered_map>
#include <vector>

#include "index/index.h"
#include "java/model/members.h"
#include "search/query/resolved_class.h"

namespace classfinder::search {

/// The row, then its indexed supertypes at any depth, each once.
[[nodiscard]] std::vector<index::Row> hierarchy_of(const index::Index& index, index::Row row);

/// The same for a subject; without a row of its own for a file.
[[nodiscard]] std::vector<index::Row> hierarchy_of(const index::Index& index, const ResolvedClass& subject);

/// Keeps the supertypes that it loads, since many candidates share them. Safe to call from several threads.
class ClassStore {
 public:
  explicit ClassStore(const index::Index& index) : index_(index) {}

  /// Its supertypes are those of `hierarchy_of`, so a class inherits from its own version of a library.
  [[nodiscard]] java::Members members(index::Row row, int depth) const;
  [[nodiscard]] java::Members members(const ResolvedClass& subject, int depth) const;

 private:
  class Path;
  [[nodiscard]] std::shared_ptr<const java::Class> supertype(index::Row row) const;

  const index::Index& index_;
  mutable std::mutex mutex_;
  mutable std::unordered_map<index::Row, std::shared_ptr<const java::Class>> supertypes_;
};

}  // namespace classfinder::search
