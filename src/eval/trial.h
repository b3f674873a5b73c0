// Puts the cases to one system after another. Each rank answers its own share of them.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "base/progress.h"
#include "cluster/world.h"
#include "eval/cases.h"
#include "eval/systems.h"
#include "report/evaluation.h"
#include "search/searcher.h"

namespace classfinder::eval {

/// Collective throughout.
class Trial {
 public:
  Trial(const index::Index& index, std::span<const std::string> label_paths, const cluster::World& world, int threads);

  [[nodiscard]] std::span<const LabelFile> files() const { return files_; }
  [[nodiscard]] const Cases& cases() const { return cases_; }

  /// The outcome of every case under each system, and the measures. Advances `progress` by one for each system.
  [[nodiscard]] report::Evaluation run(std::span<const System> systems, Progress& progress);

 private:
  void rank_share(const System& system, std::span<report::RankingOutcome> outcomes);
  /// For `queries_`. Systems and the cells of a sweep that retrieve alike share them.
  const std::vector<search::Retrieval>& retrievals(const Settings& settings);

  cluster::World world_;
  search::Searcher searcher_;
  std::vector<LabelFile> files_;
  Cases cases_;
  std::span<const RankingCase> rankings_;  ///< This rank's share, as are `maps_` and `queries_`.
  std::span<const MapCase> maps_;
  std::vector<search::ResolvedClass> queries_;
  std::vector<std::pair<Settings, std::vector<search::Retrieval>>> retrievals_;
};

}  // namespace classfinder::eval
