#include "embed/subword/weight_matrix.h"

#include <sys/mman.h>

#include <cstring>
#include <new>

namespace classfinder::subword {
namespace {

constexpr std::size_t kHugePage = std::size_t{2} << 20;

std::size_t round_up(std::size_t value, std::size_t multiple) { return (value + multiple - 1) / multiple * multiple; }

}  // namespace

WeightMatrix::WeightMatrix(std::size_t count, std::size_t dimensions)
    : size_(count), width_(round_up(dimensions, kRowMultiple)) {
  // Training jumps about the whole matrix, which small pages would turn into a miss of the TLB for each row.
  const std::size_t alignment = byte_count() >= kHugePage ? kHugePage : kCacheLine;
  const std::size_t allocated = round_up(byte_count() + 1, alignment);
  values_.reset(static_cast<float*>(std::aligned_alloc(alignment, allocated)));
  if (!values_) throw std::bad_alloc();
  if (alignment == kHugePage) madvise(values_.get(), allocated, MADV_HUGEPAGE);
  std::memset(values_.get(), 0, byte_count());
}

WeightMatrix WeightMatrix::copy() const {
  WeightMatrix other(size_, width_);
  std::memcpy(other.values_.get(), values_.get(), byte_count());
  return other;
}

namespace {

/// The compiler makes of it what the target has: one AVX register, or two of SSE or NEON.
using Eight [[gnu::vector_size(32)]] = float;

/// `kRowMultiple` floats of a row, at any alignment.
struct [[gnu::packed, gnu::may_alias]] Block {
  Eight a, b, c, d;
};
static_assert(sizeof(Block) == kRowMultiple * sizeof(float));

Block& block_at(float* values) { return *reinterpret_cast<Block*>(values); }
const Block& block_at(const float* values) { return *reinterpret_cast<const Block*>(values); }

/// A block in registers.
struct Lanes {
  Eight a{}, b{}, c{}, d{};

  [[gnu::always_inline]] void add(const Block& block) { a += block.a, b += block.b, c += block.c, d += block.d; }
  [[gnu::always_inline]] void add_product(const Block& x, const Block& y) {
    a += x.a * y.a, b += x.b * y.b, c += x.c * y.c, d += x.d * y.d;
  }
  [[gnu::always_inline]] void load(const Block& block, float scale) {
    a = scale * block.a, b = scale * block.b, c = scale * block.c, d = scale * block.d;
  }
  [[gnu::always_inline]] void store(Block& block) const { block.a = a, block.b = b, block.c = c, block.d = d; }
  [[gnu::always_inline]] void add_to(Block& block) const { block.a += a, block.b += b, block.c += c, block.d += d; }
};

[[gnu::always_inline]] inline float dot_rows(const float* a, const float* b, std::size_t width) {
  Lanes lanes;
  for (std::size_t at = 0; at < width; at += kRowMultiple) lanes.add_product(block_at(a + at), block_at(b + at));
  const Eight sum = (lanes.a + lanes.b) + (lanes.c + lanes.d);
  return ((sum[0] + sum[4]) + (sum[2] + sum[6])) + ((sum[1] + sum[5]) + (sum[3] + sum[7]));
}

[[gnu::always_inline]] inline void add_row(float* to, const float* from, float scale, std::size_t width) {
  for (std::size_t at = 0; at < width; at += kRowMultiple) {
    Lanes lanes;
    lanes.load(block_at(from + at), scale);
    lanes.add_to(block_at(to + at));
  }
}

[[gnu::always_inline]] inline void gather_rows(float* to, const WeightMatrix& rows,
                                               std::span<const std::uint32_t> chosen) {
  const std::size_t width = rows.width();
  for (std::size_t at = 0; at < width; at += kRowMultiple) {
    const float* column = rows[0] + at;
    Lanes lanes;
    for (const std::uint32_t row : chosen) lanes.add(block_at(column + row * width));
    lanes.store(block_at(to + at));
  }
}

[[gnu::always_inline]] inline void scatter_rows(WeightMatrix& rows, std::span<const std::uint32_t> chosen,
                                                const float* from, float scale) {
  const std::size_t width = rows.width();
  for (std::size_t at = 0; at < width; at += kRowMultiple) {
    float* column = rows[0] + at;
    Lanes lanes;
    lanes.load(block_at(from + at), scale);
    for (const std::uint32_t row : chosen) lanes.add_to(block_at(column + row * width));
  }
}

#ifdef __x86_64__
/// The same operation, inlined into a function that may use AVX2.
template <auto kOperation, class Result, class... Arguments>
[[gnu::target("avx2")]] Result with_avx2(Arguments... arguments) {
  return kOperation(arguments...);
}
#endif

}  // namespace

RowOperations portable_row_operations() { return {dot_rows, add_row, gather_rows, scatter_rows}; }

RowOperations fastest_row_operations() {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2")) {
    return {with_avx2<dot_rows>, with_avx2<add_row>, with_avx2<gather_rows>, with_avx2<scatter_rows>};
  }
#endif
  return portable_row_operations();
}

}  // namespace classfinder::subword
