// The reports of `search` and `map`.
#pragma once

#include <span>
#include <string>

#include "classfinder/results.h"

namespace classfinder::report {

[[nodiscard]] std::string search_json(std::span<const QueryResult> results);

/// For each query the ranking, then what must change for the best candidates.
[[nodiscard]] std::string search_text(std::span<const QueryResult> results);

/// Every field and method of each pair.
[[nodiscard]] std::string map_text(const QueryResult& result);

/// The class's name, and below it where to get it.
[[nodiscard]] std::string heading_text(std::string_view lead, const ClassRef& type);

/// A table of candidates.
[[nodiscard]] std::string ranking_text(std::span<const Candidate> candidates);

/// The ranking, what must change for the first `detailed` candidates, and the notes on the rest. It is empty where
/// nothing fits, since the result's notes say so, unless the scores were to be explained.
[[nodiscard]] std::string candidates_text(const QueryResult& result, std::size_t detailed);

/// `name 0.90 x 0.50, body 0.71 x 0.50`
[[nodiscard]] std::string terms_text(std::span<const Term> terms);

}  // namespace classfinder::report
