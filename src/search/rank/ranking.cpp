#include "search/rank/ranking.h"

#include <optional>

#include "base/parallel.h"
#include "classfinder/error.h"
#include "cluster/sharing.h"
#include "search/copies.h"
#include "search/messages.h"
#include "search/rank/bounded_top_k.h"
#include "search/rank/query_scorer.h"

namespace classfinder::search {

template <class Archive>
void serialize(Archive& archive, RankKey& merit) {
  archive(merit.score, merit.fields, merit.field_scores);
}

namespace {

/// One candidate of one query.
struct Task {
  std::size_t query = 0;
  std::size_t place = 0;
};

/// What a contest needs to know of a candidate before it is mapped.
struct CandidateBound {
  double bound = 0;
  std::uint32_t order = 0;
  CopyKeys keys;

  template <class Archive>
  void serialize(Archive& archive) {
    archive(bound, order, keys.name, keys.members);
  }
};

class Batch {
 public:
  Batch(std::span<const ResolvedClass> queries, std::span<const Retrieval> retrievals, SearchContext& workers,
        const Settings& settings)
      : queries_(queries),
        retrievals_(retrievals),
        workers_(workers),
        settings_(settings),
        inquiries_(queries.size()),
        results_(queries.size()) {}

  std::vector<QueryResult> run() {
    prepare();
    open_contests();
    while (play_round()) {
    }
    describe_winners();
    return std::move(results_);
  }

 private:
  [[nodiscard]] Hit hit(Task task) const { return retrievals_[task.query][task.place]; }

  /// Runs each task on the rank that owns its row, unless another is idle first. Gives every rank all the values, in
  /// the order of the tasks.
  template <class Value, class Work>
  std::vector<Value> spread(const std::vector<Task>& tasks, const Work& work) {
    const auto shard = workers_.shard();
    std::vector<std::uint32_t> own;
    for (std::uint32_t i = 0; i < tasks.size(); ++i) {
      if (shard.contains(hit(tasks[i]).row)) own.push_back(i);
    }
    std::vector<Value> values(tasks.size());
    const auto done = cluster::share_work(
        workers_.world(), std::move(own), workers_.threads(),
        [&](std::uint32_t i, int thread) { values[i] = work(*inquiries_[tasks[i].query], hit(tasks[i]), thread); });
    cluster::all_gather_sparse(workers_.world(), values, done);
    return values;
  }

  /// A query that the settings do not suit fails alone, and on every rank.
  void prepare() {
    std::vector<std::string> errors(queries_.size());
    workers_.world().run_or_fail_together([&] {
      parallel_for(queries_.size(), workers_.threads(), [&](std::size_t q, int) {
        try {
          inquiries_[q].emplace(queries_[q], workers_, settings_);
        } catch (const Error& error) {
          errors[q] = error.what();
        }
      });
    });
    errors = first_errors(workers_.world(), std::move(errors));
    for (std::size_t q = 0; q < queries_.size(); ++q) results_[q] = {.query = queries_[q].ref, .error = errors[q]};
  }

  void open_contests() {
    std::vector<Task> tasks;
    std::vector<std::size_t> starts;
    for (std::size_t q = 0; q < queries_.size(); ++q) {
      starts.push_back(tasks.size());
      for (std::size_t place = 0; results_[q].error.empty() && place < retrievals_[q].size(); ++place) {
        tasks.push_back({q, place});
      }
    }
    starts.push_back(tasks.size());
    const auto& index = workers_.index();
    const auto sizings = spread<CandidateBound>(tasks, [&](const QueryScorer& inquiry, Hit hit, int) {
      return CandidateBound{inquiry.bound(hit), index.order(hit.row), copy_keys(index, hit.row)};
    });
    for (std::size_t q = 0; q < queries_.size(); ++q) {
      const auto own = std::span(sizings).subspan(starts[q], starts[q + 1] - starts[q]);
      std::vector<CopyKeys> keys;
      for (const auto& sizing : own) keys.push_back(sizing.keys);
      const auto groups = group_copies(keys);
      std::vector<BoundedTopK::BoundedCandidate> entrants;
      for (std::size_t place = 0; place < own.size(); ++place) {
        entrants.push_back({own[place].bound, groups[place], own[place].order});
      }
      contests_.emplace_back(std::move(entrants), settings_.top);
    }
  }

  bool play_round() {
    // Enough to keep every core busy. Ranks may have different numbers of threads, and all must pick the same round.
    constexpr std::size_t kTasksPerRank = 16;
    const auto least = kTasksPerRank * workers_.world().size() / queries_.size();
    std::vector<Task> tasks;
    for (std::size_t q = 0; q < queries_.size(); ++q) {
      for (const auto place : contests_[q].next_round(least)) tasks.push_back({q, place});
    }
    if (tasks.empty()) return false;
    const auto merits =
        spread<RankKey>(tasks, [](QueryScorer& inquiry, Hit hit, int thread) { return inquiry.merit(hit, thread); });
    for (std::size_t i = 0; i < tasks.size(); ++i) contests_[tasks[i].query].record(tasks[i].place, merits[i]);
    return true;
  }

  void describe_winners() {
    std::vector<Task> heads;
    std::vector<Task> copies;
    std::vector<std::size_t> head_of_copy;
    for (std::size_t q = 0; q < queries_.size(); ++q) {
      for (const auto& winner : contests_[q].winners()) {
        for (const auto place : winner.copies) copies.push_back({q, place});
        head_of_copy.resize(copies.size(), heads.size());
        heads.push_back({q, winner.place});
      }
    }
    auto candidates = spread<Candidate>(
        heads, [](QueryScorer& inquiry, Hit hit, int thread) { return inquiry.describe(hit, thread); });
    auto refs = spread<ClassRef>(
        copies, [&](const QueryScorer&, Hit hit, int) { return class_ref(workers_.index(), hit.row); });
    for (std::size_t i = 0; i < copies.size(); ++i) candidates[head_of_copy[i]].copies.push_back(std::move(refs[i]));
    for (std::size_t i = 0; i < heads.size(); ++i) {
      auto& ranking = results_[heads[i].query].candidates;
      candidates[i].rank = static_cast<int>(ranking.size()) + 1;
      candidates[i].embedding_rank = static_cast<int>(heads[i].place) + 1;
      ranking.push_back(std::move(candidates[i]));
    }
    for (std::size_t q = 0; q < queries_.size(); ++q) {
      if (results_[q].error.empty()) results_[q].notes = inquiries_[q]->notes(results_[q].candidates);
    }
  }

  std::span<const ResolvedClass> queries_;
  std::span<const Retrieval> retrievals_;
  SearchContext& workers_;
  const Settings& settings_;
  std::vector<std::optional<QueryScorer>> inquiries_;
  std::vector<BoundedTopK> contests_;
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

std::vector<QueryResult> rank_candidates(std::span<const ResolvedClass> queries, std::span<const Retrieval> retrievals,
                                         SearchContext& workers, const Settings& settings) {
  if (queries.empty()) return {};
  return Batch(queries, retrievals, workers, settings).run();
}

}  // namespace classfinder::search
