// Runs every case under each system and collects the outcomes. The cases are divided among the MPI ranks.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "base/progress.h"
#include "cluster/world.h"
#include "eval/labels/cases.h"
#include "eval/results.h"
#include "eval/systems.h"
#include "search/searcher.h"

namespace classfinder::eval {

/// Collective throughout.
class Evaluator {
 public:
  /// Without `targets`, migrations are searched as if they named none.
  Evaluator(const index::Index& index, std::span<const std::string> label_paths, bool targets,
            const cluster::World& world, int threads);

  [[nodiscard]] std::span<const LabelFile> files() const { return files_; }
  [[nodiscard]] const EvalCases& cases() const { return cases_; }

  /// The outcome of every case under each system, and the measures. Advances `progress` by one for each system.
  [[nodiscard]] Evaluation run(std::span<const EvaluatedSystem> systems, Progress& progress);

 private:
  /// Those of this MPI rank's rankings that have one target, and so can be searched together.
  struct TargetBatch {
    std::vector<std::string> target;   ///< Empty to keep the system's own.
    std::vector<std::size_t> indices;  ///< Into `rankings_`.
    std::vector<search::ResolvedClass> queries;
    std::vector<std::pair<Settings, std::vector<search::Retrieval>>> retrievals;
  };

  void rank_batch(EvaluatedSystem system, TargetBatch& batch, std::span<RankingOutcome> outcomes);
  /// Systems and the cells of a sweep that retrieve alike share the result.
  const std::vector<search::Retrieval>& retrievals(TargetBatch& batch, const Settings& settings);

  cluster::World world_;
  search::Searcher searcher_;
  std::vector<LabelFile> files_;
  EvalCases cases_;
  std::span<const RankingCase> rankings_;  ///< This MPI rank's share, as is `maps_`.
  std::span<const MapCase> maps_;
  std::vector<TargetBatch> batches_;
};

}  // namespace classfinder::eval
