// Finds the position at which a system ranks each expected class. Each function adds one `ExpectedRank` to every
// outcome.
#pragma once

#include <span>

#include "eval/results.h"
#include "eval/systems.h"
#include "search/searcher.h"

namespace classfinder::eval {

/// For a baseline whose ranking is the order of its hits, with copies folded.
void rank_by_order(const EvaluatedSystem& system, std::span<const search::Retrieval> hits, const index::Index& index,
                   std::span<RankingOutcome* const> outcomes);

/// For the whole pipeline.
void rank_by_search(const EvaluatedSystem& system, std::span<const search::ResolvedClass> queries,
                    std::span<const search::Retrieval> hits, search::Searcher& searcher,
                    std::span<RankingOutcome* const> outcomes);

/// The accepted class that a result is, or has among its copies; or null.
[[nodiscard]] const ClassRef* accepted_class(const Candidate& result, std::span<const std::string> accepted);

}  // namespace classfinder::eval
