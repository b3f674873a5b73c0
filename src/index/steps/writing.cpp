#include "index/steps/writing.h"

#include <fmt/core.h>

#include <cstdio>

#include "index/steps/row_vectors.h"
#include "index/steps/summary.h"

namespace classfinder::index {

void join_root(Job& job, const std::string& index, const std::optional<Workspace>& workspace,
               std::optional<IndexFile>& previous) {
  if (workspace) job.folder = workspace->folder();
  job.share(job.folder);
  std::uint64_t checksum = previous ? previous->checksum() : 0;
  job.share(checksum);
  job.world.run_or_fail_together([&] {
    if (job.world.is_root() || checksum == 0) return;
    if (previous.emplace(index).checksum() == checksum) return;
    throw Error(fmt::format("rank {} sees another {} than rank 0. Put the index on a file system that all ranks share",
                            job.world.rank(), index));
  });
}

void write_index(const Job& job, const Workspace& workspace, const Embedding& embedding, const IndexFile* previous,
                 const std::vector<std::uint32_t>& old_rows, Contents contents, Summary& summary) {
  embedding.describe(contents);
  describe_rows(job, previous, old_rows, contents);
  contents.write(workspace.draft(), job.progress);
  summary.written = true;
  summary.words = embedding.words();
  summarize(IndexFile(workspace.draft()), summary);
  workspace.publish();
  if (!embedding.checkpoint().empty()) std::remove(embedding.checkpoint().c_str());
}

}  // namespace classfinder::index
