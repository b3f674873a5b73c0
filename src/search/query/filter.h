// Filters the rows of an index before any is ranked: by the target and the Java release that the user moves to, and by
// the settings `include`, `exclude` and `licenses`.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "classfinder/settings.h"
#include "cluster/world.h"
#include "index/index.h"

namespace classfinder::search {

class RowFilter {
 public:
  /// Throws if the index has nothing of a target.
  RowFilter(const index::Index& index, const Settings& settings);

  [[nodiscard]] bool allows(index::Row row) const;
  /// [rows], 1 for each that passes; empty if there is nothing to filter by.
  [[nodiscard]] std::vector<std::uint8_t> mask(cluster::Shard rows, int threads) const;
  /// One for each pattern that matches nothing: a misspelt `exclude` would let through what the user must not use.
  [[nodiscard]] const std::vector<std::string>& notes() const { return notes_; }

 private:
  /// A package or class where the index has one of that name, or else, and always after `@`, a part of an origin.
  struct FilterPattern {
    std::string name;
    std::vector<bool> libraries;  ///< [libraries], if it is a part of any one's project or coordinates.
    std::vector<bool> rows;       ///< Otherwise [rows], by their locations.
  };

  void add_target(std::string_view typed);
  [[nodiscard]] bool is_in_target(index::Row row) const;
  [[nodiscard]] bool is_in_release(index::Row row) const;
  [[nodiscard]] FilterPattern compile(std::string_view setting, std::string_view typed);
  [[nodiscard]] bool matches(const FilterPattern& pattern, index::Row row) const;

  const index::Index& index_;
  bool to_jdk_ = false;
  std::vector<FilterPattern> to_packages_;
  int release_;
  std::vector<FilterPattern> include_;
  std::vector<FilterPattern> exclude_;
  std::vector<bool> licensed_;  ///< [libraries]; empty to allow any licence.
  std::vector<std::string> notes_;
};

}  // namespace classfinder::search
