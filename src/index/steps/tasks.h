// Shares the reading of a corpus among ranks, by size.
#pragma once

#include <cstdint>
#include <vector>

#include "corpus/corpus.h"
#include "index/steps/survey.h"

namespace classfinder::index {

/// One part of one unit.
struct Task {
  std::uint32_t unit = 0;
  corpus::Part part;
  std::uint64_t weight = 0;  ///< About as much work as this many bytes of source.
};

/// Each rank's tasks for the units that must be read, heaviest first, so that its threads end together.
[[nodiscard]] std::vector<std::vector<Task>> deal_tasks(const Survey& survey, int ranks, int threads);

}  // namespace classfinder::index
