// The systems that one evaluation compares: the preset that was asked for, the baselines and the ablations.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "classfinder/settings.h"
#include "eval/eval.h"
#include "eval/labels/cases.h"
#include "search/searcher.h"

namespace classfinder::eval {

enum class RankerKind : std::uint8_t { kNone, kSearch, kEmbedding, kTfIdf };
enum class MapperKind : std::uint8_t { kNone, kSearch, kSameSignature };

struct EvaluatedSystem {
  std::string name;
  Settings settings;
  RankerKind ranker = RankerKind::kSearch;
  MapperKind mapper = MapperKind::kSearch;
  bool explains_misses = false;
};

/// The whole pipeline, named after its preset. Throws if a setting is out of range.
[[nodiscard]] EvaluatedSystem pipeline(Settings settings);

/// The system that the user asked about, then the baselines, then the ablations.
[[nodiscard]] std::vector<EvaluatedSystem> systems_of(const EvalOptions& options);

/// What a reader of figures that were taken with these settings should know.
[[nodiscard]] std::vector<std::string> caveats(const index::Index& index, const Settings& settings,
                                               const EvalCases& cases);

/// The baseline that ranks the whole corpus by the cosine of TF-IDF vectors, in which a word counts once in a class.
/// For each query, the `count` best rows that have a word of it but not its name.
/// `allowed` is [rows], 0 for a row to pass over, or empty to allow all.
[[nodiscard]] std::vector<search::Retrieval> tf_idf(const index::Index& index,
                                                    std::span<const search::ResolvedClass> queries,
                                                    std::span<const std::uint8_t> allowed, std::size_t count);

}  // namespace classfinder::eval
