#include "search/retrieve/kernel/top_k.h"

#include <gmock/gmock.h>
#include <rapidcheck.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <numeric>
#include <random>

#include "classfinder/error.h"

namespace classfinder::search {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::ThrowsMessage;
using NeighboursByQuery = std::vector<std::vector<Neighbour>>;

/// Unit vectors within `spread` of one direction, with repeats and zero vectors among them. A tiny spread gives
/// products that differ by less than a float can tell.
std::vector<std::int16_t> vectors(std::size_t count, std::size_t dimensions, double spread, std::mt19937& random) {
  std::normal_distribution<double> noise(0, spread);
  std::vector<std::int16_t> all;
  std::vector<double> vector(dimensions, 1);
  for (std::size_t row = 0; row < count; ++row) {
    if (random() % 4 != 0) std::generate(vector.begin(), vector.end(), [&] { return 1 + noise(random); });
    const double length = std::sqrt(std::inner_product(vector.begin(), vector.end(), vector.begin(), 0.0));
    const double scale = random() % 16 == 0 ? 0 : 32767 / length;
    for (const double value : vector) all.push_back(static_cast<std::int16_t>(std::lround(value * scale)));
  }
  return all;
}

NeighboursByQuery by_plain_sort(const TopKProblem& problem) {
  const std::size_t d = problem.dimensions;
  NeighboursByQuery lists(problem.queries.size() / d);
  for (std::size_t query = 0; query < lists.size(); ++query) {
    const std::int16_t* q = &problem.queries[query * d];
    for (std::uint32_t row = 0; row < problem.rows.size() / d; ++row) {
      if (!problem.allowed.empty() && problem.allowed[row] == 0) continue;
      lists[query].push_back({std::inner_product(q, q + d, &problem.rows[row * d], 0), problem.first_row + row});
    }
    std::sort(lists[query].begin(), lists[query].end());
    lists[query].resize(std::min(problem.k, lists[query].size()));
  }
  return lists;
}

NeighboursByQuery by_shards(const TopKProblem& problem, std::size_t shards, const std::string& kernel) {
  const std::size_t d = problem.dimensions;
  NeighboursByQuery merged(problem.queries.size() / d);
  for (std::size_t shard = 0; shard < shards; ++shard) {
    const std::size_t begin = problem.rows.size() / d * shard / shards;
    const std::size_t count = problem.rows.size() / d * (shard + 1) / shards - begin;
    TopKProblem part = problem;
    part.rows = problem.rows.subspan(begin * d, count * d);
    part.first_row += begin;
    if (!problem.allowed.empty()) part.allowed = problem.allowed.subspan(begin, count);
    const NeighboursByQuery found = top_k(part, 1, kernel);
    for (std::size_t i = 0; i < merged.size(); ++i) merged[i] = merge_nearest(found[i], merged[i], problem.k);
  }
  return merged;
}

std::size_t below(std::size_t limit) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange<std::size_t>(0, limit));
}

TEST(TopK, EveryKernelEqualsAPlainSortWholeAndInShards) {
  EXPECT_TRUE(rc::check([] {
    std::mt19937 random(below(1000000));
    const auto d = *rc::gen::element<std::size_t>(1, 2, 3, 16, 33, 150);
    const double spread = *rc::gen::element(0.0001, 1.0, 100.0);
    const auto queries = vectors(below(52), d, spread, random);
    const auto rows = vectors(below(*rc::gen::element(8, 700)), d, spread, random);
    std::vector<std::uint8_t> allowed(below(2) * rows.size() / d);
    std::generate(allowed.begin(), allowed.end(), [&] { return random() % 2; });
    const TopKProblem problem{d, queries, rows, 40, allowed, below(*rc::gen::element(5, 60, 900))};

    const NeighboursByQuery expected = by_plain_sort(problem);
    for (const std::string& kernel : available_kernels()) {
      RC_ASSERT(top_k(problem, 1, kernel) == expected);
      RC_ASSERT(by_shards(problem, 2 + below(8), kernel) == expected);
    }
  }));
}

TEST(TopK, ThreadsAndLargeBatchesChangeNothing) {
  std::mt19937 random(1);
  for (const auto& [query_count, row_count] : {std::pair(9, 13000), std::pair(530, 250)}) {
    const auto queries = vectors(query_count, 6, 10, random);
    const auto rows = vectors(row_count, 6, 10, random);
    const TopKProblem problem{.dimensions = 6, .queries = queries, .rows = rows, .k = 100};
    const NeighboursByQuery expected = by_plain_sort(problem);
    for (const std::string& kernel : available_kernels()) EXPECT_EQ(top_k(problem, 3, kernel), expected) << kernel;
  }
}

TEST(TopK, RowsInOrderOfNearnessDefeatTheGuessButNotTheResult) {
  std::vector<std::int16_t> rows;
  for (int row = 0; row < 5000; ++row) {
    rows.push_back(static_cast<std::int16_t>(32767 * std::cos(row / 2000.0)));
    rows.push_back(static_cast<std::int16_t>(32767 * std::sin(row / 2000.0)));
  }
  const std::vector<std::int16_t> queries = {32767, 0, -32767, 0, 0, 0};
  const TopKProblem problem{.dimensions = 2, .queries = queries, .rows = rows, .k = 300};
  EXPECT_EQ(top_k(problem, 1), by_plain_sort(problem));
}

TEST(TopK, TakesAnyK) {
  const std::vector<std::int16_t> rows = {0, 32767, 32767, 0, -32767, 0};
  TopKProblem problem{.dimensions = 2, .queries = std::span(rows).subspan(2, 2), .rows = rows, .k = SIZE_MAX};
  EXPECT_THAT(top_k(problem, 1)[0],
              ElementsAre(Neighbour{32767 * 32767, 1}, Neighbour{0, 0}, Neighbour{-32767 * 32767, 2}));
  problem.k = 0;
  EXPECT_THAT(top_k(problem, 1), ElementsAre(IsEmpty()));
}

TEST(Kernels, TheEnvironmentChoosesAmongThoseThatRunHere) {
  setenv("CF_KERNEL", available_kernels().front().c_str(), 1);
  EXPECT_EQ(chosen_kernel(), available_kernels().front());
  setenv("CF_KERNEL", "abacus", 1);
  EXPECT_THAT(chosen_kernel, ThrowsMessage<Error>(HasSubstr(available_kernels().back())));
  unsetenv("CF_KERNEL");
  EXPECT_EQ(chosen_kernel(), available_kernels().back());
}

}  // namespace
}  // namespace classfinder::search
