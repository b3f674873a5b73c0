// Arithmetic on short float vectors, in one fixed order so that every machine rounds alike.
#pragma once

#include <span>

namespace classfinder::embed {

/// Both have the same length.
[[nodiscard]] float dot(std::span<const float> a, std::span<const float> b);

/// sum += weight * term
void add_scaled(std::span<float> sum, std::span<const float> term, float weight = 1);

/// Scales to length 1. A vector without a finite, positive length becomes zero.
void normalize(std::span<float> vector);

}  // namespace classfinder::embed
