// What building and retraining do alike, at their start and at their end.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "index/build.h"
#include "index/steps/embedding.h"
#include "index/steps/job.h"
#include "index/steps/workspace.h"
#include "index/store/contents.h"

namespace classfinder::index {

/// Collective. The root has the workspace, and perhaps the previous index; the others get its folder and open the same.
void join_root(Job& job, const std::string& index, const std::optional<Workspace>& workspace,
               std::optional<IndexFile>& previous);

/// On the root, after `embed_rows`: completes the contents, puts them in the index's place, and adds to the summary.
void write_index(const Job& job, const Workspace& workspace, const Embedding& embedding, const IndexFile* previous,
                 const std::vector<std::uint32_t>& old_rows, Contents contents, Summary& summary);

}  // namespace classfinder::index
