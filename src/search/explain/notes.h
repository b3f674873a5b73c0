// What a maintainer should know about a ranking and about each candidate, in a few words.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "classfinder/results.h"
#include "match/score/member_scorer.h"
#include "search/query/query.h"
#include "search/signals/signals.h"

namespace classfinder::search {

/// Why the user cannot take a candidate, if so: it cannot be named, or lacks a supertype that the project needs.
[[nodiscard]] std::vector<std::string> obstacle_notes(const Query& query, const java::Members& candidate,
                                                      java::Visibility visibility);

/// Why the candidate was moved up or down, and how it differs from the query beyond its methods' signatures.
[[nodiscard]] std::vector<std::string> candidate_notes(const match::AnalyzedClass& query,
                                                       const match::AnalyzedClass& candidate,
                                                       std::span<const match::MethodPair> mapped,
                                                       const RankingSignals& signals, match::TypeCatalog& catalog);

/// `wanted` is the number of methods that a replacement was asked for.
[[nodiscard]] std::vector<std::string> query_notes(const java::Members& query, int wanted, bool nothing_fits,
                                                   std::span<const Candidate> ranking, const Settings& settings);

}  // namespace classfinder::search
