// Turns a scored candidate into the public structs of classfinder/results.h, with its maps, notes and terms.
#pragma once

#include <string>
#include <vector>

#include "classfinder/results.h"
#include "java/expr/expr.h"

namespace classfinder::search {

class QueryScorer;
struct ScoredCandidate;

/// `from`, and `to` and `arguments` if the replacement is one call. This is where methods become text.
[[nodiscard]] MethodMatch match_of(const java::Replacement& replacement);

struct DescribedCandidate {
  Candidate candidate;                          ///< Without its rank and copies.
  std::vector<java::Replacement> replacements;  ///< One for each of its `methods`.
};

[[nodiscard]] DescribedCandidate describe(QueryScorer& scorer, const ScoredCandidate& scored, ClassRef ref,
                                          double cosine, int thread);

/// Sets the `notes` and `nothing_fits` of a result that has its candidates.
void annotate_ranking(const QueryScorer& scorer, QueryResult& result);

}  // namespace classfinder::search
