// Reads the input files that changed, shared among the MPI ranks by size. The parsed classes stay in each rank's spool;
// the root gets only their entries.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "corpus/corpus.h"
#include "index/build/class_records.h"
#include "index/build/context.h"
#include "index/build/corpus_diff.h"

namespace classfinder::index {

/// One part of one input file.
struct ReadTask {
  std::uint32_t input = 0;
  corpus::InputPart part;
  std::uint64_t weight = 0;  ///< About as much work as this many bytes of source.
};

/// Each rank's tasks for the input files that must be read, heaviest first, so that its threads end together.
[[nodiscard]] std::vector<std::vector<ReadTask>> deal_tasks(const CorpusDiff& diff, int ranks, int threads);

inline constexpr std::string_view kClassSpool = "facts";

struct ReadClass {
  ClassEntry entry;  ///< Its `library` is an index in `ReadPart::libraries`.
  std::uint64_t position = 0;
  RecordLocation location;
};

/// What one part of an input file gave.
struct ReadPart {
  std::uint32_t input = 0;
  std::uint64_t hash = 0;  ///< Of the input file, in its first part.
  std::vector<ReadClass> classes;
  std::vector<corpus::Library> libraries;
  std::vector<SkipRecord> skipped;
  std::vector<std::string> warnings;
};

/// Collective. The root gives the diff, and gets all parts, sorted by input file.
[[nodiscard]] std::vector<ReadPart> read_inputs(const BuildContext& context, const CorpusDiff& diff,
                                                const corpus::ReadOptions& options);

}  // namespace classfinder::index
