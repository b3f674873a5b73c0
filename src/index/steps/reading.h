// Reads the units that changed, on all ranks. The facts stay in the ranks' spools; the root gets only skeletons.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "index/steps/fact_store.h"
#include "index/steps/job.h"
#include "index/steps/survey.h"

namespace classfinder::index {

inline constexpr std::string_view kFactSpool = "facts";

struct ReadClass {
  Entry entry;  ///< Its `library` is a place in `ReadPart::libraries`.
  std::uint64_t position = 0;
  Place place;
};

/// What one part of a unit gave.
struct ReadPart {
  std::uint32_t unit = 0;
  std::uint64_t hash = 0;  ///< Of the unit, in its first part.
  std::vector<ReadClass> classes;
  std::vector<corpus::Library> libraries;
  std::vector<SkipRecord> skipped;
  std::vector<std::string> warnings;
};

/// Collective. The root gives the survey, and gets all parts, sorted by unit.
[[nodiscard]] std::vector<ReadPart> read_units(const Job& job, const Survey& survey, const corpus::Options& options);

}  // namespace classfinder::index
