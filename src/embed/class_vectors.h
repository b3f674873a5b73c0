// The vectors by which candidates are found.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "embed/statistics.h"
#include "embed/word_cache.h"
#include "java/class.h"

namespace classfinder::embed {

/// Each class has one unit vector in each space.
enum class Space : std::uint8_t {
  kMean,      ///< The published one: the mean of its words' unit vectors.
  kWeighted,  ///< Words weighted by rarity and role, then centred and whitened.
};

/// Unit vectors are kept as 16-bit integers, times this. Their dot products are then exact on every CPU, and fit 32
/// bits.
inline constexpr float kUnitLength = 32767;

/// Spreads vectors evenly over all directions: y = matrix * (x - mean).
struct Whitening {
  std::vector<float> mean;    ///< [dimensions]
  std::vector<float> matrix;  ///< [dimensions x dimensions], row-major.
};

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

/// The class's weighted vector before whitening, [dimensions]: what `Moments` takes. A sample of the corpus is enough.
[[nodiscard]] std::vector<float> weighted_vector(const java::Class& type, WordCache& words,
                                                 const Statistics& statistics);

/// Fills `vector` [dimensions]. The class need not be linked.
void encode(const java::Class& type, Space space, WordCache& words, const Statistics& statistics,
            const Whitening& whitening, std::span<std::int16_t> vector);

/// The exact cosine of two encoded vectors.
[[nodiscard]] double cosine(std::span<const std::int16_t> a, std::span<const std::int16_t> b);
[[nodiscard]] std::int64_t exact_dot(std::span<const std::int16_t> a, std::span<const std::int16_t> b);
[[nodiscard]] double cosine_of_dot(std::int64_t dot);

}  // namespace classfinder::embed
