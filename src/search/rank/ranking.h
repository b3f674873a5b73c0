// Ranks the candidates of a batch of queries. Each rank maps those in its own shard and then helps the others, and a
// reduction merges the results.
#pragma once

#include <span>
#include <vector>

#include "classfinder/results.h"
#include "cluster/world.h"
#include "search/retrieve/retrieval.h"

namespace classfinder::search {

/// Collective. For each query, the error of the lowest rank that has one, since a file may be missing on one node only.
[[nodiscard]] std::vector<std::string> first_errors(const cluster::World& world, std::vector<std::string> errors);

/// Collective.
[[nodiscard]] std::vector<QueryResult> rank_candidates(std::span<const ResolvedClass> queries,
                                                       std::span<const Retrieval> retrievals, SearchContext& workers,
                                                       const Settings& settings);

}  // namespace classfinder::search
