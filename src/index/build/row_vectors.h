// Each row's vectors and summary: computed on all ranks, or taken from the previous index.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "index/build/class_records.h"
#include "index/build/context.h"
#include "index/build/embedding.h"
#include "index/build/index_writer.h"

namespace classfinder::index {

/// Collective. Computes the items' vectors and summaries, into spools.
void embed_rows(const BuildContext& context, const ClassRecords& classes, std::span<const RowTask> items,
                const Embedding& embedding);

/// On the root, after `embed_rows`: sets the vectors and summaries of all rows. One that was no item takes those of its
/// entry in `old_rows` [rows] from `previous`.
void describe_rows(const BuildContext& context, const IndexFile* previous, const std::vector<std::uint32_t>& old_rows,
                   IndexWriter& writer);

}  // namespace classfinder::index
