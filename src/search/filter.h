// Which classes `include`, `exclude` and `licenses` let through.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "classfinder/settings.h"
#include "cluster/world.h"
#include "index/index.h"

namespace classfinder::search {

/// Whether code under an SPDX expression may be used by someone who accepts `accepted`. Letter case does not count, and
/// `Apache` accepts `Apache-2.0`.
[[nodiscard]] bool license_allows(std::string_view expression, std::span<const std::string> accepted);

class Filter {
 public:
  Filter(const index::Index& index, const Settings& settings);

  /// [rows], 1 for each that passes; empty if there is nothing to filter by.
  [[nodiscard]] std::vector<std::uint8_t> mask(cluster::Shard rows, int threads) const;

 private:
  /// A package or class where the index has one of that name, or else, and always after `@`, a part of an origin.
  struct Pattern {
    std::string name;
    std::vector<bool> libraries;  ///< [libraries], if it is a part of any one's project or coordinates.
    std::string location;         ///< Otherwise, in lower case.
  };

  [[nodiscard]] bool allows(index::Row row) const;
  [[nodiscard]] Pattern compile(std::string_view text) const;
  [[nodiscard]] bool matches(const Pattern& pattern, index::Row row) const;

  const index::Index& index_;
  std::vector<Pattern> include_;
  std::vector<Pattern> exclude_;
  std::vector<bool> licensed_;  ///< [libraries]; empty to allow any licence.
};

}  // namespace classfinder::search
