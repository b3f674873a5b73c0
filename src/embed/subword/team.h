// All the workers of a job, and the rounds in which they train.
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
#include "embed/subword/merger.h"
#include "embed/subword/negatives.h"
#include "embed/subword/token_lists.h"
#include "embed/subword/worker.h"

namespace classfinder::subword {

/// The constructor, `train_round` and `merged_weights` are collective.
class Team {
 public:
  /// `options` has no zeros left. The references must outlive the team.
  Team(const TokenLists& lists, const Vocabulary& vocabulary, const Layout& layout, const TrainingOptions& options,
       Rows weights, const cluster::World& world);

  /// The same on every rank.
  [[nodiscard]] std::size_t rounds_per_epoch() const { return rounds_; }
  /// `step` counts rounds from the start of the first epoch.
  void train_round(std::size_t step);
  /// Merges whatever is still apart.
  [[nodiscard]] Rows& merged_weights();
  /// Whether any worker of this rank has.
  [[nodiscard]] bool diverged() const;

 private:
  void hire(Rows weights, std::uint64_t tokens);
  void shuffle(std::size_t epoch);
  void train_part(std::size_t step, std::size_t worker);
  [[nodiscard]] std::size_t rows_due(std::size_t round) const;

  const TokenLists& lists_;
  const Layout& layout_;
  const TrainingOptions& options_;
  cluster::World world_;
  Negatives negatives_;
  std::vector<std::int32_t> places_;
  std::vector<Worker> workers_;
  std::optional<Merger> merger_;  ///< None for a single worker.
  std::size_t all_workers_ = 1;   ///< On all ranks.
  std::size_t rounds_ = 1;
  bool apart_ = false;

  std::optional<std::size_t> shuffled_for_;
  std::vector<std::uint32_t> order_;  ///< The lists, in this epoch's order.
  std::vector<std::size_t> before_;   ///< For each place in `order_`, the words of all earlier lists.
};

}  // namespace classfinder::subword
