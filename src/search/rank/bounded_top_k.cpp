#include "search/rank/bounded_top_k.h"

#include <algorithm>
#include <limits>
#include <numeric>

namespace classfinder::search {

BoundedTopK::BoundedTopK(std::vector<BoundedCandidate> entrants, std::size_t top)
    : entrants_(std::move(entrants)),
      top_(top),
      queue_(entrants_.size()),
      merits_(entrants_.size()),
      best_of_group_(entrants_.size()) {
  std::iota(queue_.begin(), queue_.end(), 0);
  std::stable_sort(queue_.begin(), queue_.end(),
                   [&](auto a, auto b) { return entrants_[a].bound > entrants_[b].bound; });
}

std::vector<std::size_t> BoundedTopK::next_round(std::size_t least) {
  const auto leading = leaders();
  const double cut = leading.size() < top_ ? -std::numeric_limits<double>::infinity() : merits_[leading.back()].score;
  // Rounds grow, so that there are few of them, but slowly, so that the cut rises before much is wasted.
  const auto size = std::max({least, top_, taken_ / 2});
  std::vector<std::size_t> round;
  for (; taken_ < queue_.size() && round.size() < size && entrants_[queue_[taken_]].bound >= cut; ++taken_) {
    const auto& entrant = entrants_[queue_[taken_]];
    const auto& head = best_of_group_[entrant.group];
    if (!head || entrant.bound >= merits_[*head].score) round.push_back(queue_[taken_]);
  }
  return round;
}

void BoundedTopK::record(std::size_t place, RankKey merit) {
  merits_[place] = merit;
  auto& head = best_of_group_[entrants_[place].group];
  if (!head || beats(place, *head)) head = place;
}

std::vector<BoundedTopK::RankedGroup> BoundedTopK::winners() const {
  std::vector<std::vector<std::size_t>> groups(entrants_.size());
  for (std::size_t place = 0; place < entrants_.size(); ++place) groups[entrants_[place].group].push_back(place);
  std::vector<RankedGroup> winners;
  for (const auto place : leaders()) {
    auto copies = std::move(groups[entrants_[place].group]);
    std::erase(copies, place);
    std::sort(copies.begin(), copies.end(),
              [&](auto a, auto b) { return entrants_[a].precedence < entrants_[b].precedence; });
    winners.push_back({place, std::move(copies)});
  }
  return winners;
}

bool BoundedTopK::beats(std::size_t a, std::size_t b) const {
  return merits_[a] != merits_[b] ? merits_[a] > merits_[b] : entrants_[a].precedence < entrants_[b].precedence;
}

std::vector<std::size_t> BoundedTopK::leaders() const {
  std::vector<std::size_t> heads;
  for (const auto& head : best_of_group_) {
    if (head) heads.push_back(*head);
  }
  std::sort(heads.begin(), heads.end(), [&](auto a, auto b) { return beats(a, b); });
  heads.resize(std::min(heads.size(), top_));
  return heads;
}

}  // namespace classfinder::search
