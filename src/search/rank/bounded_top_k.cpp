#include "search/rank/bounded_top_k.h"

#include <algorithm>
#include <limits>
#include <numeric>

namespace classfinder::search {

BoundedTopK::BoundedTopK(std::vector<BoundedCandidate> candidates, std::size_t k)
    : candidates_(std::move(candidates)),
      k_(k),
      queue_(candidates_.size()),
      keys_(candidates_.size()),
      best_of_group_(candidates_.size()) {
  std::iota(queue_.begin(), queue_.end(), 0);
  std::erase_if(queue_, [&](std::size_t index) { return candidates_[index].listed_only; });
  std::stable_sort(queue_.begin(), queue_.end(),
                   [&](auto a, auto b) { return candidates_[a].bound > candidates_[b].bound; });
}

std::vector<std::size_t> BoundedTopK::next_batch(std::size_t least) {
  const auto leading = leaders();
  const double cut = leading.size() < k_ ? -std::numeric_limits<double>::infinity() : keys_[leading.back()].score;
  // Batches grow, so that there are few of them, but slowly, so that the cut rises before much is wasted.
  const auto size = std::max({least, k_, taken_ / 2});
  std::vector<std::size_t> batch;
  for (; taken_ < queue_.size() && batch.size() < size && candidates_[queue_[taken_]].bound >= cut; ++taken_) {
    const auto& candidate = candidates_[queue_[taken_]];
    const auto& head = best_of_group_[candidate.group];
    if (!head || candidate.bound >= keys_[*head].score) batch.push_back(queue_[taken_]);
  }
  return batch;
}

void BoundedTopK::record(std::size_t index, RankKey key) {
  keys_[index] = key;
  auto& head = best_of_group_[candidates_[index].group];
  if (!head || beats(index, *head)) head = index;
}

std::vector<RankedGroup> BoundedTopK::result() const {
  std::vector<std::vector<std::size_t>> groups(candidates_.size());
  for (std::size_t index = 0; index < candidates_.size(); ++index) groups[candidates_[index].group].push_back(index);
  std::vector<RankedGroup> ranked;
  for (const auto index : leaders()) {
    auto copies = std::move(groups[candidates_[index].group]);
    std::erase(copies, index);
    std::sort(copies.begin(), copies.end(),
              [&](auto a, auto b) { return candidates_[a].precedence < candidates_[b].precedence; });
    ranked.push_back({index, std::move(copies)});
  }
  return ranked;
}

bool BoundedTopK::beats(std::size_t a, std::size_t b) const {
  return keys_[a] != keys_[b] ? keys_[a] > keys_[b] : candidates_[a].precedence < candidates_[b].precedence;
}

std::vector<std::size_t> BoundedTopK::leaders() const {
  std::vector<std::size_t> heads;
  for (const auto& head : best_of_group_) {
    if (head) heads.push_back(*head);
  }
  std::sort(heads.begin(), heads.end(), [&](auto a, auto b) { return beats(a, b); });
  heads.resize(std::min(heads.size(), k_));
  return heads;
}

}  // namespace classfinder::search
