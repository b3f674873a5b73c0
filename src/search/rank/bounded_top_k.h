// Which of a query's candidates must be mapped to know the best few, and who those are.
//
// Candidates are mapped in rounds, from the highest bound down, until no bound reaches the last place that is shown.
// The outcome is that of mapping them all.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "search/merit.h"

namespace classfinder::search {

/// Candidates are known by their places in the retrieval.
class BoundedTopK {
 public:
  struct BoundedCandidate {
    double bound = 0;
    std::size_t group = 0;       ///< The place of its first copy.
    std::size_t precedence = 0;  ///< Among equals, the lower wins. No two are the same.
  };

  /// One row of the ranking.
  struct RankedGroup {
    std::size_t place = 0;
    std::vector<std::size_t> copies;  ///< By precedence.
  };

  BoundedTopK(std::vector<BoundedCandidate> entrants, std::size_t top);

  /// The candidates to map next, at least `least` if that many are left; none once the outcome is settled.
  [[nodiscard]] std::vector<std::size_t> next_round(std::size_t least);
  void record(std::size_t place, RankKey merit);

  [[nodiscard]] std::vector<RankedGroup> winners() const;

 private:
  [[nodiscard]] bool beats(std::size_t a, std::size_t b) const;
  /// The best candidate so far of each of the best `top_` groups, best first.
  [[nodiscard]] std::vector<std::size_t> leaders() const;

  std::vector<BoundedCandidate> entrants_;
  std::size_t top_;
  std::vector<std::size_t> queue_;  ///< By falling bound.
  std::size_t taken_ = 0;           ///< Of the queue.
  std::vector<RankKey> merits_;
  std::vector<std::optional<std::size_t>> best_of_group_;
};

}  // namespace classfinder::search
