// Data-parallel training with periodic merging (local SGD), over all threads and MPI ranks.
//
// In a round, each worker learns from a few thousand words on its own copy of the matrix. Then the copies are merged,
// but only the rows that have been used often enough since their last merge: common rows after each round, the rarest
// after the epoch. fastText's own threads share one matrix without locks, so no two of its runs are alike.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "cluster/world.h"
#include "embed/subword/layout.h"
#include "embed/subword/sampling.h"
#include "embed/subword/training_text.h"
#include "embed/subword/weight_matrix.h"
#include "embed/subword/worker.h"

namespace classfinder::subword {

// Brings the workers' copies of the matrix together again, over threads and ranks.
//
// Averaging their changes wastes most of the work on rare rows, which few workers touched. Summing them overshoots on
// common rows, which every worker moved to the same place, and diverges on four. So each row gets
//
//     sum of changes * min(1, 2 * sum of |change|^2 / |sum of changes|^2)
//
// which is the sum if the changes are unrelated, and twice the mean if they are equal: the most that cannot leave a row
// farther from its goal than it was. The plain mean in its place learns about half as fast.

class WeightMerger {
 public:
  /// `copies` are this rank's, at least one; they are equal on all ranks, and must outlive the merger.
  WeightMerger(std::vector<WeightMatrix*> copies, const cluster::World& world);

  /// Makes the first `rows` rows of all copies equal. Collective.
  void merge(std::size_t rows);

 private:
  /// `change` is [width + 1]: the sum of changes, then the sum of their squared lengths.
  void collect(std::size_t row, float* change);
  void apply(std::size_t row, const float* change);

  std::vector<WeightMatrix*> copies_;
  cluster::World world_;
  WeightMatrix agreed_;  ///< Each row as it was after its last merge.
  std::vector<float> changes_;
  RowOperations operations_ = fastest_row_operations();
};

/// The constructor, `train_round` and `merged_weights` are collective.
class ParallelTrainer {
 public:
  /// `options` has no zeros left. The references must outlive the team.
  ParallelTrainer(const TokenLists& lists, const Vocabulary& vocabulary, const MatrixLayout& layout,
                  const TrainingOptions& options, WeightMatrix weights, const cluster::World& world);

  /// The same on every rank.
  [[nodiscard]] std::size_t rounds_per_epoch() const { return rounds_; }
  /// `step` counts rounds from the start of the first epoch.
  void train_round(std::size_t step);
  /// Merges whatever is still apart.
  [[nodiscard]] WeightMatrix& merged_weights();
  /// Whether any worker of this rank has.
  [[nodiscard]] bool diverged() const;

 private:
  void add_workers(WeightMatrix weights, std::uint64_t tokens);
  void shuffle(std::size_t epoch);
  void train_part(std::size_t step, std::size_t worker);
  [[nodiscard]] std::size_t rows_due(std::size_t round) const;

  const TokenLists& lists_;
  const MatrixLayout& layout_;
  const TrainingOptions& options_;
  cluster::World world_;
  NegativeSampler negatives_;
  std::vector<std::int32_t> indexes_;
  std::vector<CbowWorker> workers_;
  std::optional<WeightMerger> merger_;  ///< None for a single worker.
  std::size_t all_workers_ = 1;         ///< On all ranks.
  std::size_t rounds_ = 1;
  bool apart_ = false;

  std::optional<std::size_t> shuffled_for_;
  std::vector<std::uint32_t> order_;  ///< The lists, in this epoch's order.
  std::vector<std::size_t> before_;   ///< For each index in `order_`, the words of all earlier lists.
};

}  // namespace classfinder::subword
