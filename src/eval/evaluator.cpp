#include "eval/evaluator.h"

#include <iterator>

#include "cluster/messages.h"
#include "eval/expected_rank.h"
#include "eval/mapping.h"
#include "eval/measures.h"
#include "eval/messages.h"
#include "eval/systems.h"

namespace classfinder::eval {
namespace {

template <class T>
std::span<const T> own_share(const std::vector<T>& all, const cluster::World& world) {
  const cluster::Shard shard = cluster::shard(all.size(), world.rank(), world.size());
  return std::span(all).subspan(shard.begin, shard.size());
}

template <class T>
std::vector<T> all_shares(std::vector<T> own, const cluster::World& world) {
  std::vector<T> all;
  for (auto& part : cluster::all_gather(world, std::move(own))) std::move(part.begin(), part.end(), back_inserter(all));
  return all;
}

}  // namespace

Evaluator::Evaluator(const index::Index& index, std::span<const std::string> label_paths, const cluster::World& world,
                     int threads)
    : world_(world), searcher_(index, cluster::World{}, threads) {
  world_.run_or_fail_together([&] {
    files_ = read_labels(label_paths);
    cases_ = find_cases(files_, searcher_);
  });
  rankings_ = own_share(cases_.rankings, world_);
  maps_ = own_share(cases_.maps, world_);
  for (const RankingCase& ranking : rankings_) queries_.push_back(ranking.query);
}

Evaluation Evaluator::run(std::span<const EvaluatedSystem> systems, Progress& progress) {
  Evaluation outcomes{.problems = cases_.problems};
  for (const RankingCase& ranking : rankings_) outcomes.rankings.push_back(ranking.blank);
  for (const MapCase& pair : maps_) outcomes.maps.push_back(blank_outcome(pair));
  world_.run_or_fail_together([&] {
    for (const EvaluatedSystem& system : systems) {
      rank_share(system, outcomes.rankings);
      for (std::size_t i = 0; i < maps_.size(); ++i) add_answers(system, maps_[i], searcher_, outcomes.maps[i]);
      progress.advance(1);
    }
  });
  outcomes.rankings = all_shares(std::move(outcomes.rankings), world_);
  outcomes.maps = all_shares(std::move(outcomes.maps), world_);
  outcomes.groups = measure(outcomes);
  return outcomes;
}

void Evaluator::rank_share(const EvaluatedSystem& system, std::span<RankingOutcome> outcomes) {
  if (system.ranker == RankerKind::kNone || outcomes.empty()) return;
  const Settings& settings = system.settings;
  if (system.ranker == RankerKind::kSearch) {
    rank_by_search(system, queries_, retrievals(settings), searcher_, outcomes);
  } else if (system.ranker == RankerKind::kEmbedding) {
    rank_by_order(system, retrievals(settings), searcher_.index(), outcomes);
  } else {
    const auto hits = tf_idf(searcher_.index(), queries_, searcher_.allowed(settings), settings.candidates);
    rank_by_order(system, hits, searcher_.index(), outcomes);
  }
}

const std::vector<search::Retrieval>& Evaluator::retrievals(const Settings& settings) {
  for (const auto& [earlier, found] : retrievals_) {
    if (search::same_retrieval(earlier, settings)) return found;
  }
  return retrievals_.emplace_back(settings, searcher_.retrieve(queries_, settings)).second;
}

}  // namespace classfinder::eval
