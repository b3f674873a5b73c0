// The matrix that is being trained.
#pragma once

#include <cstddef>
#include <cstdlib>
#include <memory>
#include <span>

namespace classfinder::subword {

/// Rows are padded with zeros to a multiple of this many floats, so that no loop over one has a remainder.
inline constexpr std::size_t kRowMultiple = 32;

/// Starts as zeros.
class Rows {
 public:
  Rows(std::size_t count, std::size_t dimensions);
  [[nodiscard]] Rows copy() const;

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

}  // namespace classfinder::subword
