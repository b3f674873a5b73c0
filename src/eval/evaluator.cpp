#include "eval/evaluator.h"

#include <algorithm>
#include <iterator>

#include "cluster/messages.h"
#include "eval/expected_rank.h"
#include "eval/map_outcome.h"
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

Evaluator::Evaluator(const index::Index& index, std::span<const std::string> label_paths, bool targets,
                     const cluster::World& world, int threads)
    : world_(world), searcher_(index, cluster::World{}, threads) {
  world_.run_or_fail_together([&] {
    files_ = read_labels(label_paths);
    cases_ = find_cases(files_, searcher_, targets);
  });
  rankings_ = own_share(cases_.rankings, world_);
  maps_ = own_share(cases_.maps, world_);
  for (std::size_t i = 0; i < rankings_.size(); ++i) {
    const auto& target = rankings_[i].blank.target;
    auto batch = std::ranges::find(batches_, target, &TargetBatch::target);
    if (batch == batches_.end()) batch = batches_.insert(batch, {target});
    batch->indices.push_back(i);
    batch->queries.push_back(rankings_[i].query);
  }
}

Evaluation Evaluator::run(std::span<const EvaluatedSystem> systems, Progress& progress) {
  Evaluation outcomes{.problems = cases_.problems};
  for (const RankingCase& ranking : rankings_) outcomes.rankings.push_back(ranking.blank);
  for (const MapCase& pair : maps_) outcomes.maps.push_back(blank_outcome(pair));
  world_.run_or_fail_together([&] {
    for (const EvaluatedSystem& system : systems) {
      for (TargetBatch& batch : batches_) rank_batch(system, batch, outcomes.rankings);
      for (std::size_t i = 0; i < maps_.size(); ++i) add_answers(system, maps_[i], searcher_, outcomes.maps[i]);
      progress.advance(1);
    }
  });
  outcomes.rankings = all_shares(std::move(outcomes.rankings), world_);
  outcomes.maps = all_shares(std::move(outcomes.maps), world_);
  outcomes.groups = measure(outcomes);
  return outcomes;
}

void Evaluator::rank_batch(EvaluatedSystem system, TargetBatch& batch, std::span<RankingOutcome> outcomes) {
  Settings& settings = system.settings;
  if (!batch.target.empty()) settings.to = batch.target;
  std::vector<RankingOutcome*> own;
  own.reserve(batch.indices.size());
  for (const std::size_t i : batch.indices) own.push_back(&outcomes[i]);
  if (system.ranker == RankerKind::kSearch) {
    rank_by_search(system, batch.queries, retrievals(batch, settings), searcher_, own);
  } else if (system.ranker == RankerKind::kEmbedding) {
    rank_by_order(system, retrievals(batch, settings), searcher_.index(), own);
  } else if (system.ranker == RankerKind::kTfIdf) {
    const auto hits = tf_idf(searcher_.index(), batch.queries, searcher_.allowed(settings), settings.candidates);
    rank_by_order(system, hits, searcher_.index(), own);
  }
}

const std::vector<search::Retrieval>& Evaluator::retrievals(TargetBatch& batch, const Settings& settings) {
  for (const auto& [earlier, found] : batch.retrievals) {
    if (search::same_retrieval(earlier, settings)) return found;
  }
  return batch.retrievals.emplace_back(settings, searcher_.retrieve(batch.queries, settings)).second;
}

}  // namespace classfinder::eval
