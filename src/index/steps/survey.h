// What has changed in a corpus since its index was written.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "corpus/corpus.h"
#include "index/store/index_file.h"
#include "index/store/records.h"

namespace classfinder::index {

struct Survey {
  std::vector<UnitRecord> units;       ///< Those that must be read have no hash yet.
  std::vector<std::uint32_t> kept_as;  ///< For each unit, its place in the previous index; `kNone` if it must be read.
  std::vector<SkipRecord> skipped;     ///< While listing, and in the units that are kept.
  std::uint64_t dropped = 0;           ///< Units that only the previous index has.
  bool changed = true;                 ///< Whether anything that the index says of its corpus would differ.
};

/// `previous` may be null. Reads only the files whose size is the same and whose time is not.
[[nodiscard]] Survey survey(const std::vector<std::string>& corpus, const corpus::Options& options,
                            const IndexFile* previous, int threads);

}  // namespace classfinder::index
