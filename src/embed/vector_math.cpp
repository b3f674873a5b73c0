#include "embed/vector_math.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace classfinder::embed {
namespace {

/// Independent sums, which the compiler may keep in vector registers without changing the result.
constexpr std::size_t kLanes = 8;

}  // namespace

float dot(std::span<const float> a, std::span<const float> b) {
  std::array<float, kLanes> sums{};
  std::size_t i = 0;
  for (; i + kLanes <= a.size(); i += kLanes) {
#pragma GCC unroll 8
    for (std::size_t lane = 0; lane < kLanes; ++lane) sums[lane] += a[i + lane] * b[i + lane];
  }
  float rest = 0;
  for (; i < a.size(); ++i) rest += a[i] * b[i];
  return std::accumulate(sums.begin(), sums.end(), rest);
}

void add_scaled(std::span<float> sum, std::span<const float> term, float weight) {
  std::size_t i = 0;
  for (; i + kLanes <= sum.size(); i += kLanes) {
    std::array<float, kLanes> next{};
#pragma GCC unroll 8
    for (std::size_t lane = 0; lane < kLanes; ++lane) next[lane] = sum[i + lane] + weight * term[i + lane];
    std::copy(next.begin(), next.end(), &sum[i]);
  }
  for (; i < sum.size(); ++i) sum[i] += weight * term[i];
}

void normalize(std::span<float> vector) {
  const float length = std::sqrt(dot(vector, vector));
  if (!std::isnormal(length)) {
    std::fill(vector.begin(), vector.end(), 0.0F);
    return;
  }
  const float scale = 1 / length;
  for (auto& value : vector) value *= scale;
}

}  // namespace classfinder::embed
