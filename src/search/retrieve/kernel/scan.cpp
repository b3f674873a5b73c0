// Compiled once for each instruction set, into the namespace that CF_BUILD names. See CMakeLists.txt before using any
// of the standard library here.
#include "search/retrieve/kernel/scan.h"

#include <Eigen/Core>

#include "search/retrieve/kernel/exact.h"
#ifdef __AVX2__
#include "search/retrieve/kernel/tiles.h"
#endif

namespace classfinder::search::kernel::CF_BUILD {
namespace {

/// With fewer queries, converting a block to floats costs more than GEMM saves.
constexpr std::size_t kLeastForGemm = 8;

/// For a few queries, where the speed of memory is the limit.
RowAboveCut* scan_streaming(const QueryGroup& queries, const RowBlock& block, RowAboveCut* out) {
  constexpr std::size_t kAhead = 2048;  // Values. The hardware's own prefetching stops at each page.
  constexpr std::size_t kLine = 32;
  const std::size_t d = queries.dimensions;
  for (std::size_t row = 0; row < block.count; ++row) {
    for (std::size_t i = 0; i < d; i += kLine) __builtin_prefetch(block.rows + row * d + i + kAhead);
    for (std::size_t query = 0; query < queries.count; ++query) out = score_exactly(queries, query, block, row, out);
  }
  return out;
}

/// In whatever order it is summed, a float product of d terms is off by less than d * 2^-23 * |a| * |b|, and
/// |a| * |b| < 2^31. Two more terms' worth covers the rounding of the cut itself.
float rounding_margin(std::size_t dimensions) { return 256.0F * static_cast<float>(dimensions + 2); }

/// GEMM rounds differently on each CPU and at the edges of blocks, so it only chooses the rows to score exactly.
RowAboveCut* scan_gemm(const QueryGroup& queries, const RowBlock& block, RowAboveCut* out) {
  using Shorts = Eigen::Matrix<std::int16_t, Eigen::Dynamic, Eigen::Dynamic>;
  constexpr Eigen::Index kRun = 16;
  const auto d = static_cast<Eigen::Index>(queries.dimensions);
  const auto count = static_cast<Eigen::Index>(block.count);
  Eigen::Map<Eigen::MatrixXf> rows(block.scratch, d, count);
  Eigen::Map<Eigen::MatrixXf> dots(block.scratch + d * count, count, static_cast<Eigen::Index>(queries.count));
  rows = Eigen::Map<const Shorts>(block.rows, d, count).cast<float>();
  dots.noalias() = rows.transpose() * Eigen::Map<const Eigen::MatrixXf>(queries.floats, d, dots.cols());

  for (Eigen::Index query = 0; query < dots.cols(); ++query) {
    const float floor = static_cast<float>(queries.cuts[query]) - rounding_margin(queries.dimensions);
    for (Eigen::Index run = 0; run < count; run += kRun) {
      if (run + kRun <= count && dots.col(query).segment<kRun>(run).maxCoeff() < floor) continue;
      for (Eigen::Index row = run; row < run + kRun && row < count; ++row) {
        if (dots(row, query) >= floor) out = score_exactly(queries, query, block, row, out);
      }
    }
  }
  return out;
}

}  // namespace

RowAboveCut* scan(const QueryGroup& queries, const RowBlock& block, RowAboveCut* out) {
#ifdef __AVX2__
  if (suits_tiles(queries)) return scan_tiles(queries, block, out);
#endif
  return queries.count < kLeastForGemm ? scan_streaming(queries, block, out) : scan_gemm(queries, block, out);
}

}  // namespace classfinder::search::kernel::CF_BUILD
