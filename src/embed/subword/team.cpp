#include "embed/subword/team.h"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

#include "base/parallel.h"

namespace classfinder::subword {
namespace {

constexpr std::size_t kBytesForCopies = std::size_t{2} << 30;
constexpr std::size_t kLeastWordsPerWorker = 100'000;  // More workers than that on a short text learn it less well.
constexpr std::size_t kWordsPerRoundAndUse = 32;

/// How often each worker uses a row between its merges. Quality falls with the uses by all workers together, but a
/// merge costs as much as a dozen uses, so there is a floor.
std::size_t uses_per_merge(std::size_t workers) { return std::max<std::size_t>(32, 256 / workers); }

}  // namespace

Team::Team(const TokenLists& lists, const Vocabulary& vocabulary, const Layout& layout, const TrainingOptions& options,
           Rows weights, const cluster::World& world)
    : lists_(lists),
      layout_(layout),
      options_(options),
      world_(world),
      negatives_(vocabulary.counts),
      places_(places_in(vocabulary, lists)) {
  world.run_or_fail_together([&] { hire(std::move(weights), lists.tokens().size()); });
  auto all_workers = static_cast<double>(workers_.size());
  world.sum(std::span(&all_workers, 1));
  all_workers_ = static_cast<std::size_t>(all_workers);
  rounds_ = std::max<std::size_t>(
      1, vocabulary.tokens / (all_workers_ * uses_per_merge(all_workers_) * kWordsPerRoundAndUse));
}

void Team::hire(Rows weights, std::uint64_t tokens) {
  const std::size_t wanted = std::min({static_cast<std::size_t>(std::max(1, options_.threads)),
                                       tokens / kLeastWordsPerWorker, kBytesForCopies / (weights.bytes().size() + 1)});
  while (workers_.size() + 1 < wanted) workers_.emplace_back(layout_, negatives_, places_, options_, weights.copy());
  workers_.emplace_back(layout_, negatives_, places_, options_, std::move(weights));
  if (workers_.size() == 1 && world_.size() == 1) return;
  std::vector<Rows*> copies;
  copies.reserve(workers_.size());
  for (Worker& worker : workers_) copies.push_back(&worker.weights());
  merger_.emplace(std::move(copies), world_);
}

void Team::shuffle(std::size_t epoch) {
  Random random({static_cast<std::uint64_t>(options_.seed), epoch, static_cast<std::uint64_t>(world_.rank())});
  order_.resize(lists_.size());
  std::iota(order_.begin(), order_.end(), 0);
  for (auto left = static_cast<std::uint32_t>(order_.size()); left > 1; --left) {
    std::swap(order_[left - 1], order_[random.below(left)]);
  }
  before_.resize(order_.size());
  std::transform_exclusive_scan(order_.begin(), order_.end(), before_.begin(), std::size_t{0}, std::plus<>(),
                                [&](std::uint32_t list) { return lists_[list].size(); });
  shuffled_for_ = epoch;
}

void Team::train_part(std::size_t step, std::size_t worker) {
  const auto words = cluster::shard(lists_.tokens().size(), static_cast<int>(step % rounds_ * workers_.size() + worker),
                                    static_cast<int>(rounds_ * workers_.size()));
  Random random({static_cast<std::uint64_t>(options_.seed), step, static_cast<std::uint64_t>(world_.rank()), worker});
  const double done = static_cast<double>(step) / static_cast<double>(rounds_ * options_.epochs);
  const auto learning_rate = static_cast<float>(options_.learning_rate * (1 - done));
  // A list belongs to the part that holds its first word.
  for (auto at = std::lower_bound(before_.begin(), before_.end(), words.begin); at != before_.end() && *at < words.end;
       ++at) {
    workers_[worker].learn(lists_[order_[at - before_.begin()]], learning_rate, random);
  }
}

/// Rows have periods of 1, 2, 4... rounds, and after round 12 those of 1, 2 and 4 are due.
std::size_t Team::rows_due(std::size_t round) const {
  const std::size_t period = std::size_t{1} << std::countr_zero(round + 1);
  return layout_.rows_used(static_cast<double>(uses_per_merge(all_workers_) * all_workers_ * rounds_) /
                           static_cast<double>(period));
}

void Team::train_round(std::size_t step) {
  if (shuffled_for_ != step / rounds_) shuffle(step / rounds_);
  parallel_for(workers_.size(), static_cast<int>(workers_.size()),
               [&](std::size_t worker, int) { train_part(step, worker); });
  if (!merger_) return;
  const std::size_t round = step % rounds_;
  apart_ = round + 1 < rounds_;
  merger_->merge(apart_ ? rows_due(round) : layout_.rows());
}

Rows& Team::merged_weights() {
  if (merger_ && std::exchange(apart_, false)) merger_->merge(layout_.rows());
  return workers_.front().weights();
}

bool Team::diverged() const {
  return std::any_of(workers_.begin(), workers_.end(), [](const Worker& worker) { return worker.diverged(); });
}

}  // namespace classfinder::subword
