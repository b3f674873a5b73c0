#include "index/build/shared_steps.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdio>

#include "index/build/row_vectors.h"

namespace classfinder::index {

std::vector<SkipCount> count_skipped(const std::vector<SkipRecord>& skipped) {
  std::vector<SkipCount> counts;
  for (const auto& record : skipped) {
    const auto& file = record.file;
    auto count = std::find_if(counts.begin(), counts.end(), [&](const auto& of) { return of.reason == file.reason; });
    if (count == counts.end()) count = counts.insert(count, {.reason = file.reason, .example = file.location});
    ++count->files;
  }
  std::stable_sort(counts.begin(), counts.end(), [](const auto& a, const auto& b) { return a.files > b.files; });
  return counts;
}

void summarize(const IndexFile& file, BuildSummary& summary) {
  const auto& header = file.header();
  summary.files_kept = header.files - summary.files_read;
  summary.classes = header.classes;
  summary.merged = header.merged;
  summary.skipped = count_skipped(file.records<SkipRecord>(kSkipped));
  summary.unseen_classes = header.unseen_classes;
  summary.retraining_due = header.retraining_due();
  summary.bytes = file.mapping().bytes().size();
}

void join_root(BuildContext& context, const std::string& index, const std::optional<StagingFolder>& staging,
               std::optional<IndexFile>& previous) {
  if (staging) context.folder = staging->folder();
  context.share(context.folder);
  std::uint64_t checksum = previous ? previous->checksum() : 0;
  context.share(checksum);
  context.world.run_or_fail_together([&] {
    if (context.world.is_root() || checksum == 0) return;
    if (previous.emplace(index).checksum() == checksum) return;
    throw Error(fmt::format("rank {} sees another {} than rank 0. Put the index on a file system that all ranks share",
                            context.world.rank(), index));
  });
}

void write_index(const BuildContext& context, const StagingFolder& staging, const Embedding& embedding,
                 const IndexFile* previous, const std::vector<std::uint32_t>& old_rows, IndexWriter writer,
                 BuildSummary& summary) {
  embedding.describe(writer);
  describe_rows(context, previous, old_rows, writer);
  writer.write(staging.draft(), context.progress);
  summary.written = true;
  summary.words = embedding.words();
  summarize(IndexFile(staging.draft()), summary);
  staging.publish();
  if (!embedding.checkpoint().empty()) std::remove(embedding.checkpoint().c_str());
}

}  // namespace classfinder::index
