// The matrix that is being trained, and the arithmetic on its rows. That takes most of the time of training, so it is
// vectorised here; Debian's fastText is scalar.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <span>

namespace classfinder::subword {

/// Rows are padded with zeros to a multiple of this many floats, so that no loop over one has a remainder.
inline constexpr std::size_t kRowMultiple = 32;

/// Starts as zeros.
class WeightMatrix {
 public:
  WeightMatrix(std::size_t count, std::size_t dimensions);
  [[nodiscard]] WeightMatrix copy() const;

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t width() const { return width_; }
  [[nodiscard]] float* operator[](std::size_t row) { return values_.get() + row * width_; }
  [[nodiscard]] const float* operator[](std::size_t row) const { return values_.get() + row * width_; }
  [[nodiscard]] std::span<char> bytes() { return {reinterpret_cast<char*>(values_.get()), byte_count()}; }

  /// Starts to fetch a row that is needed soon.
  void prefetch(std::size_t row) const {
    for (std::size_t at = 0; at < width_; at += kCacheLine / sizeof(float)) __builtin_prefetch((*this)[row] + at);
  }

 private:
  static constexpr std::size_t kCacheLine = 64;

  struct Free {
    void operator()(float* values) const { std::free(values); }
  };

  [[nodiscard]] std::size_t byte_count() const { return size_ * width_ * sizeof(float); }

  std::size_t size_;
  std::size_t width_;
  std::unique_ptr<float, Free> values_;
};

/// Pointers are to [width] floats, a multiple of `kRowMultiple`. All versions add in the same order and so round alike:
/// ranks on different CPUs stay in step.
struct RowOperations {
  float (*dot)(const float* a, const float* b, std::size_t width);
  /// to += scale * from
  void (*add)(float* to, const float* from, float scale, std::size_t width);
  /// to = the sum of the chosen rows
  void (*gather)(float* to, const WeightMatrix& rows, std::span<const std::uint32_t> chosen);
  /// each chosen row += scale * from
  void (*scatter)(WeightMatrix& rows, std::span<const std::uint32_t> chosen, const float* from, float scale);
};

[[nodiscard]] RowOperations portable_row_operations();
/// With AVX2, if this CPU has it.
[[nodiscard]] RowOperations fastest_row_operations();

}  // namespace classfinder::subword
