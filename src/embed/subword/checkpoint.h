// Saves unfinished training to a file and resumes from it: after each epoch, and when Slurm warns that the job's time
// is nearly up (`--signal=USR1`) or asks it to end (SIGTERM).
#pragma once

#include <array>
#include <csignal>
#include <cstdint>
#include <string>

#include "cluster/world.h"
#include "embed/subword/options.h"
#include "embed/subword/training_text.h"
#include "embed/subword/weight_matrix.h"

namespace classfinder::subword {

/// Collective. Only the root touches the file, so the ranks need not share a file system.
class Checkpoint {
 public:
  /// `options` has no zeros left. Without a file among them, nothing is loaded or saved.
  Checkpoint(const TrainingOptions& options, const Vocabulary& vocabulary, const cluster::World& world);

  /// If training is to resume and the file exists, fills `weights`. Returns the epochs that are done, such as 2.5.
  [[nodiscard]] double load(WeightMatrix& weights) const;
  /// Replaces the file atomically.
  void save(WeightMatrix& weights, double epochs_done) const;

 private:
  [[nodiscard]] double read(WeightMatrix& weights) const;

  std::string path_;
  bool resume_;
  std::uint64_t data_;     ///< A hash of the text.
  std::uint64_t options_;  ///< A hash of all else that the weights depend on, but for ranks and threads.
  cluster::World world_;
};

/// While one exists, those two signals are noted and do not end the process.
class StopSignals {
 public:
  StopSignals();
  ~StopSignals();
  StopSignals(const StopSignals&) = delete;
  StopSignals& operator=(const StopSignals&) = delete;

  [[nodiscard]] bool received() const;

 private:
  std::array<struct sigaction, 2> previous_{};
};

}  // namespace classfinder::subword
