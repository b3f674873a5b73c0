// Brings the workers' copies of the matrix together again, over threads and ranks.
//
// Averaging their changes wastes most of the work on rare rows, which few workers touched. Summing them overshoots on
// common rows, which every worker moved to the same place, and diverges on four. So each row gets
//
//     sum of changes * min(1, 2 * sum of |change|^2 / |sum of changes|^2)
//
// which is the sum if the changes are unrelated, and twice the mean if they are equal: the most that cannot leave a row
// farther from its goal than it was. The plain mean in its place learns about half as fast.
#pragma once

#include <cstddef>
#include <vector>

#include "cluster/world.h"
#include "embed/subword/row_operations.h"
#include "embed/subword/rows.h"

namespace classfinder::subword {

class Merger {
 public:
  /// `copies` are this rank's, at least one; they are equal on all ranks, and must outlive the merger.
  Merger(std::vector<Rows*> copies, const cluster::World& world);

  /// Makes the first `rows` rows of all copies equal. Collective.
  void merge(std::size_t rows);

 private:
  /// `change` is [width + 1]: the sum of changes, then the sum of their squared lengths.
  void collect(std::size_t row, float* change);
  void apply(std::size_t row, const float* change);

  std::vector<Rows*> copies_;
  cluster::World world_;
  Rows agreed_;  ///< Each row as it was after its last merge.
  std::vector<float> changes_;
  RowOperations operations_ = fastest_row_operations();
};

}  // namespace classfinder::subword
