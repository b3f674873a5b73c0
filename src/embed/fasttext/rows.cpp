#include "embed/fasttext/rows.h"

#include <sys/mman.h>

#include <cstring>
#include <new>

namespace classfinder::subword {
namespace {

constexpr std::size_t kHugePage = std::size_t{2} << 20;

/// The compiler makes of it what the target has: one AVX register, or two of SSE or NEON.
using Eight [[gnu::vector_size(32), gnu::aligned(4), gnu::may_alias]] = float;

[[gnu::always_inline]] inline float dot_rows(const float* a, const float* b, std::size_t width) {
  const auto* left = reinterpret_cast<const Eight*>(a);
  const auto* right = reinterpret_cast<const Eight*>(b);
  Eight even{};
  Eight odd{};
  for (std::size_t i = 0; i < width / 8; i += 2) {
    even += left[i] * right[i];
    odd += left[i + 1] * right[i + 1];
  }
  const Eight sum = even + odd;
  return ((sum[0] + sum[4]) + (sum[2] + sum[6])) + ((sum[1] + sum[5]) + (sum[3] + sum[7]));
}

[[gnu::always_inline]] inline void add_rows(float* to, const float* from, float scale, std::size_t width) {
  auto* sum = reinterpret_cast<Eight*>(to);
  const auto* term = reinterpret_cast<const Eight*>(from);
  for (std::size_t i = 0; i < width / 8; i += 2) {
    sum[i] += scale * term[i];
    sum[i + 1] += scale * term[i + 1];
  }
}

#ifdef __x86_64__
[[gnu::target("avx2")]] float dot_rows_avx2(const float* a, const float* b, std::size_t width) {
  return dot_rows(a, b, width);
}

[[gnu::target("avx2")]] void add_rows_avx2(float* to, const float* from, float scale, std::size_t width) {
  add_rows(to, from, scale, width);
}
#endif

std::size_t round_up(std::size_t value, std::size_t multiple) { return (value + multiple - 1) / multiple * multiple; }

}  // namespace

RowOperations portable_row_operations() { return {dot_rows, add_rows}; }

RowOperations fastest_row_operations() {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2")) return {dot_rows_avx2, add_rows_avx2};
#endif
  return portable_row_operations();
}

Rows::Rows(std::size_t count, std::size_t dimensions) : size_(count), width_(round_up(dimensions, kRowMultiple)) {
  // Training jumps about the whole matrix, which small pages would turn into a miss of the TLB for each row.
  const std::size_t alignment = byte_count() >= kHugePage ? kHugePage : kRowMultiple * sizeof(float);
  const std::size_t allocated = round_up(byte_count() + 1, alignment);
  values_.reset(static_cast<float*>(std::aligned_alloc(alignment, allocated)));
  if (!values_) throw std::bad_alloc();
  if (alignment == kHugePage) madvise(values_.get(), allocated, MADV_HUGEPAGE);
  std::memset(values_.get(), 0, byte_count());
}

Rows Rows::copy() const {
  Rows other(size_, width_);
  std::memcpy(other.values_.get(), values_.get(), byte_count());
  return other;
}

}  // namespace classfinder::subword
