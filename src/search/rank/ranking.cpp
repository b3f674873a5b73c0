#include "search/rank/ranking.h"

#include <memory>

#include "base/parallel.h"
#include "classfinder/error.h"
#include "cluster/sharing.h"
#include "search/explain/describe.h"
#include "search/messages.h"
#include "search/rank/bounded_top_k.h"
#include "search/rank/copies.h"
#include "search/rank/query_scorer.h"

namespace classfinder::search {

template <class Archive>
void serialize(Archive& archive, RankKey& key) {
  archive(key.score, key.fields, key.field_scores);
}

namespace {

/// One candidate of one query.
struct CandidateTask {
  std::size_t query = 0;
  std::size_t index = 0;
};

/// What `BoundedTopK` needs to know of a candidate before it is mapped.
struct CandidateBound {
  double bound = 0;
  std::uint32_t order = 0;
  CopyKeys keys;

  template <class Archive>
  void serialize(Archive& archive) {
    archive(bound, order, keys.name, keys.members);
  }
};

class BatchRanker {
 public:
  BatchRanker(std::span<const Query> queries, std::span<const Retrieval> retrievals, SearchContext& context,
              const Settings& settings)
      : queries_(queries),
        retrievals_(retrievals),
        context_(context),
        settings_(settings),
        scorers_(queries.size()),
        results_(queries.size()) {}

  std::vector<QueryResult> run() {
    prepare();
    bound_candidates();
    while (score_next_batch()) {
    }
    describe_results();
    return std::move(results_);
  }

 private:
  [[nodiscard]] Hit hit(CandidateTask task) const { return retrievals_[task.query][task.index]; }

  /// Runs each task on the rank that owns its row, unless another is idle first. Gives every rank all the values, in
  /// the order of the tasks.
  template <class Value, class Work>
  std::vector<Value> distributed_map(const std::vector<CandidateTask>& tasks, const Work& work) {
    const auto shard = context_.shard();
    std::vector<std::uint32_t> own;
    for (std::uint32_t i = 0; i < tasks.size(); ++i) {
      if (shard.contains(hit(tasks[i]).row)) own.push_back(i);
    }
    std::vector<Value> values(tasks.size());
    const auto done = cluster::share_work(
        context_.world(), std::move(own), context_.threads(),
        [&](std::uint32_t i, int thread) { values[i] = work(*scorers_[tasks[i].query], hit(tasks[i]), thread); });
    cluster::all_gather_sparse(context_.world(), values, done);
    return values;
  }

  /// A query that the settings do not suit fails alone, and on every rank.
  void prepare() {
    std::vector<std::string> errors(queries_.size());
    context_.world().run_or_fail_together([&] {
      parallel_for(queries_.size(), context_.threads(), [&](std::size_t q, int) {
        try {
          scorers_[q] = std::make_unique<QueryScorer>(queries_[q], retrievals_[q], context_, settings_);
        } catch (const Error& error) {
          errors[q] = error.what();
        }
      });
    });
    errors = first_errors(context_.world(), std::move(errors));
    for (std::size_t q = 0; q < queries_.size(); ++q) {
      results_[q] = {.query = queries_[q].original.ref, .error = errors[q]};
    }
  }

  void bound_candidates() {
    std::vector<CandidateTask> tasks;
    std::vector<std::size_t> starts;
    for (std::size_t q = 0; q < queries_.size(); ++q) {
      starts.push_back(tasks.size());
      for (std::size_t index = 0; results_[q].error.empty() && index < retrievals_[q].size(); ++index) {
        tasks.push_back({q, index});
      }
    }
    starts.push_back(tasks.size());
    const auto& indexed = context_.index();
    const auto bounds = distributed_map<CandidateBound>(tasks, [&](const QueryScorer& scorer, Hit hit, int) {
      return CandidateBound{hit.other_version ? 0 : scorer.bound(hit), indexed.order(hit.row),
                            copy_keys(indexed, hit.row)};
    });
    for (std::size_t q = 0; q < queries_.size(); ++q) {
      const auto own = std::span(bounds).subspan(starts[q], starts[q + 1] - starts[q]);
      std::vector<CopyKeys> keys;
      for (const auto& bound : own) keys.push_back(bound.keys);
      const auto groups = group_copies(keys);
      std::vector<BoundedCandidate> candidates;
      for (std::size_t index = 0; index < own.size(); ++index) {
        candidates.push_back({own[index].bound, groups[index], own[index].order, retrievals_[q][index].other_version});
      }
      selections_.emplace_back(std::move(candidates), settings_.top);
    }
  }

  bool score_next_batch() {
    // Enough to keep every core busy. Ranks may have different numbers of threads, and all must pick the same batch.
    constexpr std::size_t kTasksPerRank = 16;
    const auto least = kTasksPerRank * context_.world().size() / queries_.size();
    std::vector<CandidateTask> tasks;
    for (std::size_t q = 0; q < queries_.size(); ++q) {
      for (const auto index : selections_[q].next_batch(least)) tasks.push_back({q, index});
    }
    if (tasks.empty()) return false;
    const auto keys = distributed_map<RankKey>(
        tasks, [](QueryScorer& scorer, Hit hit, int thread) { return scorer.score(hit, thread).key; });
    for (std::size_t i = 0; i < tasks.size(); ++i) selections_[tasks[i].query].record(tasks[i].index, keys[i]);
    return true;
  }

  void describe_results() {
    std::vector<CandidateTask> heads;
    std::vector<CandidateTask> copies;
    std::vector<std::size_t> head_of_copy;
    for (std::size_t q = 0; q < queries_.size(); ++q) {
      for (const auto& group : selections_[q].result()) {
        for (const auto index : group.copies) copies.push_back({q, index});
        head_of_copy.resize(copies.size(), heads.size());
        heads.push_back({q, group.best});
      }
    }
    auto candidates = distributed_map<Candidate>(heads, [&](QueryScorer& scorer, Hit hit, int thread) {
      auto ref = class_ref(context_.index(), hit.row);
      return describe(scorer, scorer.score(hit, thread), std::move(ref), hit.cosine, thread).candidate;
    });
    auto refs = distributed_map<ClassRef>(
        copies, [&](const QueryScorer&, Hit hit, int) { return class_ref(context_.index(), hit.row); });
    for (std::size_t i = 0; i < copies.size(); ++i) candidates[head_of_copy[i]].copies.push_back(std::move(refs[i]));
    for (std::size_t i = 0; i < heads.size(); ++i) {
      auto& ranking = results_[heads[i].query].candidates;
      candidates[i].rank = static_cast<int>(ranking.size()) + 1;
      candidates[i].embedding_rank = static_cast<int>(heads[i].index) + 1;
      ranking.push_back(std::move(candidates[i]));
    }
    for (std::size_t q = 0; q < queries_.size(); ++q) {
      if (results_[q].error.empty()) annotate_ranking(*scorers_[q], results_[q]);
    }
  }

  std::span<const Query> queries_;
  std::span<const Retrieval> retrievals_;
  SearchContext& context_;
  const Settings& settings_;
  std::vector<std::unique_ptr<QueryScorer>> scorers_;
  std::vector<BoundedTopK> selections_;
  std::vector<QueryResult> results_;
};

}  // namespace

std::vector<std::string> first_errors(const cluster::World& world, std::vector<std::string> errors) {
  errors = cluster::reduce(world, std::move(errors), [](std::vector<std::string> left, std::vector<std::string> right) {
    for (std::size_t i = 0; i < left.size(); ++i) {
      if (left[i].empty()) left[i] = std::move(right[i]);
    }
    return left;
  });
  cluster::broadcast(world, errors);
  return errors;
}

std::vector<QueryResult> rank_candidates(std::span<const Query> queries, std::span<const Retrieval> retrievals,
                                         SearchContext& context, const Settings& settings) {
  if (queries.empty()) return {};
  return BatchRanker(queries, retrievals, context, settings).run();
}

}  // namespace classfinder::search
