// The inner loops of top-K, of which there is one build for each instruction set.
//
// Only plain data crosses this boundary, so that a build for AVX shares no inline function with the rest of the
// program.
#pragma once

#include <cstddef>
#include <cstdint>

namespace classfinder::search::kernel {

/// The 8-bit product takes queries in panels of this many: the widest register of 16-bit sums.
inline constexpr std::size_t kPanel = 32;

/// Where `QueryPanels::values` has a query's values `i` and `i + 1`, for an even `i`. Static, so each build has its
/// own.
static constexpr std::size_t offset_in_panels(std::size_t query, std::size_t i, std::size_t dimensions) {
  return (query / kPanel * dimensions + i) * kPanel + query % kPanel * 2;
}

/// The queries of the 8-bit product, padded to whole panels with some that no row passes.
struct QueryPanels {
  const std::int8_t* values = nullptr;    ///< [panels x dimensions / 2 x kPanel x 2]
  const std::uint16_t* starts = nullptr;  ///< [panels x kPanel]: cancels the 128 that each byte of a row has gained.
  const std::int16_t* cuts = nullptr;     ///< [panels x kPanel]: the coarse product to beat.
};

/// A group of queries, in the layout of each product.
struct QueryGroup {
  std::size_t count = 0;
  std::size_t dimensions = 0;
  const std::int16_t* plain = nullptr;  ///< [count x dimensions]
  const float* floats = nullptr;        ///< [count x dimensions]
  const std::int32_t* cuts = nullptr;   ///< [count]: the exact product to beat.
  QueryPanels panels;
};

struct RowBlock {
  std::size_t count = 0;
  const std::int16_t* rows = nullptr;     ///< [count x dimensions]
  const std::uint8_t* allowed = nullptr;  ///< [count], or null for all.
  float* scratch = nullptr;               ///< [count x (dimensions + queries)]
};

struct RowAboveCut {
  std::int32_t dot;
  std::uint16_t query;
  std::uint16_t row;  ///< Within the block.
};

/// Writes each allowed row whose exact product with a query is above that query's cut, in row order for each query.
/// `out` has room for [rows x queries]; returns the end of what was written.
using ScanFunction = RowAboveCut*(const QueryGroup& queries, const RowBlock& block, RowAboveCut* out);

namespace baseline {
ScanFunction scan;
}
namespace avx2 {
ScanFunction scan;
}
namespace avx512 {
ScanFunction scan;
}

}  // namespace classfinder::search::kernel
