// Centres and whitens class vectors, so that what all classes share does not make them all alike.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace classfinder::embed {

/// Spreads vectors evenly over all directions: y = matrix * (x - mean).
struct Whitening {
  std::vector<float> mean;    ///< [dimensions]
  std::vector<float> matrix;  ///< [dimensions x dimensions], row-major.
};

/// The direction of y for the x in `vector`. Both are [dimensions].
[[nodiscard]] std::vector<float> whitened(std::vector<float> vector, const Whitening& whitening);

/// The sums from which a whitening is fitted. Those of several threads or ranks are merged by adding `sums()`.
class Moments {
 public:
  explicit Moments(std::size_t dimensions);
  void add(std::span<const float> vector);
  [[nodiscard]] std::span<double> sums() { return sums_; }
  [[nodiscard]] Whitening whitening() const;

 private:
  std::size_t dimensions_;
  std::vector<double> sums_;
};

}  // namespace classfinder::embed
