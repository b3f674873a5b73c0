// The ways of answering that one run compares.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "classfinder/settings.h"
#include "eval/eval.h"

namespace classfinder::eval {

enum class Ranker : std::uint8_t { kNone, kSearch, kEmbedding, kTfIdf };
enum class Mapper : std::uint8_t { kNone, kSearch, kSameSignature };

struct System {
  std::string name;
  Settings settings;
  Ranker ranker = Ranker::kSearch;
  Mapper mapper = Mapper::kSearch;
  bool explains_misses = false;
};

/// The whole pipeline, named after its preset. Throws if a setting is out of range.
[[nodiscard]] System pipeline(Settings settings);

/// The system that the user asked about, then the baselines, then the ablations.
[[nodiscard]] std::vector<System> systems_of(const EvalOptions& options);

/// What a reader of figures that were taken with these settings should know.
[[nodiscard]] std::vector<std::string> caveats(const index::Index& index, const Settings& settings);

}  // namespace classfinder::eval
