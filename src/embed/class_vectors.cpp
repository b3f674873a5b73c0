#include "embed/class_vectors.h"

#include <algorithm>
#include <cmath>

#include "embed/vector_math.h"
#include "embed/words.h"

namespace classfinder::embed {
namespace {

// The shares of a class's weighted vector. Each group counts the same in a large class as in a small one, so a long
// list of members cannot drown the name.
constexpr float kNameShare = 0.8F;
constexpr float kSupertypeShare = 0.4F;
constexpr float kApiShare = 0.8F;
constexpr float kEverythingShare = 1.0F;

/// The group has each word once.
void add_group(std::vector<float>& sum, std::span<const std::string> group, float share, WordCache& words,
               const Statistics& statistics) {
  std::vector<float> weights;
  weights.reserve(group.size());
  for (const auto& word : group) weights.push_back(statistics.idf(word_key(word)));
  normalize(weights);
  for (std::size_t i = 0; i < group.size(); ++i) add_scaled(sum, words.unit(group[i]), share * weights[i]);
}

/// `everything` is `class_words(type)`.
std::vector<float> weighted_sum(const java::Class& type, std::span<const std::string> everything, WordCache& words,
                                const Statistics& statistics) {
  DistinctWords name;
  name.add(java::local_name(type.name, type.package));
  DistinctWords supertypes;
  if (type.superclass.erased != java::kObject) supertypes.add(java::simple_name(type.superclass.erased));
  for (const auto& interface : type.interfaces) supertypes.add(java::simple_name(interface.erased));
  DistinctWords api;
  for (const auto& method : type.methods) {
    if (is(method, java::kPublic)) api.add(method.name);
  }
  std::vector<float> sum(words.dimensions());
  add_group(sum, name.take(), kNameShare, words, statistics);
  add_group(sum, supertypes.take(), kSupertypeShare, words, statistics);
  add_group(sum, api.take(), kApiShare, words, statistics);
  add_group(sum, everything, kEverythingShare, words, statistics);
  normalize(sum);
  return sum;
}

std::vector<std::int16_t> rounded(std::span<const float> unit) {
  std::vector<std::int16_t> vector(unit.size());
  std::transform(unit.begin(), unit.end(), vector.begin(), [](float value) {
    return static_cast<std::int16_t>(std::clamp(value, -1.0F, 1.0F) * kUnitLength + std::copysign(0.5F, value));
  });
  return vector;
}

}  // namespace

std::vector<float> weighted_vector(const java::Class& type, WordCache& words, const Statistics& statistics) {
  return weighted_sum(type, class_words(type), words, statistics);
}

ClassVectors encode(const java::Class& type, WordCache& words, const Statistics& statistics,
                    const Whitening& whitening) {
  return encode(type, class_words(type), words, statistics, whitening);
}

ClassVectors encode(const java::Class& type, std::span<const std::string> everything, WordCache& words,
                    const Statistics& statistics, const Whitening& whitening) {
  return {.mean = rounded(words.mean(everything)),
          .weighted = rounded(whitened(weighted_sum(type, everything, words, statistics), whitening))};
}

std::int64_t exact_dot(std::span<const std::int16_t> a, std::span<const std::int16_t> b) {
  std::int64_t sum = 0;
  for (std::size_t i = 0; i < a.size(); ++i) sum += a[i] * b[i];
  return sum;
}

double cosine(std::span<const std::int16_t> a, std::span<const std::int16_t> b) {
  return cosine_of_dot(exact_dot(a, b));
}

double cosine_of_dot(std::int64_t dot) {
  return std::clamp(static_cast<double>(dot) / (double{kUnitLength} * kUnitLength), -1.0, 1.0);
}

}  // namespace classfinder::embed
