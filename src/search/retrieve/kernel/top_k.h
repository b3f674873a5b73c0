// Exact top-k by inner product, by brute force: for each of a batch of queries, the k rows of a matrix whose products
// with it are greatest. With the rows {(1, 0), (0, 1), (1, 1)} and k = 2, the query (2, 1) gets the rows 2 and 0.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace classfinder::search {

struct Neighbour {
  std::int32_t dot = 0;  ///< Exact.
  std::uint32_t row = 0;

  /// Nearer first, and ties by row.
  friend bool operator<(Neighbour a, Neighbour b) { return a.dot != b.dot ? a.dot > b.dot : a.row < b.row; }
  bool operator==(const Neighbour&) const = default;
};

/// The kernels that this CPU can run, slowest first: `baseline` or `portable`, `avx2`, `avx512`.
[[nodiscard]] std::vector<std::string> available_kernels();

/// The fastest of them, or the one that the environment variable CF_KERNEL names. Throws if that cannot run here.
[[nodiscard]] std::string chosen_kernel();

/// Vectors are unit vectors times 32767, or zero. Every kernel gives the same result.
struct TopKProblem {
  std::size_t dimensions = 0;
  std::span<const std::int16_t> queries;  ///< [queries x dimensions]
  std::span<const std::int16_t> rows;     ///< [rows x dimensions]
  std::uint32_t first_row = 0;            ///< The number that results give the first of `rows`.
  std::span<const std::uint8_t> allowed;  ///< [rows], 0 for a row to pass over; empty to allow all.
  std::size_t k = 0;
};

/// For each query, its `k` nearest rows, sorted.
[[nodiscard]] std::vector<std::vector<Neighbour>> top_k(const TopKProblem& problem, int threads,
                                                        const std::string& kernel = chosen_kernel());

/// The `k` nearest of two sorted lists.
[[nodiscard]] std::vector<Neighbour> merge_nearest(std::span<const Neighbour> a, std::span<const Neighbour> b,
                                                   std::size_t k);

}  // namespace classfinder::search
