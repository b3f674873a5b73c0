// On the root: the part of a new index that depends on the corpus alone, and what it can take from the previous one.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "index/build.h"
#include "index/steps/catalog.h"
#include "index/steps/fact_store.h"
#include "index/steps/inventory.h"
#include "index/store/contents.h"

namespace classfinder::index {

class Draft {
 public:
  /// `previous` may be null. With `keeps_embedding`, its vectors and sketches are still good.
  Draft(Inventory inventory, const IndexFile* previous, bool keeps_embedding);

  /// The rows that need vectors and sketches, in corpus order.
  [[nodiscard]] std::vector<Item> items() const;
  /// For each row, the row of the previous index that has its vectors and sketch, or `kNone`.
  [[nodiscard]] const std::vector<std::uint32_t>& old_rows() const { return old_rows_; }
  [[nodiscard]] std::uint64_t rows_read() const;

  /// Sets its datasets and attributes. It must outlive `contents`, and so must `facts`.
  void describe(const BuildOptions& options, const FactStore& facts, Contents& contents) const;

 private:
  void recall(const IndexFile& previous);

  Inventory inventory_;
  Catalog catalog_;
  std::vector<std::uint32_t> old_rows_;
  std::vector<std::uint8_t> fitted_;
};

}  // namespace classfinder::index
