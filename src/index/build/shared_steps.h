// The steps that building and retraining share: opening the previous index on every MPI rank, writing the new one, and
// summing up.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "index/build.h"
#include "index/build/context.h"
#include "index/build/embedding.h"
#include "index/build/index_writer.h"
#include "index/build/staging_folder.h"
#include "index/format/records.h"
#include "index/read/index_file.h"

namespace classfinder::index {

/// The commonest reason first.
[[nodiscard]] std::vector<SkipCount> count_skipped(const std::vector<SkipRecord>& skipped);

/// Sets what the index itself can tell.
void summarize(const IndexFile& file, BuildSummary& summary);

template <class Io>
void fields(Io& io, FieldRef<Io, SkipCount> count) {
  auto& [reason, files, example] = count;
  io(reason, files, example);
}

template <class Io>
void fields(Io& io, FieldRef<Io, BuildSummary> summary) {
  auto& [written, updated, upgraded, read, kept, dropped, classes, classes_read, merged, skipped, words, unseen, due,
         bytes] = summary;
  io(written, updated, upgraded, read, kept, dropped, classes, classes_read, merged, skipped, unseen, due, bytes);
  io.choice(words, WordSource::kCustom);
}

/// Collective. The root has the staging folder, and perhaps the previous index; the others get its folder and open the
/// same.
void join_root(BuildContext& context, const std::string& index, const std::optional<StagingFolder>& staging,
               std::optional<IndexFile>& previous);

/// On the root, after `embed_rows`: completes the contents, puts them in the index's place, and adds to the summary.
void write_index(const BuildContext& context, const StagingFolder& staging, const Embedding& embedding,
                 const IndexFile* previous, const std::vector<std::uint32_t>& old_rows, IndexWriter writer,
                 BuildSummary& summary);

}  // namespace classfinder::index
