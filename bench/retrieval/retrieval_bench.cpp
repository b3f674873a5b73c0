// retrieval_bench [INDEX]
//
// Times our top 1000 beside Faiss's IndexFlatIP, alone and in a batch, on the rows of an index or on 600,000 x 150
// random ones. Both get every core that the process may use, so choose them with `taskset`.
#include <faiss/IndexFlat.h>
#include <fmt/core.h>
#include <omp.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <functional>
#include <numeric>
#include <random>

#include "base/parallel.h"
#include "classfinder/error.h"
#include "index/index.h"
#include "search/retrieve/kernel/top_k.h"

namespace classfinder {
namespace {

constexpr std::size_t kTop = 1000;

struct Rows {
  std::size_t dimensions = 0;
  std::vector<std::int16_t> values;
  [[nodiscard]] std::size_t size() const { return values.size() / dimensions; }
};

Rows random_rows(std::size_t count, std::size_t dimensions) {
  std::mt19937 random(1);
  std::uniform_real_distribution<float> uniform(-1, 1);
  Rows rows{dimensions};
  std::vector<float> row(dimensions);
  while (rows.size() < count) {
    std::generate(row.begin(), row.end(), [&] { return uniform(random); });
    const float scale = embed::kUnitLength / std::sqrt(std::inner_product(row.begin(), row.end(), row.begin(), 0.0F));
    for (const float value : row) rows.values.push_back(static_cast<std::int16_t>(std::lround(value * scale)));
  }
  return rows;
}

Rows indexed_rows(const std::string& path) {
  const index::Index index(path);
  const auto values = index.vectors(embed::Space::kWeighted, 0, index.size());
  return {index.embedder().dimensions(), {values.begin(), values.end()}};
}

std::vector<float> unit_floats(std::span<const std::int16_t> values) {
  std::vector<float> floats(values.size());
  std::transform(values.begin(), values.end(), floats.begin(), [](float value) { return value / embed::kUnitLength; });
  return floats;
}

/// The quickest run is the one that other work on the machine disturbed least.
double least_milliseconds(int runs, const std::function<void()>& work) {
  double least = INFINITY;
  for (int run = 0; run < runs; ++run) {
    const auto start = std::chrono::steady_clock::now();
    work();
    least =
        std::min(least, std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count());
  }
  return least;
}

/// Times the first `batch` rows as queries, and checks that the two searches agree on each one's last result.
void compare(const Rows& rows, const faiss::IndexFlatIP& flat, std::size_t batch, int runs) {
  const std::size_t k = std::min(kTop, rows.size());
  const auto queries = std::span(rows.values).first(batch * rows.dimensions);
  const search::TopKProblem problem{.dimensions = rows.dimensions, .queries = queries, .rows = rows.values, .k = k};
  std::vector<std::vector<search::Neighbour>> nearest;
  const double ours = least_milliseconds(runs, [&] { nearest = search::top_k(problem, available_cores()); });

  using Id = faiss::Index::idx_t;
  const std::vector<float> floats = unit_floats(queries);
  std::vector<float> cosines(batch * k);
  std::vector<Id> ids(batch * k);
  const double theirs = least_milliseconds(runs, [&] {
    flat.search(static_cast<Id>(batch), floats.data(), static_cast<Id>(k), cosines.data(), ids.data());
  });

  for (std::size_t query = 0; query < batch; ++query) {
    const double cosine = embed::cosine_of_dot(nearest[query].back().dot);
    if (std::abs(cosine - cosines[query * k + k - 1]) > 1e-3) throw Error("the two searches disagree");
  }
  const auto each = static_cast<double>(batch);
  fmt::print("{:>5} {:>10.3f} {:>10.3f} {:>6.2f}\n", batch, theirs / each, ours / each, theirs / ours);
}

void run(const Rows& rows) {
  omp_set_num_threads(available_cores());
  faiss::IndexFlatIP flat(static_cast<faiss::Index::idx_t>(rows.dimensions));
  flat.add(static_cast<faiss::Index::idx_t>(rows.size()), unit_floats(rows.values).data());
  fmt::print("Top {} of {} x {}, kernel {}, cores {}; milliseconds for each query\n", kTop, rows.size(),
             rows.dimensions, search::chosen_kernel(), available_cores());
  fmt::print("{:>5} {:>10} {:>10} {:>6}\n", "batch", "Faiss", "ours", "ratio");
  compare(rows, flat, 1, 20);
  for (const std::size_t batch : {100, 256}) compare(rows, flat, std::min(batch, rows.size()), 3);
}

}  // namespace
}  // namespace classfinder

int main(int argc, char** argv) {
  try {
    classfinder::run(argc > 1 ? classfinder::indexed_rows(argv[1]) : classfinder::random_rows(600000, 150));
  } catch (const std::exception& error) {
    fmt::print(stderr, "retrieval_bench: {}\n", error.what());
    return 1;
  }
}
