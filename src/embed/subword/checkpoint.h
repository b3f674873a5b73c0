// The state of unfinished training, in a file.
#pragma once

#include <cstdint>
#include <string>

#include "cluster/world.h"
#include "embed/subword/options.h"
#include "embed/subword/rows.h"
#include "embed/subword/vocabulary.h"

namespace classfinder::subword {

/// Collective. Only the root touches the file, so the ranks need not share a file system.
class Checkpoint {
 public:
  /// `options` has no zeros left. Without a file among them, nothing is loaded or saved.
  Checkpoint(const TrainingOptions& options, const Vocabulary& vocabulary, const cluster::World& world);

  /// If training is to resume and the file exists, fills `weights`. Returns the epochs that are done, such as 2.5.
  [[nodiscard]] double load(Rows& weights) const;
  /// Replaces the file atomically.
  void save(Rows& weights, double epochs_done) const;

 private:
  [[nodiscard]] double read(Rows& weights) const;

  std::string path_;
  bool resume_;
  std::uint64_t data_;     ///< A hash of the text.
  std::uint64_t options_;  ///< A hash of all else that the weights depend on, but for ranks and threads.
  cluster::World world_;
};

}  // namespace classfinder::subword
