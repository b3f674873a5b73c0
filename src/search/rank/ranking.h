// Distributed top-k for a batch of queries. Each MPI rank bounds and scores the candidates in its own shard, then takes
// over some from ranks that are behind. After each step all ranks learn all values, so they agree on the next step.
#pragma once

#include <span>
#include <vector>

#include "classfinder/results.h"
#include "cluster/world.h"
#include "search/query/query.h"
#include "search/retrieve/retrieval.h"

namespace classfinder::search {

/// Collective. For each query, the error of the lowest MPI rank that has one, since a file may be missing on one node
/// only.
[[nodiscard]] std::vector<std::string> first_errors(const cluster::World& world, std::vector<std::string> errors);

/// Collective.
[[nodiscard]] std::vector<QueryResult> rank_candidates(std::span<const Query> queries,
                                                       std::span<const Retrieval> retrievals, SearchContext& context,
                                                       const Settings& settings);

}  // namespace classfinder::search
