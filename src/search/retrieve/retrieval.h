// Candidate retrieval, by exact nearest-neighbour search over the class vectors. Each MPI rank finds the nearest rows
// of its shard, and a reduction merges them: with 1,000 candidates and 4 ranks, the best 1,000 of 4 lists of 1,000.
#pragma once

#include <span>
#include <vector>

#include "classfinder/settings.h"
#include "index/index.h"
#include "search/query/query.h"

namespace classfinder::search {

class RowFilter;
class SearchContext;

struct Hit {
  index::Row row = 0;
  double cosine = 0;
  bool other_version = false;  ///< Another candidate is the version of this class to take, so it is only listed.
};

/// The candidates of one query, nearest first.
using Retrieval = std::vector<Hit>;

/// Whether two settings give the same `Retrieval`, so that a sweep can share it.
[[nodiscard]] bool same_retrieval(const Settings& a, const Settings& b);

/// A class's vector: the stored one, or a new one for a file.
[[nodiscard]] std::vector<std::int16_t> vector_of(const ResolvedClass& resolved, const index::Index& index,
                                                  const Settings& settings);

/// Collective.
[[nodiscard]] std::vector<Retrieval> find_candidates(std::span<const Query> queries, SearchContext& context,
                                                     const RowFilter& filter, const Settings& settings);

}  // namespace classfinder::search
