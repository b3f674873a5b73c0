// On the root: the datasets of a new index that depend on the corpus alone, and not on the embedding.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "index/build.h"
#include "index/build/class_records.h"
#include "index/build/entry_table.h"
#include "index/build/index_writer.h"
#include "index/build/row_table.h"
#include "index/build/row_traits.h"

namespace classfinder::index {

class CorpusTables {
 public:
  /// `previous` may be null. With `keeps_embedding`, its vectors and summaries are still good.
  CorpusTables(EntryTable table, const IndexFile* previous, bool keeps_embedding);

  /// The rows that need vectors and summaries, in corpus order.
  [[nodiscard]] std::vector<RowTask> items() const;
  /// For each row, the row of the previous index that has its vectors and summary, or `kNone`.
  [[nodiscard]] const std::vector<std::uint32_t>& old_rows() const { return old_rows_; }
  [[nodiscard]] std::uint64_t rows_read() const;

  /// Writes the `RowDirectory`.
  void share_rows(const BuildContext& context) const;

  /// Sets its datasets and attributes, after `link_rows` gave `uses`. It must outlive `writer`, and so must `classes`.
  void describe(const BuildContext& context, const BuildOptions& options, const ClassRecords& classes,
                const std::vector<UseCount>& uses, IndexWriter& writer) const;

 private:
  void recall(const IndexFile& previous);

  EntryTable table_;
  RowTable row_table_;
  std::vector<std::vector<std::uint32_t>> supertypes_;
  std::vector<std::uint32_t> old_rows_;
  std::vector<std::uint8_t> fitted_;
};

}  // namespace classfinder::index
