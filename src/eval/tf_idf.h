// The baseline that ranks the whole corpus by the cosine of TF-IDF vectors over the classes' words.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "search/searcher.h"

namespace classfinder::eval {

/// For each query, the `count` best rows that have a word of it but not its name. A word counts once in a class.
/// `allowed` is [rows], 0 for a row to pass over, or empty to allow all.
[[nodiscard]] std::vector<search::Retrieval> tf_idf(const index::Index& index,
                                                    std::span<const search::ResolvedClass> queries,
                                                    std::span<const std::uint8_t> allowed, std::size_t count);

}  // namespace classfinder::eval
