// The exact 16-bit product for batches, for scan.cpp's AVX2 build only.
//
// `vpmaddwd` does twice the multiplications of a float FMA, and reads the rows as the index stores them. A tile of sums
// stays in registers until it has been compared with the cuts, so no matrix of products is ever written.
#pragma once

#include <immintrin.h>

#include "search/kernel/scan.h"

namespace classfinder::search::kernel::avx2 {

/// With two panels, twelve sums and their operands fill the sixteen registers.
inline constexpr std::size_t kTileRows = 6;

/// The instruction takes dimensions in pairs, and a panel costs about as much as streaming three queries.
inline bool suits_tiles(const Queries& queries) { return queries.dimensions % 2 == 0 && queries.count >= 3; }

inline __m256i load(const void* from) { return _mm256_loadu_si256(static_cast<const __m256i*>(from)); }

/// Writes those of one row's products with the panel of queries from `first` that beat their cuts.
inline Survivor* emit(__m256i dots, const Queries& queries, std::size_t first, const Block& block, std::size_t row,
                      Survivor* out) {
  auto above = _mm256_movemask_ps(_mm256_castsi256_ps(_mm256_cmpgt_epi32(dots, load(queries.cuts + first))));
  if (above == 0 || (block.allowed != nullptr && block.allowed[row] == 0)) return out;
  alignas(__m256i) std::int32_t lanes[kPanel];
  _mm256_store_si256(reinterpret_cast<__m256i*>(lanes), dots);
  for (; above != 0; above &= above - 1) {
    const int lane = __builtin_ctz(above);
    *out++ = {lanes[lane], static_cast<std::uint16_t>(first + lane), static_cast<std::uint16_t>(row)};
  }
  return out;
}

/// `Rows` rows from `row` against `Panels` panels from query `first`.
template <std::size_t Rows, std::size_t Panels>
Survivor* scan_tile(const Queries& queries, std::size_t first, const Block& block, std::size_t row, Survivor* out) {
  const std::size_t d = queries.dimensions;
  const std::int16_t* rows = block.rows + row * d;
  const std::int16_t* panels = queries.panels + first * d;
  // As 32-bit lanes: with `__m256i`, whose lanes are 64 bits, GCC copies each sum to another register at every step.
  using Sums = std::uint32_t __attribute__((vector_size(32)));
  Sums sums[Rows][Panels] = {};
  for (std::size_t i = 0; i < d; i += 2) {
    __m256i pairs[Panels];
    for (std::size_t p = 0; p < Panels; ++p) pairs[p] = load(panels + (p * d + i) * kPanel);
#pragma GCC unroll 6
    for (std::size_t r = 0; r < Rows; ++r) {
      const __m256i pair = _mm256_broadcastd_epi32(_mm_loadu_si32(rows + r * d + i));
      for (std::size_t p = 0; p < Panels; ++p) sums[r][p] += reinterpret_cast<Sums>(_mm256_madd_epi16(pair, pairs[p]));
    }
  }
#pragma GCC unroll 6
  for (std::size_t r = 0; r < Rows; ++r) {
#pragma GCC unroll 2
    for (std::size_t p = 0; p < Panels; ++p) {
      out = emit(reinterpret_cast<__m256i>(sums[r][p]), queries, first + p * kPanel, block, row + r, out);
    }
  }
  return out;
}

template <std::size_t Rows>
Survivor* scan_rows(const Queries& queries, const Block& block, std::size_t row, Survivor* out) {
  constexpr std::size_t kLine = 32;
  const std::size_t tile = Rows * queries.dimensions;
  for (std::size_t i = 0; i < tile; i += kLine) __builtin_prefetch(block.rows + row * queries.dimensions + tile + i);
  std::size_t first = 0;
  for (; first + kPanel < queries.count; first += 2 * kPanel) out = scan_tile<Rows, 2>(queries, first, block, row, out);
  return first < queries.count ? scan_tile<Rows, 1>(queries, first, block, row, out) : out;
}

inline Survivor* scan_tiles(const Queries& queries, const Block& block, Survivor* out) {
  std::size_t row = 0;
  for (; row + kTileRows <= block.count; row += kTileRows) out = scan_rows<kTileRows>(queries, block, row, out);
  for (; row < block.count; ++row) out = scan_rows<1>(queries, block, row, out);
  return out;
}

}  // namespace classfinder::search::kernel::avx2
