// Finds expressions for the methods that the map of a pair of classes leaves without a replacement, for `verify` and
// `adapt`. With `Vector` and `ArrayList`, `firstElement()` gets `$this.get(0)`.
#pragma once

#include <map>
#include <span>

#include "rules/rules.h"
#include "search/searcher.h"

namespace classfinder::rules {

/// Only those that agree without a caveat. None if the map keeps the objects' state otherwise than the rules do, as
/// when it fills a stack from the other end. `request` gives the seed, the limits and the class path. Not collective.
/// Throws as `find_rules` does.
[[nodiscard]] std::map<java::MethodRef, Choice> expressions_for(const search::Searcher& searcher,
                                                                const std::string& query, const std::string& candidate,
                                                                std::span<const java::Replacement> map,
                                                                RulesRequest request);

}  // namespace classfinder::rules
