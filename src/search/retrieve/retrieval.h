// Finds each query's candidates: every rank searches its shard, and a reduction merges what they find.
#pragma once

#include <span>
#include <vector>

#include "classfinder/settings.h"
#include "index/index.h"
#include "search/query/resolved_class.h"

namespace classfinder::search {

class Filter;
class SearchContext;

struct Hit {
  index::Row row = 0;
  double cosine = 0;
};

/// The candidates of one query, nearest first.
using Retrieval = std::vector<Hit>;

/// Whether two settings give the same `Retrieval`, so that a sweep can share it.
[[nodiscard]] bool same_retrieval(const Settings& a, const Settings& b);

/// A class's vector: the stored one, or a new one for a file.
[[nodiscard]] std::vector<std::int16_t> vector_of(const ResolvedClass& subject, const index::Index& index,
                                                  const Settings& settings);

/// Collective.
[[nodiscard]] std::vector<Retrieval> find_candidates(std::span<const ResolvedClass> queries, SearchContext& workers,
                                                     const Filter& filter, const Settings& settings);

}  // namespace classfinder::search
