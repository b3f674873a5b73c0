#include "search/retrieve/kernel/top_k.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <stdexcept>

#include "base/parallel.h"
#include "base/text/strings.h"
#include "classfinder/error.h"
#include "search/retrieve/kernel/coarse.h"
#include "search/retrieve/kernel/top_k_buffer.h"

namespace classfinder::search {
namespace {

using NeighboursByQuery = std::vector<std::vector<Neighbour>>;

// A group of queries, a block of rows and their products stay in the level 2 cache together.
constexpr std::size_t kGroupQueries = 256;
constexpr std::size_t kBlockRows = 192;

/// Fewer rows than this are scanned sooner than a thread starts.
constexpr std::size_t kLeastRowsPerThread = 4096;

/// One compilation of scan.cpp.
struct KernelBuild {
  std::string_view name;
  kernel::ScanFunction* scan;
};

std::vector<KernelBuild> runnable_builds() {
#ifdef __x86_64__
  std::vector<KernelBuild> builds = {{"baseline", kernel::baseline::scan}};
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma")) return builds;
  builds.push_back({"avx2", kernel::avx2::scan});
  if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw") &&
      __builtin_cpu_supports("avx512vl")) {
    builds.push_back({"avx512", kernel::avx512::scan});
  }
  return builds;
#else
  return {{"portable", kernel::baseline::scan}};
#endif
}

KernelBuild runnable_build(std::string_view name) {
  for (const KernelBuild& build : runnable_builds()) {
    if (build.name == name) return build;
  }
  throw Error(fmt::format("this CPU has no kernel '{}'. Unset CF_KERNEL, or set it to one of: {}", name,
                          join(available_kernels(), ", ")));
}

std::size_t divide_up(std::size_t count, std::size_t divisor) { return (count + divisor - 1) / divisor; }

/// One pass over the rows of a problem that has at most one group of queries.
std::vector<kernel::TopKBuffer> select_rows(const TopKProblem& piece, kernel::ScanFunction* scan, bool guess) {
  const std::size_t d = piece.dimensions;
  const std::size_t count = piece.queries.size() / d;
  const std::size_t rows = piece.rows.size() / d;
  const std::vector<float> floats(piece.queries.begin(), piece.queries.end());
  kernel::CoarseQueries coarse(piece.queries, d);
  std::vector<std::int32_t> cuts(count);
  const kernel::QueryGroup queries{count, d, piece.queries.data(), floats.data(), cuts.data(), coarse.panels()};

  std::vector<kernel::TopKBuffer> selections(count, kernel::TopKBuffer(std::min(piece.k, rows)));
  std::vector<float> scratch(kBlockRows * (d + count));
  std::vector<kernel::RowAboveCut> above_cut(kBlockRows * count);
  for (std::size_t first = 0; first < rows; first += kBlockRows) {
    const double share = static_cast<double>(first + kBlockRows) / static_cast<double>(rows);
    for (std::size_t query = 0; query < count; ++query) {
      if (guess) selections[query].expect(share);
      cuts[query] = selections[query].cut();
      coarse.set_cut(query, cuts[query]);
    }
    const kernel::RowBlock block{std::min(kBlockRows, rows - first), &piece.rows[first * d],
                                 piece.allowed.empty() ? nullptr : &piece.allowed[first], scratch.data()};
    for (const kernel::RowAboveCut& found : std::span(above_cut.data(), scan(queries, block, above_cut.data()))) {
      selections[found.query].offer({found.dot, static_cast<std::uint32_t>(piece.first_row + first + found.row)});
    }
  }
  return selections;
}

NeighboursByQuery scan_piece(const TopKProblem& piece, kernel::ScanFunction* scan) {
  std::vector<kernel::TopKBuffer> selections = select_rows(piece, scan, /*guess=*/true);
  NeighboursByQuery nearest(selections.size());
  for (std::size_t query = 0; query < nearest.size(); ++query) {
    auto found = selections[query].finish();
    if (!found) {
      TopKProblem alone = piece;
      alone.queries = piece.queries.subspan(query * piece.dimensions, piece.dimensions);
      found = select_rows(alone, scan, /*guess=*/false).front().finish();
    }
    nearest[query] = std::move(found).value_or(std::vector<Neighbour>());
  }
  return nearest;
}

/// Group `group` of the queries against part `part` of `parts` of the rows.
TopKProblem piece_of(TopKProblem problem, std::size_t group, std::size_t part, std::size_t parts) {
  const std::size_t d = problem.dimensions;
  const std::size_t begin = problem.rows.size() / d * part / parts;
  const std::size_t end = problem.rows.size() / d * (part + 1) / parts;
  problem.queries = problem.queries.subspan(group * kGroupQueries * d);
  problem.queries = problem.queries.first(std::min(problem.queries.size(), kGroupQueries * d));
  problem.rows = problem.rows.subspan(begin * d, (end - begin) * d);
  problem.first_row += begin;
  if (!problem.allowed.empty()) problem.allowed = problem.allowed.subspan(begin, end - begin);
  return problem;
}

void check_shapes(const TopKProblem& problem) {
  const std::size_t d = problem.dimensions;
  if (d == 0 || problem.queries.size() % d != 0 || problem.rows.size() % d != 0 ||
      (!problem.allowed.empty() && problem.allowed.size() != problem.rows.size() / d)) {
    throw std::invalid_argument("top_k: the sizes of the arrays do not fit the dimensions");
  }
}

}  // namespace

std::vector<std::string> available_kernels() {
  std::vector<std::string> names;
  for (const KernelBuild& build : runnable_builds()) names.emplace_back(build.name);
  return names;
}

std::string chosen_kernel() {
  const char* wanted = std::getenv("CF_KERNEL");
  if (wanted == nullptr || *wanted == '\0') return available_kernels().back();
  return std::string(runnable_build(lower(trim(wanted))).name);
}

NeighboursByQuery top_k(const TopKProblem& problem, int threads, const std::string& kernel) {
  check_shapes(problem);
  kernel::ScanFunction* const scan = runnable_build(kernel).scan;
  const std::size_t rows = problem.rows.size() / problem.dimensions;
  NeighboursByQuery nearest(problem.queries.size() / problem.dimensions);
  if (rows == 0 || problem.k == 0) return nearest;

  const std::size_t parts = std::clamp<std::size_t>(rows / kLeastRowsPerThread, 1, std::max(threads, 1));
  std::vector<NeighboursByQuery> found(parts);
  for (std::size_t group = 0; group < divide_up(nearest.size(), kGroupQueries); ++group) {
    parallel_for(parts, static_cast<int>(parts),
                 [&](std::size_t part, int) { found[part] = scan_piece(piece_of(problem, group, part, parts), scan); });
    parallel_for(found[0].size(), static_cast<int>(parts), [&](std::size_t query, int) {
      std::vector<Neighbour>& best = nearest[group * kGroupQueries + query];
      for (const NeighboursByQuery& lists : found) best = merge_nearest(best, lists[query], problem.k);
    });
  }
  return nearest;
}

std::vector<Neighbour> merge_nearest(std::span<const Neighbour> a, std::span<const Neighbour> b, std::size_t k) {
  std::vector<Neighbour> merged(a.size() + b.size());
  std::merge(a.begin(), a.end(), b.begin(), b.end(), merged.begin());
  merged.resize(std::min(k, merged.size()));
  return merged;
}

}  // namespace classfinder::search
