// The signals that compare a candidate with the query's library, and not only with the query. They come from the
// index's lookups by name and by type, once for the query, so that each candidate costs only a lookup in a hash table.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <unordered_map>

#include "index/index.h"
#include "search/signals/api_types.h"
#include "search/signals/class_overview.h"
#include "search/signals/signals.h"

namespace classfinder::search {

/// The types of the library that is being left, each with the class that it goes to.
using TypeMap = std::map<std::string, std::string, std::less<>>;

class LibrarySignals {
 public:
  /// `types` are those of the query's signatures.
  LibrarySignals(const index::Index& index, const ClassOverview& query, const ApiTypes& types, const TypeMap& map);

  /// Sets `neighbours`, `types` and `mapped_types`.
  void add_to(RankingSignals& signals, const ClassOverview& candidate) const;

 private:
  std::unordered_map<std::string_view, float> neighbours_;  ///< By package.
  std::unordered_map<index::Row, float> types_;
  std::unordered_map<index::Row, float> mapped_types_;
};

}  // namespace classfinder::search
