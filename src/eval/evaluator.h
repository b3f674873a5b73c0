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
  Evaluator(const index::Index& index, std::span<const std::string> label_paths, const cluster::World& world,
            int threads);

  [[nodiscard]] std::span<const LabelFile> files() const { return files_; }
  [[nodiscard]] const EvalCases& cases() const { return cases_; }

  /// The outcome of every case under each system, and the measures. Advances `progress` by one for each system.
  [[nodiscard]] Evaluation run(std::span<const EvaluatedSystem> systems, Progress& progress);

 private:
  void rank_share(const EvaluatedSystem& system, std::span<RankingOutcome> outcomes);
  /// For `queries_`. Systems and the cells of a sweep that retrieve alike share them.
  const std::vector<search::Retrieval>& retrievals(const Settings& settings);

  cluster::World world_;
  search::Searcher searcher_;
  std::vector<LabelFile> files_;
  EvalCases cases_;
  std::span<const RankingCase> rankings_;  ///< This MPI rank's share, as are `maps_` and `queries_`.
  std::span<const MapCase> maps_;
  std::vector<search::ResolvedClass> queries_;
  std::vector<std::pair<Settings, std::vector<search::Retrieval>>> retrievals_;
};

}  // namespace classfinder::eval
