#include "embed/subword/rows.h"

#include <sys/mman.h>

#include <cstring>
#include <new>

namespace classfinder::subword {
namespace {

constexpr std::size_t kHugePage = std::size_t{2} << 20;

std::size_t round_up(std::size_t value, std::size_t multiple) { return (value + multiple - 1) / multiple * multiple; }

}  // namespace

Rows::Rows(std::size_t count, std::size_t dimensions) : size_(count), width_(round_up(dimensions, kRowMultiple)) {
  // Training jumps about the whole matrix, which small pages would turn into a miss of the TLB for each row.
  const std::size_t alignment = byte_count() >= kHugePage ? kHugePage : kCacheLine;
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
