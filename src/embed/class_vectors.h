// The vectors by which candidates are found.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "embed/statistics.h"
#include "embed/whitening.h"
#include "embed/words.h"
#include "java/model/class.h"

namespace classfinder::embed {

/// Each class has one unit vector in each space.
enum class Space : std::uint8_t {
  kMean,      ///< That of the `paper` preset: the mean of its words' unit vectors.
  kWeighted,  ///< Words weighted by IDF and role, then centred and whitened.
};

/// Unit vectors are kept as 16-bit integers, times this. Their dot products are then exact on every CPU, and fit 32
/// bits.
inline constexpr float kUnitLength = 32767;

/// The class's weighted vector before whitening, [dimensions]: what `Moments` takes. A sample of the corpus is enough.
[[nodiscard]] std::vector<float> weighted_vector(const java::Class& type, WordCache& words,
                                                 const Statistics& statistics);

/// One class in both spaces.
struct ClassVectors {
  std::vector<std::int16_t> mean;  ///< [dimensions]
  std::vector<std::int16_t> weighted;

  [[nodiscard]] const std::vector<std::int16_t>& in(Space space) const {
    return space == Space::kMean ? mean : weighted;
  }
};

/// The class need not be linked.
[[nodiscard]] ClassVectors encode(const java::Class& type, WordCache& words, const Statistics& statistics,
                                  const Whitening& whitening);
/// The same, for a caller that has `class_words(type)` already.
[[nodiscard]] ClassVectors encode(const java::Class& type, std::span<const std::string> everything, WordCache& words,
                                  const Statistics& statistics, const Whitening& whitening);

/// The exact cosine of two encoded vectors.
[[nodiscard]] double cosine(std::span<const std::int16_t> a, std::span<const std::int16_t> b);
[[nodiscard]] std::int64_t exact_dot(std::span<const std::int16_t> a, std::span<const std::int16_t> b);
[[nodiscard]] double cosine_of_dot(std::int64_t dot);

}  // namespace classfinder::embed
