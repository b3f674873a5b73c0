// Offline evaluation: measures rankings and method maps against label files, beside baselines and ablations, or over a
// grid of settings. If three labelled successors rank 1, 2 and 4, then `first` is 1/3 and the mean reciprocal rank is
// 0.58. docs/evaluation.md has the formats and the measures.
//
// Both functions are collective. The labels are spread over the MPI ranks, and each returns the same result.
#pragma once

#include <string>
#include <vector>

#include "base/progress.h"
#include "classfinder/settings.h"
#include "cluster/world.h"
#include "eval/results.h"
#include "index/index.h"

namespace classfinder::eval {

struct EvalOptions {
  std::vector<std::string> labels;  ///< Paths of label files of any kind.
  Settings settings;                ///< `top` and `explain` are ignored.
  bool baselines = true;
  bool ablation = true;  ///< Measure the default preset without each of its signals.
  bool targets = true;   ///< Search each migration within its own target.
  int threads = 1;
};

[[nodiscard]] Evaluation evaluate(const index::Index& index, const EvalOptions& options, const cluster::World& world,
                                  Progress& progress);

/// One point of a grid.
struct GridCell {
  std::vector<std::string> values;  ///< As they are to be shown, one for each of `SweepOptions::varied`.
  Settings settings;
};

struct SweepOptions {
  std::vector<std::string> labels;
  std::vector<std::string> varied;  ///< The names of the settings that the grid varies.
  std::vector<GridCell> cells;
  /// A folder that keeps each finished cell, or empty to keep none. A cell found there is not measured again, if the
  /// program, index, labels and settings are the same.
  std::string checkpoints;
  /// A task of a job array measures, and returns, only the cells whose number is `part` modulo `parts`. A later run
  /// with one part merges them all from `checkpoints`.
  int part = 0;
  int parts = 1;
  bool targets = true;  ///< As in `EvalOptions`.
  int threads = 1;
};

[[nodiscard]] SweepResult sweep(const index::Index& index, const SweepOptions& options, const cluster::World& world,
                                Progress& progress);

}  // namespace classfinder::eval
