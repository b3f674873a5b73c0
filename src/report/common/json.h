// The building blocks of JSON reports. The JSON library is slow to compile, so only source files include this.
#pragma once

#include <nlohmann/json.hpp>
#include <span>
#include <string>

#include "classfinder/results.h"

namespace classfinder::report {

/// Keeps its keys in the order of insertion.
using Json = nlohmann::ordered_json;

/// A score or a share, to 4 decimals.
[[nodiscard]] double rounded(double value);

/// `name` and `origin`, with `coordinates` and `license` where they are known.
[[nodiscard]] Json json_of(const ClassRef& type);
[[nodiscard]] Json json_of(std::span<const Term> terms);
[[nodiscard]] Json json_of(const MethodMatch& method);
/// Its `methods` are in the order of `Candidate::methods`, so a report can add keys to each by its index.
[[nodiscard]] Json json_of(const Candidate& candidate);
[[nodiscard]] Json json_of(const QueryResult& result);

/// A whole report: `schema`, then the keys of the object `body`. Bytes that are not UTF-8 become U+FFFD, and all
/// characters but printable ASCII are escaped.
[[nodiscard]] std::string json_document(Json body);

}  // namespace classfinder::report
