// The exact 16-bit product for batches, for scan.cpp's AVX2 and AVX-512 builds only.
//
// `vpmaddwd` does twice the multiplications of a float FMA, and reads the rows as the index stores them. A tile of sums
// stays in registers until it has been compared with the cuts, so no matrix of products is ever written.
#pragma once

#include <immintrin.h>

#include "search/kernel/scan.h"

namespace classfinder::search::kernel::CF_BUILD {

// A tile is `kTileRows` rows by two registers of queries. Its sums and their operands must fit in the registers.
#ifdef __AVX512BW__
using Register = __m512i;
inline constexpr std::size_t kTileRows = 8;
inline Register load(const void* from) { return _mm512_loadu_si512(from); }
inline Register repeat_pair(const std::int16_t* pair) { return _mm512_broadcastd_epi32(_mm_loadu_si32(pair)); }
inline Register multiply_pairs(Register a, Register b) { return _mm512_madd_epi16(a, b); }
inline unsigned lanes_above(Register a, Register b) { return _mm512_cmpgt_epi32_mask(a, b); }
#else
using Register = __m256i;
inline constexpr std::size_t kTileRows = 6;
inline Register load(const void* from) { return _mm256_loadu_si256(static_cast<const Register*>(from)); }
inline Register repeat_pair(const std::int16_t* pair) { return _mm256_broadcastd_epi32(_mm_loadu_si32(pair)); }
inline Register multiply_pairs(Register a, Register b) { return _mm256_madd_epi16(a, b); }
inline unsigned lanes_above(Register a, Register b) {
  return _mm256_movemask_ps(_mm256_castsi256_ps(_mm256_cmpgt_epi32(a, b)));
}
#endif

/// One sum for each query. With `Register`, whose lanes are 64 bits, GCC copies each sum at every step.
using Sums = std::uint32_t __attribute__((vector_size(sizeof(Register))));
inline constexpr std::size_t kLanes = sizeof(Sums) / sizeof(std::uint32_t);

/// The instruction takes dimensions in pairs, and a register of queries costs about as much as streaming three.
inline bool suits_tiles(const Queries& queries) { return queries.dimensions % 2 == 0 && queries.count >= 3; }

/// Writes those of one row's products with the queries from `first` that beat their cuts.
inline Survivor* emit(Sums dots, const Queries& queries, std::size_t first, const Block& block, std::size_t row,
                      Survivor* out) {
  auto above = lanes_above(reinterpret_cast<Register>(dots), load(queries.cuts + first));
  if (above == 0 || (block.allowed != nullptr && block.allowed[row] == 0)) return out;
  for (; above != 0; above &= above - 1) {
    const int lane = __builtin_ctz(above);
    *out++ = {static_cast<std::int32_t>(dots[lane]), static_cast<std::uint16_t>(first + lane),
              static_cast<std::uint16_t>(row)};
  }
  return out;
}

/// `Rows` rows from `row` against `Width` registers of queries from `first`, which starts a panel.
template <std::size_t Rows, std::size_t Width>
Survivor* scan_tile(const Queries& queries, std::size_t first, const Block& block, std::size_t row, Survivor* out) {
  const std::size_t d = queries.dimensions;
  const std::int16_t* rows = block.rows + row * d;
  const std::int16_t* panels = queries.panels + first * d;
  Sums sums[Rows][Width] = {};
  for (std::size_t i = 0; i < d; i += 2) {
    Register pairs[Width];
    for (std::size_t w = 0; w < Width; ++w) pairs[w] = load(panels + place_in_panels(w * kLanes, i, d));
#pragma GCC unroll 8
    for (std::size_t r = 0; r < Rows; ++r) {
      const Register pair = repeat_pair(rows + r * d + i);
      for (std::size_t w = 0; w < Width; ++w) sums[r][w] += reinterpret_cast<Sums>(multiply_pairs(pair, pairs[w]));
    }
  }
#pragma GCC unroll 8
  for (std::size_t r = 0; r < Rows; ++r) {
#pragma GCC unroll 2
    for (std::size_t w = 0; w < Width; ++w) out = emit(sums[r][w], queries, first + w * kLanes, block, row + r, out);
  }
  return out;
}

template <std::size_t Rows>
Survivor* scan_rows(const Queries& queries, const Block& block, std::size_t row, Survivor* out) {
  constexpr std::size_t kLine = 32;
  const std::size_t tile = Rows * queries.dimensions;
  for (std::size_t i = 0; i < tile; i += kLine) __builtin_prefetch(block.rows + row * queries.dimensions + tile + i);
  std::size_t first = 0;
  for (; first + kLanes < queries.count; first += 2 * kLanes) out = scan_tile<Rows, 2>(queries, first, block, row, out);
  return first < queries.count ? scan_tile<Rows, 1>(queries, first, block, row, out) : out;
}

inline Survivor* scan_tiles(const Queries& queries, const Block& block, Survivor* out) {
  std::size_t row = 0;
  for (; row + kTileRows <= block.count; row += kTileRows) out = scan_rows<kTileRows>(queries, block, row, out);
  for (; row < block.count; ++row) out = scan_rows<1>(queries, block, row, out);
  return out;
}

}  // namespace classfinder::search::kernel::CF_BUILD
