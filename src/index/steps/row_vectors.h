// Each row's vectors and sketch: computed on all ranks, or taken from the previous index.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "index/steps/embedding.h"
#include "index/steps/fact_store.h"
#include "index/steps/job.h"
#include "index/store/contents.h"

namespace classfinder::index {

/// Collective. Computes the items' vectors and sketches, into spools.
void embed_rows(const Job& job, const FactStore& facts, std::span<const Item> items, const Embedding& embedding);

/// On the root, after `embed_rows`: sets the vectors and sketches of all rows. One that was no item takes those of its
/// place in `old_rows` [rows] from `previous`.
void describe_rows(const Job& job, const IndexFile* previous, const std::vector<std::uint32_t>& old_rows,
                   Contents& contents);

}  // namespace classfinder::index
