// Finds where a system ranks each expected class. Each function adds one `Placing` to every outcome.
#pragma once

#include <span>

#include "eval/systems.h"
#include "report/evaluation.h"
#include "search/searcher.h"

namespace classfinder::eval {

/// For a baseline whose ranking is the order of its hits, with copies folded.
void place_by_order(const System& system, std::span<const search::Retrieval> hits, const index::Index& index,
                    std::span<report::RankingOutcome> outcomes);

/// For the whole pipeline.
void place_by_search(const System& system, std::span<const search::ResolvedClass> queries,
                     std::span<const search::Retrieval> hits, search::Searcher& searcher,
                     std::span<report::RankingOutcome> outcomes);

}  // namespace classfinder::eval
