// Reads the embedding that an index holds (word vectors, statistics and whitening), and its class summaries.
#pragma once

#include <memory>
#include <string>

#include "classfinder/embedder.h"
#include "embed/class_vectors.h"
#include "embed/statistics.h"
#include "embed/subword/model.h"
#include "index/format/class_summary.h"
#include "index/read/index_file.h"

namespace classfinder::index {

// What these return reads from `file`, which must outlive it.

/// Throws if the index has a custom embedder.
[[nodiscard]] subword::ModelView stored_model(const IndexFile& file);

/// `custom`, or the stored word vectors if it is null. Throws if that is not what the index was built with.
[[nodiscard]] std::shared_ptr<const Embedder> stored_embedder(const IndexFile& file,
                                                              std::shared_ptr<const Embedder> custom);

[[nodiscard]] std::unique_ptr<const embed::Statistics> stored_statistics(const IndexFile& file);
[[nodiscard]] embed::Whitening stored_whitening(const IndexFile& file);

[[nodiscard]] ClassSummaryView stored_summary(const IndexFile& file, std::uint32_t row);
/// Appends a summary as an item of the list `summaries`.
void append_summary(const ClassSummary& summary, std::string& bytes);

}  // namespace classfinder::index
