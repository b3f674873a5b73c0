// Filters the rows of an index by the settings `include`, `exclude` and `licenses`, before any is ranked.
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
  RowFilter(const index::Index& index, const Settings& settings);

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

  [[nodiscard]] bool allows(index::Row row) const;
  [[nodiscard]] FilterPattern compile(std::string_view setting, std::string_view typed);
  [[nodiscard]] bool matches(const FilterPattern& pattern, index::Row row) const;

  const index::Index& index_;
  std::vector<FilterPattern> include_;
  std::vector<FilterPattern> exclude_;
  std::vector<bool> licensed_;  ///< [libraries]; empty to allow any licence.
  std::vector<std::string> notes_;
};

}  // namespace classfinder::search
