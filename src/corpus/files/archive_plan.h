// Decides from an archive's directory alone which entries are read, in which groups, and which are refused.
// It comes out the same for every part of the archive.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "corpus/corpus.h"
#include "corpus/files/archive.h"
#include "corpus/files/names.h"

namespace classfinder::corpus {

/// One source file, one nested archive, or the class files of one nest.
struct ArchiveTask {
  FileKind kind = FileKind::kOther;
  std::vector<std::size_t> entries;
  std::uint64_t bytes = 0;
  std::uint64_t allowance = 0;  ///< For a nested archive, its share of what may still be expanded.
};

struct ArchivePlan {
  std::vector<ArchiveTask> tasks;
  std::vector<std::pair<std::size_t, SkipFile>> refused;  ///< By entry.
};

/// Throws a `SkipFile` if the archive as a whole expands past `allowance`.
[[nodiscard]] ArchivePlan plan_archive(const Archive& archive, bool is_jmod, const ReadOptions& options,
                                       std::uint64_t allowance);

/// The first task of a part, and the one after its last.
[[nodiscard]] std::pair<std::size_t, std::size_t> tasks_of(const ArchivePlan& plan, InputPart part);

}  // namespace classfinder::corpus
