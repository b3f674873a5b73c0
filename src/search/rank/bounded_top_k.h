// Top-k with upper-bound pruning. Candidates are scored in descending order of their bound, and scoring stops when no
// bound can beat the k-th score. With the bounds {0.9, 0.7, 0.4}, k = 1 and a first score of 0.8, only one is scored.
// The result is that of scoring them all. Copies of one class form a group, which takes one position, at its best
// score.
#pragma once

#include <compare>
#include <cstddef>
#include <optional>
#include <vector>

namespace classfinder::search {

/// What candidates are sorted by; greater is better. Only the paper breaks ties by the field map.
struct RankKey {
  double score = 0;
  int fields = 0;
  double field_scores = 0;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the 0 of the generated comparisons for a pointer.
  auto operator<=>(const RankKey&) const = default;
};

struct BoundedCandidate {
  double bound = 0;
  std::size_t group = 0;       ///< The index of its first copy.
  std::size_t precedence = 0;  ///< Among equals, the lower wins. No two are the same.
  bool listed_only = false;    ///< It is never scored, and only listed among the copies of its group.
};

/// One row of the ranking.
struct RankedGroup {
  std::size_t best = 0;
  std::vector<std::size_t> copies;  ///< The others, by precedence.
};

/// Candidates are known by their indices in the list that it is given.
class BoundedTopK {
 public:
  BoundedTopK(std::vector<BoundedCandidate> candidates, std::size_t k);

  /// The candidates to score next, at least `least` if that many are left; none once the result is certain.
  [[nodiscard]] std::vector<std::size_t> next_batch(std::size_t least);
  void record(std::size_t index, RankKey key);

  [[nodiscard]] std::vector<RankedGroup> result() const;

 private:
  [[nodiscard]] bool beats(std::size_t a, std::size_t b) const;
  /// The best candidate so far of each of the best `k_` groups, best first.
  [[nodiscard]] std::vector<std::size_t> leaders() const;

  std::vector<BoundedCandidate> candidates_;
  std::size_t k_;
  std::vector<std::size_t> queue_;  ///< By falling bound.
  std::size_t taken_ = 0;           ///< Of the queue.
  std::vector<RankKey> keys_;
  std::vector<std::optional<std::size_t>> best_of_group_;
};

}  // namespace classfinder::search
