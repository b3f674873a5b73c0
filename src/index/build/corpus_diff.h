// Finds the input files that were added, changed or removed since an index was written.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "corpus/corpus.h"
#include "index/format/records.h"
#include "index/read/index_file.h"

namespace classfinder::index {

struct CorpusDiff {
  std::vector<InputFileRecord> inputs;  ///< Those that must be read have no hash yet.
  std::vector<std::uint32_t>
      kept_as;  ///< For each input file, its index in the previous index; `kNone` if it must be read.
  std::vector<SkipRecord> skipped;  ///< While listing, and in the input files that are kept.
  std::uint64_t dropped = 0;        ///< Input files that only the previous index has.
  bool changed = true;              ///< Whether anything that the index says of its corpus would differ.
};

/// `previous` may be null. Reads only the files whose size is the same and whose time is not.
[[nodiscard]] CorpusDiff diff_corpus(const std::vector<std::string>& corpus, const corpus::ReadOptions& options,
                                     const IndexFile* previous, int threads);

}  // namespace classfinder::index
