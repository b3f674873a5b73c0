#include "embed/subword/parallel_trainer.h"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

#include "base/parallel.h"

namespace classfinder::subword {
namespace {

constexpr std::size_t kRowsPerMessage = 2048;  // Few enough to be still in the cache when the sum is back.
constexpr std::size_t kRowsPerTask = 256;

/// Calls `use(i)` for each i in [0, count).
template <class Use>
void in_blocks(std::size_t count, std::size_t threads, const Use& use) {
  parallel_for((count + kRowsPerTask - 1) / kRowsPerTask, static_cast<int>(threads), [&](std::size_t block, int) {
    for (std::size_t i = block * kRowsPerTask; i < std::min(count, (block + 1) * kRowsPerTask); ++i) use(i);
  });
}

}  // namespace

WeightMerger::WeightMerger(std::vector<WeightMatrix*> copies, const cluster::World& world)
    : copies_(std::move(copies)),
      world_(world),
      agreed_(copies_.front()->copy()),
      changes_(kRowsPerMessage * (agreed_.width() + 1)) {}

void WeightMerger::merge(std::size_t rows) {
  const std::size_t stride = agreed_.width() + 1;
  for (std::size_t first = 0; first < rows; first += kRowsPerMessage) {
    const std::size_t count = std::min(kRowsPerMessage, rows - first);
    in_blocks(count, copies_.size(), [&](std::size_t i) { collect(first + i, &changes_[i * stride]); });
    world_.sum(std::span(changes_).first(count * stride));
    in_blocks(count, copies_.size(), [&](std::size_t i) { apply(first + i, &changes_[i * stride]); });
  }
}

void WeightMerger::collect(std::size_t row, float* change) {
  const std::size_t width = agreed_.width();
  std::fill_n(change, width + 1, 0.0F);
  for (WeightMatrix* copy : copies_) {
    float* own = (*copy)[row];  // Becomes its change, until `apply` overwrites it.
    operations_.add(own, agreed_[row], -1, width);
    operations_.add(change, own, 1, width);
    change[width] += operations_.dot(own, own, width);
  }
}

void WeightMerger::apply(std::size_t row, const float* change) {
  const std::size_t width = agreed_.width();
  const float together = operations_.dot(change, change, width);
  const float apart = 2 * change[width];
  operations_.add(agreed_[row], change, together > apart ? apart / together : 1, width);
  for (WeightMatrix* copy : copies_) std::copy_n(agreed_[row], width, (*copy)[row]);
}

namespace {

constexpr std::size_t kBytesForCopies = std::size_t{2} << 30;
constexpr std::size_t kLeastWordsPerWorker = 100'000;  // More workers than that on a short text learn it less well.
constexpr std::size_t kWordsPerRoundAndUse = 32;

/// How often each worker uses a row between its merges. Quality falls with the uses by all workers together, but a
/// merge costs as much as a dozen uses, so there is a floor.
std::size_t uses_per_merge(std::size_t workers) { return std::max<std::size_t>(32, 256 / workers); }

}  // namespace

ParallelTrainer::ParallelTrainer(const TokenLists& lists, const Vocabulary& vocabulary, const MatrixLayout& layout,
                                 const TrainingOptions& options, WeightMatrix weights, const cluster::World& world)
    : lists_(lists),
      layout_(layout),
      options_(options),
      world_(world),
      negatives_(vocabulary.counts),
      indexes_(vocabulary_indexes(vocabulary, lists)) {
  world.run_or_fail_together([&] { add_workers(std::move(weights), lists.tokens().size()); });
  auto all_workers = static_cast<double>(workers_.size());
  world.sum(std::span(&all_workers, 1));
  all_workers_ = static_cast<std::size_t>(all_workers);
  rounds_ = std::max<std::size_t>(
      1, vocabulary.tokens / (all_workers_ * uses_per_merge(all_workers_) * kWordsPerRoundAndUse));
}

void ParallelTrainer::add_workers(WeightMatrix weights, std::uint64_t tokens) {
  const std::size_t wanted = std::min({static_cast<std::size_t>(std::max(1, options_.threads)),
                                       tokens / kLeastWordsPerWorker, kBytesForCopies / (weights.bytes().size() + 1)});
  while (workers_.size() + 1 < wanted) workers_.emplace_back(layout_, negatives_, indexes_, options_, weights.copy());
  workers_.emplace_back(layout_, negatives_, indexes_, options_, std::move(weights));
  if (workers_.size() == 1 && world_.size() == 1) return;
  std::vector<WeightMatrix*> copies;
  copies.reserve(workers_.size());
  for (CbowWorker& worker : workers_) copies.push_back(&worker.weights());
  merger_.emplace(std::move(copies), world_);
}

void ParallelTrainer::shuffle(std::size_t epoch) {
  SplitMix64 random({static_cast<std::uint64_t>(options_.seed), epoch, static_cast<std::uint64_t>(world_.rank())});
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

void ParallelTrainer::train_part(std::size_t step, std::size_t worker) {
  const auto words = cluster::shard(lists_.tokens().size(), static_cast<int>(step % rounds_ * workers_.size() + worker),
                                    static_cast<int>(rounds_ * workers_.size()));
  SplitMix64 random(
      {static_cast<std::uint64_t>(options_.seed), step, static_cast<std::uint64_t>(world_.rank()), worker});
  const double done = static_cast<double>(step) / static_cast<double>(rounds_ * options_.epochs);
  const auto learning_rate = static_cast<float>(options_.learning_rate * (1 - done));
  // A list belongs to the part that holds its first word.
  for (auto at = std::lower_bound(before_.begin(), before_.end(), words.begin); at != before_.end() && *at < words.end;
       ++at) {
    workers_[worker].learn(lists_[order_[at - before_.begin()]], learning_rate, random);
  }
}

/// Rows have periods of 1, 2, 4... rounds, and after round 12 those of 1, 2 and 4 are due.
std::size_t ParallelTrainer::rows_due(std::size_t round) const {
  const std::size_t period = std::size_t{1} << std::countr_zero(round + 1);
  return layout_.rows_used(static_cast<double>(uses_per_merge(all_workers_) * all_workers_ * rounds_) /
                           static_cast<double>(period));
}

void ParallelTrainer::train_round(std::size_t step) {
  if (shuffled_for_ != step / rounds_) shuffle(step / rounds_);
  parallel_for(workers_.size(), static_cast<int>(workers_.size()),
               [&](std::size_t worker, int) { train_part(step, worker); });
  if (!merger_) return;
  const std::size_t round = step % rounds_;
  apart_ = round + 1 < rounds_;
  merger_->merge(apart_ ? rows_due(round) : layout_.rows());
}

WeightMatrix& ParallelTrainer::merged_weights() {
  if (merger_ && std::exchange(apart_, false)) merger_->merge(layout_.rows());
  return workers_.front().weights();
}

bool ParallelTrainer::diverged() const {
  return std::any_of(workers_.begin(), workers_.end(), [](const CbowWorker& worker) { return worker.diverged(); });
}

}  // namespace classfinder::subword
