// The arithmetic that takes most of the time of training, vectorised. Debian's fastText is scalar.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "embed/subword/rows.h"

namespace classfinder::subword {

/// Pointers are to [width] floats, a multiple of `kRowMultiple`. All versions add in the same order and so round alike:
/// ranks on different CPUs stay in step.
struct RowOperations {
  float (*dot)(const float* a, const float* b, std::size_t width);
  /// to += scale * from
  void (*add)(float* to, const float* from, float scale, std::size_t width);
  /// to = the sum of the chosen rows
  void (*gather)(float* to, const Rows& rows, std::span<const std::uint32_t> chosen);
  /// each chosen row += scale * from
  void (*scatter)(Rows& rows, std::span<const std::uint32_t> chosen, const float* from, float scale);
};

[[nodiscard]] RowOperations portable_row_operations();
/// With AVX2, if this CPU has it.
[[nodiscard]] RowOperations fastest_row_operations();

}  // namespace classfinder::subword
