// The 8-bit first pass for batches, for scan.cpp's AVX2 and AVX-512 builds only. coarse.h says why it loses no row.
//
// `vpmaddubsw` does four times the multiplications of a float FMA. A tile of sums stays in registers until it has been
// compared with the cuts, so no matrix of products is ever written.
#pragma once

#include <immintrin.h>

#include "search/retrieve/kernel/exact.h"
#include "search/retrieve/kernel/scan.h"

namespace classfinder::search::kernel::CF_BUILD {

// A tile is `kTileRows` rows by two registers of queries. Its sums and their operands must fit in the registers.
#ifdef __AVX512BW__
using Register = __m512i;
inline constexpr std::size_t kTileRows = 8;
inline constexpr int kBitsPerLane = 1;
inline Register load(const void* from) { return _mm512_loadu_si512(from); }
inline Register repeat_four(const std::uint8_t* bytes) { return _mm512_broadcastd_epi32(_mm_loadu_si32(bytes)); }
inline Register multiply_pairs(Register row, Register queries) { return _mm512_maddubs_epi16(row, queries); }
inline unsigned lanes_above(Register a, Register b) { return _mm512_cmpgt_epi16_mask(a, b); }
#else
using Register = __m256i;
inline constexpr std::size_t kTileRows = 6;
inline constexpr int kBitsPerLane = 2;
inline Register load(const void* from) { return _mm256_loadu_si256(static_cast<const Register*>(from)); }
inline Register repeat_four(const std::uint8_t* bytes) { return _mm256_broadcastd_epi32(_mm_loadu_si32(bytes)); }
inline Register multiply_pairs(Register row, Register queries) { return _mm256_maddubs_epi16(row, queries); }
inline unsigned lanes_above(Register a, Register b) {
  return _mm256_movemask_epi8(_mm256_cmpgt_epi16(a, b)) & 0x55555555;
}
#endif

/// One sum for each query, which may wrap on the way. With `Register`, whose lanes are 64 bits, GCC copies each sum at
/// every step.
using Sums = std::uint16_t __attribute__((vector_size(sizeof(Register))));
inline constexpr std::size_t kLanes = sizeof(Sums) / sizeof(std::uint16_t);

/// The instruction takes dimensions in pairs, and a register of queries costs about as much as streaming three.
inline bool suits_tiles(const QueryGroup& queries) { return queries.dimensions % 2 == 0 && queries.count >= 3; }

/// Writes the high bytes of `count` values, plus 128 since the instruction takes them unsigned. Each pair is written
/// twice, because a load can repeat four bytes across a register at no cost, but not two.
inline void write_high_bytes(const std::int16_t* values, std::size_t count, std::uint8_t* __restrict out) {
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(values);
  const __m128i pairs_twice = _mm_setr_epi8(1, 3, 1, 3, 5, 7, 5, 7, 9, 11, 9, 11, 13, 15, 13, 15);
  std::size_t i = 0;
  for (; i + sizeof(__m128i) <= 2 * count; i += sizeof(__m128i)) {
    const __m128i high = _mm_shuffle_epi8(_mm_loadu_si128(reinterpret_cast<const __m128i*>(bytes + i)), pairs_twice);
    _mm_storeu_si128(reinterpret_cast<__m128i*>(out + i), high ^ _mm_set1_epi8(INT8_MIN));
  }
  for (; i < 2 * count; ++i) out[i] = bytes[i - i % 4 + i % 2 * 2 + 1] ^ 128;
}

/// `Rows` rows from `row`, whose high bytes are in the scratch, against `Width` registers of queries from `first`,
/// which starts a panel.
template <std::size_t Rows, std::size_t Width>
RowAboveCut* scan_tile(const QueryGroup& queries, std::size_t first, const RowBlock& block, std::size_t row,
                       RowAboveCut* out) {
  const std::size_t d = queries.dimensions;
  const auto* rows = reinterpret_cast<const std::uint8_t*>(block.scratch);
  const std::int8_t* panels = queries.panels.values + first * d;
  Sums sums[Rows][Width];
  for (std::size_t w = 0; w < Width; ++w) {
    for (auto& of_row : sums) of_row[w] = reinterpret_cast<Sums>(load(queries.panels.starts + first + w * kLanes));
  }
  for (std::size_t i = 0; i < d; i += 2) {
    Register pairs[Width];
    for (std::size_t w = 0; w < Width; ++w) pairs[w] = load(panels + offset_in_panels(w * kLanes, i, d));
#pragma GCC unroll 8
    for (std::size_t r = 0; r < Rows; ++r) {
      const Register pair = repeat_four(rows + 2 * (r * d + i));
      for (std::size_t w = 0; w < Width; ++w) sums[r][w] += reinterpret_cast<Sums>(multiply_pairs(pair, pairs[w]));
    }
  }

  unsigned passed[Rows * Width];
  unsigned any = 0;
#pragma GCC unroll 16
  for (std::size_t i = 0; i < Rows * Width; ++i) {
    const Register cuts = load(queries.panels.cuts + first + i % Width * kLanes);
    passed[i] = lanes_above(reinterpret_cast<Register>(sums[i / Width][i % Width]), cuts);
    any |= (passed[i] != 0 ? 1U : 0U) << i;
  }
  for (; any != 0; any &= any - 1) {
    const std::size_t i = __builtin_ctz(any);
    for (unsigned lanes = passed[i]; lanes != 0; lanes &= lanes - 1) {
      const std::size_t query = first + i % Width * kLanes + __builtin_ctz(lanes) / kBitsPerLane;
      out = score_exactly(queries, query, block, row + i / Width, out);
    }
  }
  return out;
}

template <std::size_t Rows>
RowAboveCut* scan_rows(const QueryGroup& queries, const RowBlock& block, std::size_t row, RowAboveCut* out) {
  constexpr std::size_t kLine = 32;
  const std::size_t tile = Rows * queries.dimensions;
  const std::int16_t* values = block.rows + row * queries.dimensions;
  write_high_bytes(values, tile, reinterpret_cast<std::uint8_t*>(block.scratch));
  for (std::size_t i = 0; i < tile; i += kLine) __builtin_prefetch(values + tile + i);
  std::size_t first = 0;
  for (; first + kLanes < queries.count; first += 2 * kLanes) out = scan_tile<Rows, 2>(queries, first, block, row, out);
  return first < queries.count ? scan_tile<Rows, 1>(queries, first, block, row, out) : out;
}

inline RowAboveCut* scan_tiles(const QueryGroup& queries, const RowBlock& block, RowAboveCut* out) {
  std::size_t row = 0;
  for (; row + kTileRows <= block.count; row += kTileRows) out = scan_rows<kTileRows>(queries, block, row, out);
  for (; row < block.count; ++row) out = scan_rows<1>(queries, block, row, out);
  return out;
}

}  // namespace classfinder::search::kernel::CF_BUILD
